//! Models, by a parametrization or by equations.

use super::ToricModel;
use crate::algebra::decomposition::minimal_primes;
use crate::algebra::ideal::Ideal;
use crate::algebra::polynomial::{Domain, PolynomialRing};
use crate::{Error, Result};

/// The projective variety of a homogeneous ideal with one variable a cell.
#[derive(Clone, Debug)]
pub struct ImplicitModel {
    /// In a standard ring over the smallest field that will do.
    ideal: Ideal,
}

impl ImplicitModel {
    pub fn new(ideal: &Ideal) -> Result<Self> {
        let ideal = ideal.over_smallest_field();
        let count = ideal.ring().variable_count();
        let mut ideal = ideal.in_ring(&PolynomialRing::new(ideal.ring().domain().clone(), count));
        if !ideal.is_homogeneous() {
            ideal = Ideal::from_basis(ideal.groebner_basis()?.clone());
        }
        if !ideal.is_homogeneous() {
            return Err(Error::invalid(
                "the model is not homogeneous: leave out the equation that the probabilities sum to 1, and write their sum for 1 in the others",
            ));
        }
        if ideal.dimension()?.is_none_or(|dimension| dimension == 0) {
            return Err(Error::invalid("the model is empty: its ideal has no zero but the origin"));
        }
        Ok(Self { ideal })
    }

    pub fn ideal(&self) -> &Ideal {
        &self.ideal
    }

    /// The ideal, which for numerical answers must have rational coefficients.
    pub(super) fn rational_ideal(&self) -> Result<&Ideal> {
        if *self.ideal.ring().domain() != Domain::Rationals {
            return Err(Error::invalid("estimates and critical points need a model with rational coefficients"));
        }
        Ok(&self.ideal)
    }

    /// The same model by a scaled monomial parametrization, if it has one over the rationals.
    pub fn as_toric(&self) -> Result<Option<ToricModel>> {
        if *self.ideal.ring().domain() == Domain::Rationals { ToricModel::of_ideal(&self.ideal) } else { Ok(None) }
    }

    /// The prime ideals, with minimal generators, of the components on which the likelihood function is defined: those
    /// in no coordinate hyperplane, and not where the coordinates sum to zero.
    pub(super) fn components(&self) -> Result<Vec<Ideal>> {
        let ring = self.ideal.ring();
        let hyperplanes = [ring.variables(), vec![ring.sum(ring.variables())]].concat();
        let mut components = Vec::new();
        for prime in minimal_primes(&self.ideal)? {
            let basis = prime.groebner_basis()?;
            if !hyperplanes.iter().any(|form| basis.contains(form)) {
                components.push(prime.trim()?);
            }
        }
        Ok(components)
    }
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Model {
    Toric(ToricModel),
    Implicit(ImplicitModel),
}

impl Model {
    /// Toric if the ideal is.
    pub fn of_ideal(ideal: &Ideal) -> Result<Self> {
        let model = ImplicitModel::new(ideal)?;
        Ok(model.as_toric()?.map_or(Self::Implicit(model), Self::Toric))
    }

    pub fn cell_count(&self) -> usize {
        match self {
            Self::Toric(model) => model.cell_count(),
            Self::Implicit(model) => model.ideal.ring().variable_count(),
        }
    }

    pub fn codimension(&self) -> Result<usize> {
        Ok(match self {
            Self::Toric(model) => self.cell_count() - 1 - model.dimension(),
            Self::Implicit(model) => self.cell_count() - model.ideal.dimension()?.expect("a model is not empty"),
        })
    }

    pub fn to_implicit(&self) -> Result<ImplicitModel> {
        match self {
            Self::Toric(model) => {
                Ok(ImplicitModel { ideal: model.ideal(&PolynomialRing::new(Domain::Rationals, self.cell_count()))? })
            }
            Self::Implicit(model) => Ok(model.clone()),
        }
    }
}
