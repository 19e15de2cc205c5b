//! Matrices whose entries can be assigned.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Entries, MatrixValue, Module};
use crate::algebra::module::SparseMatrix;
use crate::builtins::rings::Ring;
use crate::language::{Class, HasClass, Result, Value, class};

pub static MUTABLE_MATRIX: Class = Class::new("MutableMatrix", &class::HASH_TABLE);

pub struct MutableMatrix {
    ring: Ring,
    /// Shared with the matrices that it was made from or frozen to, until the next assignment.
    entries: RefCell<Rc<Entries>>,
}

impl HasClass for MutableMatrix {
    const CLASS: &'static Class = &MUTABLE_MATRIX;
}

impl MutableMatrix {
    pub fn new(matrix: &MatrixValue) -> Self {
        Self { ring: matrix.ring().clone(), entries: matrix.entries().clone().into() }
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub(in super::super) fn entries(&self) -> Rc<Entries> {
        self.entries.borrow().clone()
    }

    pub fn frozen(&self) -> Result<MatrixValue> {
        MatrixValue::inferring_source(&Module::free(&self.ring, self.entries().row_count()), self.entries())
    }

    /// Overwrites a block, which must fit, given its top left corner.
    pub(in super::super) fn paste(&self, top: usize, left: usize, block: &Entries) {
        Rc::make_mut(&mut self.entries.borrow_mut()).paste(top, left, block);
    }

    /// Edits the entries in place, if they are polynomials.
    pub(in super::super) fn edit_polynomials(&self, edit: impl FnOnce(&mut SparseMatrix)) {
        if let Entries::Polynomials(columns) = Rc::make_mut(&mut self.entries.borrow_mut()) {
            edit(columns);
        }
    }

    pub fn set(&self, row: usize, column: usize, value: &Value) -> Result<()> {
        self.paste(row, column, &Entries::single(&self.ring, value)?);
        Ok(())
    }
}
