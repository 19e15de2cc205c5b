//! Products of polynomials with many terms.
//!
//! A monomial becomes one number, whose digits are its exponents (Kronecker), and coefficients become machine integers
//! where they fit. The high digits cut the product into slices that are summed apart: in an array that stays in the
//! cache, or in a hash table if few of the possible monomials can occur.

use std::collections::BTreeMap;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::galois::{Coordinates, GaloisTable, Unreduced};
use super::{Domain, Monomial, Polynomial, Scalar, Term};
use crate::algebra::number::{Integer, PrimeField, Rational, bit_length, common_denominator};
use crate::control::checkpoint;

/// The most monomials in one slice.
const SLICE: u64 = 1 << 17;

/// The product of two polynomials of one ring.
pub(super) fn product(left: &Polynomial, right: &Polynomial) -> Polynomial {
    let (short, long) = if left.term_count() <= right.term_count() { (left, right) } else { (right, left) };
    let worthwhile = short.term_count() > 2 && short.term_count() * long.term_count() > 32;
    let Some(digits) = worthwhile.then(|| Digits::new(short, long)).flatten() else {
        return left.ring().sum(short.terms().iter().map(|term| long.times_term(&term.coefficient, &term.monomial)));
    };
    let factors = [short, long];
    let terms = match left.domain() {
        Domain::Prime(field) => {
            digits.product(field, factors, factors.map(|f| f.coefficients().filter_map(Scalar::as_residue).collect()))
        }
        Domain::Integers | Domain::Rationals => rational_product(&digits, factors),
        domain => match GaloisTable::of(domain) {
            Some(table) => galois_product(&digits, table, factors),
            None => digits.product(domain, factors, factors.map(|f| f.coefficients().cloned().collect())),
        },
    };
    Polynomial::from_terms(left.ring(), terms)
}

fn galois_product(digits: &Digits, table: &GaloisTable, factors: [&Polynomial; 2]) -> Vec<Term> {
    let coordinates =
        |f: &Polynomial| f.coefficients().filter_map(Scalar::as_coordinates).map(GaloisTable::coordinates).collect();
    digits.product(table, factors, factors.map(coordinates))
}

fn rational_product(digits: &Digits, factors: [&Polynomial; 2]) -> Vec<Term> {
    let mut denominator = Integer::ONE;
    let integers = factors.map(|factor| {
        let rationals = || factor.coefficients().filter_map(Scalar::as_rational);
        let common = common_denominator(rationals());
        denominator *= &common;
        rationals().map(|value| value.numer() * (&common / value.denom())).collect::<Vec<_>>()
    });
    let [left_bits, right_bits] =
        integers.each_ref().map(|integers| integers.iter().map(bit_length).max().unwrap_or(0));
    let sum_bits = left_bits + right_bits + factors[0].term_count().ilog2() as usize + 1;
    let mut terms = if left_bits.max(right_bits) < 64 && sum_bits < 128 {
        let narrow =
            |integers: Vec<Integer>| integers.iter().filter_map(|integer| i64::try_from(integer).ok()).collect();
        digits.product(&MachineIntegers, factors, integers.map(narrow))
    } else {
        digits.product(&BigIntegers, factors, integers)
    };
    if !denominator.is_one() {
        for term in &mut terms {
            checkpoint();
            let numerator = term.coefficient.as_integer().cloned().unwrap_or_default();
            term.coefficient = Rational::new(numerator, denominator.clone()).into();
        }
    }
    terms
}

/// A way to add up products of coefficients.
trait Summation: Sync {
    type Factor: Sync;
    type Sum: Clone + Default + PartialEq + Send;

    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Factor, b: &Self::Factor);
    fn scalar(&self, sum: Self::Sum) -> Scalar;
}

struct MachineIntegers;

impl Summation for MachineIntegers {
    type Factor = i64;
    type Sum = i128;

    #[inline]
    fn add_product(&self, sum: &mut i128, a: &i64, b: &i64) {
        *sum += i128::from(*a) * i128::from(*b);
    }

    fn scalar(&self, sum: i128) -> Scalar {
        Integer::from(sum).into()
    }
}

struct BigIntegers;

impl Summation for BigIntegers {
    type Factor = Integer;
    type Sum = Integer;

    fn add_product(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
        *sum += a * b;
    }

    fn scalar(&self, sum: Integer) -> Scalar {
        sum.into()
    }
}

