//! Images, kernels and divisions of maps between modules.

use super::{Entries, Matrix, Module};
use crate::algebra::module::{LinearMap, MatrixDivision, SparseMatrix, Submodule};
use crate::algebra::polynomial::Degree;
use crate::language::{Result, bail};

impl Matrix {
    /// The same entries, between the covers.
    pub fn cover(&self) -> Self {
        if self.check_free().is_ok() {
            return self.clone();
        }
        Self::of_reduced(&self.target().cover(), &self.source().cover(), self.entries().clone())
            .with_degree(self.degree().clone())
    }

    /// The images of the generators of the source in the ambient module of the target, as a map of degree zero.
    pub fn ambient_columns(&self) -> Result<Self> {
        let columns = self.cover().shifted_to_degree(&Degree::zero(self.degree().len()));
        self.target().given_generators().map_or(Ok(columns.clone()), |generators| generators.product(&columns))
    }

    /// Followed by the inclusion of the target in the module that encloses it.
    pub fn enclosed(&self) -> Result<Self> {
        if self.target().given_generators().is_none() {
            return Ok(self.clone());
        }
        let entries = self.ambient_columns()?.entries().clone();
        Ok(Self::between(&self.target().enclosing(), self.source(), entries)?.with_degree(self.degree().clone()))
    }

    /// What the columns generate in the cover of the target.
    pub fn column_span(&self) -> Result<Submodule> {
        if let Some(span) = self.0.column_span.get() {
            return Ok(span.clone());
        }
        let span = Submodule::new(&self.target().free_module(), self.columns()?);
        Ok(self.0.column_span.get_or_init(|| span).clone())
    }

    /// As a map from the cover of the source.
    fn linear_map(&self) -> Result<&LinearMap> {
        if let Some(map) = self.0.linear_map.get() {
            return Ok(map);
        }
        let map = LinearMap::new(&self.ambient_columns()?.columns()?, &self.target().relation_span()?);
        Ok(self.0.linear_map.get_or_init(|| map))
    }

    /// Minimal generators of the combinations of the columns that lie in a submodule.
    pub fn syzygies_modulo(&self, submodule: &Submodule) -> Result<Self> {
        if submodule.generators().column_count() == 0 {
            return self.cover().syzygies();
        }
        Self::into_module(&self.source().cover(), LinearMap::new(&self.columns()?, submodule).syzygies()?)
    }

    /// Minimal generators of the combinations of the columns that vanish in the target.
    pub fn syzygies(&self) -> Result<Self> {
        let (cover, ring) = (self.source().cover(), self.ring());
        match &**self.entries() {
            Entries::Integers(array) if self.target().is_free() => {
                Self::inferring_source(&cover, Entries::from(array.integer_kernel().transpose()))
            }
            _ if self.target().is_free() && ring.flat().variable_count() == 0 && ring.flat().domain().is_field() => {
                let kernel = self.scalars()?.kernel(ring.flat().domain()).transpose();
                Self::into_module(&cover, SparseMatrix::from_scalars(ring.flat(), &kernel))
            }
            _ => Self::into_module(&cover, self.linear_map()?.syzygies()?),
        }
    }

    pub fn image(&self) -> Result<Module> {
        Ok(self.target().generated_by(self.ambient_columns()?))
    }

    pub fn cokernel(&self) -> Result<Module> {
        self.target().modulo(&self.ambient_columns()?)
    }

    pub fn kernel(&self) -> Result<Module> {
        if self.entries().is_zero() {
            return Ok(self.source().clone());
        }
        let syzygies = self.syzygies()?;
        let generators = self.source().given_generators().map_or(Ok(syzygies.clone()), |own| own.product(&syzygies))?;
        Ok(self.source().generated_by(generators))
    }

    /// This map as the divisor times a quotient, plus a remainder.
    pub fn divide(&self, divisor: &Self) -> Result<(Self, Self)> {
        let (dividend, divisor) = self.with_common_target(divisor)?;
        let MatrixDivision { quotient, remainder } =
            divisor.linear_map()?.divide(&dividend.ambient_columns()?.columns()?)?;
        let quotient =
            Self::between(divisor.source(), dividend.source(), Entries::from_columns(divisor.ring(), quotient)?)?
                .with_degree(dividend.degree() - divisor.degree());
        let remainder = match dividend.target().given_generators() {
            None => dividend.with_columns(remainder)?,
            Some(_) => dividend.difference(&divisor.product(&quotient)?)?,
        };
        Ok((quotient, remainder))
    }

    pub fn remainder(&self, divisor: &Self) -> Result<Self> {
        let (dividend, divisor) = self.with_common_target(divisor)?;
        if !divisor.target().is_free() {
            return Ok(dividend.divide(&divisor)?.1);
        }
        dividend.with_columns(divisor.column_span()?.remainder(&dividend.columns()?)?)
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
