//! Householder reflections, and the triangular and Hessenberg forms that they give.

use std::ops::Range;

use itertools::Itertools;

use super::super::Matrix;
use super::entry::{Entry, add_multiple, identity, inner_product, length, normalize};
use crate::control::checkpoint;

/// I - weight · v vᴴ, on the coordinates from `start` on. It is unitary and its own inverse.
pub(super) struct Reflection<T> {
    start: usize,
    normal: Vec<T>,
    weight: f64,
}

impl<T: Entry> Reflection<T> {
    /// Takes a vector to a multiple of its first coordinate axis.
    pub fn clearing(start: usize, mut vector: Vec<T>) -> Self {
        if vector.iter().skip(1).all(|&entry| entry == T::ZERO) {
            return Self { start, normal: Vec::new(), weight: 0.0 };
        }
        normalize(&mut vector);
        let weight = 1.0 / (1.0 + vector[0].modulus());
        vector[0] = vector[0] + vector[0].phase();
        Self { start, normal: vector, weight }
    }

    /// Multiplies some columns of a matrix from the left.
    pub fn reflect_columns(&self, matrix: &mut Matrix<T>, columns: Range<usize>) {
        checkpoint();
        let mut components = vec![T::ZERO; columns.len()];
        for (row, entry) in (self.start..).zip(&self.normal) {
            add_multiple(&mut components, entry.conjugate(), &matrix.row(row)[columns.clone()]);
        }
        for (row, &entry) in (self.start..).zip(&self.normal) {
            add_multiple(&mut matrix.row_mut(row)[columns.clone()], entry * -self.weight, &components);
        }
    }

    /// Multiplies some rows of a matrix from the right.
    pub fn reflect_rows(&self, matrix: &mut Matrix<T>, rows: Range<usize>) {
        let conjugate = self.normal.iter().map(|entry| entry.conjugate()).collect_vec();
        for row in rows {
            let row = &mut matrix.row_mut(row)[self.start..][..conjugate.len()];
            add_multiple(row, inner_product(&conjugate, row) * -self.weight, &conjugate);
        }
    }

    /// Makes a column zero in all these rows but the first, and reflects the later columns with it.
    pub fn clear_column(matrix: &mut Matrix<T>, rows: Range<usize>, column: usize) -> Self {
        let reflection = Self::clearing(rows.start, rows.clone().map(|row| matrix[(row, column)]).collect());
        reflection.reflect_columns(matrix, column..matrix.column_count());
        for row in rows.skip(1) {
            matrix[(row, column)] = T::ZERO;
        }
        reflection
    }
}

/// The columns of a matrix, taken in `order`, are Q times `triangle`. The diagonal falls in modulus.
pub(super) struct PivotedQr<T> {
    reflections: Vec<Reflection<T>>,
    /// Square.
    pub triangle: Matrix<T>,
    pub order: Vec<usize>,
}

impl<T: Entry> PivotedQr<T> {
    /// For a matrix with no more columns than rows (Businger and Golub).
    pub fn of(mut matrix: Matrix<T>) -> Self {
        let (height, width) = (matrix.row_count(), matrix.column_count());
        let mut order = (0..width).collect_vec();
        let mut reflections = Vec::new();
        for step in 0..width {
            let remainder = |column: usize| length(&matrix.column(column).skip(step).copied().collect_vec());
            let longest = step + (step..width).map(remainder).position_min_by(|a, b| b.total_cmp(a)).unwrap_or(0);
            order.swap(step, longest);
            for row in 0..height {
                matrix.row_mut(row).swap(step, longest);
            }
            reflections.push(Reflection::clear_column(&mut matrix, step..height, step));
        }
        Self { reflections, triangle: Matrix::from_fn(width, width, |row, column| matrix[(row, column)]), order }
    }

    pub fn unitary_times(&self, mut matrix: Matrix<T>) -> Matrix<T> {
        let columns = 0..matrix.column_count();
        for reflection in self.reflections.iter().rev() {
            reflection.reflect_columns(&mut matrix, columns.clone());
        }
        matrix
    }
}

/// Orthonormal columns, completed to a unitary matrix.
pub(super) fn completed<T: Entry>(columns: &Matrix<T>) -> Matrix<T> {
    let (size, count) = (columns.row_count(), columns.column_count());
    if count == size {
        return columns.clone();
    }
    let last_axes = Matrix::from_fn(size, size - count, |row, column| T::from(f64::from(row == count + column)));
    columns.beside(&PivotedQr::of(columns.clone()).unitary_times(last_axes))
}

/// Makes a square matrix zero below its subdiagonal, as U A Uᴴ, and gives the unitary matrix U.
pub(super) fn reduce_to_hessenberg_form<T: Entry>(matrix: &mut Matrix<T>) -> Matrix<T> {
    let size = matrix.row_count();
    let mut change = identity(size);
    for column in 0..size.saturating_sub(2) {
        let reflection = Reflection::clear_column(matrix, column + 1..size, column);
        reflection.reflect_rows(matrix, 0..size);
        reflection.reflect_columns(&mut change, 0..size);
    }
    change
}

/// Replaces two rows x and y by cosine · x + conj(sine) · y and cosine · y - sine · x.
pub(super) fn rotate<T: Entry>(first: &mut [T], second: &mut [T], cosine: f64, sine: T) {
    for (x, y) in first.iter_mut().zip(second) {
        (*x, *y) = (*x * cosine + sine.conjugate() * *y, *y * cosine - sine * *x);
    }
}
