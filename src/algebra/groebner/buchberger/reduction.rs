//! The reduction of one polynomial.
//!
//! Its terms lie in a hash table, so a product costs one look-up and no coefficient moves. A heap of the distinct
//! monomials gives the next term.

use std::collections::BinaryHeap;
use std::ops::Range;

use smallvec::SmallVec;

use super::coefficients::{Cancellation, Coefficients};
use super::element::Element;
use super::{Attempt, Budget, Halt};
use crate::algebra::groebner::table::{Monomials, Table, Words, quotient};
use crate::algebra::polynomial::Packing;
use crate::control::checkpoint;

/// The content is looked for once the scales since the last search are this large, and half as large as a coefficient.
const GROWTH_BEFORE_CONTENT: usize = 4;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Pending {
    key: SmallVec<[u64; 4]>,
    monomial: u32,
}

/// An element to reduce by, of which only the first terms may matter.
pub struct Reducer<'a, Coefficient> {
    pub element: &'a Element<Coefficient>,
    pub term_count: usize,
}

/// A polynomial under reduction.
pub struct Sum<'a, C: Coefficients> {
    arithmetic: &'a C,
    packing: &'a Packing,
    pub budget: Budget,
    monomials: Table,
    /// By the number of the monomial.
    coefficients: Vec<C::Element>,
    denominator: Option<C::Element>,
    pending: BinaryHeap<Pending>,
    /// The monomials that nothing reduces, largest first.
    settled: Vec<u32>,
    growth: usize,
}

impl<'a, C: Coefficients> Sum<'a, C> {
    pub fn new(arithmetic: &'a C, packing: &'a Packing, budget: Budget) -> Self {
        Self {
            arithmetic,
            packing,
            budget,
            monomials: Table::new(packing.width()),
            coefficients: Vec::new(),
            denominator: None,
            pending: BinaryHeap::new(),
            settled: Vec::new(),
            growth: 0,
        }
    }

    /// Keeps track of the multiple that the sum is, where its exact value matters.
    pub fn over(self, denominator: C::Element) -> Self {
        Self { denominator: Some(denominator), ..self }
    }

    pub fn add(&mut self, element: &Element<C::Element>, terms: Range<usize>) -> Attempt<()> {
        let mut minus_one = self.arithmetic.zero();
        self.arithmetic.subtract_product(&mut minus_one, &self.arithmetic.one(), &self.arithmetic.one());
        self.subtract(&minus_one, &Words::from_elem(0, self.packing.width()), element, terms)
    }

    /// Subtracts a multiple of some terms of an element. They must be smaller than every settled term.
    pub fn subtract(
        &mut self,
        factor: &C::Element,
        multiplier: &[u64],
        element: &Element<C::Element>,
        terms: Range<usize>,
    ) -> Attempt<()> {
        self.charge(terms.len(), factor, &element.coefficients[0])?;
        for term in terms {
            checkpoint();
            let known = self.monomials.find_product(&element.monomials[term], multiplier);
            let monomial = match known {
                Some(monomial) => monomial,
                None => self.introduce(&element.monomials[term], multiplier)?,
            };
            let target = &mut self.coefficients[monomial as usize];
            self.arithmetic.subtract_product(target, factor, &element.coefficients[term]);
        }
        Ok(())
    }

    fn charge(&mut self, products: usize, a: &C::Element, b: &C::Element) -> Attempt<()> {
        let work = self.arithmetic.size(a).saturating_mul(self.arithmetic.size(b)) * self.arithmetic.cost();
        self.budget.spend(work.saturating_mul(products + 1))
    }

    fn introduce(&mut self, monomial: &[u64], multiplier: &[u64]) -> Attempt<u32> {
        let monomial = self.monomials.insert_product(monomial, multiplier);
        let words = &self.monomials.monomials()[monomial as usize];
        if self.packing.overflows(words) {
            return Err(Halt::Overflow);
        }
        self.pending.push(Pending { key: self.packing.ascending_key(words).collect(), monomial });
        self.coefficients.push(self.arithmetic.zero());
        Ok(monomial)
    }

