//! Ideals of polynomial rings, and ring maps.

mod elimination;
mod generators;
mod hilbert_series;
mod integral;
mod invariants;
mod monomials;
mod presentation;
mod quotient_algebra;
mod rational_map;
mod ring_map;
mod saturation;
#[cfg(test)]
mod tests;
mod trim;

pub use generators::Ideal;
pub use hilbert_series::HilbertPolynomial;
pub use presentation::Presentation;
pub use quotient_algebra::QuotientAlgebra;
pub use ring_map::RingMap;
