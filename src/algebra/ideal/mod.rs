//! Ideals of polynomial rings, and ring maps.

mod elimination;
mod generators;
mod hilbert_series;
mod invariants;
mod monomials;
mod presentation;
mod rational_map;
mod released;
mod ring_map;
mod saturation;
mod slicing;
mod staircase;
#[cfg(test)]
mod tests;
mod trim;

pub use generators::Ideal;
pub use hilbert_series::HilbertPolynomial;
pub use presentation::Presentation;
pub use ring_map::RingMap;