    /// The largest term that is not settled.
    fn next_term(&mut self) -> Option<usize> {
        loop {
            let monomial = self.pending.pop()?.monomial as usize;
            if !self.arithmetic.is_zero(&self.coefficients[monomial]) {
                return Some(monomial);
            }
        }
    }

    /// Keeps the largest term as it is.
    pub fn settle_leading_term(&mut self) {
        let leading = self.next_term();
        self.settled.extend(leading.map(|monomial| monomial as u32));
    }

    /// Reduces every term for whose monomial there is a reducer.
    pub fn reduce<'r>(
        &mut self,
        mut reducer_of: impl FnMut(&[u64]) -> Attempt<Option<Reducer<'r, C::Element>>>,
    ) -> Attempt<()>
    where
        C::Element: 'r,
    {
        while let Some(term) = self.next_term() {
            if let Some(reducer) = reducer_of(&self.monomials.monomials()[term])? {
                self.cancel(term, reducer)?;
            }
            if !self.arithmetic.is_zero(&self.coefficients[term]) {
                self.settled.push(term as u32);
            }
        }
        Ok(())
    }

    fn cancel(&mut self, term: usize, Reducer { element, term_count }: Reducer<C::Element>) -> Attempt<()> {
        let leading = &element.coefficients[0];
        let Cancellation { scale, factor } = self.arithmetic.cancellation(&self.coefficients[term], leading);
        if self.arithmetic.is_zero(&factor) {
            return Ok(());
        }
        match &scale {
            Some(scale) => {
                self.coefficients[term] = self.arithmetic.zero();
                self.scale(scale, &factor)?;
            }
            None => self.arithmetic.subtract_product(&mut self.coefficients[term], &factor, leading),
        }
        let multiplier = quotient(&self.monomials.monomials()[term], element.leading());
        self.subtract(&factor, &multiplier, element, 1..term_count)?;
        if self.growth > GROWTH_BEFORE_CONTENT + self.arithmetic.size(&factor) / 2 {
            self.remove_content();
        }
        Ok(())
    }

    fn live_terms(&self) -> Vec<usize> {
        let pending = self.pending.iter().map(|pending| pending.monomial);
        self.settled.iter().copied().chain(pending).map(|monomial| monomial as usize).collect()
    }

    /// Multiplies the sum, whose coefficients are about as large as `sample`.
    fn scale(&mut self, scale: &C::Element, sample: &C::Element) -> Attempt<()> {
        let terms = self.live_terms();
        self.charge(terms.len(), scale, sample)?;
        self.growth += self.arithmetic.size(scale);
        for term in terms {
            checkpoint();
            self.arithmetic.multiply(&mut self.coefficients[term], scale);
        }
        if let Some(denominator) = &mut self.denominator {
            self.arithmetic.multiply(denominator, scale);
        }
        Ok(())
    }

    fn remove_content(&mut self) {
        self.growth = 0;
        let terms = self.live_terms();
        let mut values: Vec<_> = terms.iter().map(|&term| self.take(term)).collect();
        values.extend(self.denominator.take());
        self.arithmetic.remove_content(&mut values);
        self.denominator = values.split_off(terms.len()).pop();
        for (term, value) in terms.into_iter().zip(values) {
            self.coefficients[term] = value;
        }
    }

    fn take(&mut self, term: usize) -> C::Element {
        std::mem::replace(&mut self.coefficients[term], self.arithmetic.zero())
    }

    pub fn denominator(&self) -> Option<&C::Element> {
        self.denominator.as_ref()
    }

    /// The settled terms, if there are any.
    pub fn remainder(&mut self) -> Option<Element<C::Element>> {
        let settled = std::mem::take(&mut self.settled);
        if settled.is_empty() {
            return None;
        }
        let coefficients = settled.iter().map(|&term| self.take(term as usize)).collect();
        let monomials = settled.iter().map(|&term| &self.monomials.monomials()[term as usize]);
        Some(Element { monomials: Monomials::collect(self.packing.width(), monomials), coefficients })
    }
}
