//! Quotients of polynomial rings: their elements, their ideals, and the maps between them.
//!
//! An element is a polynomial of the ambient ring in normal form, and an ideal computes through its preimage there.

mod calculus;
mod division;
mod fields;
mod fractions;
mod generators;
mod homomorphism;
mod ideal;
mod initial_forms;
mod integers;
mod invariants;
mod laurent;
mod operations;
mod power;
mod preimage;
mod ring;
mod series;
mod syzygies;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;

pub use division::ElementDivision;
pub use fields::{PrimePower, galois_relation};
pub(crate) use fractions::zero_divisors;
pub use homomorphism::{Homomorphism, Undefined};
pub use ideal::QuotientIdeal;
pub use integers::contraction_to_integers;
pub use preimage::monomial_curve;
pub use ring::QuotientRing;
pub use series::HilbertSeries;
