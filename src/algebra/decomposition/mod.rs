//! Radicals, minimal and associated primes, and primary decomposition.

mod frame;
mod generic_fiber;
mod minimal;
mod monomial;
mod primary;
mod radical;
mod setting;
#[cfg(test)]
mod tests;

pub use minimal::{is_prime, minimal_primes};
pub use primary::{PrimaryComponent, associated_primes, is_primary, primary_decomposition};
pub use radical::radical;
