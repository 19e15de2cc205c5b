//! An ideal of a ring of the language.

use std::cell::OnceCell;
use std::cmp::Ordering;
use std::rc::Rc;

use itertools::Itertools;

use crate::algebra::module::{FreeModule, SparseMatrix, Submodule};
use crate::algebra::polynomial::{Monomial, MonomialIdeal, Polynomial};
use crate::algebra::quotient::QuotientRing;
use crate::algebra::{groebner, ideal};
use crate::builtins::rings::{Formula, Ring, RingMap, basis_of, leaves, normal_form};
use crate::language::{
    Attributes, Class, Error, HasClass, Name, Net, Object, Precedence, Result, Trace, Tracer, Type, Value, bail, call,
    class,
};

pub static IDEAL: Class = Class::new("Ideal", &class::HASH_TABLE);
pub static MONOMIAL_IDEAL: Class = Class::new("MonomialIdeal", &IDEAL);

/// A clone is cheap, and shares the Gröbner basis.
#[derive(Clone)]
pub struct Ideal(Rc<Shared>);

struct Shared {
    ring: Ring,
    /// The preimage in the flat ring.
    flat: ideal::Ideal,
    /// Empty until they are read, if they are to be minimal: that can cost more than the ideal did.
    generators: OnceCell<Vec<Polynomial>>,
    is_monomial: bool,
    basis: OnceCell<groebner::GroebnerBasis>,
    attributes: Attributes,
}

type Search = fn(&ideal::Ideal, &[Polynomial]) -> crate::Result<Vec<Polynomial>>;

/// Generators of which none follows from those of lower degree. Reducing one can lower its degree, so this repeats.
fn irredundant_generators(ideal: &ideal::Ideal, relations: &[Polynomial]) -> crate::Result<Vec<Polynomial>> {
    let ring = FreeModule::of_rank(&QuotientRing::new(&ideal::Ideal::new(ideal.ring(), relations.to_vec()))?, 1);
    let mut generators = SparseMatrix::row(ideal.ring(), ideal.generators().to_vec());
    loop {
        let fewer = Submodule::new(&ring, generators.clone()).minimal_generators()?;
        if fewer == generators {
            return Ok(fewer.row_entries(0));
        }
        generators = fewer;
    }
}

fn with_relations(ring: &Ring, ideal: ideal::Ideal) -> ideal::Ideal {
    if ring.has_relations() { &ideal + ring.relations() } else { ideal }
}

impl Ideal {
    fn assemble(ring: &Ring, flat: ideal::Ideal, generators: Option<Vec<Polynomial>>, is_monomial: bool) -> Self {
        let generators = generators.map_or_else(OnceCell::new, OnceCell::from);
        let (basis, attributes) = Default::default();
        Self(Rc::new(Shared { ring: ring.clone(), flat, generators, is_monomial, basis, attributes }))
    }

    /// The generators are reduced modulo the ring's relations, and otherwise kept as they are.
    pub fn new(ring: &Ring, generators: Vec<Polynomial>) -> Self {
        let generators = generators.into_iter().map(|generator| ring.reduce(generator)).collect_vec();
        let flat = with_relations(ring, ideal::Ideal::new(ring.flat(), generators.clone()));
        Self::assemble(ring, flat, Some(generators), false)
    }

    /// With a Gröbner basis of the flat ideal that is taken on trust.
    pub fn knowing(self, basis: Vec<Polynomial>) -> Self {
        let basis = groebner::GroebnerBasis::forced(self.ring().flat(), basis);
        Self::assemble(
            self.ring(),
            self.flat().clone().knowing(basis),
            Some(self.generators().to_vec()),
            self.0.is_monomial,
        )
    }

    /// The image of an ideal of the flat ring, with the generators that do not vanish. Its basis is kept if known.
    pub fn from_flat(ring: &Ring, flat: ideal::Ideal) -> Self {
        let generators = flat.generators().iter().map(|f| ring.reduce(f.clone())).filter(|f| !f.is_zero()).collect();
        Self::assemble(ring, with_relations(ring, flat), Some(generators), false)
    }

    /// The image of an ideal of the flat ring, with minimal generators, which are found when they are first read.
    pub fn minimal(ring: &Ring, flat: ideal::Ideal) -> Self {
        Self::assemble(ring, with_relations(ring, flat), None, false)
    }

