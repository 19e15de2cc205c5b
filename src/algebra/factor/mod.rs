//! Greatest common divisors, resultants and factoring, of polynomials and of integers.

mod coefficients;
mod conway;
mod dense;
mod elliptic;
mod finite;
mod gcd;
mod images;
mod integers;
mod interpolation;
mod parameters;
mod resultant;
#[cfg(test)]
mod tests;

pub use conway::primitive_polynomial;
pub use gcd::{gcd, lcm};
pub use integers::{factor_integer, is_prime_integer, next_prime};
pub use resultant::resultant;
