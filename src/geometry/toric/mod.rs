//! Toric ideals through their lattices: bases, normal forms, integer programs and join trees.
//!
//! "Cifuentes and Onn" is their paper on the complexity of toric ideals.

mod augmentation;
mod bases;
mod bounded_kernel;
mod form;
mod ideal;
mod join_tree;
mod lattice;
mod normal_form;
mod optimization;
mod programming;
mod structure;
#[cfg(test)]
mod tests;

pub use bounded_kernel::{BoundedKernel, graver_by_join_tree, groebner_by_join_tree, is_graver_element};
pub use form::VectorOrder;
pub use ideal::{binomials, check_variable_count, is_in_toric_ideal, toric_ideal};
pub use lattice::Lattice;
pub use normal_form::{Method, NormalForms, Strategy, check_exponents};
pub use optimization::integer_program;
pub use programming::{LinearOutcome, linear_program};
pub use structure::n_fold_product;