    /// A `MonomialIdeal`, by its minimal generators.
    pub fn of_monomials(ring: &Ring, monomials: &MonomialIdeal) -> Self {
        let from_the_last = |a: &&Monomial, b: &&Monomial| a.powers().iter().rev().cmp(b.powers().iter().rev());
        let generators = monomials
            .generators()
            .iter()
            .sorted_by(from_the_last)
            .map(|monomial| ring.flat().monomial(monomial.clone()));
        let generators = generators.collect_vec();
        Self::assemble(
            ring,
            with_relations(ring, ideal::Ideal::new(ring.flat(), generators.clone())),
            Some(generators),
            true,
        )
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
            let inner = is_source.then(|| call("ideal", std::slice::from_ref(&item)).ok()).flatten();
            let inner = inner.ok_or_else(|| Error::expected("a ring element", &item))?;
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

    /// The generators together with the ring's relations.
    pub fn flat(&self) -> &ideal::Ideal {
        &self.0.flat
    }

    pub fn generators(&self) -> &[Polynomial] {
        self.0.generators.get_or_init(|| self.fewer_generators(ideal::Ideal::generators_by_degree))
    }

    /// The generators that a search finds, by degree. They are minimal if the ideal is homogeneous.
    fn fewer_generators(&self, search: Search) -> Vec<Polynomial> {
        let (ring, flat) = (self.ring(), self.flat());
        let (relations, weights) = (ring.basis_of_relations().polynomials(), ring.flat().grading().positive_weights());
        let found = match ring.domain().is_field() {
            true if flat.is_homogeneous() => flat.generators_modulo(relations),
            true => search(flat, relations),
            false => Ok(flat.strong_generators(relations)),
        };
        let reduced = found.unwrap_or_else(|_| flat.generators().to_vec()).into_iter().map(|f| ring.reduce(f));
        let by_degree = |f: &Polynomial, g: &Polynomial| {
            let leads = f.leading_monomial().zip(g.leading_monomial());
            let by_order = leads.map_or(Ordering::Equal, |(f, g)| ring.flat().order().compare(f, g));
            f.weighted_degree(&weights).cmp(&g.weighted_degree(&weights)).then(by_order)
        };
        reduced.filter(|f| !f.is_zero()).map(|f| standard_multiple(ring, f)).sorted_by(by_degree).collect()
    }

    /// The generators as values.
    pub fn elements(&self) -> Vec<Value> {
        self.generators().iter().map(|generator| self.ring().reduced_element(generator.clone())).collect()
    }

    /// The reduced Gröbner basis of [`flat`](Self::flat).
    pub fn basis(&self) -> Result<&groebner::GroebnerBasis> {
        if let Some(basis) = self.0.basis.get() {
            return Ok(basis);
        }
        let basis = basis_of(self.flat())?;
        Ok(self.0.basis.get_or_init(|| basis))
    }

    pub fn normal_form(&self, polynomial: &Polynomial) -> Result<Polynomial> {
        Ok(normal_form(self.basis()?, polynomial))
    }

    pub fn contains_ideal(&self, other: &Self) -> Result<bool> {
        if self.ring().domain().is_field() {
            return Ok(self.flat().contains_ideal(other.flat())?);
        }
        let basis = self.basis()?;
        Ok(other.flat().generators().iter().all(|generator| basis.contains(generator)))
    }

    pub fn equals(&self, other: &Self) -> Result<bool> {
        let has_zero = self.flat().is_zero() || other.flat().is_zero();
        Ok(match self.ring().domain().is_field() {
            _ if has_zero => self.flat().is_zero() == other.flat().is_zero(),
            true => self.flat().equals(other.flat())?,
            false => self.basis()?.polynomials() == other.basis()?.polynomials(),
        })
    }

    /// Whether its class is `MonomialIdeal`.
    pub fn is_monomial(&self) -> bool {
        self.0.is_monomial
    }

    /// The ideal of the leading monomials of the generators as they stand.
    pub fn leading_monomials(&self) -> MonomialIdeal {
        MonomialIdeal::of_leading_monomials(self.ring().flat(), self.generators())
    }

    /// The result of an operation, as a `MonomialIdeal` if `is_monomial` says that its generators are monomials.
    pub fn classed(self, is_monomial: bool) -> Self {
        let monomials = || MonomialIdeal::of_leading_monomials(self.ring().flat(), self.flat().generators());
        if is_monomial && !self.ring().has_relations() { Self::of_monomials(self.ring(), &monomials()) } else { self }
    }

    /// The same ideal with minimal generators.
    pub fn trim(&self) -> Self {
        if self.is_monomial() {
            return self.clone();
        }
        let generators = (!self.flat().is_homogeneous()).then(|| self.fewer_generators(irredundant_generators));
        Self::assemble(self.ring(), self.flat().clone(), generators, false)
    }

    /// The same ideal, whose bases and those of the ideals made from it are proved if `certify` is set.
    pub fn certified(&self, certify: bool) -> Self {
        if !certify {
            return self.clone();
        }
        Self::assemble(self.ring(), self.flat().certified(), self.0.generators.get().cloned(), self.is_monomial())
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
        self.ring().quotient(self.generators().to_vec(), self.flat())
    }

    /// Refuses coefficients in the integers, for which only normal forms are known.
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
pub(super) fn standard_multiple(ring: &Ring, polynomial: Polynomial) -> Polynomial {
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
        Type::of(if self.is_monomial() { &MONOMIAL_IDEAL } else { &IDEAL })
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
