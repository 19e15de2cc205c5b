//! Inclusions, sums, intersections and quotients of submodules of one module.
//!
//! The results need not have minimal generators.

use super::{FreeMap, Submodule, Subquotient};
use crate::algebra::ideal::Ideal;
use crate::algebra::polynomial::Polynomial;
use crate::{Error, Result};

impl Subquotient {
    /// Whether both are submodules of the same quotient of a free module.
    pub fn is_comparable_to(&self, other: &Self) -> Result<bool> {
        Ok(self.ambient() == other.ambient() && self.has_relations_of(other)? && other.has_relations_of(self)?)
    }

    fn has_relations_of(&self, other: &Self) -> Result<bool> {
        self.relation_span().contains(other.relations().entries())
    }

    pub(super) fn check_comparable(&self, other: &Self) -> Result<()> {
        if !self.is_comparable_to(other)? {
            return Err(Error::invalid("expected submodules of the same module, with the same degrees"));
        }
        Ok(())
    }

    pub fn is_submodule_of(&self, other: &Self) -> Result<bool> {
        Ok(self.is_comparable_to(other)? && other.contains_all_of(self.generators().image())?)
    }

    /// Whether it is a quotient of a submodule of the other.
    pub fn is_subquotient_of(&self, other: &Self) -> Result<bool> {
        Ok(self.ambient() == other.ambient() && other.contains_all_of(self.span())? && self.has_relations_of(other)?)
    }

    fn contains_all_of(&self, submodule: &Submodule) -> Result<bool> {
        Ok(self.given_generators().is_none() || self.span().contains(submodule.generators())?)
    }

    /// Whether they are the same submodule of the same module.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        Ok(self == other || self.is_submodule_of(other)? && self.contains_all_of(other.generators().image())?)
    }

    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.check_comparable(other)?;
        Ok(self.generated_by(self.generators().beside(&other.generators())))
    }

    /// The product with the ideal of these factors.
    pub fn multiples(&self, factors: &[Polynomial]) -> Self {
        self.generated_by(FreeMap::row(self.ring(), factors).tensor(&self.generators()))
    }

    pub fn modulo_submodule(&self, submodule: &Self) -> Result<Self> {
        self.check_comparable(submodule)?;
        Ok(self.modulo(&submodule.generators()))
    }

    pub fn intersect(&self, other: &Self) -> Result<Self> {
        self.check_comparable(other)?;
        Ok(self.image_of(&self.span().intersect(other.span())?))
    }

    /// The elements of the enclosing module that each of the factors multiplies into this one.
    pub fn quotient(&self, factors: &[Polynomial]) -> Result<Self> {
        Ok(self.image_of(&self.span().quotient(factors)?))
    }

    /// The same for powers of the factors.
    pub fn saturate(&self, factors: &[Polynomial]) -> Result<Self> {
        Ok(self.image_of(&self.span().saturate(factors)?))
    }

    /// The polynomials that multiply the other module into this one. The ring's relations are among them.
    pub fn conductor(&self, other: &Self) -> Result<Ideal> {
        self.check_comparable(other)?;
        self.span().conductor(other.generators().entries())
    }

    /// The image in the enclosing module of a submodule of the ambient one.
    fn image_of(&self, span: &Submodule) -> Self {
        self.generated_by(FreeMap::with_target(self.ambient(), span.generators().clone()))
    }
}
