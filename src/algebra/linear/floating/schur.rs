//! The Schur form, by Francis's QR iteration with double shifts (Golub and Van Loan, section 7.5).
//!
//! A real matrix stays real until only blocks of size two remain, so its eigenvalues are real or exactly conjugate.

use std::ops::Range;

use num_complex::Complex64;

use super::super::Matrix;
use super::entry::{Entry, adjoint, complex, distance, largest, length, normalize, product};
use super::reflection::{Reflection, reduce_to_hessenberg_form};
use super::{check_residual, no_convergence};
use crate::Result;

/// After so many steps without a split, an unusual shift breaks any symmetry, as that of a cyclic permutation.
const STALL: usize = 10;
const MOST_STEPS: usize = 100 * STALL;

/// The matrix times `basis` is `basis` times the upper triangular matrix `triangle`.
pub(super) struct SchurForm {
    pub basis: Matrix<Complex64>,
    pub triangle: Matrix<Complex64>,
}

impl SchurForm {
    /// For a matrix in the working range.
    pub fn of<T: Entry>(matrix: &Matrix<T>) -> Result<Self> {
        let mut blocks = matrix.clone();
        let mut change = reduce_to_hessenberg_form(&mut blocks);
        iterate(&mut blocks, &mut change)?;
        let mut form = Self { basis: complex(&adjoint(&change)), triangle: complex(&blocks) };
        for start in 0..matrix.row_count().saturating_sub(1) {
            form.split_block(start);
        }
        let residual = distance(&product(&complex(matrix), &form.basis), &product(&form.basis, &form.triangle));
        check_residual(residual, length(matrix.entries()), matrix.row_count())?;
        Ok(form)
    }

    /// Rotates a block of size two on the diagonal to triangular form.
    fn split_block(&mut self, start: usize) {
        let next = start + 1;
        if self.triangle[(next, start)] == Complex64::ZERO {
            return;
        }
        let Eigenpair { values, mut vector } = Eigenpair::of(block(&self.triangle, start));
        normalize(&mut vector);
        let [x, y] = vector;
        for column in start..self.triangle.column_count() {
            let (upper, lower) = (self.triangle[(start, column)], self.triangle[(next, column)]);
            self.triangle[(start, column)] = x.conj() * upper + y.conj() * lower;
            self.triangle[(next, column)] = x * lower - y * upper;
        }
        for matrix in [&mut self.triangle, &mut self.basis] {
            for row in 0..matrix.row_count() {
                let (left, right) = (matrix[(row, start)], matrix[(row, next)]);
                matrix[(row, start)] = left * x + right * y;
                matrix[(row, next)] = right * x.conj() - left * y.conj();
            }
        }
        self.triangle[(start, start)] = values[0];
        self.triangle[(next, next)] = values[1];
        self.triangle[(next, start)] = Complex64::ZERO;
    }

    /// By back substitution.
    pub fn eigenvector(&self, index: usize) -> Vec<Complex64> {
        let value = self.triangle[(index, index)];
        let mut coordinates = vec![Complex64::ZERO; index + 1];
        coordinates[index] = Complex64::ONE;
        for row in (0..index).rev() {
            let entries = &self.triangle.row(row)[row + 1..];
            let sum: Complex64 = entries.iter().zip(&coordinates[row + 1..]).map(|(a, b)| a * b).sum();
            // A repeated eigenvalue is moved by a rounding error.
            let least_gap = (f64::EPSILON * value.size()).max(f64::MIN_POSITIVE);
            let gap = value - self.triangle[(row, row)];
            let gap = if gap.size() < least_gap { least_gap.into() } else { gap };
            if sum.size() <= gap.size() {
                coordinates[row] = sum.over(gap);
            } else {
                let shrinking = gap.size() / sum.size();
                coordinates.iter_mut().for_each(|coordinate| *coordinate *= shrinking);
                coordinates[row] = (sum / sum.size()).over(gap / gap.size());
            }
        }
        self.basis.rows().map(|row| row.iter().zip(&coordinates).map(|(a, b)| a * b).sum()).collect()
    }
}

fn block<T: Entry>(matrix: &Matrix<T>, start: usize) -> [T; 4] {
    [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(row, column)| matrix[(start + row, start + column)])
}

/// The eigenvalues of a block of size two, and a vector for the first.
struct Eigenpair {
    values: [Complex64; 2],
    vector: [Complex64; 2],
}

