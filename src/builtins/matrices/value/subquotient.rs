//! What takes a Gröbner basis to learn about a module.

use super::{Matrix, Module};
use crate::algebra::module::{LinearMap, SparseMatrix, Submodule};
use crate::language::{Result, bail};

impl Module {
    /// The relations, in the ambient free module.
    pub fn relation_span(&self) -> Result<Submodule> {
        self.given_relations().map_or_else(|| Ok(Submodule::zero(&self.ambient().free_module())), Matrix::column_span)
    }

    /// The generators and the relations, in the ambient free module.
    pub fn span(&self) -> Result<Submodule> {
        if let Some(span) = self.0.span.get() {
            return Ok(span.clone());
        }
        let mut span = self.generators()?.column_span()?;
        if let Some(relations) = self.given_relations() {
            span = span.with(&relations.columns()?);
        }
        Ok(self.0.span.get_or_init(|| span).clone())
    }

    /// A map of free modules whose cokernel is this module, on the same generators.
    pub fn presentation(&self) -> Result<Matrix> {
        let Some(generators) = self.given_generators() else { return self.relations() };
        if let Some(presentation) = self.0.presentation.get() {
            return Ok(presentation.clone());
        }
        let presentation = generators.syzygies_modulo(&self.relation_span()?)?;
        Ok(self.0.presentation.get_or_init(|| presentation).clone())
    }

    /// The module with these generators in the ambient module, and the same relations.
    pub fn with_generators(&self, columns: SparseMatrix) -> Result<Self> {
        Ok(self.generated_by(Matrix::into_module(self.ambient(), columns)?))
    }

    pub fn generated_by(&self, generators: Matrix) -> Self {
        Self::subquotient(self.ambient(), Some(generators), self.given_relations().cloned())
    }

    /// The same generators, with more relations.
    pub fn modulo(&self, relations: &Matrix) -> Result<Self> {
        let all = Matrix::beside(&[relations.clone(), self.relations()?])?;
        Ok(Self::subquotient(self.ambient(), self.given_generators().cloned(), Some(all)))
    }

    /// Columns in the ambient module as combinations of the generators, if they are.
    pub fn coordinates(&self, columns: &Matrix) -> Result<Option<SparseMatrix>> {
        let Some(generators) = self.given_generators() else { return Ok(Some(columns.columns()?)) };
        Ok(LinearMap::new(&generators.columns()?, &self.relation_span()?).lift(&columns.columns()?)?)
    }

    /// Whether both are submodules of the same quotient of a free module.
    pub fn is_comparable_to(&self, other: &Self) -> Result<bool> {
        if self.ambient() != other.ambient() {
            return Ok(false);
        }
        let (own, others) = (self.relation_span()?, other.relation_span()?);
        Ok(self.given_relations() == other.given_relations()
            || own.contains(others.generators())? && others.contains(own.generators())?)
    }

    pub fn check_comparable(&self, other: &Self) -> Result<()> {
        if !self.is_comparable_to(other)? {
            bail!("expected submodules of the same module, with the same degrees");
        }
        Ok(())
    }

    pub fn is_submodule_of(&self, other: &Self) -> Result<bool> {
        Ok(self.is_comparable_to(other)? && other.span()?.contains(&self.generators()?.columns()?)?)
    }

    /// The language's `==`.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        Ok(self == other || self.is_submodule_of(other)? && other.is_submodule_of(self)?)
    }

    pub fn is_zero(&self) -> Result<bool> {
        match (self.given_generators(), self.given_relations()) {
            (None, None) => Ok(self.generator_count() == 0),
            (Some(generators), None) => Ok(generators.entries().is_zero()),
            _ => Ok(self.relation_span()?.contains(&self.generators()?.columns()?)?),
        }
    }

    pub fn is_homogeneous(&self) -> bool {
        self.ring().relations().is_homogeneous()
            && [self.given_generators(), self.given_relations()].into_iter().flatten().all(Matrix::is_homogeneous)
    }

    pub fn minimal_generators(&self) -> Result<Matrix> {
        if self.is_free() {
            return self.generators();
        }
        let minimal = self.generators()?.column_span()?.minimal_generators_modulo(&self.relation_span()?)?;
        Matrix::into_module(self.ambient(), minimal)
    }

    /// With minimal generators and relations.
    pub fn trim(&self) -> Result<Self> {
        let minimal = self.minimal_generators()?;
        let is_needed = self.given_generators().is_some() || minimal.column_count() < self.generator_count();
        let relations = Matrix::into_module(self.ambient(), self.relation_span()?.minimal_generators()?)?;
        Ok(Self::subquotient(self.ambient(), is_needed.then_some(minimal), Some(relations)))
    }
}
