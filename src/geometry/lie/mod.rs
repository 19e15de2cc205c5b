//! Lie algebras over number fields, and the toric structure that a change of coordinates hides.
//!
//! The symmetries of an ideal form a Lie algebra, which linear algebra finds. A maximal torus in it, once diagonal,
//! gives the finest grading that any coordinates allow, and the ideal is toric in some coordinates exactly if it is
//! binomial and prime in these (Kahle and Vill, arXiv 2408.14323).

mod algebra;
mod binomial;
mod cartan;
mod classification;
mod embedding;
mod fields;
mod frame;
mod hidden;
mod normality;
mod order;
mod root_system;
mod simple;
mod span;
mod spectrum;
mod splitting;
mod structure;
mod symmetry;
#[cfg(test)]
mod tests;
mod vector;

pub use algebra::LieAlgebra;
pub use embedding::toric_embedding;
pub use hidden::{
    certify_toric_after_change, grading_coordinates, is_toric_after_change, toric_coordinates, toric_obstruction,
};
pub use root_system::{CartanType, SimpleType};
pub use spectrum::jordan_decomposition;
pub use structure::Kind;
pub use symmetry::{Group, symmetry_algebra, symmetry_algebra_by_normal_forms};
