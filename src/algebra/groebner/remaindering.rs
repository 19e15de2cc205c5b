//! From the images of a monic polynomial at many primes to its primitive integer multiple.
//!
//! The coefficients share their denominator. Once that is known, each is an integer, which half the primes determine
//! and which needs no division. The newest primes take no part in this: they are witnesses that check the result.

use dashu_int::UBig;

use crate::algebra::number::{Field, Integer, PrimeField, rational_reconstruction};
use crate::control::checkpoint;

/// The size of the primes. Products of their symmetric residues can be summed 28 at a time in a machine word.
pub(super) const PRIME_BITS: u32 = 30;

/// How many random primes must agree with a claim about integers, when those seen so far have `height` bits.
///
/// A false claim survives a prime only by its dividing a fixed nonzero integer. One of h bits has at most h / 29
/// divisors among the 2^24.6 primes in use. The count makes the chance below 2^-56 for h up to 16 · height, and for
/// h up to 2^10 in any case.
pub(super) fn witnesses_needed(height: usize) -> usize {
    let divisors = (16 * height).max(1 << 10) as f64 / f64::from(PRIME_BITS - 1);
    (56.0 / (24.6 - divisors.log2()).max(1.0)).ceil() as usize
}

/// The coefficients of one polynomial, at one prime after another.
#[derive(Default)]
pub(super) struct Images(Vec<Vec<u32>>);

impl Images {
    pub fn push(&mut self, residues: Vec<u64>) {
        self.0.push(residues.iter().map(|&residue| residue as u32).collect());
    }
}

/// The constants of the Chinese remainder theorem for a product M of primes p, in Lagrange's form:
/// x = Σ y · M/p - q · M, with digits y = x · (M/p)⁻¹ modulo p.
struct Moduli<'a> {
    fields: &'a [PrimeField],
    product: Integer,
    inverses: Vec<u64>,
    /// For each machine word, its value in each M/p.
    cofactor_words: Vec<Vec<u64>>,
}

impl<'a> Moduli<'a> {
    fn new(fields: &'a [PrimeField]) -> Self {
        let product: UBig = fields.iter().map(|field| UBig::from(field.prime())).product();
        let mut cofactor_words = vec![vec![0; fields.len()]; product.to_le_bytes().len().div_ceil(8)];
        let inverse = |(index, field): (usize, &PrimeField)| {
            checkpoint();
            let cofactor = &product / field.prime();
            for (words, bytes) in cofactor_words.iter_mut().zip(cofactor.to_le_bytes().chunks(8)) {
                words[index] = bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
            }
            field.invert(&(cofactor % field.prime())).expect("the primes are distinct")
        };
        let inverses = fields.iter().enumerate().map(inverse).collect();
        Self { fields, product: product.into(), inverses, cofactor_words }
    }

    /// What residues are multiplied by to give the digits of their multiple by `factor`.
    fn scaling(&self, factor: &Integer) -> Vec<u64> {
        self.fields
            .iter()
            .zip(&self.inverses)
            .map(|(field, inverse)| field.multiply(&field.integer(factor), inverse))
            .collect()
    }

    /// A representative of one scaled coefficient: that of least absolute value, if it is well below M / 2.
    fn combine(&self, images: &Images, term: usize, scaling: &[u64], scratch: &mut Scratch) -> Integer {
        let Scratch { digits, bytes } = scratch;
        digits.clear();
        let residues = images.0.iter().map(|residues| u64::from(residues[term]));
        digits.extend(
            residues.zip(self.fields).zip(scaling).map(|((residue, field), scale)| field.reduce(residue * scale)),
        );
        let quotient: f64 =
            digits.iter().zip(self.fields).map(|(&digit, field)| digit as f64 / field.prime() as f64).sum();
        bytes.clear();
        let mut carry = 0_u128;
        for words in &self.cofactor_words {
            carry += digits.iter().zip(words).map(|(&digit, &word)| u128::from(digit) * u128::from(word)).sum::<u128>();
            bytes.extend((carry as u64).to_le_bytes());
            carry >>= 64;
        }
        bytes.extend((carry as u64).to_le_bytes());
        Integer::from(UBig::from_le_bytes(bytes)) - &self.product * quotient.round() as u64
    }
}

#[derive(Default)]
struct Scratch {
    digits: Vec<u64>,
    bytes: Vec<u8>,
}

pub(super) struct Remaindering<'a> {
    all: Moduli<'a>,
    half: Moduli<'a>,
    witnesses: &'a [PrimeField],
}

impl<'a> Remaindering<'a> {
    /// The last `witnesses` of the fields, which must not be all, only check.
    pub fn new(fields: &'a [PrimeField], witnesses: usize) -> Self {
        let (used, witnesses) = fields.split_at(fields.len() - witnesses);
        Self { all: Moduli::new(used), half: Moduli::new(&used[..used.len().min(used.len() / 2 + 2)]), witnesses }
    }

    /// The coefficients times their least common denominator, or `None` if that takes more primes.
    pub fn primitive_multiple(&self, images: &Images) -> Option<Vec<Integer>> {
        let mut scratch = Scratch::default();
        let mut denominator = self.denominator(Integer::ONE);
        let mut integers = Vec::with_capacity(images.0[0].len());
        // The last coefficients tend to have the largest denominators.
        for term in (0..images.0[0].len()).rev() {
            checkpoint();
            let mut integer = self.half.combine(images, term, &denominator.scaling, &mut scratch);
            if !self.is_confirmed(&integer, images, term, &denominator) {
                let residue = self.all.combine(images, term, &self.all.scaling(&denominator.value), &mut scratch);
                let (numerator, factor) = rational_reconstruction(&residue, &self.all.product)?.into_raw();
                (integer, denominator) = (numerator, self.denominator(denominator.value * &factor));
                if !self.is_confirmed(&integer, images, term, &denominator) {
                    return None;
                }
                integers.iter_mut().for_each(|earlier| *earlier *= &factor);
            }
            integers.push(integer);
        }
        integers.reverse();
        Some(integers)
    }

    fn denominator(&self, value: Integer) -> Denominator {
        let at_witnesses = self.witnesses.iter().map(|field| field.integer(&value)).collect();
        Denominator { scaling: self.half.scaling(&value), at_witnesses, value }
    }

    fn is_confirmed(&self, integer: &Integer, images: &Images, term: usize, denominator: &Denominator) -> bool {
        let witnesses = self.witnesses.iter().zip(&images.0[self.all.fields.len()..]);
        witnesses.zip(&denominator.at_witnesses).all(|((field, residues), denominator)| {
            field.integer(integer) == field.multiply(&residues[term].into(), denominator)
        })
    }
}

struct Denominator {
    value: Integer,
    scaling: Vec<u64>,
    at_witnesses: Vec<u64>,
}
