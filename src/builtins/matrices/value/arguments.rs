//! Parameters and results of built-ins that stand for matrices.

use std::borrow::Cow;

use super::{MATRIX, MUTABLE_MATRIX, MatrixValue, Module, MutableMatrix, VECTOR, Vector};
use crate::algebra::linear;
use crate::algebra::module::{ModuleMap, Subquotient};
use crate::algebra::number::{Integer, Rational};
use crate::builtins::rings::Ring;
use crate::language::{Class, Error, FromValue, Options, Result, Value, class, position};

/// A matrix, or what a mutable matrix holds now.
impl FromValue<'_> for MatrixValue {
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
    const CLASSES: &'static [&'static Class] = <MatrixValue as FromValue>::CLASSES;

    fn from_value(value: &Value) -> Result<Self> {
        value.to::<MatrixValue>()?.integers().map(Cow::into_owned)
    }
}

impl FromValue<'_> for linear::Matrix<Rational> {
    const CLASSES: &'static [&'static Class] = <MatrixValue as FromValue>::CLASSES;

    fn from_value(value: &Value) -> Result<Self> {
        value.to::<MatrixValue>()?.rationals()
    }
}

impl From<linear::Matrix<Integer>> for Value {
    fn from(integers: linear::Matrix<Integer>) -> Self {
        MatrixValue::from_integers(integers).into()
    }
}

impl From<linear::Matrix<Rational>> for Value {
    fn from(rationals: linear::Matrix<Rational>) -> Self {
        MatrixValue::from_rationals(&rationals).into()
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
pub struct Operand(pub MatrixValue);

impl FromValue<'_> for Operand {
    const CLASSES: &'static [&'static Class] = &[&MATRIX, &VECTOR, &class::RING_ELEMENT, &class::NUMBER];

    fn from_value(value: &Value) -> Result<Self> {
        match value.downcast::<Vector>() {
            Some(vector) => Ok(Self(vector.matrix().clone())),
            None if Ring::of(value).is_some() => MatrixValue::from_element(value).map(Self),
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

/// What the option `Certify` asks for.
#[derive(Clone, Copy, PartialEq)]
pub enum Certainty {
    /// A failure bound below 2^-50.
    Bounded,
    Proved,
}

impl Certainty {
    pub fn of(options: &Options) -> Result<Self> {
        let is_asked = options.given("Certify").is_some() && options.get("Certify")?;
        Ok(if is_asked { Self::Proved } else { Self::Bounded })
    }

    pub fn module(self, module: &Module) -> Subquotient {
        match self {
            Self::Bounded => module.subquotient().clone(),
            Self::Proved => module.subquotient().certified(),
        }
    }

    pub fn map(self, matrix: &MatrixValue) -> Result<ModuleMap> {
        if self == Self::Bounded {
            return matrix.map().cloned();
        }
        let (target, source) = (self.module(matrix.target()), self.module(matrix.source()));
        Ok(ModuleMap::new(&target, &source, matrix.columns()?, matrix.degree().clone()))
    }
}
