//! A ring of the language: how it was built, and the flat polynomial ring with relations that computes in it.

use std::cell::OnceCell;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Monoid, Subring};
use crate::algebra::ideal::Ideal;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::{Domain, Polynomial, PolynomialRing};
use crate::algebra::quotient::QuotientRing;
use crate::language::{Class, Error, FromValue, Name, Result, Trace, TracedCell, Tracer, Type, Value, class};

pub static ENGINE_RING: Class = Class::new("EngineRing", &class::RING);
pub static POLYNOMIAL_RING: Class = Class::new("PolynomialRing", &ENGINE_RING);
pub static QUOTIENT_RING: Class = Class::new("QuotientRing", &ENGINE_RING);
pub static FRACTION_FIELD: Class = Class::new("FractionField", &ENGINE_RING);
pub static GALOIS_FIELD: Class = Class::new("GaloisField", &ENGINE_RING);
pub static INEXACT_FIELD: Class = Class::new("InexactField", &ENGINE_RING);
pub static REAL_FIELD: Class = Class::new("RealField", &INEXACT_FIELD);
pub static COMPLEX_FIELD: Class = Class::new("ComplexField", &INEXACT_FIELD);

/// The last step in building a ring.
pub enum Construction {
    Integers,
    Rationals,
    /// With the precision, in bits, of the numbers that its elements become.
    Reals(usize),
    Complexes(usize),
    /// The integers modulo a prime.
    Residues,
    Polynomials {
        coefficients: Ring,
        monoid: Monoid,
    },
    /// By the generators that the user gave, which are elements of `ambient`.
    Quotient {
        ambient: Ring,
        generators: Vec<Polynomial>,
    },
    Fractions(Ring),
    /// A finite field, from its presentation as a quotient ring.
    Galois(Ring),
    /// A quotient ring that `toField` declared to be a field.
    Field(Ring),
}

impl Construction {
    pub(super) fn class(&self) -> &'static Class {
        match self {
            Self::Integers | Self::Rationals => &class::RING,
            Self::Reals(_) => &REAL_FIELD,
            Self::Complexes(_) => &COMPLEX_FIELD,
            Self::Residues | Self::Quotient { .. } => &QUOTIENT_RING,
            Self::Polynomials { .. } | Self::Field(_) => &POLYNOMIAL_RING,
            Self::Fractions(_) => &FRACTION_FIELD,
            Self::Galois(_) => &GALOIS_FIELD,
        }
    }

    pub(super) fn base(&self) -> Option<&Ring> {
        match self {
            Self::Polynomials { coefficients: base, .. } | Self::Quotient { ambient: base, .. } => Some(base),
            Self::Fractions(base) | Self::Galois(base) | Self::Field(base) => Some(base),
            _ => None,
        }
    }
}

/// A ring, which is also the type of its elements. A clone is cheap, and `==` is identity.
#[derive(Clone)]
pub struct Ring {
    class: Type,
    pub(super) structure: Rc<Structure>,
}

pub(super) struct Structure {
    pub construction: Construction,
    pub quotient_ring: QuotientRing,
    /// Of all generators: the ring's own, then those of its coefficient ring, and so on through any field.
    names: Vec<Name>,
    positions: OnceCell<FxHashMap<String, usize>>,
    pub fractions: TracedCell<Option<Ring>>,
    pub subring: OnceCell<Subring>,
}

impl Structure {
    pub fn trace_parts(&self, tracer: &mut Tracer) {
        if let Some(base) = self.construction.base() {
            tracer.visit(base);
        }
        if let Construction::Polynomials { monoid, .. } = &self.construction {
            tracer.visit(monoid);
        }
        tracer.visit(&self.names).visit(&self.fractions).visit(&self.subring);
    }
}

