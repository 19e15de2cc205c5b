//! Derivatives, exponentials and pseudo-remainders.

use itertools::Itertools;

use super::{QuotientRing, Undefined};
use crate::Error;
use crate::algebra::polynomial::{Monomial, Polynomial, Scalar, Term};
use crate::control::checkpoint;

impl QuotientRing {
    /// A polynomial applied to another as a differential operator.
    pub fn differentiate(&self, operator: &Polynomial, polynomial: &Polynomial) -> Polynomial {
        self.lower_exponents(operator, polynomial, |mut coefficient, by, monomial| {
            for power in by.powers() {
                let exponent = monomial.exponent(power.variable());
                for factor in exponent - power.exponent() + 1..=exponent {
                    checkpoint();
                    coefficient = self.domain().multiply(&coefficient, &self.domain().integer(&factor.into()));
                }
            }
            coefficient
        })
    }

    /// Like [`Self::differentiate`], without the factors that the exponents give.
    pub fn contract(&self, operator: &Polynomial, polynomial: &Polynomial) -> Polynomial {
        self.lower_exponents(operator, polynomial, |coefficient, _, _| coefficient)
    }

    /// Divides each monomial of the polynomial by each of the operator. `weigh` adjusts the product of their
    /// coefficients, given the divisor and the dividend.
    fn lower_exponents(
        &self,
        operator: &Polynomial,
        polynomial: &Polynomial,
        weigh: impl Fn(Scalar, &Monomial, &Monomial) -> Scalar,
    ) -> Polynomial {
        let lower = |(by, term): (&Term, &Term)| {
            checkpoint();
            let monomial = term.monomial.divide(&by.monomial)?;
            let product = self.domain().multiply(&by.coefficient, &term.coefficient);
            Some(Term { coefficient: weigh(product, &by.monomial, &term.monomial), monomial })
        };
        let pairs = operator.terms().iter().cartesian_product(polynomial.terms());
        self.reduce(Polynomial::from_terms(self.ambient(), pairs.filter_map(lower)))
    }

    /// The inverse of an element that must have one.
    pub fn invert(&self, element: &Polynomial) -> Result<Polynomial, Undefined> {
        self.inverse(element)?.ok_or_else(|| Undefined::NoInverse(element.clone()))
    }

    /// The exponential series of a nilpotent element.
    pub fn exponential(&self, element: &Polynomial) -> Result<Polynomial, Undefined> {
        if !self.relations().radical_contains(element)? {
            return Err(Error::invalid("exp of a ring element needs a nilpotent one").into());
        }
        let mut sum = self.one();
        let mut term = element.clone();
        for order in 1_u64.. {
            if term.is_zero() {
                break;
            }
            term *= self.invert(&self.ambient().integer(order))?;
            sum += &term;
            term = self.reduce(term * element);
        }
        Ok(self.reduce(sum))
    }

    /// The remainder in the first variable of the divisor, after the dividend is scaled so that no fraction arises.
    pub fn pseudo_remainder(&self, dividend: &Polynomial, divisor: &Polynomial) -> Polynomial {
        if divisor.is_zero() {
            return dividend.clone();
        }
        let Some(&variable) = divisor.support().first() else { return self.ambient().zero() };
        let (top, leading) = divisor.top_coefficient();
        let mut rest = dividend.clone();
        for exponent in (top.exponent(variable)..=dividend.degree_in(variable)).rev() {
            let highest = rest.part(|term| term.monomial.exponent(variable) == exponent);
            let multiplier = highest.map_monomials(self.ambient(), |monomial| monomial.colon(&top));
            rest = rest * &leading - multiplier * divisor;
        }
        self.reduce(rest)
    }
}

impl Polynomial {
    /// The highest power of the first variable that occurs, and its coefficient.
    pub(crate) fn top_coefficient(&self) -> (Monomial, Self) {
        let first = self.support().first().copied();
        let top = self.collected_in(|variable| Some(variable) == first).into_iter().next();
        top.unwrap_or_else(|| (Monomial::one(), self.clone()))
    }
}
