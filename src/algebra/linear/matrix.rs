//! A rectangular array of anything.

use std::ops::{Index, IndexMut};

/// A dense matrix, stored by rows. It keeps its shape when it has no rows or no columns.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix<T> {
    row_count: usize,
    column_count: usize,
    entries: Vec<T>,
}

/// An allocation that the system refuses stops the computation, where it would abort the program.
fn with_room_for<T>(count: usize) -> Vec<T> {
    let mut entries = Vec::new();
    if entries.try_reserve_exact(count).is_err() {
        crate::control::stop(crate::control::Stop::MemoryLimit);
    }
    entries
}

impl<T> Matrix<T> {
    pub fn from_fn(row_count: usize, column_count: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        let mut entries = with_room_for(row_count * column_count);
        for row in 0..row_count {
            crate::control::checkpoint();
            entries.extend((0..column_count).map(|column| entry(row, column)));
        }
        Self { row_count, column_count, entries }
    }

    /// # Panics
    /// If a row does not have `column_count` entries.
    pub fn from_rows(column_count: usize, rows: impl IntoIterator<Item = impl IntoIterator<Item = T>>) -> Self {
        let mut matrix = Self { row_count: 0, column_count, entries: Vec::new() };
        rows.into_iter().for_each(|row| matrix.push_row(row));
        matrix
    }

    /// # Panics
    /// If the row has the wrong length.
    pub fn push_row(&mut self, row: impl IntoIterator<Item = T>) {
        self.entries.extend(row);
        self.row_count += 1;
        assert_eq!(self.entries.len(), self.row_count * self.column_count, "a row of the wrong length");
    }

    pub fn row_count(&self) -> usize {
        self.row_count
    }

    pub fn column_count(&self) -> usize {
        self.column_count
    }

    pub fn is_square(&self) -> bool {
        self.row_count == self.column_count
    }

    /// All entries, row after row.
    pub fn entries(&self) -> &[T] {
        &self.entries
    }

    pub fn row(&self, row: usize) -> &[T] {
        &self.entries[row * self.column_count..][..self.column_count]
    }

    pub fn row_mut(&mut self, row: usize) -> &mut [T] {
        &mut self.entries[row * self.column_count..][..self.column_count]
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[T]> + DoubleEndedIterator + Clone {
        (0..self.row_count).map(|row| self.row(row))
    }

    pub fn column(&self, column: usize) -> impl ExactSizeIterator<Item = &T> + DoubleEndedIterator + Clone {
        self.rows().map(move |row| &row[column])
    }

    pub fn swap_rows(&mut self, first: usize, second: usize) {
        for column in 0..self.column_count {
            self.entries.swap(first * self.column_count + column, second * self.column_count + column);
        }
    }

    pub fn map<U>(&self, mut image: impl FnMut(&T) -> U) -> Matrix<U> {
        Matrix::from_fn(self.row_count, self.column_count, |row, column| image(&self[(row, column)]))
    }

    pub fn try_map<U, E>(&self, image: impl FnMut(&T) -> Result<U, E>) -> Result<Matrix<U>, E> {
        let entries = self.entries.iter().map(image).collect::<Result<_, _>>()?;
        Ok(Matrix { row_count: self.row_count, column_count: self.column_count, entries })
    }
}

impl<T: Clone> Matrix<T> {
    pub fn filled(row_count: usize, column_count: usize, entry: T) -> Self {
        let mut entries = with_room_for(row_count * column_count);
        entries.resize(row_count * column_count, entry);
        Self { row_count, column_count, entries }
    }

    pub fn transpose(&self) -> Self {
        Self::from_fn(self.column_count, self.row_count, |row, column| self[(column, row)].clone())
    }

    pub fn submatrix(&self, rows: &[usize], columns: &[usize]) -> Self {
        Self::from_fn(rows.len(), columns.len(), |row, column| self[(rows[row], columns[column])].clone())
    }

    /// The two matrices side by side.
    ///
    /// # Panics
    /// If their numbers of rows differ.
    pub fn beside(&self, right: &Self) -> Self {
        assert_eq!(self.row_count, right.row_count);
        let rows = self.rows().zip(right.rows()).map(|(left, right)| left.iter().chain(right).cloned());
        Self::from_rows(self.column_count + right.column_count, rows)
    }

    /// This matrix on top of the other.
    ///
    /// # Panics
    /// If their numbers of columns differ.
    pub fn above(&self, below: &Self) -> Self {
        assert_eq!(self.column_count, below.column_count);
        Self::from_rows(self.column_count, self.rows().chain(below.rows()).map(|row| row.iter().cloned()))
    }
}

impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    #[inline]
    fn index(&self, (row, column): (usize, usize)) -> &T {
        debug_assert!(column < self.column_count);
        &self.entries[row * self.column_count + column]
    }
}

impl<T> IndexMut<(usize, usize)> for Matrix<T> {
    #[inline]
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut T {
        debug_assert!(column < self.column_count);
        &mut self.entries[row * self.column_count + column]
    }
}
