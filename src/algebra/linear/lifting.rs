//! From linear algebra modulo primes to linear algebra over the rationals.

use std::cmp::{Ordering, Reverse};

use super::{EchelonForm, Matrix};
use crate::algebra::number::{
    ChineseRemainder, Field, Integer, PrimeField, RandomPrimes, Rational, Rationals, bit_length,
};
use crate::control::report;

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

/// The echelon form of a rational matrix, from those of its images modulo primes.
///
/// `image` may pass over a prime. No image has a larger rank than the matrix, so the result is proved if `accept` checks
/// that the candidate's row space contains that of the matrix. It sees only candidates that a further prime confirmed.
pub fn lift_echelon_form(
    mut image: impl FnMut(&PrimeField) -> Option<EchelonForm<u64>>,
    mut accept: impl FnMut(&EchelonForm<Rational>) -> bool,
) -> EchelonForm<Rational> {
    let mut lift: Option<Lift> = None;
    for field in elimination_primes() {
        let Some(echelon) = image(&field) else { continue };
        let free_part = echelon.free_part();
        let start = || Lift::new(echelon.pivots(), free_part.entries().len());
        let lift = lift.get_or_insert_with(start);
        // An unlucky prime lowers the rank, or moves a pivot to the right.
        match (echelon.rank(), Reverse(echelon.pivots())).cmp(&(lift.pivots.len(), Reverse(&lift.pivots[..]))) {
            Ordering::Less => continue,
            Ordering::Greater => *lift = start(),
            Ordering::Equal => {}
        }
        if let Some(guess) = lift.guess.take()
            && guess.iter().zip(free_part.entries()).all(|(value, &residue)| field.rational(value) == Some(residue))
        {
            let width = free_part.column_count();
            let lifted = Matrix::from_fn(echelon.rank(), width, |row, column| guess[row * width + column].clone());
            let candidate = EchelonForm::from_free_part(lift.pivots.clone(), &lifted, &Rationals);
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
    pivots: Vec<usize>,
    remainder: ChineseRemainder,
    guess: Option<Vec<Rational>>,
    bits_for_next_guess: usize,
}

impl Lift {
    fn new(pivots: &[usize], length: usize) -> Self {
        Self { pivots: pivots.to_vec(), remainder: ChineseRemainder::new(length), guess: None, bits_for_next_guess: 0 }
    }

    fn include(&mut self, field: &PrimeField, images: &[u64]) {
        self.remainder.include(field, images);
        let bits = bit_length(self.remainder.modulus());
        report(|| format!("lifting an echelon form: {bits} bits"));
        if bits >= self.bits_for_next_guess {
            self.guess = self.remainder.rationals();
            self.bits_for_next_guess = bits + bits / 8;
        }
    }
}
