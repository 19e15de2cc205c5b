//! Which modular factors make up a true one, by lattice reduction (van Hoeij).
//!
//! The logarithmic derivative turns products into sums, and those of true factors have small coefficients. The lattice
//! always contains the 0–1 vectors of the true factors, and sheds the directions in which no vector is so short.

use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use crate::control::checkpoint;

pub(super) struct Knapsack {
    /// The number of modular factors. Their coordinates come first, and then one for each constraint.
    count: usize,
    /// What stands for 1 in those first coordinates, so that they weigh about as much as the rounding errors.
    unit: usize,
    basis: Matrix<Integer>,
}

impl Knapsack {
    pub fn new(count: usize) -> Self {
        let unit = count.isqrt() + 1;
        Self { count, unit, basis: Matrix::from_fn(count, count, |i, j| (usize::from(i == j) * unit).into()) }
    }

    /// Records that over a true factor the values sum to at most their number plus 1 in size, modulo 2^bits.
    pub fn constrain(&mut self, values: &[Integer], bits: usize) {
        let (width, modulus) = (self.basis.column_count(), Integer::ONE << bits);
        let extended = |row: &[Integer]| {
            let sum: Integer = row.iter().zip(values).map(|(entry, value)| entry / self.unit * value).sum();
            row.iter().cloned().chain([sum % &modulus]).collect::<Vec<_>>()
        };
        let wrap_around = std::iter::repeat_n(Integer::ZERO, width).chain([modulus.clone()]).collect();
        let rows = [wrap_around].into_iter().chain(self.basis.rows().map(extended));
        let reduced = Matrix::from_rows(width + 1, rows).lll_basis();
        let longest = Integer::from(self.count * self.unit.pow(2) + (width + 1 - self.count) * (self.count + 1).pow(2));
        let volumes = gram_determinants(&reduced);
        let kept = volumes.windows(2).rposition(|pair| pair[1] <= &pair[0] * &longest).map_or(0, |last| last + 1);
        self.basis = Matrix::from_rows(width + 1, reduced.rows().take(kept).map(<[_]>::to_vec));
    }

    /// The groups of modular factors, if the lattice looks spanned by them. A true factor is a union of groups.
    pub fn partition(&self) -> Option<Vec<Vec<usize>>> {
        partition(&self.basis, self.count)
    }
}

/// The classes of equal columns among the first `count`, unless they outnumber the rows.
pub(super) fn partition<T: PartialEq>(basis: &Matrix<T>, count: usize) -> Option<Vec<Vec<usize>>> {
    let mut classes = Vec::<Vec<usize>>::new();
    for column in 0..count {
        match classes.iter_mut().find(|class| basis.column(class[0]).eq(basis.column(column))) {
            Some(class) => class.push(column),
            None => classes.push(vec![column]),
        }
    }
    (classes.len() <= basis.row_count()).then_some(classes)
}

/// Of the first 0, 1, 2, … rows, which must be independent. Their ratios are the squared Gram–Schmidt lengths.
fn gram_determinants(basis: &Matrix<Integer>) -> Vec<Integer> {
    let mut gram = basis.integer_product(&basis.transpose());
    let mut volumes = vec![Integer::ONE];
    for k in 0..basis.row_count() {
        for i in k + 1..basis.row_count() {
            checkpoint();
            for j in k + 1..=i {
                gram[(i, j)] = (&gram[(i, j)] * &gram[(k, k)] - &gram[(i, k)] * &gram[(j, k)]) / &volumes[k];
            }
        }
        volumes.push(gram[(k, k)].clone());
    }
    volumes
}
