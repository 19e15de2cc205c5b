//! Matrices of polynomials, stored by sparse columns. What is done here takes time by the nonzero entries.

use std::ops::{Add, Mul, Neg, Range, Sub};
use std::sync::Arc;

use itertools::Itertools;

use super::Column;
use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::{Polynomial, PolynomialRing, Scalar};
use crate::control::{Stop, checkpoint, stop};

/// The most rows, or columns.
pub const SIDE_LIMIT: usize = 1 << 24;
/// The most entries that a matrix stores: gigabytes, even if each is a constant.
pub const ENTRY_LIMIT: usize = 1 << 27;

/// A product of two polynomials, even constant ones, costs about as much as this many steps of a dense scalar product.
const DENSE_STEPS_PER_PRODUCT: f64 = 16.0;

/// Stops before a matrix with so many stored entries is built, if it is past the limits.
pub(super) fn check_size(row_count: usize, column_count: usize, entry_count: usize) {
    if row_count.max(column_count) > SIDE_LIMIT || entry_count > ENTRY_LIMIT {
        let limits = "the limits are 2^24 rows or columns, and 2^27 entries";
        stop(Stop::TooLarge(format!("a {row_count} x {column_count} matrix is too large: {limits}")));
    }
}

/// A matrix over a polynomial ring. A clone is cheap. The operators panic if the shapes do not fit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SparseMatrix {
    ring: PolynomialRing,
    row_count: usize,
    columns: Arc<Vec<Column>>,
}

impl SparseMatrix {
    pub fn from_columns(ring: &PolynomialRing, row_count: usize, columns: impl IntoIterator<Item = Column>) -> Self {
        let columns = columns.into_iter().inspect(|_| checkpoint()).collect_vec();
        debug_assert!(columns.iter().filter_map(Column::last_row).all(|row| row < row_count));
        Self { ring: ring.clone(), row_count, columns: Arc::new(columns) }
    }

    pub fn zero(ring: &PolynomialRing, row_count: usize, column_count: usize) -> Self {
        Self::from_columns(ring, row_count, vec![Column::default(); column_count])
    }

    pub fn identity(ring: &PolynomialRing, size: usize) -> Self {
        let one = ring.one();
        Self::from_columns(ring, size, (0..size).map(|row| Column::single(row, one.clone())))
    }

    /// The matrix with one row.
    pub fn row(ring: &PolynomialRing, entries: impl IntoIterator<Item = Polynomial>) -> Self {
        Self::from_columns(ring, 1, entries.into_iter().map(|entry| Column::single(0, entry)))
    }

    pub fn from_dense(ring: &PolynomialRing, dense: &Matrix<Polynomial>) -> Self {
        let column = |column| Column::from_sorted(dense.column(column).cloned().enumerate());
        Self::from_columns(ring, dense.row_count(), (0..dense.column_count()).map(column))
    }

    pub fn from_scalars(ring: &PolynomialRing, scalars: &Matrix<Scalar>) -> Self {
        let constant = |scalar: &Scalar| ring.constant(scalar.clone());
        let column = |column| Column::from_sorted(scalars.column(column).map(constant).enumerate());
        Self::from_columns(ring, scalars.row_count(), (0..scalars.column_count()).map(column))
    }

    pub fn to_dense(&self) -> Matrix<Polynomial> {
        self.spread(self.ring.zero(), Polynomial::clone)
    }

    /// The entries as scalars, if all are constant.
    pub fn to_scalars(&self) -> Option<Matrix<Scalar>> {
        let scalar = |entry: &Polynomial| entry.terms()[0].coefficient.clone();
        self.is_constant().then(|| self.spread(self.ring.domain().zero(), scalar))
    }

    /// The dense matrix of the images of the nonzero entries.
    pub fn spread<T: Clone>(&self, zero: T, mut image: impl FnMut(&Polynomial) -> T) -> Matrix<T> {
        check_size(self.row_count, self.column_count(), self.row_count.saturating_mul(self.column_count()));
        let mut dense = Matrix::filled(self.row_count, self.column_count(), zero);
        for (row, column, entry) in self.entries() {
            checkpoint();
            dense[(row, column)] = image(entry);
        }
        dense
    }

    pub fn ring(&self) -> &PolynomialRing {
        &self.ring
    }

    pub fn row_count(&self) -> usize {
        self.row_count
    }

    pub fn column_count(&self) -> usize {
        self.columns.len()
    }

    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    pub fn entry(&self, row: usize, column: usize) -> Polynomial {
        self.columns[column].get(row).cloned().unwrap_or_else(|| self.ring.zero())
    }

    /// The entries of a row, with its zeros.
    pub fn row_entries(&self, row: usize) -> Vec<Polynomial> {
        (0..self.column_count()).map(|column| self.entry(row, column)).collect()
    }

