//! Ordinary polynomial rings on finitely many of the variables.

use std::collections::BTreeSet;
use std::sync::Arc;

use itertools::Itertools;

use super::monomial::{Monomial, Power, TermOrder, Variable};
use super::polynomial::Term;
use super::{InfinitePolynomial, InfiniteRing};
use crate::algebra::polynomial::{self as finite, Grading, MonomialOrder, Polynomial, PolynomialRing};
use crate::control::checkpoint;
use crate::{Error, Result};

/// The most variables that [`Truncation::of_width`] makes.
const MAXIMUM_VARIABLES: u64 = 1_000_000;

/// The subring of an infinite ring on some of its variables, with the induced order. A clone is cheap.
#[derive(Clone, Debug)]
pub struct Truncation {
    whole: InfiniteRing,
    /// Largest first.
    variables: Arc<[Variable]>,
    ring: PolynomialRing,
}

impl Truncation {
    /// On these variables, which may come in any order and repeat.
    pub fn new(whole: &InfiniteRing, variables: impl IntoIterator<Item = Variable>) -> Self {
        let variables: Arc<[_]> = variables.into_iter().sorted_by(|a, b| b.cmp(a)).dedup().collect();
        let degrees = variables.iter().map(|variable| i64::from(whole.orbit_of(variable).degree())).collect_vec();
        let order = match whole.order() {
            TermOrder::Lex => MonomialOrder::lex(variables.len()),
            TermOrder::GradedLex => MonomialOrder::lex(variables.len()).refining(degrees.clone()),
            TermOrder::GradedReverseLex => MonomialOrder::weighted_reverse_lex(degrees.clone()),
        };
        let ring = PolynomialRing::graded(whole.domain().clone(), order, Grading::by_weights(degrees));
        Self { whole: whole.clone(), variables, ring }
    }

    /// On all variables with no index above `width`.
    pub fn of_width(whole: &InfiniteRing, width: u64) -> Result<Self> {
        let sizes = whole.orbits().iter().map(|orbit| width.saturating_pow(orbit.arity() as u32));
        if sizes.fold(0, u64::saturating_add) > MAXIMUM_VARIABLES {
            return Err(Error::limit(format!("the ring has too many variables: the limit is {MAXIMUM_VARIABLES}")));
        }
        let variables = whole.orbits().iter().flat_map(|orbit| {
            let subscripts = (0..orbit.arity()).map(|_| 1..=width).multi_cartesian_product();
            subscripts.filter_map(|indices| whole.variable(orbit.letter(), &indices))
        });
        Ok(Self::new(whole, variables))
    }

    /// On the variables that occur in these polynomials.
    pub fn holding<'a>(whole: &InfiniteRing, polynomials: impl IntoIterator<Item = &'a InfinitePolynomial>) -> Self {
        let monomials = polynomials.into_iter().flat_map(InfinitePolynomial::monomials);
        Self::new(whole, monomials.flat_map(Monomial::powers).map(Power::to_variable).collect::<BTreeSet<_>>())
    }

    pub fn whole(&self) -> &InfiniteRing {
        &self.whole
    }

    pub fn ring(&self) -> &PolynomialRing {
        &self.ring
    }

    /// The variables of [`Self::ring`], in its numbering.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// The number that a variable has in [`Self::ring`].
    pub fn position(&self, variable: &Variable) -> Option<usize> {
        self.variables.binary_search_by(|other| variable.cmp(other)).ok()
    }

    /// A polynomial of [`Self::ring`] as one of the whole ring.
    pub fn include(&self, polynomial: &Polynomial) -> InfinitePolynomial {
        let one = self.whole.one();
        let include = |term: &finite::Term| {
            checkpoint();
            let powers = term.monomial.powers().iter().map(|power| Power {
                variable: &self.variables[power.variable()].0,
                exponent: power.exponent().into(),
            });
            Term { coefficient: term.coefficient.clone(), monomial: one.with_powers(powers) }
        };
        InfinitePolynomial { terms: polynomial.terms().iter().map(include).collect() }
    }

    /// A polynomial of the whole ring as one of [`Self::ring`], if that has all its variables.
    pub fn restrict(&self, polynomial: &InfinitePolynomial) -> Option<Polynomial> {
        let restrict = |term: &Term| {
            checkpoint();
            let number = |power: Power| Some((self.position(&power.to_variable())?, power.exponent as u32));
            let powers: Vec<_> = term.monomial.powers().map(number).collect::<Option<_>>()?;
            Some(finite::Term {
                coefficient: term.coefficient.clone(),
                monomial: finite::Monomial::from_powers(powers),
            })
        };
        Some(Polynomial::from_sorted_terms(&self.ring, polynomial.terms.iter().map(restrict).collect::<Option<_>>()?))
    }
}
