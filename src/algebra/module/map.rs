//! Graded maps between modules.

use std::sync::{Arc, OnceLock};

use super::{FreeMap, LinearMap, MatrixDivision, SparseMatrix, Subquotient, rank_over};
use crate::algebra::polynomial::Degree;
use crate::{Error, Result};

/// A map by the images of the generators of its source, as combinations of those of its target.
///
/// The entries need not be in [normal form](Subquotient::normal_form), which takes a presentation of the target and a
/// Gröbner basis of that. A clone is cheap, and shares what is computed.
#[derive(Clone, Debug)]
pub struct ModuleMap(Arc<Contents>);

#[derive(Debug)]
struct Contents {
    target: Subquotient,
    source: Subquotient,
    entries: SparseMatrix,
    /// How much it raises degrees.
    degree: Degree,
    ambient_columns: OnceLock<FreeMap>,
    linear_map: OnceLock<LinearMap>,
}

impl ModuleMap {
    /// The entries must be in normal form modulo the relations of the ring.
    ///
    /// # Panics
    /// If they do not fit the modules.
    pub fn new(target: &Subquotient, source: &Subquotient, entries: SparseMatrix, degree: Degree) -> Self {
        assert_eq!(entries.row_count(), target.cover().rank());
        assert_eq!(entries.column_count(), source.cover().rank());
        Self(Arc::new(Contents {
            target: target.clone(),
            source: source.clone(),
            entries,
            degree,
            ambient_columns: OnceLock::new(),
            linear_map: OnceLock::new(),
        }))
    }

    /// A map of degree zero, from any entries that fit.
    pub fn between(target: &Subquotient, source: &Subquotient, entries: SparseMatrix) -> Self {
        Self::new(target, source, target.cover().reduce(entries), target.cover().zero_degree())
    }

    pub fn identity(module: &Subquotient) -> Self {
        Self::between(module, module, module.cover().identity())
    }

    /// The map that one between the ambient modules induces.
    pub fn induced(target: &Subquotient, source: &Subquotient, ambient: &SparseMatrix, degree: Degree) -> Result<Self> {
        let Some(coordinates) = target.coordinates(&(ambient * source.generators().entries()))? else {
            return Err(Error::invalid("the map does not send the source into the target"));
        };
        let map = Self::between(target, source, coordinates).with_degree(degree);
        if !map.is_well_defined()? {
            return Err(Error::invalid("the map does not send the relations of the source to zero"));
        }
        Ok(map)
    }

    pub fn with_degree(&self, degree: Degree) -> Self {
        Self::new(self.target(), self.source(), self.entries().clone(), degree)
    }

    pub fn target(&self) -> &Subquotient {
        &self.0.target
    }

    pub fn source(&self) -> &Subquotient {
        &self.0.source
    }

    pub fn entries(&self) -> &SparseMatrix {
        &self.0.entries
    }

    pub fn degree(&self) -> &Degree {
        &self.0.degree
    }

    /// The images of the generators in the ambient module of the target.
    pub fn ambient_columns(&self) -> &FreeMap {
        self.0.ambient_columns.get_or_init(|| {
            let source = self.source().cover().shifted(self.degree());
            FreeMap::of_reduced(self.target().ambient(), &source, self.target().in_ambient(self.entries()))
        })
    }

    /// As a map from the cover of the source to the module that encloses the target.
    pub fn linear_map(&self) -> &LinearMap {
        let linear_map = || LinearMap::new(self.ambient_columns().entries(), self.target().relation_span());
        self.0.linear_map.get_or_init(linear_map)
    }

    pub fn is_homogeneous(&self) -> bool {
        let source = self.source().cover().shifted(self.degree());
        self.target().is_homogeneous()
            && self.source().is_homogeneous()
            && FreeMap::of_reduced(self.target().cover(), &source, self.entries().clone()).is_homogeneous()
    }

    /// Whether it sends the relations of its source to zero.
    pub fn is_well_defined(&self) -> Result<bool> {
        let images = self.ambient_columns().entries() * self.source().presentation()?.entries();
        self.target().relation_span().contains(&images)
    }

