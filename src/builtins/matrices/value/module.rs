//! A module of the language: a subquotient, with its ring, the labels of its summands, and its cache.

use std::cell::OnceCell;
use std::rc::Rc;

use super::{Entries, MatrixValue};
use crate::algebra::module::{FreeMap, FreeModule, Hom, Pruning, Subquotient};
use crate::algebra::polynomial::Degree;
use crate::builtins::rings::Ring;
use crate::language::{Attributes, Class, HasClass, Result, Trace, Tracer, Value, bail, class, hash_of};

pub static MODULE: Class = Class::new("Module", &class::HASH_TABLE);

#[derive(Clone)]
pub struct Module(pub(super) Rc<Contents>);

pub(super) struct Contents {
    ring: Ring,
    subquotient: Subquotient,
    origin: Origin,
    pub attributes: Attributes,
    generators: OnceCell<MatrixValue>,
    relations: OnceCell<MatrixValue>,
    presentation: OnceCell<MatrixValue>,
}

/// What a module remembers of how it was made.
pub enum Origin {
    Plain,
    /// Each summand comes after its label.
    DirectSum(Vec<(Value, Module)>),
    Pruned {
        original: Module,
        pruning: Box<Pruning>,
    },
    Hom {
        source: Module,
        target: Module,
        hom: Hom,
    },
}

impl Trace for Contents {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.ring).visit(&self.attributes);
        tracer.visit(&self.generators).visit(&self.relations).visit(&self.presentation);
        match &self.origin {
            Origin::Plain => tracer,
            Origin::DirectSum(summands) => tracer.visit(summands),
            Origin::Pruned { original, .. } => tracer.visit(original),
            Origin::Hom { source, target, .. } => tracer.visit(source).visit(target),
        };
    }
}

impl HasClass for Module {
    const CLASS: &'static Class = &MODULE;
}

impl Module {
    pub(in super::super) fn with_origin(ring: &Ring, subquotient: Subquotient, origin: Origin) -> Self {
        Self(Rc::new(Contents {
            ring: ring.clone(),
            subquotient,
            origin,
            attributes: Attributes::default(),
            generators: OnceCell::new(),
            relations: OnceCell::new(),
            presentation: OnceCell::new(),
        }))
    }

    /// Over `RR` and `CC`, the generators and the relations are rounded to what their matrices hold.
    pub fn new(ring: &Ring, subquotient: Subquotient) -> Result<Self> {
        let exact = Self::with_origin(ring, subquotient, Origin::Plain);
        if !Entries::are_floats(ring) || exact.is_free() {
            return Ok(exact);
        }
        exact.with_parts(&exact.ambient(), |part| Ok(part.clone()))
    }

    /// Another module over the same ring.
    pub fn derived(&self, subquotient: Subquotient) -> Result<Self> {
        Self::new(self.ring(), subquotient)
    }

    pub fn of_free(ring: &Ring, module: &FreeModule) -> Self {
        Self::with_origin(ring, Subquotient::free(module), Origin::Plain)
    }

    pub fn free(ring: &Ring, rank: usize) -> Self {
        Self::of_free(ring, &FreeModule::of_rank(ring.quotient_ring(), rank))
    }

    /// Free, with generators of these degrees.
    pub fn graded(ring: &Ring, degrees: Vec<Degree>) -> Self {
        Self::of_free(ring, &FreeModule::new(ring.quotient_ring(), degrees))
    }

    /// The subquotient of a free module that has the images of this one's generators and relations.
    pub fn with_parts(&self, ambient: &Self, image: impl Fn(&MatrixValue) -> Result<MatrixValue>) -> Result<Self> {
        let carry = |part: Option<&MatrixValue>| part.map(|part| image(part)?.free_map().cloned()).transpose();
        let (generators, relations) = (carry(self.given_generators()?)?, carry(self.given_relations()?)?);
        let subquotient = Subquotient::new(ambient.free_module(), generators, relations);
        Ok(Self::with_origin(ambient.ring(), subquotient, Origin::Plain))
    }

    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// The mathematics of this module.
    pub fn subquotient(&self) -> &Subquotient {
        &self.0.subquotient
    }

    pub(in super::super) fn origin(&self) -> &Origin {
        &self.0.origin
    }

    /// The cover, for the mathematics.
    pub fn free_module(&self) -> &FreeModule {
        self.subquotient().cover()
    }

    pub fn degrees(&self) -> &[Degree] {
        self.subquotient().degrees()
    }

    pub fn generator_count(&self) -> usize {
        self.degrees().len()
    }

    pub fn has_generators(&self) -> bool {
        self.subquotient().given_generators().is_some()
    }

    pub fn has_relations(&self) -> bool {
        self.subquotient().given_relations().is_some()
    }

    pub fn is_free(&self) -> bool {
        self.subquotient().is_free()
    }

