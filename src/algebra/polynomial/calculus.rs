//! Derivatives and homogenization.

use super::monomial::exponent_overflow;
use super::{Monomial, Polynomial, Term};

impl Polynomial {
    pub fn derivative(&self, variable: usize) -> Self {
        let (domain, factor) = (self.domain(), Monomial::variable(variable));
        let differentiate = |term: &Term| {
            let monomial = term.monomial.divide(&factor)?;
            let coefficient =
                domain.multiply(&term.coefficient, &domain.integer(&term.monomial.exponent(variable).into()));
            (!coefficient.is_zero()).then_some(Term { coefficient, monomial })
        };
        Self::from_sorted_terms(self.ring(), self.terms().iter().filter_map(differentiate).collect())
    }

    /// Each term raised to the largest weighted degree by a power of `variable`, whose weight must be 1.
    pub fn homogenized(&self, variable: usize, weights: &[i64]) -> Self {
        let degree = self.weighted_degree(weights);
        self.map_monomials(self.ring(), |monomial| {
            let gap = degree.abs_diff(monomial.weighted_degree(weights));
            monomial * &Monomial::power_of(variable, u32::try_from(gap).unwrap_or_else(|_| exponent_overflow()))
        })
    }

    /// With `variable` set to 1.
    pub fn dehomogenized(&self, variable: usize) -> Self {
        self.map_monomials(self.ring(), |monomial| monomial.restricted_to(|other| other != variable))
    }
}
