//! Initial forms, homogenization and derivatives of the elements of a ring.

use itertools::Itertools;

use super::{Ring, integer_vector};
use crate::algebra::polynomial::{Comparison, Monomial, Polynomial, Term};
use crate::control::checkpoint;
use crate::language::{Result, Value, bail};

impl Ring {
    pub fn leading_term_of(&self, polynomial: &Polynomial) -> Polynomial {
        self.leading_term(polynomial).map_or_else(|| self.flat().zero(), |term| self.term(&term))
    }

    /// The tests of the monomial order, block by block as the user wrote them.
    pub fn order_parts(&self) -> Vec<Vec<Comparison>> {
        let mut tests = self.flat().order().comparisons().iter().cloned().peekable();
        std::iter::from_fn(|| {
            let first = tests.next()?;
            let second =
                tests.next_if(|next| matches!((&first, next), (Comparison::Weight(_), Comparison::ReverseLex(_))));
            Some([first].into_iter().chain(second).collect())
        })
        .collect()
    }

    /// The terms that tie with the leading one in the first `count` parts of the order; all parts if it is negative.
    pub fn initial_form(&self, count: isize, polynomial: &Polynomial) -> Polynomial {
        let Some(leading) = polynomial.leading_monomial() else { return polynomial.clone() };
        let tests = self.order_parts().into_iter().take(usize::try_from(count).unwrap_or(usize::MAX)).concat();
        let ties = |monomial: &Monomial, test: &Comparison| match test {
            Comparison::Weight(weights) => monomial.weighted_degree(weights) == leading.weighted_degree(weights),
            Comparison::Lex(range) | Comparison::ReverseLex(range) => {
                let inside = |variable| range.contains(&variable);
                monomial.restricted_to(inside) == leading.restricted_to(inside)
            }
        };
        polynomial.part(|term| tests.iter().all(|test| ties(&term.monomial, test)))
    }

    /// `operator` as a differential operator on f. Without `factorials`, as a contraction.
    pub fn differentiate(&self, operator: &Polynomial, f: &Polynomial, factorials: bool) -> Polynomial {
        let domain = self.domain();
        let apply = |(by, term): (&Term, &Term)| {
            checkpoint();
            let monomial = term.monomial.divide(&by.monomial)?;
            let falling = by.monomial.powers().iter().filter(|_| factorials).flat_map(|power| {
                let exponent = term.monomial.exponent(power.variable());
                (exponent - power.exponent() + 1..=exponent).inspect(|_| checkpoint())
            });
            let product = domain.multiply(&by.coefficient, &term.coefficient);
            let coefficient =
                falling.fold(product, |product, factor| domain.multiply(&product, &domain.integer(&factor.into())));
            Some(Term { coefficient, monomial })
        };
        self.reduce(Polynomial::from_terms(
            self.flat(),
            operator.terms().iter().cartesian_product(f.terms()).filter_map(apply),
        ))
    }

    /// One weight for each flat variable: those given and then zeros, or else the only component of the degrees.
    pub(super) fn weight_vector(&self, given: Option<&Value>) -> Result<Vec<i64>> {
        let count = self.flat().variable_count();
        match given {
            Some(weights) => Ok(integer_vector(weights)?.into_iter().pad_using(count, |_| 0).take(count).collect()),
            None if self.degree_length() == 1 => Ok(self.flat().grading().matrix().row(0).to_vec()),
            None => bail!("the degrees in {} are no single integers, so a list of weights is needed", self.name()),
        }
    }

    /// Each term times the power of a variable that gives them all one weight.
    pub fn homogenize(&self, f: &Polynomial, variable: &Value, weights: Option<&Value>) -> Result<Polynomial> {
        let (variable, weights) = (self.variable_of(variable)?, self.weight_vector(weights)?);
        let (step, all) = (weights[variable], f.monomials().map(|monomial| monomial.weighted_degree(&weights)));
        let Some(goal) = (if step < 0 { all.clone().min() } else { all.clone().max() }) else { return Ok(f.clone()) };
        let exponent = |weight: i64| {
            let gap = goal.abs_diff(weight);
            gap.is_multiple_of(step.unsigned_abs())
                .then(|| u32::try_from(gap / step.unsigned_abs().max(1)).unwrap_or(u32::MAX))
        };
        if all.clone().any(|weight| exponent(weight).is_none()) {
            bail!("the weight {step} of the variable does not divide the gaps between the weights of the terms");
        }
        let raise = |monomial: &Monomial| {
            monomial * &Monomial::power_of(variable, exponent(monomial.weighted_degree(&weights)).unwrap_or(0))
        };
        Ok(self.reduce(f.map_monomials(self.flat(), raise)))
    }

    /// The flat variables that occur, counting an inverse as its variable.
    pub fn support<'a>(&self, polynomials: impl IntoIterator<Item = &'a Polynomial>) -> Vec<usize> {
        let variables = polynomials.into_iter().flat_map(Polynomial::support);
        variables.map(|variable| variable % self.named_flat_count()).sorted().dedup().collect()
    }
}
