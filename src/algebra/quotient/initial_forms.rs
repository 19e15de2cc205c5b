//! Initial forms and homogenization.

use itertools::Itertools;

use super::QuotientRing;
use crate::algebra::polynomial::{Comparison, Monomial, MonomialOrder, Polynomial};
use crate::{Error, Result};

/// The tests of a monomial order, block by block: weights and the reverse lexicographic test after them are one.
fn order_parts(order: &MonomialOrder) -> Vec<&[Comparison]> {
    let is_one_block = |a: &_, b: &_| matches!((a, b), (Comparison::Weight(_), Comparison::ReverseLex(_)));
    order.comparisons().chunk_by(is_one_block).collect()
}

fn ties(test: &Comparison, a: &Monomial, b: &Monomial) -> bool {
    match test {
        Comparison::Weight(weights) => a.weighted_degree(weights) == b.weighted_degree(weights),
        Comparison::Lex(range) | Comparison::ReverseLex(range) => {
            let inside = |variable| range.contains(&variable);
            a.restricted_to(inside) == b.restricted_to(inside)
        }
    }
}

impl QuotientRing {
    /// The terms that tie with the leading one in the first `count` [parts of the order](order_parts).
    pub fn initial_form(&self, count: usize, element: &Polynomial) -> Polynomial {
        let Some(leading) = element.leading_monomial() else { return element.clone() };
        let tests = order_parts(self.ambient().order()).into_iter().take(count).flatten().collect_vec();
        element.part(|term| tests.iter().all(|test| ties(test, &term.monomial, leading)))
    }

    /// Each term times the power of a variable that gives them all one weight.
    pub fn homogenize(&self, element: &Polynomial, variable: usize, weights: &[i64]) -> Result<Polynomial> {
        let step = weights[variable];
        let mut all = element.monomials().map(|monomial| monomial.weighted_degree(weights));
        let goal = if step < 0 { all.clone().min() } else { all.clone().max() };
        let Some(goal) = goal else { return Ok(element.clone()) };
        if !all.all(|weight| goal.abs_diff(weight).is_multiple_of(step.unsigned_abs())) {
            return Err(Error::invalid(format!(
                "the weight {step} of the variable does not divide the gaps between the weights of the terms"
            )));
        }
        let raise = |monomial: &Monomial| {
            let exponent = goal.abs_diff(monomial.weighted_degree(weights)) / step.unsigned_abs().max(1);
            // The monomial refuses an exponent that is too large.
            monomial * &Monomial::power_of(variable, u32::try_from(exponent).unwrap_or(u32::MAX))
        };
        Ok(self.reduce(element.map_monomials(self.ambient(), raise)))
    }
}
