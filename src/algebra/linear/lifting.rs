//! From images modulo primes to integers and rationals. Outside F4, every loop over primes that lifts is here.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::integer::inner_product;
use super::{EchelonForm, Matrix};
use crate::algebra::number::{
    ChineseRemainder, Field, Integer, PrimeField, RandomPrimes, RandomStream, Rational, Rationals, bit_length,
    fraction, symmetric_remainder,
};
use crate::control::{checkpoint, report};

/// Primes of this size are small enough for vector instructions and delayed reduction.
pub(super) const ELIMINATION_BITS: u32 = 29;
/// Past this many primes the Chinese remainders cost the most, so larger primes pay.
const MOST_SMALL_PRIMES: usize = 64;

/// An endless supply of primes for elimination.
pub(super) fn elimination_primes() -> impl Iterator<Item = PrimeField> {
    RandomPrimes::with_bits(ELIMINATION_BITS).take(MOST_SMALL_PRIMES).chain(RandomPrimes::with_bits(62))
}

/// The integer vector with the given images, whose entries have at most `bits` binary digits. `image` may pass over a
/// prime.
pub(super) fn lift_integers(
    length: usize,
    bits: usize,
    primes: impl Iterator<Item = PrimeField>,
    mut image: impl FnMut(&PrimeField) -> Option<Vec<u64>>,
) -> Vec<Integer> {
    let mut remainder = ChineseRemainder::new(length);
    for field in primes {
        let known = bit_length(remainder.modulus());
        if known > bits + 1 {
            break;
        }
        report(|| format!("Chinese remainders: {known} of {bits} bits"));
        if let Some(images) = image(&field) {
            remainder.include(&field, &images);
        }
    }
    remainder.integers()
}

/// The result of a computation modulo one prime.
pub struct ModularImage<Shape> {
    pub field: PrimeField,
    /// What is not a coefficient, such as pivots or monomials. An unlucky prime mostly shows in this.
    pub shape: Shape,
    pub residues: Vec<u64>,
}

/// What makes a reconstruction a candidate.
#[derive(Clone, Copy)]
pub enum Evidence {
    /// Each fraction leaves this many bits of the modulus unused. That needs no further prime, and proves nothing.
    SpareBits(usize),
    /// This many further primes agree with it.
    Witnesses(usize),
}

/// What `accept` makes of the first candidate that it takes; `None` if the images run out before that.
///
/// The images of each shape are lifted apart, so those at unlucky primes only wait in vain.
pub fn lift_rationals<Shape: Clone + Eq + Hash, T>(
    images: impl Iterator<Item = ModularImage<Shape>>,
    evidence: Evidence,
    mut accept: impl FnMut(Shape, Vec<Rational>) -> Option<T>,
) -> Option<T> {
    let mut lifts = FxHashMap::<Shape, Lift>::default();
    for ModularImage { field, shape, residues } in images {
        let lift = lifts.entry(shape.clone()).or_insert_with(|| Lift::new(residues.len()));
        lift.include(&field, &residues);
        if let Some(candidate) = lift.take_candidate(evidence)
            && let Some(result) = accept(shape, candidate)
        {
            return Some(result);
        }
    }
    None
}

/// An echelon form over the rationals, from its images modulo primes: see [`lift_rationals`].
pub fn lift_echelon_form(
    images: impl Iterator<Item = (PrimeField, EchelonForm<u64>)>,
    evidence: Evidence,
    mut accept: impl FnMut(&EchelonForm<Rational>) -> bool,
) -> Option<EchelonForm<Rational>> {
    let images = images.map(|(field, echelon)| {
        let free_part = echelon.free_part();
        let shape = (echelon.pivots().to_vec(), free_part.column_count());
        ModularImage { field, shape, residues: free_part.entries().to_vec() }
    });
    lift_rationals(images, evidence, |(pivots, width), entries| {
        let free_part = Matrix::from_fn(pivots.len(), width, |row, column| entries[row * width + column].clone());
        Some(EchelonForm::from_free_part(pivots, &free_part, &Rationals)).filter(&mut accept)
    })
}

