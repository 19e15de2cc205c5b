//! Laurent polynomials, as polynomials in the variables and in as many more that stand for their inverses.

use super::QuotientRing;
use super::ring::Inverses;
use crate::algebra::groebner::GroebnerBasis;
use crate::algebra::polynomial::{Monomial, Polynomial, PolynomialRing};

impl QuotientRing {
    /// The Laurent polynomials in the first half of the variables, whose inverses are the second half.
    pub fn laurent(ambient: &PolynomialRing) -> Self {
        let count = ambient.variable_count() / 2;
        let relation = |variable| ambient.variable(variable) * ambient.variable(count + variable) - ambient.one();
        let mut ring = Self::from_basis(GroebnerBasis::forced(ambient, (0..count).rev().map(relation).collect()));
        ring.inverses = Inverses::Laurent;
        ring
    }

    /// Whether it is a ring of Laurent polynomials, or a quotient of one.
    pub fn has_inverses(&self) -> bool {
        self.inverses != Inverses::Absent
    }

    /// Whether it is a ring of Laurent polynomials, with no further relation.
    pub fn is_laurent(&self) -> bool {
        self.inverses == Inverses::Laurent
    }

    /// The number of variables that do not stand for inverses.
    pub fn generator_count(&self) -> usize {
        let count = self.ambient().variable_count();
        if self.has_inverses() { count / 2 } else { count }
    }

    /// The inverse of a monomial, in a ring that has inverses.
    pub(super) fn reciprocal(&self, monomial: &Monomial) -> Monomial {
        let count = self.generator_count();
        monomial.renamed(|variable| (variable + count) % (2 * count))
    }

    /// The least monomial whose product with the element has no negative exponent.
    pub fn monomial_denominator(&self, element: &Polynomial) -> Monomial {
        let count = self.generator_count();
        let multiple = element.monomials().fold(Monomial::one(), |multiple, monomial| multiple.lcm(monomial));
        multiple.restricted_to(|variable| variable >= count).renamed(|variable| variable - count)
    }

    /// A Laurent polynomial as a monomial times a polynomial that no variable divides.
    pub fn without_monomial_factor(&self, element: &Polynomial) -> (Monomial, Polynomial) {
        let denominator = self.monomial_denominator(element);
        let numerator = self.reduce(element.times_monomial(&denominator));
        let content = numerator.monomial_content();
        let rest = numerator.map_monomials(self.ambient(), |monomial| monomial.colon(&content));
        (&content * &self.reciprocal(&denominator), rest)
    }

    /// The quotient of two Laurent polynomials, if it is one.
    pub(super) fn exact_laurent_quotient(&self, dividend: &Polynomial, divisor: &Polynomial) -> Option<Polynomial> {
        let (above, dividend) = self.without_monomial_factor(dividend);
        let (below, divisor) = self.without_monomial_factor(divisor);
        let quotient = dividend.exact_quotient(&divisor)?;
        Some(self.reduce(quotient.times_monomial(&(&above * &self.reciprocal(&below)))))
    }
}
