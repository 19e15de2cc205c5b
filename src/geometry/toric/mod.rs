//! Toric ideals through their lattices: bases, normal forms, integer programs and join trees.

mod bases;
mod form;
mod ideal;
mod lattice;
mod programming;
#[cfg(test)]
mod tests;

pub use ideal::{binomials, check_variable_count, is_in_toric_ideal, toric_ideal};
pub use lattice::Lattice;
pub use programming::{LinearOutcome, linear_program};
