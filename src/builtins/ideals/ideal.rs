//! An ideal of a ring of the language.

use std::rc::Rc;

use itertools::Itertools;

use crate::algebra::groebner::GroebnerBasis;
use crate::algebra::ideal;
use crate::algebra::polynomial::{Monomial, MonomialIdeal, Polynomial};
use crate::algebra::quotient::QuotientIdeal;
use crate::builtins::rings::{Formula, Ring, RingMap, leaves};
use crate::language::{
    Attributes, Class, Error, HasClass, Name, Net, Object, Options, Precedence, Result, Trace, Tracer, Type, Value,
    bail, call, class,
};

pub static IDEAL: Class = Class::new("Ideal", &class::HASH_TABLE);
pub static MONOMIAL_IDEAL: Class = Class::new("MonomialIdeal", &IDEAL);

/// A clone is cheap, and shares the Gröbner basis.
#[derive(Clone)]
pub struct Ideal(Rc<Shared>);

struct Shared {
    ring: Ring,
    ideal: QuotientIdeal,
    class: &'static Class,
    attributes: Attributes,
}

impl Ideal {
    fn of_class(class: &'static Class, ring: &Ring, ideal: QuotientIdeal) -> Self {
        Self(Rc::new(Shared { ring: ring.clone(), ideal, class, attributes: Attributes::default() }))
    }

    /// An ideal of the ring's [quotient ring](Ring::quotient_ring).
    pub fn in_ring(ring: &Ring, ideal: QuotientIdeal) -> Self {
        Self::of_class(&IDEAL, ring, ideal)
    }

    /// The generators are reduced modulo the ring's relations, and otherwise kept as they are.
    pub fn new(ring: &Ring, generators: Vec<Polynomial>) -> Self {
        Self::in_ring(ring, QuotientIdeal::new(ring.quotient_ring(), generators))
    }

    pub fn zero(ring: &Ring) -> Self {
        Self::in_ring(ring, QuotientIdeal::zero(ring.quotient_ring()))
    }

    /// With a Gröbner basis of the flat ideal that is taken on trust.
    pub fn with_basis(self, basis: Vec<Polynomial>) -> Self {
        let basis = GroebnerBasis::forced(self.ring().flat(), basis);
        Self::of_class(self.0.class, self.ring(), self.quotient_ideal().with_basis(basis))
    }

    /// The image of an ideal of the flat ring, with the generators that do not vanish. Its basis is kept if known.
    pub fn from_flat(ring: &Ring, flat: ideal::Ideal) -> Self {
        Self::in_ring(ring, QuotientIdeal::image(ring.quotient_ring(), flat))
    }

    /// The image of an ideal of the flat ring, with minimal generators, which are found when they are first read.
    pub fn minimal(ring: &Ring, flat: ideal::Ideal) -> Self {
        Self::computed(ring, QuotientIdeal::image(ring.quotient_ring(), flat).with_minimal_generators())
    }

    /// An ideal whose generators Torus chose, with the [multiples](standard_multiple) of them that Macaulay2 shows.
    pub(crate) fn computed(ring: &Ring, ideal: QuotientIdeal) -> Self {
        if !ring.is_inexact() {
            return Self::in_ring(ring, ideal);
        }
        let generators = ideal.generators().iter().map(|generator| standard_multiple(ring, generator.clone()));
        Self::in_ring(ring, ideal.generated_by(generators.collect()))
    }

    /// A `MonomialIdeal`, by its minimal generators.
    pub fn of_monomials(ring: &Ring, monomials: &MonomialIdeal) -> Self {
        let from_the_last = |a: &&Monomial, b: &&Monomial| a.powers().iter().rev().cmp(b.powers().iter().rev());
        let monomials = monomials.generators().iter().sorted_by(from_the_last);
        let generators = monomials.map(|monomial| ring.flat().monomial(monomial.clone()));
        Self::of_class(&MONOMIAL_IDEAL, ring, QuotientIdeal::new(ring.quotient_ring(), generators))
    }

