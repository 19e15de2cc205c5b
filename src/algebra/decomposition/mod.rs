//! Radicals, minimal and associated primes, and primary decomposition.

mod elements;
mod frame;
mod generic_fiber;
mod integers;
mod minimal;
mod monomial;
mod primary;
mod radical;
mod setting;
mod singular_locus;
#[cfg(test)]
mod tests;

pub use elements::{ElementFactorization, FactorialRing, is_prime_element, zero_divisor};
pub use minimal::{is_prime, minimal_primes};
pub use primary::{PrimaryComponent, associated_primes, is_primary, primary_decomposition};
pub use radical::radical;
pub use singular_locus::singular_locus;
