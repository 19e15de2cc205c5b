//! Matrices of polynomials, and finitely generated modules.
//!
//! From the bottom: a [`SparseMatrix`] has [`Column`]s. A [`FreeModule`] gives them a ring and degrees. [`Submodule`]
//! and [`LinearMap`] answer what takes a Gröbner basis. A [`FreeMap`] has degrees on both sides, a [`Subquotient`] is
//! two of those, and a [`ModuleMap`] goes between subquotients.

mod arithmetic;
mod basis;
mod column;
mod determinant;
mod echelon;
mod elimination;
mod encoding;
mod expansion;
mod free;
mod free_map;
mod graded_pieces;
mod hilbert;
mod hom;
mod interpolation;
mod invariants;
mod linear_map;
mod map;
mod minimal;
mod minors;
mod operations;
mod order;
mod pfaffian;
mod powers;
mod presentation;
mod rank;
mod smith;
mod sparse;
mod submodule;
mod subquotient;
#[cfg(test)]
mod subquotient_tests;
mod terms;
#[cfg(test)]
mod tests;

pub use arithmetic::jacobian;
pub use basis::ModuleBasis;
pub use column::Column;
pub use determinant::determinant;
pub use free::{FreeModule, ModuleTerm};
pub use free_map::FreeMap;
pub use graded_pieces::{DegreeRange, GradedPiece};
pub use hom::Hom;
pub use linear_map::{BasisWithChange, LinearMap, MatrixDivision, syzygies};
pub use map::{MapDivision, ModuleMap};
pub use minors::{minors, minors_in_turn, permanents};
pub use order::ModuleOrder;
pub use pfaffian::pfaffians;
pub use presentation::Pruning;
pub use rank::rank_over;
pub use smith::{SmithForm, smith_form};
pub use sparse::{ENTRY_LIMIT, SIDE_LIMIT, SparseMatrix};
pub use submodule::Submodule;
pub use subquotient::Subquotient;
