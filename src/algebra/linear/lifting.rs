//! From linear algebra modulo primes to linear algebra over the rationals.

use rustc_hash::FxHashMap;

use super::integer::inner_product;
use super::{EchelonForm, Matrix};
use crate::algebra::number::{
    ChineseRemainder, Field, Integer, PrimeField, RandomPrimes, RandomStream, Rational, Rationals, bit_length,
    fraction, symmetric_remainder,
};
use crate::control::{checkpoint, report};

/// Primes for elimination. The first ones are small enough for vector instructions and delayed reduction; the rest are
/// large, because then the Chinese remainders cost the most and small primes might run out.
pub(super) fn elimination_primes() -> impl Iterator<Item = PrimeField> {
    RandomPrimes::with_bits(29).take(64).chain(RandomPrimes::with_bits(62))
}

/// The integer vector with the given images, whose entries have at most `bits` binary digits. `image` may pass over a
/// prime.
pub(super) fn lift_integers(
    length: usize,
    bits: usize,
    mut image: impl FnMut(&PrimeField) -> Option<Vec<u64>>,
) -> Vec<Integer> {
    let mut remainder = ChineseRemainder::new(length);
    for field in elimination_primes() {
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

/// An echelon form over the rationals, from an endless supply of its images modulo primes.
///
/// At an unlucky prime the image may have other pivots. `accept` has the last word, and sees only candidates that a
/// further prime confirmed.
pub fn lift_echelon_form(
    images: impl Iterator<Item = (PrimeField, EchelonForm<u64>)>,
    mut accept: impl FnMut(&EchelonForm<Rational>) -> bool,
) -> EchelonForm<Rational> {
    let mut by_pivots = FxHashMap::<Vec<usize>, Lift>::default();
    for (field, echelon) in images {
        let free_part = echelon.free_part();
        let lift = by_pivots.entry(echelon.pivots().to_vec()).or_insert_with(|| Lift::new(free_part.entries().len()));
        if let Some(guess) = lift.guess.take()
            && guess.iter().zip(free_part.entries()).all(|(value, &residue)| field.rational(value) == Some(residue))
        {
            let width = free_part.column_count();
            let lifted = Matrix::from_fn(echelon.rank(), width, |row, column| guess[row * width + column].clone());
            let candidate = EchelonForm::from_free_part(echelon.pivots().to_vec(), &lifted, &Rationals);
            if accept(&candidate) {
                return candidate;
            }
        }
        lift.include(&field, free_part.entries());
    }
    unreachable!("the primes do not run out")
}

/// What the primes with one pattern of pivots say of the other columns.
struct Lift {
    remainder: ChineseRemainder,
    guess: Option<Vec<Rational>>,
    bits_for_next_guess: usize,
}

impl Lift {
    fn new(length: usize) -> Self {
        Self { remainder: ChineseRemainder::new(length), guess: None, bits_for_next_guess: 0 }
    }

    fn include(&mut self, field: &PrimeField, images: &[u64]) {
        self.remainder.include(field, images);
        let bits = bit_length(self.remainder.modulus());
        report(|| format!("lifting an echelon form: {bits} bits"));
        if bits >= self.bits_for_next_guess {
            self.guess = self.remainder.rationals().or_else(|| over_one_denominator(&self.remainder));
            self.bits_for_next_guess = bits + bits / 8;
        }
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