    /// Whether it agrees on each generator with another map, whose target is a submodule of the same module.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        self.target().relation_span().contains(&(self.ambient_columns().entries() - other.ambient_columns().entries()))
    }

    /// This map after one into its source.
    pub fn compose(&self, first: &Self) -> Self {
        let entries = self.target().cover().reduce(self.entries() * first.entries());
        Self::new(self.target(), first.source(), entries, self.degree() + first.degree())
    }

    pub fn tensor(&self, other: &Self) -> Result<Self> {
        let target = self.target().tensor(other.target())?;
        let source = self.source().tensor(other.source())?;
        let entries = target.cover().reduce(self.entries().tensor(other.entries()));
        Ok(Self::new(&target, &source, entries, self.degree() + other.degree()))
    }

    pub fn image(&self) -> Subquotient {
        self.target().generated_by(self.ambient_columns().clone())
    }

    pub fn cokernel(&self) -> Subquotient {
        self.target().modulo(self.ambient_columns())
    }

    /// Minimal generators of the combinations of the columns that vanish in the target.
    pub fn syzygies(&self) -> Result<FreeMap> {
        Ok(FreeMap::with_target(self.source().cover(), self.linear_map().syzygies()?))
    }

    /// Its generators come from the [syzygies](Self::syzygies). In a source that is not free, fewer may do.
    pub fn kernel(&self) -> Result<Subquotient> {
        if self.entries().is_zero() {
            return Ok(self.source().clone());
        }
        let syzygies = self.syzygies()?;
        Ok(self.source().generated_by(match self.source().given_generators() {
            Some(generators) => generators.compose(&syzygies),
            None => syzygies,
        }))
    }

    /// The kernel, with minimal generators and relations.
    pub fn trimmed_kernel(&self) -> Result<Subquotient> {
        let source = self.source();
        if self.entries().is_zero() {
            return source.trim();
        }
        let generators = source.in_ambient(self.linear_map().kernel()?.generators());
        source.generated_by(FreeMap::with_target(source.ambient(), generators)).trim()
    }

    pub fn preimage(&self, submodule: &Subquotient) -> Result<Subquotient> {
        self.target().check_comparable(submodule)?;
        let coordinates = LinearMap::new(self.ambient_columns().entries(), submodule.span()).syzygies()?;
        let source = self.source();
        Ok(source.generated_by(FreeMap::with_target(source.ambient(), source.in_ambient(&coordinates))))
    }

    pub fn is_injective(&self) -> Result<bool> {
        let (source, ring) = (self.source(), self.source().ring());
        if source.is_free() && self.target().is_free() && !ring.has_relations() {
            return Ok(rank_over(ring, self.entries())? == source.cover().rank());
        }
        source.relation_span().contains(&source.in_ambient(self.linear_map().kernel()?.generators()))
    }

    /// This map as the divisor, which has the same target, after a quotient, plus a remainder.
    pub fn divide(&self, divisor: &Self) -> Result<MapDivision> {
        let MatrixDivision { quotient, remainder } = divisor.linear_map().divide(self.ambient_columns().entries())?;
        let remainder = match self.target().given_generators() {
            Some(_) => self.entries() - &(divisor.entries() * &quotient),
            None => remainder,
        };
        Ok(MapDivision { quotient: self.factor_through(divisor, quotient), remainder: self.with_entries(remainder) })
    }

    /// That of [`Self::divide`].
    pub fn quotient(&self, divisor: &Self) -> Result<Self> {
        Ok(self.factor_through(divisor, divisor.linear_map().quotient(self.ambient_columns().entries())?))
    }

    /// That of [`Self::divide`].
    pub fn remainder(&self, divisor: &Self) -> Result<Self> {
        if self.target().given_generators().is_some() {
            return Ok(self.divide(divisor)?.remainder);
        }
        let image = match self.target().given_relations() {
            Some(_) => divisor.linear_map().image(),
            None => divisor.ambient_columns().image(),
        };
        Ok(self.with_entries(image.remainder(self.entries())?))
    }

    fn factor_through(&self, divisor: &Self, entries: SparseMatrix) -> Self {
        Self::between(divisor.source(), self.source(), entries).with_degree(self.degree() - divisor.degree())
    }

    fn with_entries(&self, entries: SparseMatrix) -> Self {
        Self::new(self.target(), self.source(), self.target().cover().reduce(entries), self.degree().clone())
    }

    /// `None` unless it is an isomorphism.
    pub fn inverse(&self) -> Result<Option<Self>> {
        let Some(preimages) = self.linear_map().lift(self.target().generators().entries())? else { return Ok(None) };
        let inverse = Self::identity(self.target()).factor_through(self, preimages);
        let is_inverse = inverse.is_well_defined()? && inverse.compose(self).equals(&Self::identity(self.source()))?;
        Ok(is_inverse.then_some(inverse))
    }
}

/// dividend = divisor ∘ quotient + remainder.
pub struct MapDivision {
    pub quotient: ModuleMap,
    pub remainder: ModuleMap,
}

impl From<&FreeMap> for ModuleMap {
    fn from(map: &FreeMap) -> Self {
        let (target, source) = (Subquotient::free(map.target()), Subquotient::free(map.source()));
        let between_free = Self::new(&target, &source, map.entries().clone(), map.target().zero_degree());
        between_free.0.ambient_columns.get_or_init(|| map.clone());
        between_free
    }
}
