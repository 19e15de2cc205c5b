//! Real and complex numbers in binary floating point of any precision.

mod complex;
mod decimal;
mod functions;
mod real;

pub use complex::Complex;
pub use decimal::{Decimal, DecimalStyle};
pub use real::{MACHINE_PRECISION, Real};
