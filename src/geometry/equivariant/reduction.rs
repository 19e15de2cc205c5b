//! Equivariant remainders (Algorithm 2.3).

use std::collections::BinaryHeap;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::basis::OrbitBasis;
use super::monoid::Monoid;
use super::monomial::Monomial;
use super::polynomial::Term;
use super::{InfinitePolynomial, InfiniteRing};
use crate::algebra::polynomial::Scalar;
use crate::control::checkpoint;

/// Which terms a reduction cancels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// It stops at a leading term that cannot be cancelled, as Algorithm 2.3 does.
    LeadingTerm,
    AllTerms,
}

/// The image of an element of a list under an increasing map.
#[derive(Clone, Debug)]
pub struct Image {
    /// The element's position, from 0.
    pub number: usize,
    pub polynomial: InfinitePolynomial,
}

/// One step of a reduction: `factor` times `divisor` is subtracted, which leaves `rest`.
#[derive(Clone, Debug)]
pub struct Cancellation {
    pub factor: InfinitePolynomial,
    pub divisor: Image,
    pub rest: InfinitePolynomial,
}

/// What becomes of a monomial.
enum Rule {
    Unknown,
    Standard,
    /// It leads a multiple of an image of this element, whose other monomials have these numbers.
    Rewrite {
        element: usize,
        tail: Box<[usize]>,
    },
}

/// Reduces polynomials by one basis. As in F4, each monomial is searched for a divisor once, and the multiple that
/// cancels it is built once; but only when a reduction really meets that monomial.
pub(super) struct Reducer<'a, M: Monoid> {
    basis: &'a OrbitBasis<M>,
    monomials: IndexSet<Monomial, FxBuildHasher>,
    rules: Vec<Rule>,
    /// The polynomial in hand, by the numbers of its monomials. Those with a coefficient are in `pending`.
    coefficients: Vec<Option<Scalar>>,
    pending: BinaryHeap<(Monomial, usize)>,
}

impl<'a, M: Monoid> Reducer<'a, M> {
    /// Past this many monomials the rules are forgotten between two reductions, to bound the memory.
    const CAPACITY: usize = 1 << 17;

    pub fn new(basis: &'a OrbitBasis<M>) -> Self {
        let (monomials, rules, coefficients, pending) = Default::default();
        Self { basis, monomials, rules, coefficients, pending }
    }

    pub fn remainder(&mut self, terms: &[Term], extent: Extent) -> InfinitePolynomial {
        if self.monomials.len() > Self::CAPACITY {
            *self = Self::new(self.basis);
        }
        for term in terms {
            let number = self.number(term.monomial.clone());
            self.add(number, term.coefficient.clone());
        }
        let mut terms = Vec::new();
        while let Some((monomial, number)) = self.pending.pop() {
            checkpoint();
            let Some(coefficient) = self.coefficients[number].take().filter(|value| !value.is_zero()) else { continue };
            let is_finished = extent == Extent::LeadingTerm && !terms.is_empty();
            if is_finished || !self.cancel(number, &monomial, &coefficient) {
                terms.push(Term { coefficient, monomial });
            }
        }
        InfinitePolynomial { terms }
    }

    /// Replaces a term by smaller ones, if it has a divisor.
    fn cancel(&mut self, number: usize, monomial: &Monomial, coefficient: &Scalar) -> bool {
        let rule = match std::mem::replace(&mut self.rules[number], Rule::Unknown) {
            Rule::Unknown => self.find_rule(monomial),
            known => known,
        };
        if let Rule::Rewrite { element, tail } = &rule {
            let OrbitBasis { domain, .. } = self.basis;
            let factor = domain.negate(coefficient);
            for (&target, term) in tail.iter().zip(&self.basis.element(*element).terms[1..]) {
                self.add(target, domain.multiply(&factor, &term.coefficient));
            }
        }
        self.rules[number] = rule;
        matches!(self.rules[number], Rule::Rewrite { .. })
    }

    fn find_rule(&mut self, monomial: &Monomial) -> Rule {
        let basis = self.basis;
        let Some((element, map)) = basis.divisor(monomial) else { return Rule::Standard };
        let cofactor = monomial.over(&basis.lead(element, &map));
        let tail = basis.element(element).monomials().skip(1);
        let tail = tail.map(|monomial| self.number(basis.monoid.act(&map, monomial).times(&cofactor))).collect();
        Rule::Rewrite { element, tail }
    }

    fn number(&mut self, monomial: Monomial) -> usize {
        let (number, is_new) = self.monomials.insert_full(monomial);
        if is_new {
            self.rules.push(Rule::Unknown);
            self.coefficients.push(None);
        }
        number
    }

    #[inline]
    fn add(&mut self, number: usize, value: Scalar) {
        match &mut self.coefficients[number] {
            Some(sum) => *sum = self.basis.domain.add(sum, &value),
            absent => {
                *absent = Some(value);
                self.pending.push((self.monomials[number].clone(), number));
            }
        }
    }
}

impl InfiniteRing {
    /// An equivariant remainder of a polynomial modulo the orbits of the divisors.
    pub fn remainder(
        &self,
        dividend: &InfinitePolynomial,
        divisors: &[InfinitePolynomial],
        extent: Extent,
    ) -> InfinitePolynomial {
        Reducer::new(&OrbitBasis::new(self.monoid(), self.domain(), divisors)).remainder(&dividend.terms, extent)
    }

    /// The same [remainder](Self::remainder), found one subtraction at a time, each of which is shown to `observe`.
    pub fn remainder_by_steps(
        &self,
        dividend: &InfinitePolynomial,
        divisors: &[InfinitePolynomial],
        extent: Extent,
        mut observe: impl FnMut(Cancellation),
    ) -> InfinitePolynomial {
        let (domain, basis) = (self.domain(), OrbitBasis::new(self.monoid(), self.domain(), divisors));
        let candidates = if extent == Extent::LeadingTerm { 1 } else { usize::MAX };
        let mut rest = dividend.clone();
        loop {
            let cancellable = rest.terms.iter().take(candidates).find_map(|term| {
                let (number, map) = basis.divisor(&term.monomial)?;
                let image = basis.monoid.carry(&map, &divisors[number]);
                let coefficient = domain.divide(&term.coefficient, &image.terms[0].coefficient)?;
                let factor = Term { coefficient, monomial: term.monomial.over(image.lead()) };
                Some((factor, Image { number, polynomial: image }))
            });
            let Some((factor, divisor)) = cancellable else { return rest };
            let subtracted = divisor.polynomial.terms.iter().map(|term| Term {
                coefficient: domain.negate(&domain.multiply(&term.coefficient, &factor.coefficient)),
                monomial: term.monomial.times(&factor.monomial),
            });
            rest = InfinitePolynomial::sum(domain, rest.terms.into_iter().chain(subtracted));
            observe(Cancellation { factor: InfinitePolynomial { terms: vec![factor] }, divisor, rest: rest.clone() });
        }
    }
}
