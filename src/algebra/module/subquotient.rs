//! Finitely generated modules, each as a subquotient of a free module.

use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::{FreeMap, FreeModule, LinearMap, SparseMatrix, Submodule};
use crate::Result;
use crate::algebra::polynomial::{Degree, Polynomial};
use crate::algebra::quotient::QuotientRing;

/// What some columns generate modulo others, in an ambient free module. A clone is cheap, and shares what is computed.
///
/// `==` compares the generators and relations as they were given, and [`equals`](Self::equals) what they generate.
#[derive(Clone, Debug)]
pub struct Subquotient(Arc<Contents>);

#[derive(Debug)]
struct Contents {
    ambient: FreeModule,
    /// `None` stands for the basis vectors.
    generators: Option<FreeMap>,
    /// `None` if all are zero.
    relations: Option<FreeMap>,
    certify: bool,
    relation_span: OnceLock<Submodule>,
    span: OnceLock<Submodule>,
    cover_map: OnceLock<Box<LinearMap>>,
    presentation: OnceLock<FreeMap>,
}

impl Contents {
    fn new(ambient: &FreeModule, generators: Option<FreeMap>, relations: Option<FreeMap>) -> Self {
        Self {
            ambient: ambient.clone(),
            generators,
            relations: relations.filter(|relations| !relations.entries().is_zero()),
            certify: false,
            relation_span: OnceLock::new(),
            span: OnceLock::new(),
            cover_map: OnceLock::new(),
            presentation: OnceLock::new(),
        }
    }
}

impl Subquotient {
    /// The generators and the relations are maps into `ambient`.
    pub fn new(ambient: &FreeModule, generators: Option<FreeMap>, relations: Option<FreeMap>) -> Self {
        Self(Arc::new(Contents::new(ambient, generators, relations)))
    }

    /// The same module, for which every Gröbner basis is proved, and so are those for maps into it.
    pub fn certified(&self) -> Self {
        let contents = Contents::new(self.ambient(), self.0.generators.clone(), self.0.relations.clone());
        Self(Arc::new(Contents { certify: true, ..contents }))
    }

    /// What the columns generate, certified if this module is.
    fn span_of(&self, map: &FreeMap) -> Submodule {
        if self.0.certify { map.image().certified() } else { map.image().clone() }
    }

    pub fn free(module: &FreeModule) -> Self {
        Self::new(module, None, None)
    }

    pub fn cokernel(relations: &FreeMap) -> Self {
        Self::new(relations.target(), None, Some(relations.clone()))
    }

    pub fn ring(&self) -> &QuotientRing {
        self.0.ambient.ring()
    }

    pub fn ambient(&self) -> &FreeModule {
        &self.0.ambient
    }

    /// The free module on its generators.
    pub fn cover(&self) -> &FreeModule {
        self.given_generators().map_or(self.ambient(), FreeMap::source)
    }

    /// Those of the generators.
    pub fn degrees(&self) -> &[Degree] {
        self.cover().degrees()
    }

    pub fn given_generators(&self) -> Option<&FreeMap> {
        self.0.generators.as_ref()
    }

    pub fn given_relations(&self) -> Option<&FreeMap> {
        self.0.relations.as_ref()
    }

    pub fn generators(&self) -> FreeMap {
        self.0.generators.clone().unwrap_or_else(|| FreeMap::identity(self.ambient()))
    }

    pub fn relations(&self) -> FreeMap {
        self.0.relations.clone().unwrap_or_else(|| FreeMap::empty(self.ambient()))
    }

    /// Whether it is given as a free module.
    pub fn is_free(&self) -> bool {
        self.0.generators.is_none() && self.0.relations.is_none()
    }

    pub fn is_homogeneous(&self) -> bool {
        self.ring().relations().is_homogeneous()
            && self.0.generators.iter().chain(&self.0.relations).all(FreeMap::is_homogeneous)
    }

    /// What the relations generate in the ambient module.
    pub fn relation_span(&self) -> &Submodule {
        self.0.relation_span.get_or_init(|| self.span_of(&self.relations()))
    }

    /// What the generators and the relations generate in the ambient module.
    pub fn span(&self) -> &Submodule {
        self.0.span.get_or_init(|| self.span_of(&self.generators()).with(self.relations().entries()))
    }

    /// The quotient of the ambient module that it is a submodule of.
    pub fn enclosing(&self) -> Self {
        Self::new(self.ambient(), None, self.0.relations.clone())
    }

    /// The module with other generators and the same relations.
    pub fn generated_by(&self, generators: FreeMap) -> Self {
        let contents = Contents::new(self.ambient(), Some(generators), self.0.relations.clone());
        Self(Arc::new(Contents { certify: self.0.certify, ..contents }))
    }

    /// The module with the same generators and more relations.
    pub fn modulo(&self, relations: &FreeMap) -> Self {
        Self::new(self.ambient(), self.0.generators.clone(), Some(relations.beside(&self.relations())))
    }

