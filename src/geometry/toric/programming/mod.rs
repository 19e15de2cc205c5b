//! Linear and integer programming in exact arithmetic.

mod branching;
mod integer;
mod simplex;

pub(super) use integer::{IntegerProgram, unbounded};
pub(super) use simplex::{Interval, Simplex};
pub use simplex::{LinearOutcome, linear_program};
