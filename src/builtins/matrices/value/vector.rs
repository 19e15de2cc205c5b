//! Elements of modules.

use super::{MatrixValue, Module};
use crate::language::{Class, HasClass, Result, bail, class};

pub static VECTOR: Class = Class::new("Vector", &class::THING);

/// A map into its module from a free module of rank one.
#[derive(Clone, PartialEq)]
pub struct Vector(MatrixValue);

impl HasClass for Vector {
    const CLASS: &'static Class = &VECTOR;
}

impl Vector {
    pub fn new(column: &MatrixValue) -> Result<Self> {
        if column.column_count() != 1 {
            bail!("expected a matrix with one column, not a {} one", column.shape());
        }
        MatrixValue::inferring_source(column.target(), column.entries().clone()).map(Self)
    }

    pub fn matrix(&self) -> &MatrixValue {
        &self.0
    }

    pub fn module(&self) -> &Module {
        self.0.target()
    }
}
