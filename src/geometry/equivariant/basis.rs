//! A set of polynomials that stands for its orbit.

use std::ops::ControlFlow;

use itertools::Itertools;

use super::InfinitePolynomial;
use super::monoid::Monoid;
use super::monomial::Monomial;
use crate::algebra::polynomial::Domain;

/// Monic polynomials, numbered as they came, with their leading monomials indexed.
pub(super) struct OrbitBasis<M: Monoid> {
    pub monoid: M,
    pub domain: Domain,
    /// An element that was removed keeps its number and leaves zero.
    elements: Vec<InfinitePolynomial>,
    index: M::Index,
}

impl<M: Monoid> OrbitBasis<M> {
    pub fn new(monoid: M, domain: &Domain, polynomials: &[InfinitePolynomial]) -> Self {
        let elements = polynomials.iter().map(|polynomial| polynomial.clone().monic(domain)).collect();
        let mut basis = Self { monoid, domain: domain.clone(), elements, index: monoid.index([].into_iter()) };
        basis.reindex();
        basis
    }

    /// Short polynomials of low degree come first, since they make the cheapest reductions.
    fn reindex(&mut self) {
        let elements = self.elements().sorted_by_key(|(_, element)| (element.lead().degree(), element.terms.len()));
        self.index = self.monoid.index(elements.map(|(number, element)| (number, element.lead())));
    }

    /// The elements with their numbers.
    pub fn elements(&self) -> impl Iterator<Item = (usize, &InfinitePolynomial)> {
        self.elements.iter().enumerate().filter(|(_, element)| !element.is_zero())
    }

    pub fn element(&self, number: usize) -> &InfinitePolynomial {
        &self.elements[number]
    }

    pub fn contains(&self, number: usize) -> bool {
        !self.elements[number].is_zero()
    }

    /// The number that the next element will get.
    pub fn next_number(&self) -> usize {
        self.elements.len()
    }

    /// Adds a polynomial that is not zero. The elements whose leading monomials it makes redundant are removed, and
    /// returned with their numbers.
    pub fn insert(&mut self, polynomial: InfinitePolynomial) -> Vec<(usize, InfinitePolynomial)> {
        let newcomer = self.monoid.index([(0, polynomial.lead())].into_iter());
        let is_multiple = |lead| self.monoid.divisors(&newcomer, lead, |_, _| ControlFlow::Break(())).is_break();
        let redundant = self.elements().filter(|(_, element)| is_multiple(element.lead())).map(|(number, _)| number);
        let redundant = redundant.collect_vec();
        let removed =
            redundant.into_iter().map(|number| (number, std::mem::take(&mut self.elements[number]))).collect();
        self.elements.push(polynomial.monic(&self.domain));
        self.reindex();
        removed
    }

    /// Visits each image of a leading monomial that divides `multiple`, as the element's number and a map.
    pub fn divisors<T>(
        &self,
        multiple: &Monomial,
        visit: impl FnMut(usize, M::Map) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        self.monoid.divisors(&self.index, multiple, visit)
    }

    /// One of the [`Self::divisors`].
    pub fn divisor(&self, multiple: &Monomial) -> Option<(usize, M::Map)> {
        self.divisors(multiple, |number, map| ControlFlow::Break((number, map))).break_value()
    }

    /// The image of an element's leading monomial.
    pub fn lead(&self, number: usize, map: &M::Map) -> Monomial {
        self.monoid.act(map, self.elements[number].lead())
    }
}