    pub fn given_generators(&self) -> Result<Option<&MatrixValue>> {
        self.subquotient().given_generators().map(|map| self.as_matrix(map, &self.0.generators)).transpose()
    }

    pub fn given_relations(&self) -> Result<Option<&MatrixValue>> {
        self.subquotient().given_relations().map(|map| self.as_matrix(map, &self.0.relations)).transpose()
    }

    /// The same value each time, so that it keeps its cache.
    fn as_matrix<'a>(&self, map: &FreeMap, known: &'a OnceCell<MatrixValue>) -> Result<&'a MatrixValue> {
        if let Some(matrix) = known.get() {
            return Ok(matrix);
        }
        let matrix = MatrixValue::of_free_map(self.ring(), map)?;
        Ok(known.get_or_init(|| matrix))
    }

    pub fn generators(&self) -> Result<MatrixValue> {
        self.given_generators()?.cloned().map_or_else(|| MatrixValue::identity(&self.ambient()), Ok)
    }

    pub fn relations(&self) -> Result<MatrixValue> {
        let none = || MatrixValue::zero(&self.ambient(), &Self::free(self.ring(), 0));
        self.given_relations()?.cloned().map_or_else(none, Ok)
    }

    pub fn presentation(&self) -> Result<MatrixValue> {
        if !self.has_generators() {
            return self.relations();
        }
        self.as_matrix(&self.subquotient().presentation()?, &self.0.presentation).cloned()
    }

    /// The free module that it is a subquotient of.
    pub fn ambient(&self) -> Self {
        if self.is_free() { self.clone() } else { Self::of_free(self.ring(), self.subquotient().ambient()) }
    }

    /// The free module on its generators.
    pub fn cover(&self) -> Self {
        if self.is_free() { self.clone() } else { Self::of_free(self.ring(), self.free_module()) }
    }

    /// The quotient of the ambient module that it is a submodule of.
    pub fn enclosing(&self) -> Self {
        if !self.has_generators() {
            return self.clone();
        }
        Self::with_origin(self.ring(), self.subquotient().enclosing(), Origin::Plain)
    }

    /// Free, on some of the generators.
    pub fn selected(&self, indices: &[usize]) -> Self {
        Self::of_free(self.ring(), &self.free_module().select(indices))
    }

    /// The dual of the cover.
    pub fn dual(&self) -> Self {
        Self::of_free(self.ring(), &self.free_module().dual())
    }

    /// The cover, with a degree added to that of each generator.
    pub fn shifted(&self, shift: &Degree) -> Self {
        Self::of_free(self.ring(), &self.free_module().shifted(shift))
    }

    /// The mathematics of another module, which must be over the same ring.
    pub fn over_same_ring<'a>(&self, other: &'a Self) -> Result<&'a Subquotient> {
        if self.ring() != other.ring() {
            bail!("expected modules over the same ring");
        }
        Ok(other.subquotient())
    }

    pub fn tensor(&self, other: &Self) -> Result<Self> {
        self.derived(self.subquotient().tensor(self.over_same_ring(other)?)?)
    }

    /// The language's `==`.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        Ok(self.ring() == other.ring() && self.subquotient().equals(other.subquotient())?)
    }

    /// The direct sum of labelled modules over one ring.
    pub fn direct_sum(ring: &Ring, summands: Vec<(Value, Self)>) -> Result<Self> {
        if summands.iter().any(|(_, module)| module.ring() != ring) {
            bail!("expected modules over the same ring");
        }
        let modules: Vec<_> = summands.iter().map(|(_, module)| module.subquotient().clone()).collect();
        let sum = Subquotient::direct_sum(ring.quotient_ring(), &modules);
        Ok(Self::with_origin(ring, sum, Origin::DirectSum(summands)))
    }

    /// The direct sum of modules, labelled by their positions.
    pub fn sum_of<'a>(ring: &Ring, modules: impl IntoIterator<Item = &'a Self>) -> Result<Self> {
        let labelled = modules.into_iter().enumerate().map(|(at, module)| (at.into(), module.clone()));
        Self::direct_sum(ring, labelled.collect())
    }

    /// A module that was not made as a direct sum is its own one summand.
    pub fn summands(&self) -> Vec<(Value, Self)> {
        match self.origin() {
            Origin::DirectSum(summands) if !summands.is_empty() => summands.clone(),
            _ => vec![(Value::Small(0), self.clone())],
        }
    }

    pub fn hash_code(&self) -> u64 {
        let parts = [self.subquotient().given_generators(), self.subquotient().given_relations()];
        let hash_part = |part: &FreeMap| self.ring().hash_of(part.entries().polynomials());
        hash_of((self.degrees(), parts.map(|part| part.map(hash_part))))
    }
}

/// The language's `===`: the same generators and relations.
impl PartialEq for Module {
    fn eq(&self, other: &Self) -> bool {
        self.ring() == other.ring() && self.subquotient() == other.subquotient()
    }
}
