//! Ideals of polynomial rings, and ring maps.

mod elimination;
mod generators;
mod invariants;
mod quotient_algebra;
mod ring_map;
mod saturation;
#[cfg(test)]
mod tests;
mod trim;

pub use generators::Ideal;
pub use quotient_algebra::QuotientAlgebra;
pub use ring_map::RingMap;