    /// From the cover to the enclosing module.
    fn cover_map(&self) -> &LinearMap {
        self.0.cover_map.get_or_init(|| LinearMap::new(self.generators().entries(), self.relation_span()).into())
    }

    /// A map into the cover whose cokernel is this module.
    pub fn presentation(&self) -> Result<FreeMap> {
        if self.0.generators.is_none() {
            return Ok(self.relations());
        }
        if let Some(presentation) = self.0.presentation.get() {
            return Ok(presentation.clone());
        }
        let presentation = FreeMap::with_target(self.cover(), self.cover_map().syzygies()?);
        Ok(self.0.presentation.get_or_init(|| presentation).clone())
    }

    /// What the presentation generates.
    pub(super) fn syzygy_module(&self) -> Result<Submodule> {
        Ok(self.span_of(&self.presentation()?))
    }

    /// Combinations of the generators, as columns of the ambient module.
    pub fn in_ambient(&self, coordinates: &SparseMatrix) -> SparseMatrix {
        match self.given_generators() {
            Some(generators) => self.ambient().reduce(generators.entries() * coordinates),
            None => coordinates.clone(),
        }
    }

    /// Columns of the ambient module as combinations of the generators, if they are.
    pub fn coordinates(&self, columns: &SparseMatrix) -> Result<Option<SparseMatrix>> {
        if self.0.generators.is_none() {
            return Ok(Some(columns.clone()));
        }
        self.cover_map().lift(columns)
    }

    /// The standard way to write each of these combinations of the generators.
    pub fn normal_form(&self, coordinates: &SparseMatrix) -> Result<SparseMatrix> {
        if coordinates.is_zero() {
            return Ok(coordinates.clone());
        }
        self.syzygy_module()?.remainder(coordinates)
    }

    pub fn is_zero(&self) -> Result<bool> {
        self.relation_span().contains(self.generators().entries())
    }

    /// The summands must be over the ring.
    pub fn direct_sum(ring: &QuotientRing, summands: &[Self]) -> Self {
        let ambient = FreeModule::new(ring, summands.iter().flat_map(|summand| summand.ambient().degrees()).cloned());
        let sum = |part: fn(&Self) -> FreeMap| FreeMap::direct_sum(ring, &summands.iter().map(part).collect_vec());
        let has_generators = summands.iter().any(|summand| summand.0.generators.is_some());
        Self::new(&ambient, has_generators.then(|| sum(Self::generators)), Some(sum(Self::relations)))
    }

    /// Its generators are the pairs of generators. It is a cokernel, unless a factor is free.
    pub fn tensor(&self, other: &Self) -> Result<Self> {
        if self.is_free() {
            let identity = self.generators();
            return Ok(other.with_parts(&self.ambient().tensor(other.ambient()), |part| identity.tensor(part)));
        }
        if other.is_free() {
            let identity = other.generators();
            return Ok(self.with_parts(&self.ambient().tensor(other.ambient()), |part| part.tensor(&identity)));
        }
        let right = FreeMap::identity(self.cover()).tensor(&other.presentation()?);
        let left = self.presentation()?.tensor(&FreeMap::identity(other.cover()));
        let by_generator = (0..left.source().rank()).sorted_by_key(|column| column % other.cover().rank());
        Ok(Self::cokernel(&right.beside(&left.select_columns(&by_generator.collect_vec()))))
    }

    fn with_parts(&self, ambient: &FreeModule, image: impl Fn(&FreeMap) -> FreeMap) -> Self {
        Self::new(ambient, self.given_generators().map(&image), self.given_relations().map(&image))
    }

    /// In the ambient module. They are minimal if the module is homogeneous, over a field.
    pub fn minimal_generators(&self) -> Result<FreeMap> {
        if self.is_free() {
            return Ok(self.generators());
        }
        let minimal = self.generators().image().minimal_generators_modulo(self.relation_span())?;
        Ok(FreeMap::with_target(self.ambient(), minimal))
    }

    pub fn with_minimal_generators(&self) -> Result<Self> {
        Ok(self.generated_by(self.minimal_generators()?))
    }

    /// The submodule that some of the generators generate.
    pub fn select_generators(&self, chosen: &[usize]) -> Self {
        self.generated_by(self.generators().select_columns(chosen))
    }

    /// The same module, with minimal generators and relations. A quotient of the ambient module is given as one.
    pub fn trim(&self) -> Result<Self> {
        if self.is_free() {
            return Ok(self.clone());
        }
        let generators = self.minimal_generators()?;
        let entries = generators.entries();
        let are_basis_vectors =
            entries.nonzero_count() == entries.column_count() && entries.polynomials().all(Polynomial::is_one);
        let is_whole =
            entries.column_count() >= self.ambient().rank() && (self.0.generators.is_none() || are_basis_vectors);
        let relations = FreeMap::with_target(self.ambient(), self.relation_span().minimal_generators()?);
        Ok(Self::new(self.ambient(), (!is_whole).then_some(generators), Some(relations)))
    }
}

impl PartialEq for Subquotient {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.ambient() == other.ambient()
                && self.0.generators == other.0.generators
                && self.0.relations == other.0.relations
    }
}