/// What the images of one shape say of its coefficients.
struct Lift {
    remainder: ChineseRemainder,
    guess: Option<Vec<Rational>>,
    /// How many images have come since the guess. All agree with it.
    witnesses: usize,
    bits_for_next_guess: usize,
}

impl Lift {
    fn new(length: usize) -> Self {
        Self { remainder: ChineseRemainder::new(length), guess: None, witnesses: 0, bits_for_next_guess: 0 }
    }

    fn include(&mut self, field: &PrimeField, residues: &[u64]) {
        self.remainder.include(field, residues);
        let bits = bit_length(self.remainder.modulus());
        report(|| format!("lifting to QQ: {bits} bits"));
        let agrees = |(value, &residue): (&Rational, &u64)| field.rational(value) == Some(residue);
        if self.guess.as_ref().is_some_and(|guess| guess.iter().zip(residues).all(agrees)) {
            self.witnesses += 1;
            return;
        }
        self.guess = None;
        self.witnesses = 0;
        if bits >= self.bits_for_next_guess {
            self.guess = self.remainder.rationals().or_else(|| over_one_denominator(&self.remainder));
            // Guessing ever more rarely keeps the cost of the failures linear.
            self.bits_for_next_guess = bits + bits / 8;
        }
    }

    fn take_candidate(&mut self, evidence: Evidence) -> Option<Vec<Rational>> {
        let bits = bit_length(self.remainder.modulus());
        let size = |value: &Rational| bit_length(value.numer()) + bit_length(value.denom());
        self.guess.take_if(|guess| match evidence {
            Evidence::SpareBits(spare) => guess.iter().all(|value| size(value) + spare < bits),
            Evidence::Witnesses(needed) => self.witnesses >= needed,
        })
    }
}

/// Many fractions with one denominator need little more than half the primes that each would need alone: the
/// denominator and the numerators of a few random sums are a short vector of a lattice.
fn over_one_denominator(remainder: &ChineseRemainder) -> Option<Vec<Rational>> {
    const SUMS: usize = 6;
    /// With fewer entries, the lattice reduction costs more than the primes it saves.
    const LEAST_LENGTH: usize = 2000;
    let (residues, modulus) = (remainder.residues(), remainder.modulus());
    if residues.len() < LEAST_LENGTH {
        return None;
    }
    let mut random = RandomStream::fresh();
    let lattice = Matrix::from_fn(SUMS + 1, SUMS + 1, |row, column| match (row, column) {
        (0, 0) => Integer::ONE,
        (0, _) => {
            let sample: Vec<_> = (0..32).map(|_| &residues[random.index(residues.len())]).collect();
            let weights: Vec<_> = sample.iter().map(|_| random.signed(99).into()).collect();
            inner_product(&weights, sample) % modulus
        }
        _ if row == column => modulus.clone(),
        _ => Integer::ZERO,
    });
    let denominator = lattice.shortened()[(0, 0)].clone();
    let numerator = |residue: &Integer| {
        checkpoint();
        let numerator = symmetric_remainder(&(residue * &denominator), modulus);
        (bit_length(&numerator) + 10 < bit_length(modulus)).then_some(numerator)
    };
    let numerators: Vec<_> = residues.iter().map(numerator).collect::<Option<_>>()?;
    numerators.into_iter().inspect(|_| checkpoint()).map(|numerator| fraction(numerator, denominator.clone())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrong_images_of_any_shape_only_delay_the_lift() {
        let values = [Rational::new(Integer::from(7).pow(40), 11.into()), Rational::new((-3).into(), 5.into())];
        for evidence in [Evidence::SpareBits(16), Evidence::Witnesses(2)] {
            let images = RandomPrimes::with_bits(30).take(100).enumerate().map(|(count, field)| {
                let mut residues: Vec<_> = values.iter().map(|value| field.rational(value).unwrap()).collect();
                if count < 3 {
                    residues[count % 2] = 123_456_789;
                }
                ModularImage { field, shape: count == 2, residues }
            });
            assert_eq!(lift_rationals(images, evidence, |_, lifted| Some(lifted)).unwrap(), values);
        }
    }
}