impl Eigenpair {
    fn of([a, b, c, d]: [Complex64; 4]) -> Self {
        let half_difference = (a - d) / 2.0;
        let unit = half_difference.size().max(b.size().sqrt() * c.size().sqrt());
        let exponent = unit.exponent().unwrap_or(0);
        let (p, product) = (half_difference.shifted(-exponent), b.shifted(-exponent) * c.shifted(-exponent));
        let root = (p * p + product).sqrt().shifted(exponent);
        let is_real = [a, b, c, d].iter().all(|entry| entry.im == 0.0);
        if is_real && root.im != 0.0 {
            let (mean, root) = ((a + d) / 2.0, Complex64::new(0.0, root.im.abs()));
            return Self { values: [mean + root, mean - root], vector: [half_difference + root, c] };
        }
        // With the sign that does not cancel, the eigenvalue near d keeps its digits however small it is.
        let offset = half_difference + if (p.conj() * root).re < 0.0 { -root } else { root };
        let near_d = if offset == Complex64::ZERO { d } else { d - b.over(offset) * c };
        let near_a = if offset == Complex64::ZERO { a } else { a + b.over(offset) * c };
        Self { values: [near_a, near_d], vector: [offset, c] }
    }
}

/// Brings a Hessenberg matrix to blocks of size at most two on the diagonal, and applies the same rows to `change`.
fn iterate<T: Entry>(matrix: &mut Matrix<T>, change: &mut Matrix<T>) -> Result<()> {
    let mut end = matrix.row_count();
    let mut steps = 0;
    while end > 0 {
        let start = start_of_last_block(matrix, end, steps);
        if end - start <= 2 {
            end = start;
            steps = 0;
            continue;
        }
        steps += 1;
        if steps > MOST_STEPS {
            return Err(no_convergence());
        }
        chase_bulge(matrix, change, start..end, shifted_column(matrix, start..end, steps));
    }
    Ok(())
}

/// Sets the last negligible entry of the subdiagonal to zero.
fn start_of_last_block<T: Entry>(matrix: &mut Matrix<T>, end: usize, steps: usize) -> usize {
    // An entry is measured against its neighbors, which spares small eigenvalues, until that stalls.
    let floor = if steps > 3 * STALL { largest(matrix.entries()) } else { f64::MIN_POSITIVE / f64::EPSILON.powi(2) };
    let is_negligible = |&row: &usize| {
        let neighbors = matrix[(row - 1, row - 1)].size() + matrix[(row, row)].size();
        matrix[(row, row - 1)].size() <= f64::EPSILON * neighbors.max(floor)
    };
    let Some(start) = (1..end).rfind(is_negligible) else { return 0 };
    matrix[(start, start - 1)] = T::ZERO;
    start
}

/// The direction of the first column of (H - s)(H - t), where s and t are the eigenvalues of the last corner of a block.
fn shifted_column<T: Entry>(matrix: &Matrix<T>, block_rows: Range<usize>, steps: usize) -> Vec<T> {
    let Range { start, end } = block_rows;
    let mut corner = block(matrix, end - 2);
    if steps.is_multiple_of(STALL) {
        let spread = corner[2].size() + matrix[(end - 2, end - 3)].size();
        let center = corner[3] + T::from(0.75 * spread);
        corner = [center, T::from(-0.4375 * spread), T::from(spread), center];
    }
    let [a, b, c, d] = corner;
    let [first, right, below, second] = block(matrix, start);
    // Differences are taken first, since a cluster of eigenvalues would cancel in the expanded product.
    let parts = [first - a, first - d, second - d, b, c, right, below, matrix[(start + 2, start + 1)]];
    let unit = largest(&parts);
    let [from_a, from_d, second_from_d, b, c, right, below, lowest] = parts.map(|part| part / unit);
    vec![from_a * from_d - b * c + right * below, below * (from_a + second_from_d), below * lowest]
}

fn chase_bulge<T: Entry>(matrix: &mut Matrix<T>, change: &mut Matrix<T>, block_rows: Range<usize>, column: Vec<T>) {
    let Range { start, end } = block_rows;
    let size = matrix.row_count();
    let mut reflection = Reflection::clearing(start, column);
    reflection.reflect_columns(matrix, start..size);
    for row in start..end - 1 {
        if row > start {
            reflection = Reflection::clear_column(matrix, row..end.min(row + 3), row - 1);
        }
        reflection.reflect_rows(matrix, 0..end.min(row + 4));
        reflection.reflect_columns(change, 0..size);
    }
}
