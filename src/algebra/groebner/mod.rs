//! Reduced Gröbner bases of ideals and of submodules.
//!
//! `driver` picks the route. Over a finite field, `route` strings together runs of `f4`, whose matrices go to
//! `reduction`; over the rationals, `lifting` repeats that linear algebra at many primes. `buchberger` takes one pair at
//! a time, over every kind of coefficient.

mod basis;
mod buchberger;
mod certificate;
mod driver;
mod f4;
mod flattening;
mod generators;
mod lazy;
mod lifting;
mod options;
mod problem;
mod reduction;
mod remaindering;
mod route;
mod table;
#[cfg(test)]
mod tests;
mod textbook;

pub use basis::GroebnerBasis;
pub use generators::{generators_by_degree, independent_generators, sorted_by_degree};
pub use lazy::LazyBasis;
pub use options::{Extent, Options};
pub use textbook::{PairOutcome, explain};