    /// The nonzero entries, each after its row and column, column after column.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, &Polynomial)> + Clone {
        let columns = self.columns.iter().enumerate();
        columns.flat_map(|(index, column)| column.entries().map(move |(row, entry)| (row, index, entry)))
    }

    /// The nonzero entries, column after column.
    pub fn polynomials(&self) -> impl Iterator<Item = &Polynomial> + Clone {
        self.entries().map(|(_, _, entry)| entry)
    }

    pub fn nonzero_count(&self) -> usize {
        self.columns.iter().map(|column| column.entries().len()).sum()
    }

    /// Whether the entries are equal as elements. Over the fractions of a quotient ring they need not be written alike.
    pub fn equals(&self, other: &Self) -> bool {
        let are_equal = |(left, right): (&Column, &Column)| left == right || (left + &-right).is_zero();
        self.row_count == other.row_count
            && self.column_count() == other.column_count()
            && (Arc::ptr_eq(&self.columns, &other.columns) || self.columns.iter().zip(other.columns()).all(are_equal))
    }

    pub fn is_zero(&self) -> bool {
        self.columns.iter().all(Column::is_zero)
    }

    pub fn is_constant(&self) -> bool {
        self.polynomials().all(Polynomial::is_constant)
    }

    /// Other columns of the same height.
    pub fn with_columns(&self, columns: impl IntoIterator<Item = Column>) -> Self {
        Self::from_columns(&self.ring, self.row_count, columns)
    }

    /// The function must send zero to zero.
    pub fn map(&self, image: impl FnMut(&Polynomial) -> Polynomial) -> Self {
        self.map_into(&self.ring, image)
    }

    /// The same, for images in another ring.
    pub fn map_into(&self, ring: &PolynomialRing, mut image: impl FnMut(&Polynomial) -> Polynomial) -> Self {
        Self::from_columns(ring, self.row_count, self.columns.iter().map(|column| column.map(&mut image)))
    }

    /// The same, for a function that can fail.
    pub fn try_map_into<E>(
        &self,
        ring: &PolynomialRing,
        mut image: impl FnMut(&Polynomial) -> Result<Polynomial, E>,
    ) -> Result<Self, E> {
        let mut columns = Vec::with_capacity(self.column_count());
        for column in self.columns() {
            checkpoint();
            let images = column.entries().map(|(row, entry)| Ok((row, image(entry)?)));
            columns.push(Column::from_sorted(images.collect::<Result<Vec<_>, E>>()?));
        }
        Ok(Self::from_columns(ring, self.row_count, columns))
    }

    pub fn transpose(&self) -> Self {
        let mut rows = vec![Vec::new(); self.row_count];
        for (row, column, entry) in self.entries() {
            rows[row].push((column, entry.clone()));
        }
        Self::from_columns(&self.ring, self.column_count(), rows.into_iter().map(Column::from_sorted))
    }

    pub fn select_columns(&self, columns: impl IntoIterator<Item = usize>) -> Self {
        self.with_columns(columns.into_iter().map(|column| self.columns[column].clone()))
    }

    /// The rows may come in any sequence, and more than once.
    pub fn select_rows(&self, rows: &[usize]) -> Self {
        if let [row] = *rows {
            return self.row_range(row..row + 1);
        }
        let mut places = vec![Vec::new(); self.row_count];
        for (place, &row) in rows.iter().enumerate() {
            places[row].push(place);
        }
        let select = |column: &Column| {
            let entries = column.entries();
            let copies = entries.flat_map(|(row, entry)| places[row].iter().map(move |&place| (place, entry.clone())));
            Column::from_sorted(copies.sorted_by_key(|(place, _)| *place))
        };
        Self::from_columns(&self.ring, rows.len(), self.columns.iter().map(select))
    }

    pub fn row_range(&self, rows: Range<usize>) -> Self {
        Self::from_columns(&self.ring, rows.len(), self.columns.iter().map(|column| column.part(rows.clone())))
    }

    /// The same entries, column after column, in another shape with as many.
    pub fn reshaped(&self, row_count: usize, column_count: usize) -> Self {
        let mut columns = vec![Vec::new(); column_count];
        for (row, column, entry) in self.entries() {
            let place = column * self.row_count + row;
            columns[place / row_count].push((place % row_count, entry.clone()));
        }
        Self::from_columns(&self.ring, row_count, columns.into_iter().map(Column::from_sorted))
    }

    /// Overwrites a block, which must fit, given its top left corner.
    pub fn paste(&mut self, top: usize, left: usize, block: &Self) {
        assert!(top + block.row_count <= self.row_count);
        let columns = &mut Arc::make_mut(&mut self.columns)[left..left + block.column_count()];
        for (column, part) in columns.iter_mut().zip(block.columns()) {
            column.set_part(top..top + block.row_count, part);
        }
    }

    /// Where the source row is not zero, replaces the entry of the target row by a function of the two.
    pub fn update_row(
        &mut self,
        target: usize,
        source: usize,
        update: &dyn Fn(&Polynomial, &Polynomial) -> Polynomial,
    ) {
        let zero = self.ring.zero();
        for column in Arc::make_mut(&mut self.columns) {
            if let Some(entry) = column.get(source) {
                column.set(target, update(column.get(target).unwrap_or(&zero), entry));
            }
        }
    }

    /// As [`Self::update_row`].
    pub fn update_column(
        &mut self,
        target: usize,
        source: usize,
        update: &dyn Fn(&Polynomial, &Polynomial) -> Polynomial,
    ) {
        let zero = self.ring.zero();
        let columns = Arc::make_mut(&mut self.columns);
        let source = columns[source].clone();
        let target = &mut columns[target];
        for (row, entry) in source.entries() {
            target.set(row, update(target.get(row).unwrap_or(&zero), entry));
        }
    }

    /// The two matrices side by side.
    pub fn beside(&self, right: &Self) -> Self {
        assert_eq!(self.row_count, right.row_count);
        if right.column_count() == 0 {
            return self.clone();
        }
        self.with_columns(self.columns.iter().chain(right.columns()).cloned())
    }

    /// This matrix on top of the other.
    pub fn above(&self, below: &Self) -> Self {
        assert_eq!(self.column_count(), below.column_count());
        let mut stack = Self { row_count: self.row_count + below.row_count, ..self.clone() };
        stack.paste(self.row_count, 0, below);
        stack
    }

    pub fn block_diagonal(ring: &PolynomialRing, blocks: &[Self]) -> Self {
        let mut top = 0;
        let mut columns = Vec::new();
        for block in blocks {
            for column in block.columns() {
                columns.push(Column::from_sorted(column.entries().map(|(row, entry)| (top + row, entry.clone()))));
            }
            top += block.row_count;
        }
        Self::from_columns(ring, top, columns)
    }

    /// The Kronecker product, with one block for each entry of this matrix.
    pub fn tensor(&self, other: &Self) -> Self {
        self.tensor_by(other, times)
    }

    /// The same, with a bilinear operation in place of the product of two entries.
    pub fn tensor_by(&self, other: &Self, operation: impl Fn(&Polynomial, &Polynomial) -> Polynomial) -> Self {
        let row_count = self.row_count.saturating_mul(other.row_count);
        let column_count = self.column_count().saturating_mul(other.column_count());
        check_size(row_count, column_count, self.nonzero_count().saturating_mul(other.nonzero_count()));
        let column = |(left, right): (&Column, &Column)| {
            let pairs = left.entries().cartesian_product(right.entries());
            Column::from_sorted(pairs.map(|((block, a), (row, b))| (block * other.row_count + row, operation(a, b))))
        };
        Self::from_columns(&self.ring, row_count, self.columns.iter().cartesian_product(other.columns()).map(column))
    }

    /// The combination of the columns with these coefficients.
    pub fn apply(&self, coefficients: &Column) -> Column {
        let multiples = coefficients.entries().flat_map(|(column, factor)| {
            checkpoint();
            self.columns[column].entries().map(move |(row, entry)| (row, times(entry, factor)))
        });
        Column::from_summands(multiples)
    }

    /// The product by dense linear algebra, if the entries are constants.
    fn dense_product(&self, other: &Self) -> Option<Self> {
        if !other.is_constant() {
            return None;
        }
        let product = self.to_scalars()?.product(&other.to_scalars()?, &self.ring.domain().field_of_fractions());
        Some(Self::from_scalars(&self.ring, &product))
    }
}

