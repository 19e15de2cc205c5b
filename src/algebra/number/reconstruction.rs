//! From residues to integers and rationals.

use dashu_int::ops::RemEuclid;
use num_traits::Signed;

use super::{Field, Integer, PrimeField, Rational, bit_length, gcd};
use crate::control::checkpoint;

/// A vector of integers, known modulo a growing product of primes.
#[derive(Clone, Debug)]
pub struct ChineseRemainder {
    modulus: Integer,
    residues: Vec<Integer>,
}

impl ChineseRemainder {
    pub fn new(length: usize) -> Self {
        Self { modulus: Integer::ONE, residues: vec![Integer::ZERO; length] }
    }

    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// The representatives in `0..modulus`.
    pub fn residues(&self) -> &[Integer] {
        &self.residues
    }

    /// Takes in the vector's image at one more prime (Garner). A prime that was used before adds nothing.
    pub fn include(&mut self, field: &PrimeField, images: &[u64]) {
        let Some(inverse) = field.invert(&field.integer(&self.modulus)) else { return };
        for (residue, image) in self.residues.iter_mut().zip(images) {
            checkpoint();
            *residue += &self.modulus * field.multiply(&field.subtract(image, &field.integer(residue)), &inverse);
        }
        self.modulus *= field.prime();
    }

    /// The integers of least absolute value with these residues.
    pub fn integers(&self) -> Vec<Integer> {
        self.residues.iter().map(|residue| symmetric_remainder(residue, &self.modulus)).collect()
    }

    /// Rationals with these residues and numerators and denominators below the square root of half the modulus.
    /// They are a guess: check them. A few wrong images only delay the right guess, since their primes come out as a
    /// common factor of numerator and denominator (Böhm, Decker, Fieker and Pfister).
    pub fn rationals(&self) -> Option<Vec<Rational>> {
        let bound = balanced_bits(&self.modulus);
        // Neighbours tend to share a denominator, and then a product replaces Euclid's algorithm.
        let mut denominator = Integer::ONE;
        let reconstruct = |residue: &Integer| {
            checkpoint();
            let numerator = symmetric_remainder(&(residue * &denominator), &self.modulus);
            if bit_length(&numerator) <= bound {
                return Some(Rational::new(numerator, denominator.clone()));
            }
            let (numerator, divisor) = small_fraction(residue, &self.modulus)?.into_raw();
            let value = Rational::new(numerator, divisor);
            denominator = super::lcm(&denominator, value.denom());
            if bit_length(&denominator) > bound {
                denominator = value.denom().clone();
            }
            Some(value)
        };
        self.residues.iter().map(reconstruct).collect()
    }
}

/// The representative in (-m/2, m/2].
pub fn symmetric_remainder(value: &Integer, modulus: &Integer) -> Integer {
    let residue = Integer::from(value.rem_euclid(modulus));
    if &residue << 1 > *modulus { residue - modulus } else { residue }
}

fn balanced_bits(modulus: &Integer) -> usize {
    bit_length(modulus).saturating_sub(2) / 2
}

/// The one fraction with this residue whose numerator and denominator are below about √(m/2), if there is any (Wang).
pub fn rational_reconstruction(residue: &Integer, modulus: &Integer) -> Option<Rational> {
    small_fraction(residue, modulus).filter(|fraction| gcd(fraction.numer(), fraction.denom()).is_one())
}

/// Small a and b > 0 with a = b · residue. They may have a common factor.
fn small_fraction(residue: &Integer, modulus: &Integer) -> Option<Rational> {
    let bound = balanced_bits(modulus);
    let mut remainders = [modulus.clone(), residue.rem_euclid(modulus).into()];
    let mut cofactors = [Integer::ZERO, Integer::ONE];
    while bit_length(&remainders[1]) > bound {
        checkpoint();
        let steps = if bit_length(&remainders[1]) > bound + 64 { lehmer_steps(&remainders) } else { None };
        if let Some(rows) = steps {
            let apply = |[x, y]: &[Integer; 2]| rows.map(|[a, b]| x * a + y * b);
            (remainders, cofactors) = (apply(&remainders), apply(&cofactors));
        } else {
            let quotient = &remainders[0] / &remainders[1];
            let step = |[x, y]: [Integer; 2]| {
                let next = x - &quotient * &y;
                [y, next]
            };
            (remainders, cofactors) = (step(remainders), step(cofactors));
        }
    }
    let ([_, numerator], [_, denominator]) = (remainders, cofactors);
    (bit_length(&denominator) <= bound.max(1))
        .then(|| Rational::new_raw(if denominator.is_negative() { -numerator } else { numerator }, denominator.abs()))
}

/// The matrix of those steps of Euclid's algorithm that the leading words decide (Knuth, Algorithm 4.5.2 L).
fn lehmer_steps([larger, smaller]: &[Integer; 2]) -> Option<[[i64; 2]; 2]> {
    let shift = bit_length(larger).checked_sub(61)?;
    let (mut x, mut y) = (i64::try_from(larger >> shift).ok()?, i64::try_from(smaller >> shift).ok()?);
    let [[mut a, mut b], [mut c, mut d]] = [[1, 0], [0, 1]];
    while y + c != 0 && y + d != 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) {
            break;
        }
        (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
        (x, y) = (y, x - quotient * y);
    }
    (b != 0).then_some([[a, b], [c, d]])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::{RandomPrimes, RandomStream};

    #[test]
    fn rationals_come_back_from_enough_primes() {
        let mut random = RandomStream::seeded(2);
        for words in [1, 2, 5, 30] {
            let mut integer = || (0..words).fold(Integer::ONE, |n, _| (n << 60) + random.signed(1 << 60)) + 2;
            let values: Vec<_> = (0..6).map(|k| Rational::new(integer() * (k - 2), integer())).collect();
            let mut remainder = ChineseRemainder::new(values.len());
            for field in RandomPrimes::with_bits(62).take(2 * words + 2) {
                remainder.include(&field, &values.iter().map(|q| field.rational(q).unwrap()).collect::<Vec<_>>());
            }
            assert_eq!(remainder.rationals(), Some(values));
        }
    }
}