impl Summation for PrimeField {
    type Factor = u64;
    type Sum = u128;

    #[inline]
    fn add_product(&self, sum: &mut u128, a: &u64, b: &u64) {
        *sum += u128::from(*a) * u128::from(*b);
        if *sum >> 127 != 0 {
            *sum %= u128::from(self.prime());
        }
    }

    fn scalar(&self, sum: u128) -> Scalar {
        Scalar::Residue(self.reduce_wide(sum))
    }
}

impl Summation for GaloisTable {
    type Factor = Coordinates;
    type Sum = Option<Box<Unreduced>>;

    fn add_product(&self, sum: &mut Self::Sum, a: &Coordinates, b: &Coordinates) {
        self.add_product(sum.get_or_insert_default(), a, b);
    }

    fn scalar(&self, sum: Self::Sum) -> Scalar {
        self.reduced(&sum.unwrap_or_default())
    }
}

impl Summation for Domain {
    type Factor = Scalar;
    type Sum = Option<Scalar>;

    fn add_product(&self, sum: &mut Option<Scalar>, a: &Scalar, b: &Scalar) {
        let product = self.multiply(a, b);
        *sum = Some(sum.as_ref().map_or_else(|| product.clone(), |sum| self.add(sum, &product)));
    }

    fn scalar(&self, sum: Option<Scalar>) -> Scalar {
        sum.unwrap_or_else(|| self.zero())
    }
}

/// The terms of a factor that have the same high digits.
struct Slice<Factor> {
    offsets: Vec<u64>,
    coefficients: Vec<Factor>,
}

/// A mixed radix in which the exponents of a product never carry.
struct Digits {
    /// The variables that occur, in increasing order, and the value of the digit of each.
    variables: Vec<usize>,
    places: Vec<u64>,
    /// The place of the lowest of the high digits.
    slice_length: u64,
    dense: bool,
}

impl Digits {
    /// `None` if the numbers would not fit a word.
    fn new(left: &Polynomial, right: &Polynomial) -> Option<Self> {
        let mut degrees = vec![[0; 2]; left.ring().variable_count()];
        for (side, factor) in [left, right].into_iter().enumerate() {
            for power in factor.monomials().flat_map(Monomial::powers) {
                let degree = &mut degrees[power.variable()][side];
                *degree = u64::from(power.exponent()).max(*degree);
            }
        }
        let (mut variables, mut places, mut volume) = (Vec::new(), Vec::new(), 1_u64);
        for (variable, [left, right]) in degrees.into_iter().enumerate().filter(|(_, degrees)| *degrees != [0, 0]) {
            variables.push(variable);
            places.push(volume);
            volume = volume.checked_mul(left + right + 1)?;
        }
        let dense = volume / 8 <= left.term_count() as u64 * right.term_count() as u64;
        let cuts = || places.iter().copied().skip(1).chain([volume]);
        let slice_length =
            if dense { cuts().filter(|&place| place <= SLICE).max().or(cuts().next()) } else { places.last().copied() };
        let slice_length = slice_length.filter(|&length| length > 1).unwrap_or(volume);
        Some(Self { variables, places, slice_length, dense })
    }

    fn number(&self, monomial: &Monomial) -> u64 {
        let place = |variable| self.places[self.variables.partition_point(|&earlier| earlier < variable)];
        monomial.powers().iter().map(|power| place(power.variable()) * u64::from(power.exponent())).sum()
    }

    fn monomial(&self, number: u64) -> Monomial {
        let above = |digit: usize| self.places.get(digit + 1).map_or(number, |place| number % place);
        Monomial::from_powers(
            self.variables
                .iter()
                .enumerate()
                .map(|(digit, &variable)| (variable, (above(digit) / self.places[digit]) as u32)),
        )
    }

    fn slices<Factor>(&self, factor: &Polynomial, coefficients: Vec<Factor>) -> BTreeMap<u64, Slice<Factor>> {
        let mut slices = BTreeMap::new();
        for (number, coefficient) in factor.monomials().map(|monomial| self.number(monomial)).zip(coefficients) {
            let empty = || Slice { offsets: Vec::new(), coefficients: Vec::new() };
            let slice = slices.entry(number / self.slice_length).or_insert_with(empty);
            slice.offsets.push(number % self.slice_length);
            slice.coefficients.push(coefficient);
        }
        slices
    }