    /// An ideal, or the one that a number, a ring element, or any nested list of these and ideals generates.
    pub fn of(value: &Value) -> Result<Self> {
        if let Some(ideal) = value.downcast::<Self>() {
            return Ok(ideal.clone());
        }
        let mut generators = Vec::new();
        let mut ring = Ring::integers();
        for item in leaves(std::slice::from_ref(value))? {
            if let Some(own) = Ring::of(&item) {
                ring = ring.common(&own)?;
                generators.push(item);
                continue;
            }
            let is_source =
                matches!(item, Value::Object(_)) && !item.is_a(&class::NUMBER) && item.to::<Name>().is_err();
            if !is_source {
                return Err(Error::expected("a ring element", &item));
            }
            let inner = call("ideal", std::slice::from_ref(&item))?;
            let inner = inner.to::<&Self>()?;
            ring = ring.common(inner.ring())?;
            generators.extend(inner.generators().iter().map(|f| inner.ring().reduced_element(f.clone())));
        }
        Ok(Self::new(&ring, generators.iter().map(|generator| ring.polynomial(generator)).try_collect()?))
    }

    /// Two things that [`of`](Self::of) takes, as ideals of their common ring.
    pub fn pair(first: &Value, second: &Value) -> Result<[Self; 2]> {
        let (first, second) = (Self::of(first)?, Self::of(second)?);
        let ring = first.ring().common(second.ring())?;
        Ok([first.promote(&ring)?, second.promote(&ring)?])
    }

    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// The mathematics of this ideal.
    pub fn quotient_ideal(&self) -> &QuotientIdeal {
        &self.0.ideal
    }

    /// The generators together with the ring's relations.
    pub fn flat(&self) -> &ideal::Ideal {
        self.quotient_ideal().preimage()
    }

    pub fn generators(&self) -> &[Polynomial] {
        self.quotient_ideal().generators()
    }

    /// The generators as values.
    pub fn elements(&self) -> Vec<Value> {
        self.generators().iter().map(|generator| self.ring().reduced_element(generator.clone())).collect()
    }

    /// The reduced Gröbner basis of [`flat`](Self::flat).
    pub fn basis(&self) -> Result<&GroebnerBasis> {
        Ok(self.quotient_ideal().basis()?)
    }

    /// The elements of the reduced Gröbner basis, as `gens gb` shows them.
    pub fn basis_elements(&self) -> Result<Vec<Polynomial>> {
        let elements = self.quotient_ideal().basis_elements()?;
        Ok(elements.into_iter().map(|element| standard_multiple(self.ring(), element)).collect())
    }

    pub fn normal_form(&self, element: &Polynomial) -> Result<Polynomial> {
        Ok(self.quotient_ideal().normal_form(element)?)
    }

    pub fn contains_ideal(&self, other: &Self) -> Result<bool> {
        Ok(self.quotient_ideal().contains_ideal(other.quotient_ideal())?)
    }

    pub fn equals(&self, other: &Self) -> Result<bool> {
        Ok(self.quotient_ideal().equals(other.quotient_ideal())?)
    }

    /// Whether its class is `MonomialIdeal`.
    pub fn is_monomial(&self) -> bool {
        std::ptr::eq(self.0.class, &MONOMIAL_IDEAL)
    }

    /// The ideal of the leading monomials of the generators as they stand.
    pub fn leading_monomials(&self) -> MonomialIdeal {
        MonomialIdeal::of_leading_monomials(self.ring().flat(), self.generators())
    }

    /// The ideal as a `MonomialIdeal`, for generators that are monomials. A ring with relations has none.
    pub fn as_monomial(&self) -> Self {
        if self.ring().has_relations() {
            return self.clone();
        }
        let monomials = MonomialIdeal::of_leading_monomials(self.ring().flat(), self.flat().generators());
        Self::of_monomials(self.ring(), &monomials)
    }

    /// The result of an operation, as a `MonomialIdeal` if all its operands are.
    pub fn classed_like(self, operands: &[&Self]) -> Self {
        if operands.iter().all(|operand| operand.is_monomial()) { self.as_monomial() } else { self }
    }

