//! Sums and multiples of matrices and vectors over a field.

use super::Matrix;
use crate::algebra::number::Field;
use crate::control::checkpoint;

/// Adds `factor` times `source` to `target`.
pub(super) fn add_multiple<F: Field>(target: &mut [F::Element], factor: &F::Element, source: &[F::Element], field: &F) {
    if field.is_zero(factor) {
        return;
    }
    checkpoint();
    for (sum, entry) in target.iter_mut().zip(source).filter(|(_, entry)| !field.is_zero(entry)) {
        *sum = field.add(sum, &field.multiply(factor, entry));
    }
}

impl<T: Clone> Matrix<T> {
    pub fn zero(row_count: usize, column_count: usize, field: &impl Field<Element = T>) -> Self {
        Self::filled(row_count, column_count, field.zero())
    }

    pub fn identity(size: usize, field: &impl Field<Element = T>) -> Self {
        let (zero, one) = (field.zero(), field.one());
        Self::from_fn(size, size, |row, column| if row == column { one.clone() } else { zero.clone() })
    }

    pub fn is_zero(&self, field: &impl Field<Element = T>) -> bool {
        self.entries().iter().all(|entry| field.is_zero(entry))
    }

    pub fn trace(&self, field: &impl Field<Element = T>) -> T {
        (0..self.row_count().min(self.column_count())).fold(field.zero(), |sum, i| field.add(&sum, &self[(i, i)]))
    }

    pub fn sum(&self, other: &Self, field: &impl Field<Element = T>) -> Self {
        self.entrywise(other, |a, b| field.add(a, b))
    }

    pub fn difference(&self, other: &Self, field: &impl Field<Element = T>) -> Self {
        self.entrywise(other, |a, b| field.subtract(a, b))
    }

    pub fn scaled(&self, factor: &T, field: &impl Field<Element = T>) -> Self {
        self.map(|entry| field.multiply(factor, entry))
    }

    /// The product with a column vector.
    pub fn apply(&self, vector: &[T], field: &impl Field<Element = T>) -> Vec<T> {
        assert_eq!(self.column_count(), vector.len());
        let inner_product = |row: &[T]| {
            checkpoint();
            let pairs = row.iter().zip(vector).filter(|(a, b)| !field.is_zero(a) && !field.is_zero(b));
            pairs.fold(field.zero(), |sum, (a, b)| field.add(&sum, &field.multiply(a, b)))
        };
        self.rows().map(inner_product).collect()
    }

    /// The linear combination of the rows with these coefficients.
    pub fn combine_rows(&self, coefficients: &[T], field: &impl Field<Element = T>) -> Vec<T> {
        let mut sum = vec![field.zero(); self.column_count()];
        coefficients.iter().zip(self.rows()).for_each(|(factor, row)| add_multiple(&mut sum, factor, row, field));
        sum
    }

    pub fn select_rows(&self, rows: impl IntoIterator<Item = usize>) -> Self {
        Self::from_rows(self.column_count(), rows.into_iter().map(|row| self.row(row).iter().cloned()))
    }

    pub fn select_columns(&self, columns: impl IntoIterator<Item = usize>) -> Self {
        let columns: Vec<_> = columns.into_iter().collect();
        Self::from_fn(self.row_count(), columns.len(), |row, column| self[(row, columns[column])].clone())
    }

    fn entrywise(&self, other: &Self, operation: impl Fn(&T, &T) -> T) -> Self {
        assert_eq!((self.row_count(), self.column_count()), (other.row_count(), other.column_count()));
        Self::from_fn(self.row_count(), self.column_count(), |i, j| operation(&self[(i, j)], &other[(i, j)]))
    }
}
