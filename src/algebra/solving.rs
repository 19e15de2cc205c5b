//! The complex solutions of a zero-dimensional ideal.
//!
//! All is exact up to the roots of one polynomial: a linear form t that tells the solutions apart has a minimal
//! polynomial f, and each coordinate is g(t) / f'(t) for some g (Rouillier's rational univariate representation). The
//! roots are then refined until no coordinate moves.

mod multiplication;
mod parametrization;

use std::iter::successors;

use itertools::Itertools;
use num_complex::Complex64;

use super::decomposition::radical;
use super::ideal::Ideal;
use super::linear::{Evidence, Matrix, ModularImage, lift_rationals};
use super::number::{Field, Integer, PrimeField, RandomPrimes, RandomStream, Rational, common_denominator};
use super::polynomial::{Domain, Monomial, Polynomial, PolynomialRing};
use crate::{Error, Result};
use multiplication::Multiplication;
use parametrization::Parametrization;

const LINEAR_FORMS_TO_TRY: u32 = 8;
/// A reconstruction is accepted when this many further 62-bit primes agree with it.
const WITNESSES: usize = 2;

/// The distinct solutions of an ideal with coefficients in QQ or QQ(i), in a canonical sequence. Each coordinate is accurate
/// to the last digits, and those of a real solution are real.
pub fn complex_solutions(ideal: &Ideal) -> Result<Vec<Vec<Complex64>>> {
    let graded = PolynomialRing::new(Domain::Rationals, ideal.ring().variable_count());
    let smallest = ideal.over_smallest_field();
    if *smallest.ring().domain() != Domain::Rationals {
        return over_gaussian_rationals(&smallest);
    }
    let ideal = smallest.in_ring(&graded);
    let staircase = ideal.staircase()?;
    if staircase.is_empty() {
        return Ok(Vec::new());
    }
    // The variables in the staircase generate the quotient. A form in the smallest few is the cheapest to multiply by.
    let variables = staircase.into_iter().filter(|monomial| monomial.total_degree() == 1).collect_vec();
    let mut random = RandomStream::seeded(0);
    let mut form = |variables: &[Monomial], bound: i64| {
        let terms = variables.iter().map(|x| graded.monomial(x.clone()) * graded.integer(random.signed(bound) | 1));
        graded.sum(terms)
    };
    let mut length = 1;
    while length <= 2 * variables.len() {
        if let Some(solutions) = solutions_by(&form(&variables[..length.min(variables.len())], 8), &ideal)? {
            return Ok(solutions);
        }
        length *= 2;
    }
    let ideal = if variables.is_empty() { ideal } else { radical(&ideal)? };
    for attempt in 0..LINEAR_FORMS_TO_TRY {
        if let Some(solutions) = solutions_by(&form(&variables, 8 << (2 * attempt)), &ideal)? {
            return Ok(solutions);
        }
    }
    Err(Error::limit("no linear form was found that tells the solutions apart"))
}

/// `None` if the linear form does not tell the solutions apart, or some are multiple.
fn solutions_by(form: &Polynomial, ideal: &Ideal) -> Result<Option<Vec<Vec<Complex64>>>> {
    let Some(representation) = Representation::of(ideal, form, RandomPrimes::with_bits(62))? else { return Ok(None) };
    let mut solutions = representation.solutions()?;
    let parts = |point: &[Complex64]| point.iter().flat_map(|z| [z.re, z.im]).collect_vec();
    solutions.sort_by(|a, b| parts(a).partial_cmp(&parts(b)).unwrap_or(std::cmp::Ordering::Equal));
    Ok(Some(solutions))
}

/// With i as one more unknown, of whose two values one is kept.
fn over_gaussian_rationals(ideal: &Ideal) -> Result<Vec<Vec<Complex64>>> {
    let last = ideal.ring().variable_count();
    let ring = PolynomialRing::new(Domain::Rationals, last + 1);
    let relation = ring.variable(last).pow(2) + ring.one();
    let unfold = |f: &Polynomial| f.renamed(&ring, |_| last);
    let extension = match ideal.ring().domain() {
        Domain::Extension(extension)
            if *extension.base() == Domain::Rationals
                && extension.relations().iter().map(unfold).eq([relation.clone()]) =>
        {
            extension
        }
        _ => return Err(Error::unsupported("numerical solutions over fields other than QQ, RR and CC")),
    };
    let flatten = |f: &Polynomial| {
        f.substitute_with(&ring, &ring.variables(), |value| Ok(unfold(&extension.representative(value))))
    };
    let generators = ideal.generators().iter().map(flatten).collect::<Result<Vec<_>>>()?;
    let mut solutions = complex_solutions(&Ideal::new(&ring, generators).with(&relation))?;
    solutions.retain_mut(|point| point.pop().is_some_and(|i| i.im > 0.0));
    Ok(solutions)
}

/// f, then one g for each variable, then f'. Each has one coefficient more than the degree, from the constant up, and
/// all were cleared of one common denominator.
struct Representation(Vec<Vec<Integer>>);

