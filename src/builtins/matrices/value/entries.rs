//! The array of a matrix, in the form that suits its ring.

use num_complex::Complex64;
use num_traits::Zero;

use crate::algebra::linear::Matrix;
use crate::algebra::module::{ENTRY_LIMIT, SIDE_LIMIT, SparseMatrix};
use crate::algebra::number::Integer;
use crate::algebra::polynomial::Polynomial;
use crate::builtins::rings::Ring;
use crate::language::{Result, Value, bail, hash_of};

#[derive(Clone)]
pub enum Entries {
    Integers(Matrix<Integer>),
    /// Over `RR` and `CC`.
    Floats(Matrix<Complex64>),
    /// In the flat ring, and reduced modulo its relations.
    Polynomials(SparseMatrix),
}

/// Evaluates one expression on whichever dense array of numbers the entries hold, and another on polynomials.
macro_rules! inspect {
    ($entries:expr, |$array:ident| $dense:expr, $sparse:expr) => {
        match $entries {
            Entries::Integers($array) => $dense,
            Entries::Floats($array) => $dense,
            Entries::Polynomials($array) => $sparse,
        }
    };
    ($left:expr, $right:expr, |$first:ident, $second:ident| $dense:expr, $sparse:expr) => {
        match ($left, $right) {
            (Entries::Integers($first), Entries::Integers($second)) => $dense,
            (Entries::Floats($first), Entries::Floats($second)) => $dense,
            (Entries::Polynomials($first), Entries::Polynomials($second)) => $sparse,
            _ => unreachable!("entries meet only over one ring"),
        }
    };
}

macro_rules! from_array {
    ($($variant:ident $array:ty),+) => {$(
        impl From<$array> for Entries {
            fn from(array: $array) -> Self {
                Self::$variant(array)
            }
        }
    )+};
}

from_array!(Integers Matrix<Integer>, Floats Matrix<Complex64>, Polynomials SparseMatrix);

/// Equality of the elements, however they are written.
impl PartialEq for Entries {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Integers(left), Self::Integers(right)) => left == right,
            (Self::Floats(left), Self::Floats(right)) => left == right,
            (Self::Polynomials(left), Self::Polynomials(right)) => left.equals(right),
            _ => false,
        }
    }
}

impl Entries {
    /// Refuses a shape that is too large to list every entry.
    pub fn check_shape(rows: usize, columns: usize) -> Result<()> {
        if rows.max(columns) > SIDE_LIMIT || rows.saturating_mul(columns) > ENTRY_LIMIT {
            bail!("a {rows} x {columns} matrix is too large: the limits are 2^24 rows or columns, and 2^27 entries");
        }
        Ok(())
    }

    pub fn are_floats(ring: &Ring) -> bool {
        *ring == Ring::reals() || *ring == Ring::complexes()
    }

    /// Whether matrices over the ring are dense arrays of numbers.
    fn are_numbers(ring: &Ring) -> bool {
        *ring == Ring::integers() || Self::are_floats(ring)
    }

    pub fn zero(ring: &Ring, rows: usize, columns: usize) -> Result<Self> {
        if Self::are_numbers(ring) || rows.max(columns) > SIDE_LIMIT {
            Self::check_shape(rows, columns)?;
        }
        Ok(if *ring == Ring::integers() {
            Matrix::filled(rows, columns, Integer::ZERO).into()
        } else if Self::are_floats(ring) {
            Matrix::filled(rows, columns, Complex64::ZERO).into()
        } else {
            SparseMatrix::zero(ring.flat(), rows, columns).into()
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
            SparseMatrix::from_dense(ring.flat(), &values.try_map(|value| ring.polynomial(value))?).into()
        })
    }

    pub fn from_polynomials(ring: &Ring, polynomials: &Matrix<Polynomial>) -> Result<Self> {
        Self::from_columns(ring, SparseMatrix::from_dense(ring.flat(), polynomials))
    }

    /// They are reduced modulo the relations of the ring.
    pub fn from_columns(ring: &Ring, columns: SparseMatrix) -> Result<Self> {
        if ring.has_relations() {
            return Ok(columns.map(|entry| ring.reduce(entry.clone())).into());
        }
        Self::from_reduced(ring, columns)
    }

    /// The same, for columns that are reduced already.
    pub fn from_reduced(ring: &Ring, columns: SparseMatrix) -> Result<Self> {
        if Self::are_numbers(ring) {
            return Self::from_values(ring, &columns.spread(Value::Small(0), |entry| ring.element(entry.clone())));
        }
        Ok(columns.into())
    }

    pub fn columns(&self, ring: &Ring) -> Result<SparseMatrix> {
        let flat = ring.flat();
        let dense = match self {
            Self::Integers(array) => array.map(|entry| flat.integer(entry.clone())),
            Self::Floats(_) => self.values(ring).try_map(|value| ring.polynomial(value))?,
            Self::Polynomials(columns) => return Ok(columns.clone()),
        };
        Ok(SparseMatrix::from_dense(flat, &dense))
    }

    pub fn value(&self, ring: &Ring, row: usize, column: usize) -> Value {
        match self {
            Self::Integers(array) => (&array[(row, column)]).into(),
            Self::Floats(array) if *ring == Ring::reals() => array[(row, column)].re.into(),
            Self::Floats(array) => array[(row, column)].into(),
            Self::Polynomials(array) => ring.reduced_element(array.entry(row, column)),
        }
    }