impl Ring {
    pub(super) fn new(construction: Construction, quotient_ring: QuotientRing) -> Self {
        let made = |parent: &'static Class| Type::new(construction.class().into(), parent.into());
        let class = match &construction {
            Construction::Integers => Type::of(&class::ZZ),
            Construction::Rationals => Type::of(&class::QQ),
            Construction::Reals(_) => made(&class::RR),
            Construction::Complexes(_) => made(&class::CC),
            _ => made(&class::RING_ELEMENT),
        };
        let own = if let Construction::Polynomials { monoid, .. } = &construction { monoid.names() } else { &[] };
        let names = [own, construction.base().map_or(&[], Self::all_names)].concat();
        let (positions, fractions, subring) = Default::default();
        let structure = Rc::new(Structure { construction, quotient_ring, names, positions, fractions, subring });
        if !class.is_builtin() {
            class.attach(structure.clone());
        }
        Self { class, structure }
    }

    /// The same ring, whose elements pass for those of another.
    pub(super) fn with_class_of(self, other: &Self) -> Self {
        Self { class: other.class.clone(), ..self }
    }

    /// The ring as the type of its elements.
    pub fn class(&self) -> &Type {
        &self.class
    }

    pub fn construction(&self) -> &Construction {
        &self.structure.construction
    }

    /// The mathematics of this ring: its flat ring modulo its relations.
    pub fn quotient_ring(&self) -> &QuotientRing {
        &self.structure.quotient_ring
    }

    /// Its variables are the ring's own, then those of its coefficient ring. A field has none.
    pub fn flat(&self) -> &PolynomialRing {
        self.quotient_ring().ambient()
    }

    pub fn domain(&self) -> &Domain {
        self.flat().domain()
    }

    /// The ideal of the flat ring that this ring is the quotient by.
    pub fn relations(&self) -> &Ideal {
        self.quotient_ring().relations()
    }

    pub fn has_relations(&self) -> bool {
        self.quotient_ring().has_relations()
    }

    /// The normal form modulo the relations.
    pub fn reduce(&self, polynomial: Polynomial) -> Polynomial {
        self.quotient_ring().reduce(polynomial)
    }

    /// The ring that this one was built from.
    pub fn base(&self) -> Option<Ring> {
        match self.construction() {
            Construction::Rationals | Construction::Residues => Some(Self::integers()),
            Construction::Reals(_) => Some(Self::rationals()),
            Construction::Complexes(precision) => Some(Self::inexact(false, *precision)),
            other => other.base().cloned(),
        }
    }

    /// The ring, its base, and so on down to the integers.
    pub fn tower(&self) -> impl Iterator<Item = Ring> + use<> {
        std::iter::successors(Some(self.clone()), Self::base)
    }

    /// The field, or the integers, whose elements are the scalars of the flat ring.
    pub fn ground(&self) -> &Ring {
        match self.construction() {
            Construction::Polynomials { coefficients: base, .. } | Construction::Quotient { ambient: base, .. } => {
                base.ground()
            }
            _ => self,
        }
    }

    /// The polynomial ring that this ring is, or is a quotient of.
    pub fn cover(&self) -> &Ring {
        if let Construction::Quotient { ambient, .. } = self.construction() { ambient.cover() } else { self }
    }

    pub fn monoid(&self) -> Option<&Monoid> {
        if let Construction::Polynomials { monoid, .. } = self.cover().construction() { Some(monoid) } else { None }
    }

    pub fn coefficient_ring(&self) -> Option<Ring> {
        match self.cover().construction() {
            Construction::Polynomials { coefficients: ring, .. } | Construction::Field(ring) => Some(ring.clone()),
            Construction::Fractions(base) | Construction::Galois(base) => base.coefficient_ring(),
            _ => None,
        }
    }

    /// The names of the ring's own variables, which are the first of the flat ring.
    pub fn variables(&self) -> &[Name] {
        self.monoid().map_or(&[], Monoid::names)
    }

    pub fn variable_count(&self) -> usize {
        self.variables().len()
    }

    /// The names of the flat variables, and then of the generators of the ground field.
    pub fn all_names(&self) -> &[Name] {
        &self.structure.names
    }

    /// How many of all generators are flat variables.
    pub(super) fn named_flat_count(&self) -> usize {
        self.all_names().len() - self.ground().all_names().len()
    }

