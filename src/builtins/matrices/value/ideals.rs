//! The passage between ideals, rows and submodules of the ring.

use super::{MatrixValue, Module};
use crate::builtins::ideals::Ideal;
use crate::language::Result;

impl MatrixValue {
    pub fn of_generators(ideal: &Ideal) -> Result<Self> {
        Self::row(ideal.ring(), ideal.generators())
    }

    /// The ideal of all entries, column after column.
    pub fn ideal(&self) -> Result<Ideal> {
        let entries = self.ambient_columns()?.columns()?.transpose().to_dense();
        Ok(Ideal::new(self.ring(), entries.entries().to_vec()))
    }
}

impl Module {
    pub fn of_ideal(ideal: &Ideal) -> Result<Self> {
        MatrixValue::of_generators(ideal)?.image()
    }

    /// `None` unless it is given by generators in the free module of rank one and degree zero.
    pub fn as_ideal(&self) -> Result<Option<Ideal>> {
        if self.has_relations() || self.ambient() != Self::free(self.ring(), 1) {
            return Ok(None);
        }
        self.given_generators()?.map(MatrixValue::ideal).transpose()
    }
}
