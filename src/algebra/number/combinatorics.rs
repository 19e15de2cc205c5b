//! Factorials and binomial coefficients.

use super::{Integer, Rational, product};
use crate::control::checkpoint;

/// `first (first + step) (first + 2 step) ...`, by halves so that the factors are of like size.
fn progression_product(first: &Integer, step: &Integer, count: u64) -> Integer {
    const FEW: u64 = 16;
    checkpoint();
    if count <= FEW {
        return (0..count).map(|k| first + step * k).product();
    }
    let half = count / 2;
    product(progression_product(first, step, half), progression_product(&(first + step * half), step, count - half))
}

pub fn factorial(n: u64) -> Integer {
    progression_product(&Integer::ONE, &Integer::ONE, n)
}

/// n (n - 1) … (n - k + 1) / k!, also for a negative n.
pub fn binomial(n: &Integer, k: u64) -> Integer {
    progression_product(n, &Integer::NEG_ONE, k) / factorial(k)
}

pub fn rational_binomial(n: &Rational, k: u64) -> Rational {
    Rational::new(progression_product(n.numer(), &-n.denom(), k), n.denom().pow(k as usize) * factorial(k))
}
