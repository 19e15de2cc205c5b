//! Primes that fit a machine word.

use rustc_hash::FxHashSet;

use super::{Field, PrimeField, RandomStream};

const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Miller and Rabin's test. The first twelve primes as bases decide it below 2^64 (Sorenson and Webster), and the
/// first four below 3 215 031 751 (Pomerance, Selfridge and Wagstaff).
pub fn is_prime(n: u64) -> bool {
    if let Some(&divisor) = SMALL_PRIMES.iter().find(|&&p| n.is_multiple_of(p)) {
        return n == divisor;
    }
    if n == 1 {
        return false;
    }
    // Only products are taken, and those are right for any modulus.
    let modulo_n = PrimeField::of_known_prime(n);
    let twos = (n - 1).trailing_zeros();
    let bases = if n < 3_215_031_751 { &SMALL_PRIMES[..4] } else { &SMALL_PRIMES };
    bases.iter().all(|base| {
        let start = modulo_n.power(base, (n - 1) >> twos);
        let mut squares = std::iter::successors(Some(start), |x| Some(modulo_n.multiply(x, x))).take(twos as usize);
        start == 1 || squares.any(|x| x == n - 1)
    })
}

/// Distinct primes of one size, drawn at random so that no input can be built to make them unlucky.
pub struct RandomPrimes {
    bits: u32,
    random: RandomStream,
    drawn: FxHashSet<u64>,
    /// What comes before the random primes.
    chosen: std::vec::IntoIter<u64>,
}

impl RandomPrimes {
    /// Primes of exactly `bits` binary digits, from 24 to 63.
    pub fn with_bits(bits: u32) -> Self {
        assert!((24..=63).contains(&bits));
        Self { bits, random: RandomStream::fresh(), drawn: FxHashSet::default(), chosen: Vec::new().into_iter() }
    }

    /// With these primes first, so that a test can force unlucky ones.
    #[cfg(test)]
    pub fn starting_with(self, primes: &[u64]) -> Self {
        Self { chosen: Vec::from(primes).into_iter(), ..self }
    }

    pub fn draw(&mut self) -> PrimeField {
        let least = 1 << (self.bits - 1);
        loop {
            let candidate = self.chosen.next().unwrap_or_else(|| least | self.random.below(least) | 1);
            if is_prime(candidate) && self.drawn.insert(candidate) {
                return PrimeField::of_known_prime(candidate);
            }
        }
    }
}

impl Iterator for RandomPrimes {
    type Item = PrimeField;

    fn next(&mut self) -> Option<PrimeField> {
        Some(self.draw())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_trial_division() {
        for n in 0..5000_u64 {
            assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
        }
    }

    #[test]
    fn rejects_strong_pseudoprimes() {
        assert!(!is_prime(3_215_031_751) && !is_prime(3_825_123_056_546_413_051) && !is_prime(u64::MAX));
        assert!(is_prime((1 << 61) - 1) && is_prime(u64::MAX - 58));
    }
}
