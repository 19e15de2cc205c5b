//! Earlier names, which Rust programs may still use.

use super::Ideal;
use crate::algebra::groebner::GroebnerBasis;
use crate::algebra::polynomial::Polynomial;
use crate::control::{Stop, stop};

#[doc(hidden)]
impl Ideal {
    pub fn knowing(self, basis: GroebnerBasis) -> Self {
        self.with_basis(basis)
    }

    pub fn strong_basis(&self) -> GroebnerBasis {
        self.groebner_basis().cloned().unwrap_or_else(|error| stop(Stop::TooLarge(error.to_string())))
    }

    pub fn strong_generators(&self, relations: &[Polynomial]) -> Vec<Polynomial> {
        self.generators_modulo(relations).unwrap_or_else(|error| stop(Stop::TooLarge(error.to_string())))
    }
}
