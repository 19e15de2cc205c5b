//! Operations on fractions that stay fast when the fractions are long.
//!
//! The library's own `==`, `<` and `Hash` recurse through a continued fraction, in quadratic memory. Fractions that may be
//! long are compared with [`is_same`] and [`compare`], and hashed by numerator and denominator.

use std::cmp::Ordering;

use num_integer::Integer as _;

use super::{Integer, Rational, bit_length, on_integers, product};

/// For fractions in lowest terms.
#[inline]
pub fn is_same(a: &Rational, b: &Rational) -> bool {
    a.numer() == b.numer() && a.denom() == b.denom()
}

/// For fractions with positive denominators.
pub fn compare(a: &Rational, b: &Rational) -> Ordering {
    if a.denom() == b.denom() || a.numer().sign() != b.numer().sign() {
        return a.numer().cmp(b.numer());
    }
    product(a.numer().clone(), b.denom().clone()).cmp(&product(b.numer().clone(), a.denom().clone()))
}

fn gcd(a: &Integer, b: &Integer) -> Integer {
    let (a, b) = (a.clone(), b.clone());
    on_integers(bit_length(&a).min(bit_length(&b)), move || super::gcd(&a, &b))
}

/// Henrici's method, whose greatest common divisors are of small numbers when one denominator is small.
pub fn add_fractions(a: &Rational, b: &Rational) -> Rational {
    let shared = gcd(a.denom(), b.denom());
    let cofactor = a.denom() / &shared;
    let numerator = a.numer() * (b.denom() / &shared) + b.numer() * &cofactor;
    let cancelled = gcd(&numerator, &shared);
    Rational::new_raw(numerator / &cancelled, cofactor * (b.denom() / cancelled))
}

/// Cancels crosswise before it multiplies.
pub fn multiply_fractions(a: &Rational, b: &Rational) -> Rational {
    let first = gcd(a.numer(), b.denom());
    let second = gcd(b.numer(), a.denom());
    Rational::new_raw(product(a.numer() / &first, b.numer() / &second), product(a.denom() / second, b.denom() / first))
}

/// A quotient with spare bits, the last of which records a remainder, and its exponent. It rounds as the exact one does.
pub fn sticky_quotient(numerator: &Integer, denominator: &Integer, precision: usize) -> (Integer, isize) {
    let shift = (precision + 2 + bit_length(denominator)) as isize - bit_length(numerator) as isize;
    let divisor = denominator << (-shift).max(0) as usize;
    let (quotient, remainder) = (numerator << shift.max(0) as usize).div_rem(&divisor);
    (quotient * 2u8 + remainder.signum() * divisor.signum(), -shift - 1)
}

/// The nearest machine number; infinite if it is too large. The fraction need not be in lowest terms.
pub fn approximate(value: &Rational) -> f64 {
    let (significand, exponent) = sticky_quotient(value.numer(), value.denom(), f64::MANTISSA_DIGITS as usize);
    libm::scalbn(significand.to_f64().value(), exponent.clamp(-9999, 9999) as i32)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::RandomStream;

    #[test]
    fn operations_agree_with_those_of_the_library() {
        let mut random = RandomStream::seeded(1);
        for round in 0..2000 {
            let bound = [3, 1 << 50][round % 2];
            let parts = [0, 1].map(|_| (random.signed(bound), 1 + random.below(bound as u64)));
            let [a, b] = parts.map(|(numerator, denominator)| Rational::new(numerator.into(), denominator.into()));
            assert_eq!((compare(&a, &b), is_same(&a, &b)), (a.cmp(&b), a == b));
            assert!(is_same(&add_fractions(&a, &b), &(&a + &b)) && is_same(&multiply_fractions(&a, &b), &(&a * &b)));
            assert_eq!(approximate(&a), parts[0].0 as f64 / parts[0].1 as f64);
        }
    }
}
