//! Modules: a subquotient of a graded free module, which is how Macaulay2 keeps them.

use std::cell::OnceCell;
use std::rc::Rc;

use itertools::Itertools;

use super::{Entries, Matrix};
use crate::algebra::module::{FreeModule, Submodule};
use crate::algebra::polynomial::Degree;
use crate::builtins::rings::Ring;
use crate::language::{Attributes, Class, HasClass, Result, Trace, Tracer, Value, bail, class, hash_of};

pub static MODULE: Class = Class::new("Module", &class::HASH_TABLE);

#[derive(Clone)]
pub struct Module(pub(super) Rc<Contents>);

pub(super) struct Contents {
    ring: Ring,
    /// Those of the generators.
    degrees: Vec<Degree>,
    /// Maps of free modules with one target. Without generators, the module is a quotient of all of that.
    generators: Option<Matrix>,
    relations: Option<Matrix>,
    /// Of a direct sum, each with its label.
    summands: Vec<(Value, Module)>,
    pub attributes: Attributes,
    pub span: OnceCell<Submodule>,
    pub presentation: OnceCell<Matrix>,
}

impl Trace for Contents {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.ring).visit(&self.generators).visit(&self.relations).visit(&self.summands);
        tracer.visit(&self.attributes).visit(&self.presentation);
    }
}

impl HasClass for Module {
    const CLASS: &'static Class = &MODULE;
}

impl Contents {
    fn new(ring: &Ring, degrees: Vec<Degree>, generators: Option<Matrix>, relations: Option<Matrix>) -> Self {
        let (attributes, span, presentation) = Default::default();
        Self {
            ring: ring.clone(),
            degrees,
            generators,
            relations,
            summands: Vec::new(),
            attributes,
            span,
            presentation,
        }
    }
}

impl Module {
    pub fn free(ring: &Ring, rank: usize) -> Self {
        Self::graded(ring, vec![Degree::zero(ring.degree_length()); rank])
    }

    /// Free, with generators of these degrees.
    pub fn graded(ring: &Ring, degrees: Vec<Degree>) -> Self {
        Self(Rc::new(Contents::new(ring, degrees, None, None)))
    }

    /// From maps of degree zero out of free modules into the free module `ambient`.
    pub fn subquotient(ambient: &Self, generators: Option<Matrix>, relations: Option<Matrix>) -> Self {
        let degrees = generators.as_ref().map_or(ambient, Matrix::source).degrees().to_vec();
        let relations = relations.filter(|relations| !relations.entries().is_zero());
        Self(Rc::new(Contents::new(ambient.ring(), degrees, generators, relations)))
    }

    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    pub fn degrees(&self) -> &[Degree] {
        &self.0.degrees
    }

    pub fn generator_count(&self) -> usize {
        self.0.degrees.len()
    }

    pub fn given_generators(&self) -> Option<&Matrix> {
        self.0.generators.as_ref()
    }

    pub fn given_relations(&self) -> Option<&Matrix> {
        self.0.relations.as_ref()
    }

    pub fn is_free(&self) -> bool {
        self.0.generators.is_none() && self.0.relations.is_none()
    }

    /// The free module that it is a subquotient of.
    pub fn ambient(&self) -> &Self {
        self.given_generators().or(self.given_relations()).map_or(self, Matrix::target)
    }

    /// The free module on its generators.
    pub fn cover(&self) -> Self {
        self.given_generators().map_or(self.ambient(), Matrix::source).clone()
    }

    /// The quotient of the ambient module that it is a submodule of.
    pub fn enclosing(&self) -> Self {
        if self.0.generators.is_none() {
            self.clone()
        } else {
            Self::subquotient(self.ambient(), None, self.0.relations.clone())
        }
    }

    pub fn generators(&self) -> Result<Matrix> {
        self.0.generators.clone().map_or_else(|| Matrix::identity(self.ambient()), Ok)
    }

    pub fn relations(&self) -> Result<Matrix> {
        self.0.relations.clone().map_or_else(|| Matrix::zero(self.ambient(), &Self::free(self.ring(), 0)), Ok)
    }

    /// The cover, for the mathematics.
    pub fn free_module(&self) -> FreeModule {
        FreeModule::new(self.ring().quotient_ring(), self.degrees().to_vec())
    }

    /// Free, on some of the generators.
    pub fn selected(&self, indices: &[usize]) -> Self {
        Self::graded(self.ring(), indices.iter().map(|&index| self.degrees()[index].clone()).collect())
    }

    /// The cover, with each degree replaced.
    pub fn regraded(&self, ring: &Ring, image: impl Fn(&Degree) -> Degree) -> Self {
        Self::graded(ring, self.degrees().iter().map(image).collect())
    }

    /// The dual of the cover.
    pub fn dual(&self) -> Self {
        self.regraded(self.ring(), |degree| -degree)
    }

    /// The cover, with a degree added to that of each generator.
    pub fn shifted(&self, shift: &Degree) -> Self {
        self.regraded(self.ring(), |degree| degree + shift)
    }

    /// The tensor product of the covers.
    pub fn tensor_of_covers(&self, other: &Self) -> Result<Self> {
        Entries::check_shape(self.generator_count(), other.generator_count())?;
        let pairs = self.degrees().iter().cartesian_product(other.degrees());
        Ok(Self::graded(self.ring(), pairs.map(|(left, right)| left + right).collect()))
    }

    /// The direct sum of labelled modules over one ring.
    pub fn direct_sum(ring: &Ring, summands: Vec<(Value, Self)>) -> Result<Self> {
        let modules = || summands.iter().map(|(_, module)| module);
        if modules().any(|module| module.ring() != ring) {
            bail!("expected modules over the same ring");
        }
        let diagonal = |is_given: fn(&Self) -> Option<&Matrix>, part: fn(&Self) -> Result<Matrix>| {
            let blocks = || Matrix::block_diagonal(ring, &modules().map(part).collect::<Result<Vec<_>>>()?);
            modules().any(|module| is_given(module).is_some()).then(blocks).transpose()
        };
        let generators = diagonal(Self::given_generators, Self::generators)?;
        let relations = diagonal(Self::given_relations, Self::relations)?;
        let degrees = modules().flat_map(|module| module.degrees().iter().cloned()).collect();
        Ok(Self(Rc::new(Contents { summands, ..Contents::new(ring, degrees, generators, relations) })))
    }

    /// The direct sum of modules, labelled by their positions.
    pub fn sum_of<'a>(ring: &Ring, modules: impl IntoIterator<Item = &'a Self>) -> Result<Self> {
        Self::direct_sum(
            ring,
            modules.into_iter().enumerate().map(|(at, module)| (at.into(), module.clone())).collect(),
        )
    }

    /// A module that was not made as a direct sum is its own one summand.
    pub fn summands(&self) -> Vec<(Value, Self)> {
        if self.0.summands.is_empty() { vec![(Value::Small(0), self.clone())] } else { self.0.summands.clone() }
    }

    pub fn hash_code(&self) -> u64 {
        let parts = [&self.0.generators, &self.0.relations];
        hash_of((self.degrees(), parts.map(|part| part.as_ref().map(|matrix| matrix.entries().hash_code()))))
    }
}

/// The language's `===`: the same generators and relations.
impl PartialEq for Module {
    fn eq(&self, other: &Self) -> bool {
        let (this, other) = (&*self.0, &*other.0);
        std::ptr::eq(this, other)
            || this.ring == other.ring
                && this.degrees == other.degrees
                && this.generators == other.generators
                && this.relations == other.relations
    }
}
