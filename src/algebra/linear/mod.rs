//! Exact and floating-point linear algebra.

mod matrix;

pub use matrix::Matrix;
