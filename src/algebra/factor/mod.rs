//! Greatest common divisors, resultants and factoring, of polynomials and of integers.

mod algebraic;
mod coefficients;
mod conway;
mod dense;
mod elliptic;
mod factorization;
mod finite;
mod gcd;
mod hensel;
mod images;
mod integers;
mod interpolation;
mod knapsack;
mod multivariate;
mod rational;
mod resultant;
mod squarefree;
#[cfg(test)]
mod tests;

pub use conway::primitive_polynomial;
pub use factorization::{Factor, Factorization, compare, factor, squarefree_decomposition, squarefree_part};
pub use gcd::{bezout, gcd, lcm};
pub(crate) use images::large_enough;
pub use integers::{factor_integer, is_prime_integer, next_prime};
pub use resultant::resultant;
