//! Bases, and families of ideals over them.

use super::component::Component;
use crate::algebra::ideal::Ideal;
use crate::algebra::polynomial::{Monomial, MonomialOrder, Polynomial, PolynomialRing, Scalar};
use crate::{Error, Result};

/// An affine scheme, whose coordinates are the parameters.
#[derive(Clone, Debug)]
pub struct Base {
    relations: Ideal,
}

impl Base {
    pub fn new(relations: &Ideal) -> Result<Self> {
        let ring = relations.ring();
        if !ring.domain().is_field() {
            return Err(Error::invalid("the base of a family must be a ring over a field, such as QQ or ZZ/p"));
        }
        Ok(Self { relations: relations.in_ring(&PolynomialRing::new(ring.domain().clone(), ring.variable_count())) })
    }

    /// It has the standard grading and order, whatever the relations came with.
    pub fn ring(&self) -> &PolynomialRing {
        self.relations.ring()
    }

    pub fn relations(&self) -> &Ideal {
        &self.relations
    }

    pub(super) fn components(&self) -> Result<Vec<Component>> {
        Component::all_of(&self.relations)
    }
}

/// An ideal in S[x] for the coordinate ring S of a base. Its ring has the variables x, and then the parameters.
#[derive(Clone, Debug)]
pub struct Family {
    base: Base,
    ideal: Ideal,
}

/// A monomial in the variables x with its coefficient in the base's ring.
pub(super) struct FamilyTerm {
    pub monomial: Monomial,
    pub coefficient: Polynomial,
}

impl Family {
    /// The order of the fibers is that of the ideal's ring, on the variables before the parameters.
    pub fn new(base: &Base, ideal: &Ideal) -> Self {
        let variables: Vec<_> = (0..ideal.ring().variable_count() - base.ring().variable_count()).collect();
        Self::ordered(base, &ideal.ring().order().restricted_to(&variables), ideal.generators())
    }

    pub(super) fn ordered(base: &Base, fiber_order: &MonomialOrder, generators: &[Polynomial]) -> Self {
        let ring = PolynomialRing::ordered(base.ring().domain().clone(), fiber_order.then(base.ring().order()));
        let generators = generators.iter().filter(|f| !f.is_zero()).map(|f| f.in_ring(&ring));
        Self { base: base.clone(), ideal: Ideal::new(&ring, generators) }
    }

    /// In graded reverse lexicographic order, for questions that do not depend on the order.
    pub(super) fn graded(&self) -> Self {
        Self::ordered(&self.base, &MonomialOrder::graded_reverse_lex(self.variable_count()), self.generators())
    }

    pub fn base(&self) -> &Base {
        &self.base
    }

    pub fn ring(&self) -> &PolynomialRing {
        self.ideal.ring()
    }

    pub fn generators(&self) -> &[Polynomial] {
        self.ideal.generators()
    }

    /// The number of variables of a fiber.
    pub fn variable_count(&self) -> usize {
        self.ring().variable_count() - self.base.ring().variable_count()
    }

    /// The ideal of the total space over a component of the base.
    pub(super) fn over(&self, component: &Component) -> Ideal {
        &self.ideal + &Ideal::new(self.ring(), component.equations().iter().map(|equation| self.embed(equation)))
    }

    /// A function on the base as an element of the family's ring.
    pub(super) fn embed(&self, function: &Polynomial) -> Polynomial {
        function.renamed(self.ring(), |parameter| self.variable_count() + parameter)
    }

    /// An element without the variables x as a function on the base.
    pub(super) fn function(&self, element: &Polynomial) -> Polynomial {
        element.renamed(self.base.ring(), |variable| variable - self.variable_count())
    }

    /// The terms of an element in the variables x, largest first.
    pub(super) fn terms(&self, element: &Polynomial) -> Vec<FamilyTerm> {
        let terms = element.collected_in(|variable| variable < self.variable_count()).into_iter();
        terms.map(|(monomial, coefficient)| FamilyTerm { monomial, coefficient: self.function(&coefficient) }).collect()
    }

    pub(super) fn element(&self, terms: &[FamilyTerm]) -> Polynomial {
        self.ring().sum(terms.iter().map(|term| self.embed(&term.coefficient).times_monomial(&term.monomial)))
    }

    /// The degrees in x of the terms of some elements, in increasing order.
    pub(super) fn degrees(&self, elements: &[Polynomial]) -> Vec<u64> {
        let degree =
            |monomial: &Monomial| monomial.restricted_to(|variable| variable < self.variable_count()).total_degree();
        let degrees: std::collections::BTreeSet<_> =
            elements.iter().flat_map(Polynomial::monomials).map(degree).collect();
        degrees.into_iter().collect()
    }
}

/// An element of a family's ring at a point of the base, in a ring over the point's field.
pub(super) fn specialize(element: &Polynomial, point: &[Scalar], fiber_ring: &PolynomialRing) -> Result<Polynomial> {
    let images: Vec<_> = fiber_ring
        .variables()
        .into_iter()
        .chain(point.iter().map(|value| fiber_ring.constant(value.clone())))
        .collect();
    element.substitute_with(fiber_ring, &images, |coefficient| {
        let image = fiber_ring.domain().promote(element.domain(), coefficient);
        image
            .map(|value| fiber_ring.constant(value))
            .ok_or_else(|| Error::invalid("the point's coordinates do not lie in a field over that of the base"))
    })
}
