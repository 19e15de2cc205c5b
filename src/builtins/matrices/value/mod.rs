//! Matrices, vectors and modules as values of the language.

mod algebra;
mod arguments;
mod display;
mod entries;
mod ideals;
mod maps;
mod matrix;
mod module;
mod module_display;
mod mutable;
mod text;
mod vector;

pub(super) use algebra::RingChange;
pub use arguments::{Certainty, Element};
pub(super) use arguments::{Indices, Operand};
pub(super) use entries::Entries;
pub(super) use matrix::common_ring;
pub use matrix::{MATRIX, MatrixValue};
pub(super) use module::Origin;
pub use module::{MODULE, Module};
pub use mutable::{MUTABLE_MATRIX, MutableMatrix};
pub use vector::{VECTOR, Vector};