    /// How many generators `gens` lists.
    pub fn generator_count(&self) -> usize {
        match self.construction() {
            Construction::Fractions(base) | Construction::Galois(base) => base.generator_count(),
            _ => self.variable_count(),
        }
    }

    /// The generator with this position among [all names](Self::all_names).
    pub fn generator(&self, position: usize) -> Polynomial {
        let Some(inner) = position.checked_sub(self.named_flat_count()) else {
            return self.reduce(self.flat().variable(position));
        };
        let ground = self.ground();
        let presentation = ground.base().expect("a field with generators has a base");
        self.reduce(ground.embed(&presentation.generator(inner)).in_ring(self.flat()))
    }

    /// The position of the first generator that is spelled as this name is.
    pub fn position_of(&self, name: &Name) -> Option<usize> {
        let spelling = |name: &Name| Value::from(name.clone()).text().unwrap_or_default();
        let positions = self.structure.positions.get_or_init(|| {
            self.all_names().iter().enumerate().rev().map(|(position, name)| (spelling(name), position)).collect()
        });
        positions.get(&spelling(name)).copied()
    }

    /// Gives each variable's name the value that it has in this ring, as `use` does.
    pub fn assign_variables(&self) -> Result<()> {
        if let Some(subring) = self.unbounded() {
            return self.assign_letters(subring);
        }
        let count = if let Construction::Field(base) = self.construction() { base } else { self }.generator_count();
        let mut names = self.all_names()[..count].iter().enumerate();
        names.try_for_each(|(position, name)| name.assign(self.generator_value(position)))
    }

    pub fn is_field(&self) -> bool {
        self.ground() == self && self.domain().is_field()
    }

    /// Whether it is built on `RR` or `CC`.
    pub fn is_inexact(&self) -> bool {
        self.precision().is_some()
    }

    /// In bits, for a ring that is built on `RR` or `CC`.
    pub fn precision(&self) -> Option<usize> {
        match self.ground().construction() {
            Construction::Reals(precision) | Construction::Complexes(precision) => Some(*precision),
            _ => None,
        }
    }

    pub fn has_inverses(&self) -> bool {
        self.monoid().is_some_and(Monoid::has_inverses)
    }

    pub fn degree_length(&self) -> usize {
        self.flat().grading().rank()
    }

    /// A linear form that is positive on the degree of every variable.
    pub fn heft(&self) -> Option<Vec<i64>> {
        let own = self.monoid().and_then(Monoid::heft).filter(|heft| heft.len() == self.degree_length());
        own.or_else(|| self.flat().grading().heft())
    }

    pub fn characteristic(&self) -> Integer {
        self.quotient_ring().characteristic()
    }
}

impl Trace for Ring {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.class).visit(&self.structure);
    }
}

impl PartialEq for Ring {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.structure, &other.structure)
    }
}

impl Eq for Ring {}

impl Hash for Ring {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.class.identity().hash(state);
    }
}

impl From<Ring> for Value {
    fn from(ring: Ring) -> Self {
        ring.class.into()
    }
}

impl From<&Ring> for Value {
    fn from(ring: &Ring) -> Self {
        ring.class.clone().into()
    }
}

impl FromValue<'_> for Ring {
    const CLASSES: &'static [&'static Class] = &[&class::RING, &class::RING_FAMILY];

    fn from_value(value: &Value) -> Result<Self> {
        match (value, value.downcast_rc()) {
            (Value::Type(class), Some(structure)) => Ok(Self { class: class.clone(), structure }),
            (Value::Type(class), _) if class.is(&class::ZZ) => Ok(Self::integers()),
            (Value::Type(class), _) if class.is(&class::QQ) => Ok(Self::rationals()),
            (Value::Type(class), _) if class.is(&class::RR) => Ok(Self::reals()),
            (Value::Type(class), _) if class.is(&class::CC) => Ok(Self::complexes()),
            _ => Err(Error::expected("a ring", value)),
        }
    }
}
