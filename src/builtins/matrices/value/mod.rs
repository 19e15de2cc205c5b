//! Matrices, vectors and modules as values of the language.

mod algebra;
mod arguments;
mod display;
mod entries;
mod maps;
mod matrix;
mod module;
mod mutable;
mod subquotient;
mod text;
mod vector;

pub(super) use algebra::RingChange;
pub(super) use arguments::{Element, Indices, Operand};
pub(super) use entries::Entries;
pub(super) use matrix::common_ring;
pub use matrix::{MATRIX, Matrix};
pub use module::{MODULE, Module};
pub use mutable::{MUTABLE_MATRIX, MutableMatrix};
pub use vector::{VECTOR, Vector};
