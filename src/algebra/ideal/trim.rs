//! Smaller sets of generators.

use itertools::Itertools;

use super::Ideal;
use crate::Result;
use crate::algebra::groebner::{GroebnerBasis, generators_by_degree, independent_generators};
use crate::algebra::polynomial::Polynomial;

impl Ideal {
    /// The same ideal with minimal generators if it is homogeneous, and otherwise without those that lower ones imply.
    pub fn trim(&self) -> Result<Self> {
        let trimmed = self.derived(self.ring(), self.generators_modulo(&[])?);
        Ok(self.known_basis().into_iter().cloned().fold(trimmed, Self::with_basis))
    }

    /// Generators modulo `relations` of which none is a combination of the others within its own degree. Unlike
    /// [`trim`](Self::trim), this computes nothing past the largest degree.
    pub fn generators_by_degree(&self, relations: &[Polynomial]) -> Result<Vec<Polynomial>> {
        generators_by_degree(self.ring(), relations, self.generators(), &self.options())
    }

    /// Generators modulo `relations` of which none follows from those of lower degree, as far as that is cheap to tell.
    pub(crate) fn independent_generators(&self, relations: &[Polynomial]) -> Result<Vec<Polynomial>> {
        independent_generators(self.ring(), relations, self.generators(), &self.options())
    }

    /// Generators of the ideal's image in the quotient by `relations`, as few as [`Self::trim`] finds.
    pub fn generators_modulo(&self, relations: &[Polynomial]) -> Result<Vec<Polynomial>> {
        let ring = self.ring();
        let weights = ring.grading().positive_weights();
        let kept = self.independent_generators(relations)?;
        if self.generators().iter().chain(relations).all(|f| f.is_homogeneous_for(&weights)) {
            return Ok(kept);
        }
        // Without a grading, degrees can fall: the basis may have fewer generators than the input.
        let quotient = GroebnerBasis::with_options(ring, relations, &self.options())?;
        let whole = if relations.is_empty() { self.clone() } else { self + &Self::new(ring, relations.to_vec()) };
        let basis =
            whole.groebner_basis()?.polynomials().iter().filter(|f| !quotient.contains(f)).cloned().collect_vec();
        Ok(if basis.len() <= kept.len() { basis } else { kept })
    }
}
