//! Shortcuts for a polynomial that is written out term by term. Each gives `None` where the operators must decide.

use super::{Ring, RingElement};
use crate::algebra::polynomial::{Polynomial, Term};
use crate::language::Value;

impl Ring {
    fn own_polynomial<'a>(&self, value: &'a Value) -> Option<&'a Polynomial> {
        value.downcast::<RingElement>().filter(|element| element.ring() == self).map(RingElement::polynomial)
    }

    /// The sum of elements of this ring, by one sort.
    pub(super) fn sum_at_once(&self, summands: &[Value]) -> Option<Value> {
        let summands: Vec<_> = summands.iter().map(|summand| self.own_polynomial(summand)).collect::<Option<_>>()?;
        // Fractions are better added in pairs, which keeps their denominators balanced.
        if self.variable_count() == 0 {
            return None;
        }
        let mut terms = Vec::with_capacity(summands.iter().map(|summand| summand.term_count()).sum());
        for summand in summands {
            terms.extend_from_slice(summand.terms());
        }
        Some(self.element(Polynomial::from_terms(self.flat(), terms)))
    }

    /// The product of a coefficient and of elements of this ring that have one term each.
    pub(super) fn product_at_once(&self, factors: &[Value]) -> Option<Value> {
        let (first, others) = factors.split_first()?;
        if !self.admits(&Self::of(first)?) {
            return None;
        }
        let mut product = only_term(&self.polynomial(first).ok()?)?.clone();
        for factor in others {
            let factor = only_term(self.own_polynomial(factor)?)?;
            product.monomial = &product.monomial * &factor.monomial;
            if !factor.coefficient.is_one() {
                product.coefficient = self.domain().multiply(&product.coefficient, &factor.coefficient);
            }
        }
        Some(self.element(Polynomial::from_terms(self.flat(), [product])))
    }
}

fn only_term(polynomial: &Polynomial) -> Option<&Term> {
    if let [term] = polynomial.terms() { Some(term) } else { None }
}
