//! The lattice reduction of Lenstra, Lenstra and Lovász, in integers alone (de Weger; Cohen, Algorithm 2.6.7).

use num_traits::Signed;

use super::Matrix;
use super::integer::{inner_product, subtract_multiple};
use crate::algebra::number::{Integer, Rational};
use crate::control::report;

/// A reduced basis of the lattice that the rows of a matrix span.
#[derive(Clone, Debug)]
pub struct LllForm {
    pub basis: Matrix<Integer>,
    /// Unimodular, and times the matrix it gives `basis` above rows of zeros.
    pub transform: Matrix<Integer>,
}

impl Matrix<Integer> {
    /// A basis of the lattice that the rows span, reduced with the threshold 3/4.
    pub fn lll_basis(&self) -> Self {
        let threshold = Rational::new(3.into(), 4.into());
        let basis = if self.integer_rank() == self.row_count() { self.clone() } else { self.hermite_basis() };
        Reduction::run(&basis, self.column_count(), &threshold)
    }

    /// The threshold must lie in (1/4, 1].
    pub fn lll_form(&self, threshold: &Rational) -> LllForm {
        let (height, width, rank) = (self.row_count(), self.column_count(), self.integer_rank());
        let start = if rank == height {
            self.beside(&Self::integer_identity(height))
        } else {
            let hermite = self.hermite_form();
            hermite.form.beside(&hermite.transform)
        };
        let reduced = Reduction::run(&start.select_rows(0..rank), width, threshold);
        let relations = Reduction::run(&start.select_rows(rank..height), width + height, threshold);
        let transform = reduced.above(&relations).select_columns(width..width + height);
        LllForm { basis: reduced.select_columns(0..width), transform }
    }
}

/// Independent vectors and their Gram–Schmidt data, scaled to integers.
struct Reduction {
    vectors: Vec<Vec<Integer>>,
    /// The number of leading coordinates that count for length. The others are carried along.
    width: usize,
    /// The Gram determinant of the first k vectors, as far as they have been reached.
    volumes: Vec<Integer>,
    /// At (k, j) with j < k, the Gram–Schmidt coefficient times `volumes[j + 1]`.
    coefficients: Vec<Vec<Integer>>,
}

impl Reduction {
    fn run(basis: &Matrix<Integer>, width: usize, threshold: &Rational) -> Matrix<Integer> {
        let is_costly = basis.row_count().pow(2) * basis.entry_bits() > 4000;
        let start = if is_costly { &basis.shortened_in(width) } else { basis };
        let vectors = start.rows().map(<[_]>::to_vec).collect();
        let mut state = Self { vectors, width, volumes: vec![Integer::ONE], coefficients: Vec::new() };
        let mut k = 1;
        while k < basis.row_count() {
            report(|| format!("LLL: vector {} of {}", state.coefficients.len(), basis.row_count()));
            while state.coefficients.len() <= k {
                state.orthogonalize_next();
            }
            state.size_reduce(k, k - 1);
            let volumes = &state.volumes;
            let exchanged = &volumes[k + 1] * &volumes[k - 1] + state.coefficients[k][k - 1].pow(2);
            if &exchanged * threshold.denom() < volumes[k].pow(2) * threshold.numer() {
                state.exchange(k, exchanged / &volumes[k]);
                k = (k - 1).max(1);
            } else {
                (0..k - 1).rev().for_each(|j| state.size_reduce(k, j));
                k += 1;
            }
        }
        Matrix::from_rows(basis.column_count(), state.vectors)
    }

    fn orthogonalize_next(&mut self) {
        let k = self.coefficients.len();
        let mut row: Vec<Integer> = Vec::with_capacity(k + 1);
        for j in 0..=k {
            let other = self.coefficients.get(j).unwrap_or(&row);
            let product = inner_product(&self.vectors[k][..self.width], &self.vectors[j]);
            let project = |u, i: usize| (&self.volumes[i + 1] * u - &row[i] * &other[i]) / &self.volumes[i];
            let entry = (0..j).fold(product, project);
            row.push(entry);
        }
        self.volumes.extend(row.pop());
        self.coefficients.push(row);
    }

    fn size_reduce(&mut self, k: usize, j: usize) {
        let (volume, doubled) = (&self.volumes[j + 1], self.coefficients[k][j].abs() << 1);
        if doubled <= *volume {
            return;
        }
        // The nearest integer, and in a tie the one nearer to zero.
        let quotient: Integer = (doubled + volume - 1) / (volume << 1) * self.coefficients[k][j].signum();
        self.coefficients[k][j] -= &quotient * volume;
        for table in [&mut self.vectors, &mut self.coefficients] {
            let (earlier, later) = table.split_at_mut(k);
            subtract_multiple(&mut later[0], &quotient, &earlier[j]);
        }
    }

    /// Exchanges the vectors k - 1 and k, after which the first k have the Gram determinant `volume`.
    fn exchange(&mut self, k: usize, volume: Integer) {
        self.vectors.swap(k - 1, k);
        let (earlier, later) = self.coefficients.split_at_mut(k);
        earlier[k - 1].swap_with_slice(&mut later[0][..k - 1]);
        let coefficient = later[0][k - 1].clone();
        for row in &mut later[1..] {
            let upper = (&self.volumes[k + 1] * &row[k - 1] - &coefficient * &row[k]) / &self.volumes[k];
            row[k - 1] = (&volume * &row[k] + &coefficient * &upper) / &self.volumes[k + 1];
            row[k] = upper;
        }
        self.volumes[k] = volume;
    }
}
