//! The array of a matrix, in the form that suits its ring.

use std::borrow::Cow;

use num_complex::Complex64;
use num_traits::Zero;

use crate::algebra::linear::Matrix;
use crate::algebra::module::{self, SparseMatrix};
use crate::algebra::number::Integer;
use crate::algebra::polynomial::Polynomial;
use crate::builtins::rings::Ring;
use crate::language::{Result, Value, bail, hash_of};

/// The most entries in a matrix.
const ENTRY_LIMIT: usize = 1 << 27;
/// The most rows, or columns.
const SIDE_LIMIT: usize = 1 << 24;

#[derive(Clone, PartialEq)]
pub enum Entries {
    Integers(Matrix<Integer>),
    /// Over `RR` and `CC`.
    Floats(Matrix<Complex64>),
    /// In the flat ring, and reduced modulo its relations.
    Polynomials(Matrix<Polynomial>),
}

/// Evaluates the same expression on whichever array the entries hold.
macro_rules! inspect {
    ($entries:expr, |$array:ident| $body:expr) => {
        match $entries {
            Entries::Integers($array) => $body,
            Entries::Floats($array) => $body,
            Entries::Polynomials($array) => $body,
        }
    };
    ($left:expr, $right:expr, |$first:ident, $second:ident| $body:expr) => {
        match ($left, $right) {
            (Entries::Integers($first), Entries::Integers($second)) => $body,
            (Entries::Floats($first), Entries::Floats($second)) => $body,
            (Entries::Polynomials($first), Entries::Polynomials($second)) => $body,
            _ => unreachable!("entries meet only over one ring"),
        }
    };
}

macro_rules! from_array {
    ($($variant:ident $entry:ty),+) => {$(
        impl From<Matrix<$entry>> for Entries {
            fn from(array: Matrix<$entry>) -> Self {
                Self::$variant(array)
            }
        }
    )+};
}

from_array!(Integers Integer, Floats Complex64, Polynomials Polynomial);

impl Entries {
    pub fn check_shape(rows: usize, columns: usize) -> Result<()> {
        if rows.max(columns) > SIDE_LIMIT || rows.saturating_mul(columns) > ENTRY_LIMIT {
            bail!("a {rows} x {columns} matrix is too large: the limits are 2^24 rows or columns, and 2^27 entries");
        }
        Ok(())
    }

    pub fn are_floats(ring: &Ring) -> bool {
        *ring == Ring::reals() || *ring == Ring::complexes()
    }

    pub fn zero(ring: &Ring, rows: usize, columns: usize) -> Result<Self> {
        Self::check_shape(rows, columns)?;
        Ok(if *ring == Ring::integers() {
            Matrix::filled(rows, columns, Integer::ZERO).into()
        } else if Self::are_floats(ring) {
            Matrix::filled(rows, columns, Complex64::ZERO).into()
        } else {
            Matrix::filled(rows, columns, ring.flat().zero()).into()
        })
    }

    pub fn identity(ring: &Ring, size: usize) -> Result<Self> {
        let (mut identity, one) = (Self::zero(ring, size, size)?, Self::single(ring, &Value::Small(1))?);
        (0..size).for_each(|at| identity.paste(at, at, &one));
        Ok(identity)
    }

    pub fn single(ring: &Ring, value: &Value) -> Result<Self> {
        Self::from_values(ring, &Matrix::filled(1, 1, value.clone()))
    }

    /// Each value is promoted to the ring.
    pub fn from_values(ring: &Ring, values: &Matrix<Value>) -> Result<Self> {
        Ok(if *ring == Ring::integers() {
            values.try_map(|value| value.to::<Integer>())?.into()
        } else if Self::are_floats(ring) {
            let floats = values.try_map(|value| value.to::<Complex64>())?;
            if *ring == Ring::reals() && floats.entries().iter().any(|entry| entry.im != 0.0) {
                bail!("a matrix over RR cannot hold a complex number");
            }
            floats.into()
        } else {
            values.try_map(|value| ring.polynomial(value))?.into()
        })
    }

    pub fn from_polynomials(ring: &Ring, polynomials: Matrix<Polynomial>) -> Result<Self> {
        if *ring == Ring::integers() || Self::are_floats(ring) {
            return Self::from_values(ring, &polynomials.map(|entry| ring.element(entry.clone())));
        }
        Ok(Self::Polynomials(polynomials).reduced(ring))
    }

    pub fn from_columns(ring: &Ring, columns: SparseMatrix) -> Result<Self> {
        Self::from_polynomials(ring, columns.to_dense())
    }

    pub fn columns(&self, ring: &Ring) -> Result<SparseMatrix> {
        Ok(SparseMatrix::from_dense(ring.flat(), &*self.polynomials(ring)?))
    }

    fn reduced(self, ring: &Ring) -> Self {
        match self {
            Self::Polynomials(array) if ring.has_relations() => array.map(|entry| ring.reduce(entry.clone())).into(),
            _ => self,
        }
    }

