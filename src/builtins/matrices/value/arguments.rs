//! Parameters and results of built-ins that stand for matrices.

use std::borrow::Cow;

use super::{MATRIX, MUTABLE_MATRIX, Matrix, MutableMatrix, VECTOR, Vector};
use crate::algebra::linear;
use crate::algebra::number::{Integer, Rational};
use crate::builtins::rings::Ring;
use crate::language::{Class, Error, FromValue, Result, Value, class, position};

/// A matrix, or what a mutable matrix holds now.
impl FromValue<'_> for Matrix {
    const CLASSES: &'static [&'static Class] = &[&MATRIX, &MUTABLE_MATRIX];

    fn from_value(value: &Value) -> Result<Self> {
        match (value.downcast::<Self>(), value.downcast::<MutableMatrix>()) {
            (Some(matrix), _) => Ok(matrix.clone()),
            (_, Some(mutable)) => mutable.frozen(),
            _ => Err(Error::expected("a matrix", value)),
        }
    }
}

impl FromValue<'_> for linear::Matrix<Integer> {
    const CLASSES: &'static [&'static Class] = <Matrix as FromValue>::CLASSES;

    fn from_value(value: &Value) -> Result<Self> {
        value.to::<Matrix>()?.integers().map(Cow::into_owned)
    }
}

impl FromValue<'_> for linear::Matrix<Rational> {
    const CLASSES: &'static [&'static Class] = <Matrix as FromValue>::CLASSES;

    fn from_value(value: &Value) -> Result<Self> {
        value.to::<Matrix>()?.rationals()
    }
}

impl From<linear::Matrix<Integer>> for Value {
    fn from(integers: linear::Matrix<Integer>) -> Self {
        Matrix::from_integers(integers).into()
    }
}

impl From<linear::Matrix<Rational>> for Value {
    fn from(rationals: linear::Matrix<Rational>) -> Self {
        Matrix::from_rationals(&rationals).into()
    }
}

/// A ring element or a number.
pub struct Element<'a>(pub &'a Value);

impl<'a> FromValue<'a> for Element<'a> {
    const CLASSES: &'static [&'static Class] = &[&class::RING_ELEMENT, &class::NUMBER];

    fn from_value(value: &'a Value) -> Result<Self> {
        Ring::of(value).map(|_| Self(value)).ok_or_else(|| Error::expected("a number or a ring element", value))
    }
}

/// A matrix, a vector as a column, or a ring element as a matrix with one entry.
pub struct Operand(pub Matrix);

impl FromValue<'_> for Operand {
    const CLASSES: &'static [&'static Class] = &[&MATRIX, &VECTOR, &class::RING_ELEMENT, &class::NUMBER];

    fn from_value(value: &Value) -> Result<Self> {
        match value.downcast::<Vector>() {
            Some(vector) => Ok(Self(vector.matrix().clone())),
            None if Ring::of(value).is_some() => Matrix::from_element(value).map(Self),
            None => value.to().map(Self),
        }
    }
}

/// A list of rows or columns, which may hold ranges; or `null` for all.
pub struct Indices<'a>(Option<&'a [Value]>);

impl<'a> FromValue<'a> for Indices<'a> {
    const CLASSES: &'static [&'static Class] = &[&class::VISIBLE_LIST, &class::NOTHING];

    fn from_value(value: &'a Value) -> Result<Self> {
        value.to().map(Self)
    }
}

impl Indices<'_> {
    pub const ALL: Self = Self(None);

    pub fn among(&self, count: usize) -> Result<Option<Vec<usize>>> {
        self.0
            .map(|indices| indices.iter().flat_map(Value::spread).map(|index| position(index, count)).collect())
            .transpose()
    }

    /// Those that are not listed. A listed index may be out of range.
    pub fn others(&self, count: usize) -> Result<Option<Vec<usize>>> {
        let Some(indices) = self.0 else { return Ok(None) };
        let mut is_listed = vec![false; count];
        for index in indices.iter().flat_map(Value::spread) {
            index.to::<Integer>()?;
            position(index, count).into_iter().for_each(|at| is_listed[at] = true);
        }
        Ok(Some((0..count).filter(|&at| !is_listed[at]).collect()))
    }
}