/// A product with 1 shares the terms of the other factor.
fn times(left: &Polynomial, right: &Polynomial) -> Polynomial {
    if left.is_one() {
        return right.clone();
    }
    if right.is_one() {
        return left.clone();
    }
    left * right
}

impl Add for &SparseMatrix {
    type Output = SparseMatrix;

    fn add(self, other: Self) -> SparseMatrix {
        assert_eq!(self.row_count, other.row_count);
        self.with_columns(self.columns.iter().zip_eq(other.columns()).map(|(left, right)| left + right))
    }
}

impl Neg for &SparseMatrix {
    type Output = SparseMatrix;

    fn neg(self) -> SparseMatrix {
        self.with_columns(self.columns.iter().map(Neg::neg))
    }
}

impl Sub for &SparseMatrix {
    type Output = SparseMatrix;

    fn sub(self, other: Self) -> SparseMatrix {
        self + &-other
    }
}

impl Mul for &SparseMatrix {
    type Output = SparseMatrix;

    fn mul(self, other: Self) -> SparseMatrix {
        assert_eq!(self.column_count(), other.row_count);
        let (rows, columns) = (self.row_count, other.column_count());
        let product_count: usize = other.entries().map(|(inner, ..)| self.columns[inner].entries().len()).sum();
        check_size(rows, columns, product_count.min(rows.saturating_mul(columns)));
        let dense_steps = rows as f64 * self.column_count() as f64 * columns as f64;
        if dense_steps < DENSE_STEPS_PER_PRODUCT * product_count as f64
            && let Some(product) = self.dense_product(other)
        {
            return product;
        }
        self.with_columns(other.columns.iter().map(|column| self.apply(column)))
    }
}
