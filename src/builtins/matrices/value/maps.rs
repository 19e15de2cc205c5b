//! A matrix as a map between modules: what the mathematics gives for it, as values.

use super::{MatrixValue, Module};
use crate::algebra::module::MapDivision;
use crate::algebra::polynomial::Degree;
use crate::language::{Result, bail};

impl MatrixValue {
    /// The same entries, between the covers.
    pub fn cover(&self) -> Self {
        if self.target().is_free() && self.source().is_free() {
            return self.clone();
        }
        Self::of_reduced(&self.target().cover(), &self.source().cover(), self.entries().clone())
            .with_degree(self.degree().clone())
    }

    /// The images of the generators of the source in the ambient module of the target, as a map of degree zero.
    pub fn ambient_columns(&self) -> Result<Self> {
        if self.target().has_generators() {
            return Self::of_free_map(self.ring(), self.free_map()?);
        }
        Ok(self.cover().shifted_to_degree(&Degree::zero(self.degree().len())))
    }

    /// Followed by the inclusion of the target in the module that encloses it.
    pub fn enclosed(&self) -> Result<Self> {
        if !self.target().has_generators() {
            return Ok(self.clone());
        }
        let entries = self.ambient_columns()?.entries().clone();
        Ok(Self::between(&self.target().enclosing(), self.source(), entries)?.with_degree(self.degree().clone()))
    }

    /// Minimal generators of the combinations of the columns that vanish in the target.
    pub fn syzygies(&self) -> Result<Self> {
        Self::of_free_map(self.ring(), &self.map()?.syzygies()?)
    }

    pub fn image(&self) -> Result<Module> {
        Module::new(self.ring(), self.map()?.image())
    }

    pub fn cokernel(&self) -> Result<Module> {
        Module::new(self.ring(), self.map()?.cokernel())
    }

    /// This map as the divisor times a quotient, plus a remainder.
    pub fn divide(&self, divisor: &Self) -> Result<(Self, Self)> {
        let (dividend, divisor) = self.with_common_target(divisor)?;
        let MapDivision { quotient, remainder } = dividend.map()?.divide(divisor.map()?)?;
        let quotient = Self::from_map(divisor.source(), dividend.source(), &quotient)?;
        Ok((quotient, Self::from_map(dividend.target(), dividend.source(), &remainder)?))
    }

    pub fn quotient(&self, divisor: &Self) -> Result<Self> {
        let (dividend, divisor) = self.with_common_target(divisor)?;
        Self::from_map(divisor.source(), dividend.source(), &dividend.map()?.quotient(divisor.map()?)?)
    }

    pub fn remainder(&self, divisor: &Self) -> Result<Self> {
        let (dividend, divisor) = self.with_common_target(divisor)?;
        Self::from_map(dividend.target(), dividend.source(), &dividend.map()?.remainder(divisor.map()?)?)
    }

    fn with_common_target(&self, other: &Self) -> Result<(Self, Self)> {
        let (left, right) = self.united_with(other)?;
        let are_alike = left.target().is_free() && right.target().is_free() && left.row_count() == right.row_count();
        if !are_alike && left.target() != right.target() {
            bail!("expected maps with the same target, not a {} and a {} matrix", left.shape(), right.shape());
        }
        Ok((left, right))
    }
}
