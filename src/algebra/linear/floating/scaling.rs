//! Scaling by powers of two, which is exact.

use itertools::Itertools;

use super::super::Matrix;
use super::entry::{Entry, largest};
use crate::control::checkpoint;

/// Unitary methods work with the largest entry near two to this power. Nothing overflows there, and an entry smaller by
/// 450 decimal places is not lost.
const WORKING_EXPONENT: i32 = 500;
/// Rows and columns are scaled in steps of two to this power, so that an ordinary matrix is left as it is.
const STEP: i32 = 8;

/// The matrix in the working range, and the power of two that brings it back.
pub(super) fn in_working_range<T: Entry>(matrix: &Matrix<T>) -> (Matrix<T>, i32) {
    let exponent = largest(matrix.entries()).exponent().map_or(0, |exponent| exponent - WORKING_EXPONENT);
    (matrix.map(|entry| entry.shifted(-exponent)), exponent)
}

/// The powers of two by which to divide the rows and the columns of a matrix.
pub(super) struct Scaling {
    pub rows: Vec<i32>,
    pub columns: Vec<i32>,
}

fn in_steps(exponents: impl Iterator<Item = i32>) -> i32 {
    exponents.max().map_or(0, |exponent| exponent / STEP * STEP)
}

impl Scaling {
    pub fn none<T>(matrix: &Matrix<T>) -> Self {
        Self { rows: vec![0; matrix.row_count()], columns: vec![0; matrix.column_count()] }
    }

    /// Brings the largest entry near 1.
    pub fn uniform<T: Entry>(matrix: &Matrix<T>) -> Self {
        let exponent = largest(matrix.entries()).exponent().unwrap_or(0);
        Self { rows: vec![exponent; matrix.row_count()], ..Self::none(matrix) }
    }

    /// Brings the largest entry of each row near 1.
    pub fn with_rows_of<T: Entry>(self, matrix: &Matrix<T>) -> Self {
        let exponent_of = |row: &[T]| {
            in_steps(row.iter().zip(&self.columns).filter_map(|(entry, shift)| Some(entry.exponent()? - shift)))
        };
        Self { rows: matrix.rows().map(exponent_of).collect(), columns: self.columns }
    }

    /// Brings the largest entry of each column near 1.
    pub fn with_columns_of<T: Entry>(self, matrix: &Matrix<T>) -> Self {
        let exponent_of = |column: usize| {
            in_steps(matrix.column(column).zip(&self.rows).filter_map(|(entry, shift)| Some(entry.exponent()? - shift)))
        };
        Self { columns: (0..matrix.column_count()).map(exponent_of).collect(), rows: self.rows }
    }

    /// Brings the largest entry of each row and column near 1, and as many others as it can.
    pub fn equilibrating<T: Entry>(matrix: &Matrix<T>) -> Self {
        let exponents = matrix.map(|entry| entry.exponent());
        let rows_first = Self::none(matrix).with_rows_of(matrix).with_columns_of(matrix);
        if rows_first.scaled_exponents(&exponents).all(|exponent| exponent > -3 * STEP) {
            return rows_first;
        }
        let columns_first = Self::none(matrix).with_columns_of(matrix).with_rows_of(matrix);
        let geometric = Self::geometric(&exponents).with_rows_of(matrix).with_columns_of(matrix);
        let underflows = |scaling: &Self| scaling.scaled_exponents(&exponents).any(|exponent| exponent < f64::MIN_EXP);
        let spread = |scaling: &Self| {
            scaling.scaled_exponents(&exponents).map(|exponent| i64::from(exponent.abs())).sum::<i64>()
        };
        let candidates = [rows_first, columns_first, geometric].into_iter().filter(|scaling| !underflows(scaling));
        candidates.min_by_key(spread).unwrap_or_else(|| Self::none(matrix))
    }

    /// Makes the mean exponent of each row and column zero (Curtis and Reid). This undoes any scaling of a sparse matrix,
    /// but a single tiny entry can lead it astray.
    fn geometric(exponents: &Matrix<Option<i32>>) -> Self {
        const SWEEPS: usize = 100;
        let mean = |line: &[Option<i32>], shifts: &[f64]| {
            let terms = line.iter().zip(shifts).filter_map(|(&exponent, shift)| Some(f64::from(exponent?) - shift));
            terms.clone().sum::<f64>() / terms.count().max(1) as f64
        };
        let transpose = exponents.transpose();
        let mut rows = Vec::new();
        let mut columns = vec![0.0; exponents.column_count()];
        for _ in 0..SWEEPS {
            checkpoint();
            rows = exponents.rows().map(|row| mean(row, &columns)).collect();
            columns = transpose.rows().map(|column| mean(column, &rows)).collect();
        }
        let rounded = |shifts: Vec<f64>| shifts.iter().map(|shift| shift.round() as i32).collect();
        Self { rows: rounded(rows), columns: rounded(columns) }
    }

    fn scaled_exponents(&self, exponents: &Matrix<Option<i32>>) -> impl Iterator<Item = i32> {
        let places = (0..self.rows.len()).cartesian_product(0..self.columns.len());
        places.filter_map(|(row, column)| Some(exponents[(row, column)]? - self.rows[row] - self.columns[column]))
    }

    pub fn inverse(&self) -> Self {
        let negated = |exponents: &[i32]| exponents.iter().map(|exponent| -exponent).collect();
        Self { rows: negated(&self.rows), columns: negated(&self.columns) }
    }

    pub fn apply<T: Entry>(&self, matrix: &Matrix<T>) -> Matrix<T> {
        let entry = |row: usize, column: usize| matrix[(row, column)].shifted(-self.rows[row] - self.columns[column]);
        Matrix::from_fn(matrix.row_count(), matrix.column_count(), entry)
    }

    /// For A X = B with A scaled by this: a scaling of B that fits, and the one that takes the scaled solution back to X.
    pub fn for_system<T: Entry>(&self, right_side: &Matrix<T>) -> (Self, Self) {
        let of_right_side = Self { rows: self.rows.clone(), columns: Vec::new() }.with_columns_of(right_side);
        let columns = of_right_side.columns.iter().map(|exponent| -exponent).collect();
        (of_right_side, Self { rows: self.columns.clone(), columns })
    }
}
