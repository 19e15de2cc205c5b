//! The canonical basis of a row space.

use super::{Matrix, arithmetic::add_multiple};
use crate::algebra::number::Field;

/// A reduced row echelon form without its zero rows. Two are equal exactly when their row spaces are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EchelonForm<T> {
    rows: Matrix<T>,
    pivots: Vec<usize>,
}

/// The indices below `count` that a sorted list leaves out.
pub(super) fn complement(indices: &[usize], count: usize) -> Vec<usize> {
    (0..count).filter(|index| indices.binary_search(index).is_err()).collect()
}

impl<T: Clone> EchelonForm<T> {
    pub(super) fn new(rows: Matrix<T>, pivots: Vec<usize>) -> Self {
        Self { rows, pivots }
    }

    /// The matrix itself, if it is one already.
    pub(super) fn recognize(matrix: &Matrix<T>, field: &impl Field<Element = T>) -> Option<Self> {
        let lead = |row: &[T]| row.iter().position(|entry| !field.is_zero(entry)).filter(|&at| field.is_one(&row[at]));
        let pivots: Vec<_> = matrix.rows().map(lead).collect::<Option<_>>()?;
        let is_alone = |&pivot: &usize| matrix.column(pivot).filter(|entry| !field.is_zero(entry)).count() == 1;
        (pivots.is_sorted() && pivots.iter().all(is_alone)).then(|| Self::new(matrix.clone(), pivots))
    }

    /// The form with these entries in the columns that have no pivot.
    pub(super) fn from_free_part(pivots: Vec<usize>, free_part: &Matrix<T>, field: &impl Field<Element = T>) -> Self {
        let column_count = pivots.len() + free_part.column_count();
        let free_columns = complement(&pivots, column_count);
        let mut rows = Matrix::zero(pivots.len(), column_count, field);
        for (row, &pivot) in pivots.iter().enumerate() {
            rows[(row, pivot)] = field.one();
            for (&column, entry) in free_columns.iter().zip(free_part.row(row)) {
                rows[(row, column)] = entry.clone();
            }
        }
        Self { rows, pivots }
    }

    pub(super) fn free_part(&self) -> Matrix<T> {
        self.rows.select_columns(self.free_columns())
    }

    pub fn rows(&self) -> &Matrix<T> {
        &self.rows
    }

    pub fn into_rows(self) -> Matrix<T> {
        self.rows
    }

    /// The column of each row's leading one, in increasing order.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    pub fn free_columns(&self) -> Vec<usize> {
        complement(&self.pivots, self.rows.column_count())
    }

    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// The image under an embedding of fields.
    pub fn map<U>(&self, embedding: impl FnMut(&T) -> U) -> EchelonForm<U> {
        EchelonForm { rows: self.rows.map(embedding), pivots: self.pivots.clone() }
    }

    /// A basis of the vectors that the rows annihilate: for each free column, the one with 1 there and 0 in the others.
    pub fn kernel(&self, field: &impl Field<Element = T>) -> Matrix<T> {
        let free_columns = self.free_columns();
        let mut kernel = Matrix::zero(free_columns.len(), self.rows.column_count(), field);
        for (index, &free) in free_columns.iter().enumerate() {
            kernel[(index, free)] = field.one();
            for (row, &pivot) in self.rows.rows().zip(&self.pivots) {
                kernel[(index, pivot)] = field.negate(&row[free]);
            }
        }
        kernel
    }

    /// The vector that is congruent to this one modulo the row space and zero at the pivots.
    pub fn remainder(&self, vector: &[T], field: &impl Field<Element = T>) -> Vec<T> {
        let mut remainder = vector.to_vec();
        for (row, &pivot) in self.rows.rows().zip(&self.pivots) {
            add_multiple(&mut remainder, &field.negate(&vector[pivot]), row, field);
        }
        remainder
    }

    /// The coefficients that give the vector from the rows, if it lies in their span.
    pub fn coordinates(&self, vector: &[T], field: &impl Field<Element = T>) -> Option<Vec<T>> {
        let is_member = self.remainder(vector, field).iter().all(|entry| field.is_zero(entry));
        is_member.then(|| self.pivots.iter().map(|&pivot| vector[pivot].clone()).collect())
    }
}
