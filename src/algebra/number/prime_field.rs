//! Arithmetic modulo a prime below 2^63.

use super::{Field, Integer, is_prime};
use crate::{Error, Result};

/// The integers modulo a prime. An element is its residue in `0..p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PrimeField {
    prime: u64,
    /// ⌊2^64 / p⌋ up to rounding, for Barrett's reduction.
    reciprocal: u64,
}

impl PrimeField {
    pub fn new(prime: u64) -> Result<Self> {
        if prime >> 63 != 0 {
            return Err(Error::limit("the characteristic must be below 2^63"));
        }
        if !is_prime(prime) {
            return Err(Error::invalid(format!("the characteristic must be a prime, and {prime} is not")));
        }
        Ok(Self::of_known_prime(prime))
    }

    pub(super) fn of_known_prime(prime: u64) -> Self {
        Self { prime, reciprocal: u64::MAX / prime }
    }

    pub fn prime(&self) -> u64 {
        self.prime
    }

    #[inline]
    pub fn reduce(&self, value: u64) -> u64 {
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        self.below_prime(value - quotient * self.prime)
    }

    #[inline]
    pub fn reduce_wide(&self, value: u128) -> u64 {
        match u64::try_from(value) {
            Ok(narrow) => self.reduce(narrow),
            Err(_) => (value % u128::from(self.prime)) as u64,
        }
    }

    #[inline]
    pub fn reduce_signed(&self, value: i64) -> u64 {
        let magnitude = self.reduce(value.unsigned_abs());
        if value < 0 { self.negate(&magnitude) } else { magnitude }
    }

    /// The representative in (-p/2, p/2].
    #[inline]
    pub fn symmetric(&self, residue: u64) -> i64 {
        if residue > self.prime / 2 { residue as i64 - self.prime as i64 } else { residue as i64 }
    }

    /// Reduces a value below 2p without a branch: a difference that wraps around loses the comparison.
    #[inline]
    fn below_prime(&self, value: u64) -> u64 {
        value.min(value.wrapping_sub(self.prime))
    }
}

impl Field for PrimeField {
    type Element = u64;

    fn characteristic(&self) -> u64 {
        self.prime
    }

    fn integer(&self, value: &Integer) -> u64 {
        match i64::try_from(value) {
            Ok(small) => self.reduce_signed(small),
            Err(_) => self.reduce_signed(value % self.prime as i64),
        }
    }

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.below_prime(a + b)
    }

    #[inline]
    fn subtract(&self, a: &u64, b: &u64) -> u64 {
        self.below_prime(a + (self.prime - b))
    }

    #[inline]
    fn negate(&self, a: &u64) -> u64 {
        self.below_prime(self.prime - a)
    }

    #[inline]
    fn multiply(&self, a: &u64, b: &u64) -> u64 {
        self.reduce_wide(u128::from(*a) * u128::from(*b))
    }

    fn invert(&self, a: &u64) -> Option<u64> {
        let (mut remainder, mut next_remainder) = (self.prime, *a);
        let (mut cofactor, mut next_cofactor) = (0_i64, 1_i64);
        while next_remainder != 0 {
            let quotient = remainder / next_remainder;
            (remainder, next_remainder) = (next_remainder, remainder - quotient * next_remainder);
            (cofactor, next_cofactor) = (next_cofactor, cofactor - quotient as i64 * next_cofactor);
        }
        (remainder == 1).then(|| self.reduce_signed(cofactor))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::RandomStream;

    #[test]
    fn arithmetic_agrees_with_big_integers() {
        let mut random = RandomStream::seeded(1);
        for prime in [2, 3, 251, 32003, (1 << 31) - 1, 4294967311, (1 << 63) - 25] {
            let field = PrimeField::new(prime).unwrap();
            for _ in 0..500 {
                let (a, b) = (random.below(prime), random.below(prime));
                let (x, y) = (Integer::from(a), Integer::from(b));
                assert_eq!(field.multiply(&a, &b), field.integer(&(&x * &y)));
                assert_eq!(field.subtract(&a, &b), field.integer(&(&x - &y)));
                assert_eq!(field.negate(&field.multiply(&a, &b)), field.integer(&-(&x * &y)));
                assert_eq!(field.invert(&a).map(|inverse| field.multiply(&a, &inverse)), (a != 0).then_some(1));
            }
            assert_eq!(field.reduce(u64::MAX), u64::MAX % prime);
        }
    }
}