    /// The terms of the product, in no order and perhaps with zeros.
    fn product<S: Summation>(
        &self,
        summation: &S,
        factors: [&Polynomial; 2],
        [left, right]: [Vec<S::Factor>; 2],
    ) -> Vec<Term> {
        let parallel = left.len() * right.len() > 1 << 18;
        let (left, right) = (self.slices(factors[0], left), self.slices(factors[1], right));
        let mut meetings = BTreeMap::<u64, Vec<_>>::new();
        for (high, a) in &left {
            checkpoint();
            right.iter().for_each(|(other, b)| meetings.entry(high + other).or_default().push([a, b]));
        }
        let terms = |(high, pairs): (u64, Vec<[&Slice<S::Factor>; 2]>)| {
            let sums =
                if self.dense { self.sums_in_array(summation, &pairs) } else { sums_in_table(summation, &pairs) };
            let term = |(offset, sum)| Term {
                coefficient: summation.scalar(sum),
                monomial: self.monomial(high * self.slice_length + offset),
            };
            sums.into_iter().map(term).collect::<Vec<_>>()
        };
        if parallel {
            meetings.into_iter().par_bridge().flat_map_iter(terms).collect()
        } else {
            meetings.into_iter().flat_map(terms).collect()
        }
    }

    fn sums_in_array<S: Summation>(&self, summation: &S, pairs: &[[&Slice<S::Factor>; 2]]) -> Vec<(u64, S::Sum)> {
        let reach = |slice: &&Slice<S::Factor>| slice.offsets.iter().max().copied().unwrap_or(0);
        let length = pairs.iter().map(|pair| pair.iter().map(reach).sum::<u64>()).max().unwrap_or(0) + 1;
        let mut sums = vec![S::Sum::default(); length as usize];
        for [left, right] in pairs {
            for (&start, a) in left.offsets.iter().zip(&left.coefficients) {
                checkpoint();
                let sums = &mut sums[start as usize..];
                right
                    .offsets
                    .iter()
                    .zip(&right.coefficients)
                    .for_each(|(&offset, b)| summation.add_product(&mut sums[offset as usize], a, b));
            }
        }
        (0..).zip(sums).filter(|(_, sum)| *sum != S::Sum::default()).collect()
    }
}

fn sums_in_table<S: Summation>(summation: &S, pairs: &[[&Slice<S::Factor>; 2]]) -> Vec<(u64, S::Sum)> {
    let mut sums = FxHashMap::<u64, S::Sum>::default();
    for [left, right] in pairs {
        for (start, a) in left.offsets.iter().zip(&left.coefficients) {
            checkpoint();
            right
                .offsets
                .iter()
                .zip(&right.coefficients)
                .for_each(|(offset, b)| summation.add_product(sums.entry(start + offset).or_default(), a, b));
        }
    }
    sums.into_iter().collect()
}

#[cfg(test)]
mod tests {
    use crate::algebra::number::{RandomStream, Rational};
    use crate::algebra::polynomial::testing::{orders, prime_domain, random_polynomial};
    use crate::algebra::polynomial::{Domain, FiniteExtension, PolynomialRing};

    #[test]
    fn products_agree_with_sums_of_multiples_and_divide_back() {
        let mut random = RandomStream::seeded(7);
        let rationals = Domain::Rationals;
        let gaussian =
            FiniteExtension::simple(&rationals, &[rationals.one(), rationals.zero(), rationals.one()]).unwrap();
        for domain in [rationals, prime_domain(2), prime_domain((1 << 63) - 25), Domain::Extension(gaussian.into())] {
            for (order, degree) in orders(3).into_iter().chain(orders(9)).zip([3, 9, 200].into_iter().cycle()) {
                let ring = PolynomialRing::ordered(domain.clone(), order);
                let scale =
                    domain.rational(&Rational::new(3.into(), 5.into()).pow(random.signed(1) as i32 * 50)).unwrap();
                let f = random_polynomial(&ring, 20, degree, &mut random).scale(&scale);
                let g = random_polynomial(&ring, 30, degree, &mut random)
                    + ring.variable(0).pow(201 * random.below(2) as u32);
                let product = &f * &g;
                assert_eq!(
                    product,
                    ring.sum(f.terms().iter().map(|term| g.times_term(&term.coefficient, &term.monomial)))
                );
                assert_eq!(product.exact_quotient(&g), Some(f));
            }
        }
    }
}