    /// The same ideal with minimal generators.
    pub fn trim(&self) -> Result<Self> {
        if self.is_monomial() {
            return Ok(self.clone());
        }
        Ok(Self::computed(self.ring(), self.quotient_ideal().trim()?))
    }

    /// The same ideal, whose bases and those of the ideals made from it are proved if the option `Certify` is set.
    pub fn certified_by(&self, options: &Options) -> Result<Self> {
        let certify = options.given("Certify").map_or(Ok(false), Value::to)?;
        Ok(self.certified(certify))
    }

    pub fn certified(&self, certify: bool) -> Self {
        if !certify {
            return self.clone();
        }
        Self::of_class(self.0.class, self.ring(), self.quotient_ideal().certified())
    }

    /// The ideal that it generates in a ring that admits its own.
    pub fn promote(&self, ring: &Ring) -> Result<Self> {
        if ring == self.ring() {
            return Ok(self.clone());
        }
        Ok(Self::new(ring, self.generators().iter().map(|f| ring.promote(self.ring(), f)).try_collect()?))
    }

    pub fn image(&self, map: &RingMap) -> Result<Self> {
        Ok(Self::new(map.target(), map.apply_all(self.promote(map.source())?.generators())?))
    }

    pub fn quotient_ring(&self) -> Result<Ring> {
        self.ring().quotient(self.quotient_ideal())
    }

    /// The [flat ideal](Self::flat), for an algorithm that refuses coefficients in the integers.
    pub fn over_a_field(&self) -> Result<&ideal::Ideal> {
        if !self.ring().domain().is_field() && !self.flat().is_zero() {
            bail!("Torus does not support this operation on ideals over ZZ: use QQ or a finite field");
        }
        Ok(self.flat())
    }

    fn constructor(&self) -> &'static str {
        if self.is_monomial() { "monomialIdeal" } else { "ideal" }
    }

    fn formula(&self) -> Formula {
        let generators = self.generators().iter().map(|generator| self.ring().formula(generator)).collect();
        Formula::application(self.constructor(), Formula::one_or_sequence(generators))
    }
}

/// The multiple of a computed generator that Macaulay2 shows: monic where the coefficients print as decimals.
pub fn standard_multiple(ring: &Ring, polynomial: Polynomial) -> Polynomial {
    if ring.is_inexact() { polynomial.monic() } else { polynomial }
}

impl HasClass for Ideal {
    const CLASS: &'static Class = &IDEAL;
}

impl Trace for Shared {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.ring).visit(&self.attributes);
    }
}

impl Object for Ideal {
    fn class(&self) -> Type {
        Type::of(self.0.class)
    }

    fn text(&self) -> Result<String> {
        self.formula().text()
    }

    fn net(&self) -> Result<Net> {
        self.formula().net()
    }

    fn external_text(&self) -> Result<String> {
        Ok(format!("{} {}", self.constructor(), call("generators", &[self.clone().into()])?.external_text()?))
    }

    fn tex(&self) -> Result<Option<String>> {
        self.formula().tex().map(Some)
    }

    fn precedence(&self) -> Precedence {
        Precedence::Application
    }

    fn class_line(&self) -> Result<Option<Net>> {
        Ok(Some(self.ring().notation().net()?.enclosed(&format!("{} of ", self.class().label()), "")))
    }

    fn shows_class_when_silent(&self) -> bool {
        true
    }

    fn same_as(&self, other: &Value) -> bool {
        other.downcast::<Self>().is_some_and(|other| {
            self.is_monomial() == other.is_monomial()
                && self.ring().are_same(self.generators(), other.ring(), other.generators())
        })
    }

    fn hash_code(&self) -> u64 {
        self.ring().hash_of(self.generators())
    }

    fn field(&self, key: &Value) -> Result<Option<Value>> {
        let Value::Symbol(key) = key else { return Ok(None) };
        matches!(key.name(), "ring" | "generators").then(|| call(key.name(), &[self.clone().into()])).transpose()
    }

    fn attributes(&self) -> Option<&Attributes> {
        Some(&self.0.attributes)
    }

    fn trace_fields(&self, tracer: &mut Tracer) {
        tracer.visit(&self.0);
    }
}
