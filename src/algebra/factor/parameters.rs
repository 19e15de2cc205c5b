//! Polynomials over a field of rational functions, as polynomials in the variables and the parameters together.

use super::lcm;
use crate::algebra::polynomial::{Domain, FractionField, Polynomial, PolynomialRing, Scalar, Term};

/// The passage between K(t)\[x\] and K\[x, t\].
pub(crate) struct Parameters<'a> {
    fractions: &'a FractionField,
    ring: &'a PolynomialRing,
    flat: PolynomialRing,
}

impl<'a> Parameters<'a> {
    /// `None` unless the coefficients are the fractions of a polynomial ring.
    pub fn of(ring: &'a PolynomialRing) -> Option<Self> {
        let Domain::Fractions(fractions) = ring.domain() else { return None };
        let count = ring.variable_count() + fractions.ring().variable_count();
        let flat = PolynomialRing::new(fractions.ring().domain().fraction_field(), count);
        fractions.relations().is_empty().then_some(Self { fractions, ring, flat })
    }

    /// A multiple by a nonzero scalar, with the parameters as variables after the others.
    pub fn flattened(&self, f: &Polynomial) -> Polynomial {
        let fractions = || f.coefficients().filter_map(Scalar::as_fraction);
        let denominator = fractions().fold(self.fractions.ring().one(), |common, c| lcm(&common, c.denominator()));
        self.flat.sum(fractions().zip(f.monomials()).map(|(fraction, monomial)| {
            let cofactor = denominator.exact_quotient(fraction.denominator()).expect("a common multiple is divisible");
            let numerator = fraction.numerator() * cofactor;
            numerator.renamed(&self.flat, |parameter| parameter + self.ring.variable_count()).times_monomial(monomial)
        }))
    }

    /// The way back, up to a nonzero scalar.
    pub fn restored(&self, f: &Polynomial) -> Polynomial {
        let count = self.ring.variable_count();
        let term = |(monomial, coefficient): (_, Polynomial)| {
            let numerator = coefficient.renamed(self.fractions.ring(), |parameter| parameter - count);
            Term { coefficient: self.fractions.embed(&numerator).into(), monomial }
        };
        Polynomial::from_terms(
            self.ring,
            f.normalized().collected_in(|variable| variable < count).into_iter().map(term),
        )
    }
}