impl Representation {
    /// `None` if the form does not generate the quotient, or the ideal is not radical.
    fn of(ideal: &Ideal, form: &Polynomial, primes: RandomPrimes) -> Result<Option<Self>> {
        let variables = ideal.ring().variables();
        let multiplication = Multiplication::new(ideal, form, &variables)?;
        let degree = multiplication.degree();
        // A failure is bad luck until failures outnumber the images by two.
        let mut lead = 0_isize;
        let attempts = primes.map_while(|field| {
            let residues = Self::modulo(field, &multiplication);
            lead += if residues.is_some() { 1 } else { -1 };
            (lead > -2).then(|| residues.map(|residues| ModularImage { field, shape: (), residues }))
        });
        let lifted = lift_rationals(attempts.flatten(), Evidence::Witnesses(WITNESSES), |(), values| Some(values));
        let Some(values) = lifted else { return Ok(None) };
        let denominator = common_denominator(&values);
        let cleared =
            |row: &[Rational]| row.iter().map(|value| value.numer() * (&denominator / value.denom())).collect();
        Ok(Some(Self(values.chunks(degree + 1).map(cleared).collect())))
    }

    /// In the quotient each variable is h(t) for some h, and then g = h · f' modulo f.
    fn modulo(field: PrimeField, multiplication: &Multiplication) -> Option<Vec<u64>> {
        let degree = multiplication.degree();
        let in_powers = multiplication.in_powers(field)?;
        let minimal = in_powers.row(0).iter().map(|coefficient| field.negate(coefficient)).chain([1]).collect_vec();
        let derivative = (1..=degree).map(|k| field.multiply(&minimal[k], &(k as u64))).collect_vec();
        let times_t = |row: &Vec<u64>| {
            let shifted = [0].iter().chain(row).zip(in_powers.row(0));
            Some(shifted.map(|(lower, top)| field.add(lower, &field.multiply(&row[degree - 1], top))).collect())
        };
        // Multiplication by f' modulo f, which is invertible if f is squarefree.
        let by_derivative = Matrix::from_rows(degree, successors(Some(derivative.clone()), times_t).take(degree));
        if by_derivative.rank(&field) < degree {
            return None;
        }
        let numerators = in_powers.select_rows(1..in_powers.row_count()).product(&by_derivative, &field);
        let lower = numerators.rows().chain([&derivative[..]]).flat_map(|row| row.iter().copied().chain([0]));
        Some(minimal.into_iter().chain(lower).collect())
    }

    fn solutions(&self) -> Result<Vec<Vec<Complex64>>> {
        let [minimal, numerators @ .., derivative] = &self.0[..] else { return Ok(Vec::new()) };
        Parametrization { minimal, numerators, derivative }.points()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::approximate;
    use crate::algebra::polynomial::testing::{parse, random_polynomial};

    #[test]
    fn multiple_solutions_count_once_and_zeros_are_exact() {
        let ring = PolynomialRing::new(Domain::Rationals, 2);
        let ideal = Ideal::new(&ring, ["x^4+x^2", "y^2-2*y+1"].map(|text| parse(&ring, "xy", text)));
        let point = |x: Complex64| vec![x, Complex64::ONE];
        assert_eq!(complex_solutions(&ideal).unwrap(), [-Complex64::I, Complex64::ZERO, Complex64::I].map(point));
    }

    #[test]
    fn primes_at_which_solutions_meet_are_passed_over() {
        let ring = PolynomialRing::new(Domain::Rationals, 1);
        let ideal = Ideal::new(&ring, [parse(&ring, "x", "x^2-1022117*x")]);
        let found = |first: &[u64]| {
            let primes = RandomPrimes::with_bits(62).starting_with(first);
            Representation::of(&ideal, &ring.variable(0), primes).unwrap().map(|representation| representation.0)
        };
        assert!(found(&[]).is_some());
        assert_eq!(found(&[1009, 1019, 1013]), found(&[]));
    }

    #[test]
    fn random_systems_are_solved() {
        let (ring, mut random) = (PolynomialRing::new(Domain::Rationals, 3), RandomStream::seeded(31));
        for _ in 0..3 {
            let ideal = Ideal::new(&ring, (0..3).map(|_| random_polynomial(&ring, 40, 2, &mut random)));
            let solutions = complex_solutions(&ideal).unwrap();
            assert_eq!(Integer::from(solutions.len()), ideal.degree().unwrap());
            for (point, f) in solutions.iter().cartesian_product(ideal.generators()) {
                let terms = f.terms().iter().map(|term| {
                    let powers =
                        term.monomial.powers().iter().map(|power| point[power.variable()].powu(power.exponent()));
                    powers.product::<Complex64>() * approximate(term.coefficient.as_rational().unwrap())
                });
                assert!(terms.clone().sum::<Complex64>().norm() < 1e-14 * terms.map(Complex64::norm).sum::<f64>());
            }
        }
    }
}