    pub fn values(&self, ring: &Ring) -> Matrix<Value> {
        if let Self::Polynomials(array) = self {
            return array.spread(ring.reduced_element(ring.flat().zero()), |entry| ring.reduced_element(entry.clone()));
        }
        Matrix::from_fn(self.row_count(), self.column_count(), |row, column| self.value(ring, row, column))
    }

    pub fn row_count(&self) -> usize {
        inspect!(self, |array| array.row_count(), array.row_count())
    }

    pub fn column_count(&self) -> usize {
        inspect!(self, |array| array.column_count(), array.column_count())
    }

    pub fn is_zero(&self) -> bool {
        inspect!(self, |array| array.entries().iter().all(Zero::is_zero), array.is_zero())
    }

    pub fn is_zero_column(&self, column: usize) -> bool {
        inspect!(self, |array| array.column(column).all(Zero::is_zero), array.columns()[column].is_zero())
    }

    pub fn hash_code(&self, ring: &Ring) -> u64 {
        match self {
            Self::Integers(array) => hash_of(array),
            Self::Floats(array) => hash_of(array.map(|entry| ((entry.re + 0.0).to_bits(), (entry.im + 0.0).to_bits()))),
            Self::Polynomials(array) => {
                let places = array.entries().fold(0, |hash, (row, column, _)| hash_of((hash, row, column)));
                hash_of((places, ring.hash_of(array.polynomials())))
            }
        }
    }

    pub fn transpose(&self) -> Self {
        inspect!(self, |array| array.transpose().into(), array.transpose().into())
    }

    /// `None` stands for all.
    pub fn submatrix(&self, rows: Option<&[usize]>, columns: Option<&[usize]>) -> Result<Self> {
        let listed = |chosen: Option<&[usize]>, count| chosen.map_or_else(|| (0..count).collect(), <[_]>::to_vec);
        Ok(inspect!(
            self,
            |array| {
                let (rows, columns) = (listed(rows, array.row_count()), listed(columns, array.column_count()));
                Self::check_shape(rows.len(), columns.len())?;
                array.submatrix(&rows, &columns).into()
            },
            {
                let mut part = array.clone();
                if let Some(columns) = columns {
                    part = part.select_columns(columns.iter().copied());
                }
                if let Some(rows) = rows {
                    part = part.select_rows(rows);
                }
                part.into()
            }
        ))
    }

    /// The same entries, column after column, in another shape with as many.
    pub fn reshaped(&self, rows: usize, columns: usize) -> Self {
        let height = self.row_count();
        let place = |row: usize, column: usize| ((column * rows + row) % height, (column * rows + row) / height);
        inspect!(
            self,
            |array| Matrix::from_fn(rows, columns, |row, column| Clone::clone(&array[place(row, column)])).into(),
            array.reshaped(rows, columns).into()
        )
    }

    /// Overwrites a block, which must fit, given its top left corner.
    pub fn paste(&mut self, top: usize, left: usize, block: &Self) {
        inspect!(
            self,
            block,
            |array, block| for (row, entries) in block.rows().enumerate() {
                crate::control::checkpoint();
                array.row_mut(top + row)[left..][..entries.len()].clone_from_slice(entries);
            },
            array.paste(top, left, block)
        )
    }

    pub fn negated(&self, ring: &Ring) -> Result<Self> {
        inspect!(self, |array| Ok(array.map(|entry| -entry).into()), Self::from_combination(ring, -array))
    }

    /// The shapes must agree.
    #[allow(clippy::op_ref, reason = "the same expression serves entries that are not `Copy`")]
    pub fn sum(&self, other: &Self, ring: &Ring) -> Result<Self> {
        let (rows, columns) = (self.row_count(), self.column_count());
        inspect!(
            self,
            other,
            |left, right| Ok(Matrix::from_fn(rows, columns, |i, j| &left[(i, j)] + &right[(i, j)]).into()),
            Self::from_combination(ring, left + right)
        )
    }

    /// From a linear combination of normal forms, which is one too, unless a relation bounds the coefficients.
    fn from_combination(ring: &Ring, columns: SparseMatrix) -> Result<Self> {
        if ring.domain().is_field() { Ok(columns.into()) } else { Self::from_columns(ring, columns) }
    }

    /// The shapes must fit.
    pub fn product(&self, other: &Self, ring: &Ring) -> Result<Self> {
        let (rows, columns) = (self.row_count(), other.column_count());
        if Self::are_numbers(ring) {
            Self::check_shape(rows, columns)?;
        }
        Ok(match (self, other) {
            (Self::Integers(left), Self::Integers(right)) => left.integer_product(right).into(),
            (Self::Floats(left), Self::Floats(right)) => {
                let right = right.transpose();
                let dot = |i, j| left.row(i).iter().zip(right.row(j)).map(|(a, b)| a * b).sum::<Complex64>();
                Matrix::from_fn(rows, columns, dot).into()
            }
            _ => Self::from_columns(ring, &self.columns(ring)? * &other.columns(ring)?)?,
        })
    }

    /// The Kronecker product, with one block for each entry of this one.
    #[allow(clippy::op_ref, reason = "the same expression serves entries that are not `Copy`")]
    pub fn tensor(&self, other: &Self, ring: &Ring) -> Result<Self> {
        let (height, width) = (other.row_count(), other.column_count());
        let (rows, columns) = (self.row_count().saturating_mul(height), self.column_count().saturating_mul(width));
        inspect!(
            self,
            other,
            |left, right| {
                Self::check_shape(rows, columns)?;
                let entry = |i, j| &left[(i / height, j / width)] * &right[(i % height, j % width)];
                Ok(Matrix::from_fn(rows, columns, entry).into())
            },
            Self::from_columns(ring, left.tensor(right))
        )
    }
}
