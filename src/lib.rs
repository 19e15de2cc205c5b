//! Torus: computational algebra and algebraic statistics.
//!
//! The program `torus` is a prompt and a script language. This library is the mathematics under it, which never prints
//! and never sees a value of the language. What is exported here keeps working in later releases.
//!
//! ```
//! use torus::statistics::{Model, ml_degree};
//! use torus::{Domain, Ideal, PolynomialRing};
//!
//! let ring = PolynomialRing::new(Domain::Rationals, 3);
//! let p = ring.variables();
//! let hardy_weinberg = Ideal::new(&ring, [ring.integer(4) * &p[0] * &p[2] - p[1].pow(2)]);
//! assert_eq!(hardy_weinberg.dimension()?, Some(2));
//! assert_eq!(ml_degree(&Model::of_ideal(&hardy_weinberg)?)?, 1.into());
//! # Ok::<(), torus::Error>(())
//! ```

// The unit tests leave out the language: it is compiled once, and they prove that the mathematics stands alone.
// Without the language, what only it calls is left over.
#![cfg_attr(any(test, not(feature = "interpreter")), allow(dead_code, unused_imports))]

mod algebra;
pub mod control;
mod error;
mod geometry;
pub mod statistics;
mod system;

#[cfg(all(feature = "interpreter", not(test)))]
mod builtins;
#[cfg(all(feature = "interpreter", not(test)))]
mod language;
#[cfg(all(feature = "interpreter", not(test)))]
mod repl;

pub use algebra::decomposition::{is_prime, minimal_primes, radical};
pub use algebra::factor::{Factor, Factorization, factor, gcd};
pub use algebra::groebner::GroebnerBasis;
pub use algebra::ideal::{Ideal, RingMap};
pub use algebra::linear::Matrix;
pub use algebra::number::{Field, Integer, PrimeField, RandomStream, Rational};
pub use algebra::polynomial::{Domain, Monomial, MonomialOrder, OrderBlock, Polynomial, PolynomialRing, Scalar, Term};
pub use error::{Error, Result};
pub use geometry::toric::Lattice;
#[cfg(all(feature = "interpreter", not(test)))]
#[doc(hidden)]
pub use repl::{embedding, main as run_program};
