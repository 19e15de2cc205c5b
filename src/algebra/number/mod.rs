//! Integers, rationals and prime fields, and the passage from residues back to rationals.

mod combinatorics;
mod congruences;
mod field;
mod fixed_point;
mod prime_field;
mod primes;
mod random;
mod rational;
mod reconstruction;
mod residues;

pub use combinatorics::{binomial, factorial, rational_binomial};
pub use congruences::{Bezout, power_modulo, square_root_modulo};
pub use field::{Field, Rationals};
pub use fixed_point::FixedPoint;
pub use prime_field::PrimeField;
pub use primes::{RandomPrimes, is_prime};
pub use random::RandomStream;
pub use rational::{add_fractions, approximate, compare, is_same, multiply_fractions, sticky_quotient};
pub use reconstruction::{ChineseRemainder, rational_reconstruction, symmetric_remainder};
pub use residues::{Residues, coprime_base};

use num_traits::{One, Signed, Zero};

pub type Integer = dashu_int::IBig;
pub type Rational = num_rational::Ratio<Integer>;

/// The greatest common divisor, never negative, and zero for two zeros.
pub fn gcd(a: &Integer, b: &Integer) -> Integer {
    if a.is_zero() && b.is_zero() { Integer::ZERO } else { dashu_int::ops::Gcd::gcd(a, b).into() }
}

/// The least common multiple, never negative.
pub fn lcm(a: &Integer, b: &Integer) -> Integer {
    if a.is_zero() { Integer::ZERO } else { (a / gcd(a, b) * b).abs() }
}

/// The greatest common divisor of any number of integers.
pub fn content<'a>(integers: impl IntoIterator<Item = &'a Integer>) -> Integer {
    let mut divisor = Integer::ZERO;
    for integer in integers {
        divisor = gcd(&divisor, integer);
        if divisor.is_one() {
            break;
        }
    }
    divisor
}

/// The least common multiple of the denominators.
pub fn common_denominator<'a>(rationals: impl IntoIterator<Item = &'a Rational>) -> Integer {
    rationals
        .into_iter()
        .filter(|q| !One::is_one(q.denom()))
        .fold(Integer::ONE, |multiple, q| lcm(&multiple, q.denom()))
}

/// The number of binary digits of the absolute value.
pub fn bit_length(integer: &Integer) -> usize {
    let (_, words) = integer.as_sign_words();
    words.last().map_or(0, |top| words.len() * dashu_int::Word::BITS as usize - top.leading_zeros() as usize)
}

/// Runs one operation on integers of about this many bits, so that it can be interrupted if they are huge.
#[inline]
pub fn on_integers<T: Send + 'static>(bits: usize, operation: impl FnOnce() -> T + Send + 'static) -> T {
    crate::control::interruptibly(bits > 1 << 19, operation)
}

/// A product that can be interrupted.
pub fn product(a: Integer, b: Integer) -> Integer {
    on_integers(bit_length(&a).min(bit_length(&b)), move || a * b)
}

/// The fraction in lowest terms, or `None` for a zero denominator.
pub fn fraction(numerator: Integer, denominator: Integer) -> Option<Rational> {
    (!Zero::is_zero(&denominator)).then(|| Rational::new(numerator, denominator))
}
