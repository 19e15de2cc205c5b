//! A polynomial in packed form.

use super::Attempt;
use super::coefficients::Coefficients;
use crate::algebra::groebner::table::Monomials;
use crate::algebra::polynomial::{Packing, Polynomial, PolynomialRing, Term};

/// Nonzero terms in decreasing order.
#[derive(Clone)]
pub struct Element<Coefficient> {
    pub monomials: Monomials,
    pub coefficients: Vec<Coefficient>,
}

impl<Coefficient> Element<Coefficient> {
    /// The standard multiple of a nonzero polynomial.
    pub fn normalized(
        arithmetic: &impl Coefficients<Element = Coefficient>,
        packing: &Packing,
        polynomial: &Polynomial,
    ) -> Attempt<Self> {
        let mut coefficients = arithmetic.numerators(polynomial).numerators;
        arithmetic.normalize(&mut coefficients)?;
        Ok(Self { monomials: Monomials::pack(packing, polynomial.monomials())?, coefficients })
    }

    pub fn term_count(&self) -> usize {
        self.coefficients.len()
    }

    pub fn leading(&self) -> &[u64] {
        &self.monomials[0]
    }

    pub fn has_monomial(&self, packing: &Packing, monomial: &[u64]) -> bool {
        let found = self.count_leading_terms(|other| packing.compare(other, monomial).is_gt());
        found < self.term_count() && self.monomials[found] == *monomial
    }

    /// How many terms have a property that the larger ones have and the smaller ones lack.
    pub fn count_leading_terms(&self, has_property: impl Fn(&[u64]) -> bool) -> usize {
        let mut unknown = 0..self.term_count();
        while !unknown.is_empty() {
            let middle = unknown.start.midpoint(unknown.end);
            if has_property(&self.monomials[middle]) {
                unknown.start = middle + 1;
            } else {
                unknown.end = middle;
            }
        }
        unknown.start
    }

    pub fn over(
        &self,
        denominator: &Coefficient,
        arithmetic: &impl Coefficients<Element = Coefficient>,
        packing: &Packing,
        ring: &PolynomialRing,
    ) -> Polynomial {
        let term = |(monomial, numerator)| Term {
            coefficient: arithmetic.scalar(numerator, denominator),
            monomial: packing.unpack(monomial),
        };
        Polynomial::from_sorted_terms(ring, self.monomials.iter().zip(&self.coefficients).map(term).collect())
    }
}
