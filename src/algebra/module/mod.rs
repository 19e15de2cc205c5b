//! Matrices of polynomials, and submodules of free modules.

mod arithmetic;
mod basis;
mod column;
mod determinant;
mod echelon;
mod elimination;
mod encoding;
mod expansion;
mod free;
mod hilbert;
mod interpolation;
mod linear_map;
mod minimal;
mod minors;
mod order;
mod pfaffian;
mod presentation;
mod rank;
mod smith;
mod sparse;
mod submodule;
#[cfg(test)]
mod tests;

pub use arithmetic::{constants, jacobian, product};
pub use basis::ModuleBasis;
pub use column::Column;
pub use determinant::determinant;
pub use free::{FreeModule, ModuleTerm};
pub use linear_map::{BasisWithChange, LinearMap, MatrixDivision, syzygies};
pub use minors::{exterior_power, minors, minors_in_turn, permanents, subsets, wedges_with_basis};
pub use order::ModuleOrder;
pub use pfaffian::pfaffians;
pub use rank::rank_modulo;
pub use smith::{SmithForm, smith_form};
pub use sparse::SparseMatrix;
pub use submodule::Submodule;