    pub fn polynomials(&self, ring: &Ring) -> Result<Cow<'_, Matrix<Polynomial>>> {
        Ok(match self {
            Self::Integers(array) => Cow::Owned(array.map(|entry| ring.flat().integer(entry.clone()))),
            Self::Floats(_) => Cow::Owned(self.values(ring).try_map(|value| ring.polynomial(value))?),
            Self::Polynomials(array) => Cow::Borrowed(array),
        })
    }

    pub fn value(&self, ring: &Ring, row: usize, column: usize) -> Value {
        match self {
            Self::Integers(array) => (&array[(row, column)]).into(),
            Self::Floats(array) if *ring == Ring::reals() => array[(row, column)].re.into(),
            Self::Floats(array) => array[(row, column)].into(),
            Self::Polynomials(array) => ring.reduced_element(array[(row, column)].clone()),
        }
    }

    pub fn values(&self, ring: &Ring) -> Matrix<Value> {
        Matrix::from_fn(self.row_count(), self.column_count(), |row, column| self.value(ring, row, column))
    }

    pub fn row_count(&self) -> usize {
        inspect!(self, |array| array.row_count())
    }

    pub fn column_count(&self) -> usize {
        inspect!(self, |array| array.column_count())
    }

    pub fn is_zero(&self) -> bool {
        inspect!(self, |array| array.entries().iter().all(|entry| entry.is_zero()))
    }

    pub fn is_zero_column(&self, column: usize) -> bool {
        inspect!(self, |array| array.column(column).all(|entry| entry.is_zero()))
    }

    pub fn hash_code(&self) -> u64 {
        match self {
            Self::Integers(array) => hash_of(array),
            Self::Floats(array) => hash_of(array.map(|entry| ((entry.re + 0.0).to_bits(), (entry.im + 0.0).to_bits()))),
            Self::Polynomials(array) => hash_of(array),
        }
    }

    pub fn transpose(&self) -> Self {
        inspect!(self, |array| array.transpose().into())
    }

    pub fn submatrix(&self, rows: &[usize], columns: &[usize]) -> Self {
        inspect!(self, |array| array.submatrix(rows, columns).into())
    }

    /// The same entries, column after column, in another shape with as many.
    pub fn reshaped(&self, rows: usize, columns: usize) -> Self {
        let height = self.row_count();
        let place = |row: usize, column: usize| ((column * rows + row) % height, (column * rows + row) / height);
        inspect!(self, |array| Matrix::from_fn(rows, columns, |row, column| Clone::clone(&array[place(row, column)]))
            .into())
    }

    /// Overwrites a block, which must fit, given its top left corner.
    pub fn paste(&mut self, top: usize, left: usize, block: &Self) {
        inspect!(self, block, |array, block| for (row, entries) in block.rows().enumerate() {
            crate::control::checkpoint();
            array.row_mut(top + row)[left..][..entries.len()].clone_from_slice(entries);
        })
    }

    pub fn negated(&self) -> Self {
        inspect!(self, |array| array.map(|entry| -entry).into())
    }

    /// The shapes must agree.
    #[allow(clippy::op_ref, reason = "the same expression serves entries that are not `Copy`")]
    pub fn sum(&self, other: &Self) -> Self {
        let (rows, columns) = (self.row_count(), self.column_count());
        inspect!(self, other, |left, right| Matrix::from_fn(rows, columns, |i, j| &left[(i, j)] + &right[(i, j)])
            .into())
    }

    /// The shapes must fit.
    pub fn product(&self, other: &Self, ring: &Ring) -> Result<Self> {
        let (rows, columns) = (self.row_count(), other.column_count());
        Self::check_shape(rows, columns)?;
        Ok(match (self, other) {
            (Self::Integers(left), Self::Integers(right)) => left.integer_product(right).into(),
            (Self::Floats(left), Self::Floats(right)) => {
                let right = right.transpose();
                let dot = |i, j| left.row(i).iter().zip(right.row(j)).map(|(a, b)| a * b).sum::<Complex64>();
                Matrix::from_fn(rows, columns, dot).into()
            }
            _ => Self::from_polynomials(
                ring,
                module::product(ring.flat(), &*self.polynomials(ring)?, &*other.polynomials(ring)?),
            )?,
        })
    }

    /// The Kronecker product, with one block for each entry of this one.
    #[allow(clippy::op_ref, reason = "the same expression serves entries that are not `Copy`")]
    pub fn tensor(&self, other: &Self, ring: &Ring) -> Result<Self> {
        let (height, width) = (other.row_count(), other.column_count());
        let (rows, columns) = (self.row_count().saturating_mul(height), self.column_count().saturating_mul(width));
        Self::check_shape(rows, columns)?;
        let product: Self = inspect!(self, other, |left, right| {
            Matrix::from_fn(rows, columns, |i, j| &left[(i / height, j / width)] * &right[(i % height, j % width)])
                .into()
        });
        Ok(product.reduced(ring))
    }
}
