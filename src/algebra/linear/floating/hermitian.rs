//! Eigenvalues and eigenvectors of a Hermitian matrix, by QR iteration with Wilkinson's shift on a real tridiagonal one
//! (Golub and Van Loan, section 8.3).

use std::ops::Range;

use itertools::Itertools;
use num_complex::Complex64;

use super::super::Matrix;
use super::entry::{Entry, complex, distance, largest, length, normalize, product};
use super::reflection::{reduce_to_hessenberg_form, rotate};
use super::scaling::in_working_range;
use super::{Eigensystem, check_residual, no_convergence, out_of_range};
use crate::Result;
use crate::control::checkpoint;

/// Convergence is cubic: an eigenvalue takes two or three steps.
const MOST_STEPS: usize = 100;
/// After so many steps, an entry is measured against the whole matrix and no longer against its neighbors.
const STALL: usize = 30;

/// A real symmetric matrix, in an orthonormal basis.
struct Tridiagonal<T> {
    diagonal: Vec<f64>,
    /// The entry at `i` joins `i` and `i + 1`.
    off_diagonal: Vec<f64>,
    basis: Vec<Vec<T>>,
}

/// For the Hermitian matrix with this upper triangle.
pub(super) fn eigensystem<T: Entry>(upper: &Matrix<T>) -> Result<Eigensystem> {
    let size = upper.row_count();
    let (matrix, exponent) = in_working_range(&Matrix::from_fn(size, size, |row, column| match row.cmp(&column) {
        std::cmp::Ordering::Less => upper[(row, column)],
        std::cmp::Ordering::Equal => T::from(upper[(row, row)].into().re),
        std::cmp::Ordering::Greater => upper[(column, row)].conjugate(),
    }));
    let mut form = Tridiagonal::of(matrix.clone());
    form.diagonalize()?;

    let mut pairs = form.diagonal.into_iter().zip(form.basis).collect_vec();
    pairs.sort_by(|(a, _), (b, _)| a.total_cmp(b));
    for (_, vector) in &mut pairs {
        if vector[size - 1].into().re < 0.0 {
            vector.iter_mut().for_each(|entry| *entry = T::ZERO - *entry);
        }
    }
    let vectors = Matrix::from_fn(size, size, |row, column| pairs[column].1[row]);
    let stretched = Matrix::from_fn(size, size, |row, column| vectors[(row, column)] * pairs[column].0);
    check_residual(distance(&product(&matrix, &vectors), &stretched), length(matrix.entries()), size)?;
    let values = pairs.iter().map(|(value, _)| Complex64::from(value.shifted(exponent))).collect_vec();
    if !values.iter().all(|value| value.is_finite()) {
        return Err(out_of_range());
    }
    Ok(Eigensystem { values, vectors: complex(&vectors) })
}

impl<T: Entry> Tridiagonal<T> {
    fn of(mut matrix: Matrix<T>) -> Self {
        let change = reduce_to_hessenberg_form(&mut matrix);
        let mut form = Self { diagonal: Vec::new(), off_diagonal: Vec::new(), basis: Vec::new() };
        // Turning each basis vector by a phase makes the entries beside the diagonal real.
        let mut phase = T::ONE;
        for (index, row) in change.rows().enumerate() {
            if index > 0 {
                form.off_diagonal.push(matrix[(index, index - 1)].modulus());
                phase = (phase * matrix[(index, index - 1)]).phase();
            }
            form.diagonal.push(matrix[(index, index)].into().re);
            form.basis.push(row.iter().map(|entry| entry.conjugate() * phase).collect());
        }
        form
    }

    fn diagonalize(&mut self) -> Result<()> {
        let whole = largest(&self.diagonal).max(largest(&self.off_diagonal));
        for end in (2..=self.diagonal.len()).rev() {
            for steps in 0.. {
                let floor = if steps > STALL { whole } else { f64::MIN_POSITIVE / f64::EPSILON.powi(2) };
                let start = self.start_of_last_block(end, floor);
                if start + 1 == end {
                    break;
                }
                if steps == MOST_STEPS {
                    return Err(no_convergence());
                }
                self.step(start..end);
            }
        }
        Ok(())
    }

    /// Sets the last negligible entry beside the diagonal to zero.
    fn start_of_last_block(&mut self, end: usize, floor: f64) -> usize {
        let is_negligible = |&row: &usize| {
            let neighbors = self.diagonal[row - 1].abs() + self.diagonal[row].abs();
            self.off_diagonal[row - 1].abs() <= f64::EPSILON * neighbors.max(floor)
        };
        let Some(start) = (1..end).rfind(is_negligible) else { return 0 };
        self.off_diagonal[start - 1] = 0.0;
        start
    }

    /// The eigenvalue of the last corner that is nearer to its last entry.
    fn wilkinson_shift(&self, end: usize) -> f64 {
        let joint = self.off_diagonal[end - 2];
        let half_difference = (self.diagonal[end - 2] - self.diagonal[end - 1]) / 2.0;
        self.diagonal[end - 1]
            - joint * (joint / (half_difference + half_difference.hypot(joint).copysign(half_difference)))
    }

    fn step(&mut self, Range { start, end }: Range<usize>) {
        checkpoint();
        let mut column = [self.diagonal[start] - self.wilkinson_shift(end), self.off_diagonal[start]];
        for row in start..end - 1 {
            let length = normalize(&mut column);
            let [cosine, sine] = if length == 0.0 { [1.0, 0.0] } else { column };
            if row > start {
                self.off_diagonal[row - 1] = length;
            }
            let joint = self.off_diagonal[row];
            let mixed = sine * (self.diagonal[row + 1] - self.diagonal[row]) + 2.0 * cosine * joint;
            self.diagonal[row] += sine * mixed;
            self.diagonal[row + 1] -= sine * mixed;
            self.off_diagonal[row] = cosine * mixed - joint;
            if row + 2 < end {
                column = [self.off_diagonal[row], sine * self.off_diagonal[row + 1]];
                self.off_diagonal[row + 1] *= cosine;
            }
            let (upper, lower) = self.basis.split_at_mut(row + 1);
            rotate(&mut upper[row], &mut lower[0], cosine, T::from(sine));
        }
    }
}
