//! Rational functions as polynomials in the parameters, with the common factors of a polynomial's terms removed.

use std::sync::Arc;

use itertools::Itertools;

use super::Attempt;
use super::coefficients::{Cancellation, Coefficients, Numerators, scalar_size};
use crate::algebra::factor::{gcd, lcm};
use crate::algebra::number::{Integer, Rational, common_denominator, content};
use crate::algebra::polynomial::{Domain, FractionField, Polynomial, Scalar};

/// The fractions of a polynomial ring.
pub struct Parameters(Arc<FractionField>);

impl Parameters {
    pub fn new(fractions: Arc<FractionField>) -> Self {
        Self(fractions)
    }
}

fn quotient(multiple: &Polynomial, divisor: &Polynomial) -> Polynomial {
    multiple.exact_quotient(divisor).expect("a common divisor divides")
}

/// Divides by the greatest common divisor. Short coefficients go first, and a division is cheaper than a gcd.
fn remove_common_factor(coefficients: &mut [Polynomial]) {
    let nonzero = coefficients.iter().filter(|coefficient| !coefficient.is_zero());
    let mut shortest_first = nonzero.sorted_by_key(|coefficient| coefficient.term_count());
    let Some(mut common) = shortest_first.next().map(Polynomial::normalized) else { return };
    for next in shortest_first {
        if common.is_one() {
            return;
        }
        if next.exact_quotient(&common).is_none() {
            common = gcd(&common, next);
        }
    }
    for coefficient in coefficients {
        *coefficient = quotient(coefficient, &common);
    }
}

/// Over the rationals, makes all numbers in the coefficients coprime integers.
fn remove_rational_content(coefficients: &mut [Polynomial]) {
    let numbers = || coefficients.iter().flat_map(Polynomial::coefficients).filter_map(Scalar::as_rational);
    let numerator = content(numbers().map(Rational::numer));
    if numerator.is_zero() {
        return;
    }
    let factor = Scalar::from(Rational::new(common_denominator(numbers()), numerator));
    if !factor.is_one() {
        coefficients.iter_mut().for_each(|coefficient| *coefficient = coefficient.scale(&factor));
    }
}

impl Coefficients for Parameters {
    type Element = Polynomial;

    fn numerators(&self, polynomial: &Polynomial) -> Numerators<Polynomial> {
        let fractions = || polynomial.coefficients().filter_map(Scalar::as_fraction);
        let denominators = fractions().map(|fraction| fraction.denominator()).unique();
        let denominator = denominators.fold(self.one(), |common, denominator| lcm(&common, denominator));
        let numerators = fractions().map(|q| quotient(&denominator, q.denominator()) * q.numerator()).collect();
        Numerators { numerators, denominator }
    }

    fn scalar(&self, numerator: &Polynomial, denominator: &Polynomial) -> Scalar {
        self.0.fraction(numerator, denominator).expect("a denominator is not zero").into()
    }

    fn zero(&self) -> Polynomial {
        self.0.ring().zero()
    }

    fn one(&self) -> Polynomial {
        self.0.ring().one()
    }

    fn is_zero(&self, a: &Polynomial) -> bool {
        a.is_zero()
    }

    fn multiply(&self, a: &mut Polynomial, b: &Polynomial) {
        *a = &*a * b;
    }

    fn subtract_product(&self, target: &mut Polynomial, a: &Polynomial, b: &Polynomial) {
        *target -= a * b;
    }

    fn cancellation(&self, coefficient: &Polynomial, leading: &Polynomial) -> Cancellation<Polynomial> {
        let common = if leading.is_one() { leading.clone() } else { gcd(coefficient, leading) };
        let scale = quotient(leading, &common);
        Cancellation { scale: (!scale.is_one()).then_some(scale), factor: quotient(coefficient, &common) }
    }

    fn normalize(&self, coefficients: &mut [Polynomial]) -> Attempt<()> {
        remove_common_factor(coefficients);
        if let Some(inverse) = self.0.ring().domain().invert(&coefficients[0].normalizing_unit()) {
            coefficients.iter_mut().for_each(|coefficient| *coefficient = coefficient.scale(&inverse));
        }
        if *self.0.ring().domain() == Domain::Rationals {
            remove_rational_content(coefficients);
        }
        Ok(())
    }

    fn remove_content(&self, coefficients: &mut [Polynomial]) {
        remove_common_factor(coefficients);
        if *self.0.ring().domain() == Domain::Rationals {
            remove_rational_content(coefficients);
        }
    }

    fn size(&self, a: &Polynomial) -> usize {
        a.term_count() * a.leading_coefficient().map_or(0, scalar_size)
    }

    fn cost(&self) -> usize {
        /// Each product of two terms allocates.
        const ALLOCATION: usize = 2;
        ALLOCATION
    }

    fn integer(&self, value: &Integer) -> Polynomial {
        self.0.ring().integer(value.clone())
    }

    fn final_denominator(&self, leading: &Polynomial) -> Polynomial {
        leading.clone()
    }
}
