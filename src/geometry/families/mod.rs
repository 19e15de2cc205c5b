//! Families of ideals over an affine base, after Katthän, Michałek and Miller, "When is a polynomial ideal binomial
//! after an ambient automorphism?". Points are over the algebraic closure.

mod action;
mod component;
mod constructible;
mod family;
mod fiber_dimension;
mod generic_fiber;
mod loci;
mod point;
mod shape;
mod strata;
#[cfg(test)]
mod tests;

pub use action::{Action, act_linearly};
pub use constructible::{ConstructibleSet, LocallyClosed};
pub use family::{Base, Family};
pub use point::Point;
pub use shape::{Shape, is_toric, maximal_grading};
pub use strata::Segment;
