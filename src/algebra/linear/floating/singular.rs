//! The singular value decomposition, by Jacobi's one-sided method after a pivoted QR factorization (Drmač and Veselić).

use itertools::Itertools;

use super::super::Matrix;
use super::entry::{Entry, add_multiple, adjoint, distance, identity, inner_product, length, normalize, product};
use super::reflection::{PivotedQr, completed, rotate};
use super::scaling::in_working_range;
use super::{check_residual, no_convergence, rounding};
use crate::Result;
use crate::control::report;

/// Convergence is quadratic, and takes about ten.
const MOST_SWEEPS: usize = 60;

/// The matrix is `left` times the diagonal of `values` times the adjoint of `right`, times two to the `exponent`.
pub(super) struct ThinDecomposition<T> {
    /// In decreasing order.
    pub values: Vec<f64>,
    pub exponent: i32,
    /// With an orthonormal column for each value.
    pub left: Matrix<T>,
    pub right: Matrix<T>,
}

impl<T: Entry> ThinDecomposition<T> {
    pub fn of(matrix: &Matrix<T>) -> Result<Self> {
        if matrix.row_count() < matrix.column_count() {
            let Self { values, exponent, left, right } = Self::of(&adjoint(matrix))?;
            return Ok(Self { values, exponent, left: right, right: left });
        }
        let (scaled, exponent) = in_working_range(matrix);
        let (height, width) = (scaled.row_count(), scaled.column_count());
        let factorization = PivotedQr::of(scaled.clone());
        let rows = orthogonal_rows(&factorization.triangle)?;

        let undone = |row: usize, index: usize| rows[index].combination.get(row).map_or(T::ZERO, |c| c.conjugate());
        let left = factorization.unitary_times(Matrix::from_fn(height, width, undone));
        let mut directions = Matrix::filled(width, rows.iter().filter(|row| row.length > 0.0).count(), T::ZERO);
        for (index, row) in rows.iter().enumerate().take(directions.column_count()) {
            for (&column, entry) in factorization.order.iter().zip(&row.direction) {
                directions[(column, index)] = entry.conjugate();
            }
        }
        let values = rows.iter().map(|row| row.length).collect();
        let decomposition = Self { values, exponent, left, right: completed(&directions) };
        decomposition.check(&scaled)?;
        Ok(decomposition)
    }

    fn check(&self, scaled: &Matrix<T>) -> Result<()> {
        let (height, width) = (scaled.row_count(), scaled.column_count());
        let stretched = Matrix::from_fn(height, width, |row, column| self.left[(row, column)] * self.values[column]);
        check_residual(distance(&product(scaled, &self.right), &stretched), length(scaled.entries()), height)?;
        for side in [&self.left, &self.right] {
            check_residual(distance(&product(&adjoint(side), side), &identity(width)), (width as f64).sqrt(), height)?;
        }
        Ok(())
    }

    /// The number of singular values that rounding cannot account for.
    pub fn rank(&self) -> usize {
        let noise = self.values.first().unwrap_or(&0.0) * rounding(self.left.row_count().max(self.right.row_count()));
        self.values.iter().filter(|&&value| value > noise).count()
    }

    pub fn has_full_rank(&self) -> bool {
        self.rank() == self.values.len()
    }

    /// The shortest X among those that make A X - B shortest, for a B whose entries are near 1.
    pub fn solve(&self, right_side: &Matrix<T>) -> Matrix<T> {
        let coordinates = product(&adjoint(&self.left), right_side);
        let rank = self.rank();
        let shrunk = Matrix::from_fn(self.values.len(), right_side.column_count(), |row, column| {
            if row < rank { coordinates[(row, column)] / self.values[row] } else { T::ZERO }
        });
        product(&self.right, &shrunk).map(|entry| entry.shifted(-self.exponent))
    }
}

/// A combination of the rows of a matrix. With its length kept apart, no square of an entry leaves the range.
struct Row<T> {
    length: f64,
    direction: Vec<T>,
    combination: Vec<T>,
}

/// Rotates pairs of rows until all are orthogonal. The longest come first.
fn orthogonal_rows<T: Entry>(matrix: &Matrix<T>) -> Result<Vec<Row<T>>> {
    let size = matrix.row_count();
    let mut rows = Vec::new();
    for (row, axis) in matrix.rows().zip(identity(size).rows()) {
        let mut direction = row.to_vec();
        rows.push(Row { length: normalize(&mut direction), direction, combination: axis.to_vec() });
    }
    let tolerance = 2.0 * f64::EPSILON * (size as f64).sqrt();
    for sweep in 0..MOST_SWEEPS {
        let mut is_orthogonal = true;
        for second in 1..size {
            report(|| format!("singular values: sweep {sweep}"));
            let (earlier, later) = rows.split_at_mut(second);
            let short = &mut later[0];
            for long in earlier {
                if long.length < short.length {
                    std::mem::swap(long, short);
                }
                let cosine = inner_product(&long.direction, &short.direction);
                if short.length > 0.0 && cosine.modulus() > tolerance {
                    make_orthogonal(long, short, cosine);
                    is_orthogonal = false;
                }
            }
        }
        if is_orthogonal {
            return Ok(rows.into_iter().sorted_by(|a, b| b.length.total_cmp(&a.length)).collect());
        }
    }
    Err(no_convergence())
}

/// `overlap` is the inner product of the two directions.
fn make_orthogonal<T: Entry>(long: &mut Row<T>, short: &mut Row<T>, overlap: T) {
    let ratio = short.length / long.length;
    let gap = (1.0 - ratio) * (1.0 + ratio);
    // The tangent of the rotation is `shear` times `ratio`.
    let shear = overlap * (2.0 / (gap + gap.hypot(2.0 * ratio * overlap.modulus())));
    let cosine = 1.0 / (shear.modulus() * ratio).hypot(1.0);
    rotate(&mut long.combination, &mut short.combination, cosine, shear * (ratio * cosine));

    let old_short = short.direction.clone();
    add_multiple(&mut short.direction, -shear, &long.direction);
    add_multiple(&mut long.direction, shear.conjugate() * (ratio * ratio), &old_short);
    long.length *= cosine * normalize(&mut long.direction);
    let remaining = normalize(&mut short.direction);
    short.length *= if remaining > f64::EPSILON { cosine * remaining } else { 0.0 };
}
