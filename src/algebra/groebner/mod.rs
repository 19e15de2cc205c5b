//! Reduced Gröbner bases.
//!
//! `driver` picks an algorithm by the field. Over a prime field, `route` strings together runs of `f4`, whose matrices
//! go to `reduction`. Over the rationals, `lifting` repeats that linear algebra at many primes.

mod basis;
mod buchberger;
mod certificate;
mod driver;
mod f4;
mod lifting;
mod options;
mod reduction;
mod remaindering;
mod route;
#[cfg(test)]
mod tests;

pub use basis::GroebnerBasis;
pub use buchberger::{PairOutcome, explain};
pub use options::Options;
