//! The operations on matrices for which a field may know a faster way, and the textbook way for the rest.

use super::{EchelonForm, Matrix, arithmetic::add_multiple, characteristic::hessenberg_polynomial};
use crate::algebra::number::{Field, Residues};
use crate::control::checkpoint;

/// A field with linear algebra. Call these through the methods of [`Matrix`].
pub trait LinearField: Field + Sized {
    fn matrix_product(&self, a: &Matrix<Self::Element>, b: &Matrix<Self::Element>) -> Matrix<Self::Element> {
        Textbook(self).product(a, b)
    }

    fn echelon_form(&self, matrix: &Matrix<Self::Element>) -> EchelonForm<Self::Element> {
        Textbook(self).echelon_form(matrix)
    }

    fn rank(&self, matrix: &Matrix<Self::Element>) -> usize {
        Textbook(self).rank(matrix)
    }

    fn determinant(&self, matrix: &Matrix<Self::Element>) -> Self::Element {
        Textbook(self).determinant(matrix)
    }

    fn characteristic_polynomial(&self, matrix: &Matrix<Self::Element>) -> Vec<Self::Element> {
        Textbook(self).characteristic_polynomial(matrix)
    }
}

impl LinearField for Residues {}

/// Gaussian elimination with nothing but the operations of the field.
pub struct Textbook<'a, F>(pub &'a F);

struct Triangulation<T> {
    /// In echelon form, with ones for pivots.
    rows: Vec<Vec<T>>,
    pivots: Vec<usize>,
    /// What the rows were divided by, with a change of sign for each exchange.
    divisors: Vec<T>,
}

impl<F: Field> Textbook<'_, F> {
    pub fn product(&self, a: &Matrix<F::Element>, b: &Matrix<F::Element>) -> Matrix<F::Element> {
        Matrix::from_rows(b.column_count(), a.rows().map(|row| b.combine_rows(row, self.0)))
    }

    pub fn echelon_form(&self, matrix: &Matrix<F::Element>) -> EchelonForm<F::Element> {
        let Triangulation { mut rows, pivots, .. } = self.triangulate(matrix);
        for (index, &pivot) in pivots.iter().enumerate().rev() {
            let (above, rest) = rows.split_at_mut(index);
            self.clear_column(above, &rest[0], pivot);
        }
        EchelonForm::new(Matrix::from_rows(matrix.column_count(), rows), pivots)
    }

    pub fn rank(&self, matrix: &Matrix<F::Element>) -> usize {
        self.triangulate(matrix).pivots.len()
    }

    pub fn determinant(&self, matrix: &Matrix<F::Element>) -> F::Element {
        let Triangulation { divisors, .. } = self.triangulate(matrix);
        if divisors.len() < matrix.row_count() {
            return self.0.zero();
        }
        divisors.iter().fold(self.0.one(), |product, divisor| self.0.multiply(&product, divisor))
    }

    pub fn characteristic_polynomial(&self, matrix: &Matrix<F::Element>) -> Vec<F::Element> {
        hessenberg_polynomial(matrix, self.0)
    }

    fn triangulate(&self, matrix: &Matrix<F::Element>) -> Triangulation<F::Element> {
        let field = self.0;
        let mut rows: Vec<Vec<_>> = matrix.rows().map(<[_]>::to_vec).collect();
        let (mut pivots, mut divisors) = (Vec::new(), Vec::new());
        for column in 0..matrix.column_count() {
            let rank = pivots.len();
            let invertible = |row: usize| Some((row, field.invert(&rows[row][column])?));
            let Some((row, inverse)) =
                (rank..rows.len()).filter(|&row| !field.is_zero(&rows[row][column])).find_map(invertible)
            else {
                continue;
            };
            divisors.push(if row == rank { rows[row][column].clone() } else { field.negate(&rows[row][column]) });
            rows.swap(rank, row);
            let (done, below) = rows.split_at_mut(rank + 1);
            for entry in done[rank].iter_mut().filter(|entry| !field.is_zero(entry)) {
                *entry = field.multiply(entry, &inverse);
            }
            self.clear_column(below, &done[rank], column);
            pivots.push(column);
        }
        rows.truncate(pivots.len());
        Triangulation { rows, pivots, divisors }
    }

    fn clear_column(&self, rows: &mut [Vec<F::Element>], pivot_row: &[F::Element], column: usize) {
        for row in rows {
            checkpoint();
            let factor = self.0.negate(&row[column]);
            add_multiple(&mut row[column..], &factor, &pivot_row[column..], self.0);
        }
    }
}

impl<T: Clone> Matrix<T> {
    /// # Panics
    /// If the shapes do not fit.
    pub fn product(&self, right: &Self, field: &impl LinearField<Element = T>) -> Self {
        assert_eq!(self.column_count(), right.row_count());
        field.matrix_product(self, right)
    }

    pub fn echelon_form(&self, field: &impl LinearField<Element = T>) -> EchelonForm<T> {
        field.echelon_form(self)
    }

    pub fn rank(&self, field: &impl LinearField<Element = T>) -> usize {
        field.rank(self)
    }

    /// # Panics
    /// If the matrix is not square.
    pub fn determinant(&self, field: &impl LinearField<Element = T>) -> T {
        assert!(self.is_square());
        field.determinant(self)
    }

    /// The coefficients of det(x - A), the constant one first.
    ///
    /// # Panics
    /// If the matrix is not square.
    pub fn characteristic_polynomial(&self, field: &impl LinearField<Element = T>) -> Vec<T> {
        assert!(self.is_square());
        field.characteristic_polynomial(self)
    }

    /// A basis of the vectors v with A v = 0, as rows.
    pub fn kernel(&self, field: &impl LinearField<Element = T>) -> Self {
        self.echelon_form(field).kernel(field)
    }

    /// The solution of A X = B in which the free unknowns are zero, if there is any.
    pub fn solve(&self, right_side: &Self, field: &impl LinearField<Element = T>) -> Option<Self> {
        let unknowns = self.column_count();
        let echelon = self.beside(right_side).echelon_form(field);
        if echelon.pivots().last().is_some_and(|&pivot| pivot >= unknowns) {
            return None;
        }
        let mut solution = Self::zero(unknowns, right_side.column_count(), field);
        for (row, &pivot) in echelon.rows().rows().zip(echelon.pivots()) {
            solution.row_mut(pivot).clone_from_slice(&row[unknowns..]);
        }
        Some(solution)
    }

    /// `None` for a matrix that is singular or not square.
    pub fn inverse(&self, field: &impl LinearField<Element = T>) -> Option<Self> {
        self.is_square().then(|| self.solve(&Self::identity(self.row_count(), field), field)).flatten()
    }
}
