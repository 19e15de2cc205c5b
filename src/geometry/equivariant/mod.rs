//! Gröbner bases up to symmetry, for ideals in infinitely many variables (Brouwer and Draisma, "Equivariant Gröbner
//! bases and the Gaussian two-factor model").
//!
//! An [`InfiniteRing`] has finitely many orbits of variables under increasing maps of the indices. Its polynomials
//! pass to and from ordinary rings through a [`Truncation`]. The algorithms know the symmetry only as a
//! [`Monoid`](monoid::Monoid).

mod basis;
mod buchberger;
mod criteria;
mod increasing;
mod monoid;
mod monomial;
mod orbit;
mod packed;
mod pairs;
mod polynomial;
mod proposals;
mod reduction;
mod ring;
#[cfg(test)]
mod tests;
mod toric;
mod truncation;

pub use buchberger::{Limits, Origin, Step};
pub use monomial::{MAXIMUM_INDEX, TermOrder, Variable};
pub use polynomial::InfinitePolynomial;
pub use reduction::{Cancellation, Extent, Image};
pub use ring::{Action, InfiniteRing, Orbit};
pub use toric::MonomialMap;
pub use truncation::Truncation;
