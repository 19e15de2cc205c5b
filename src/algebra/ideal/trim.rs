//! Smaller sets of generators.

use itertools::Itertools;

use super::Ideal;
use crate::Result;
use crate::algebra::groebner::{GroebnerBasis, Options};
use crate::algebra::polynomial::Polynomial;

impl Ideal {
    /// The same ideal with minimal generators if it is homogeneous, and otherwise without those that lower ones imply.
    pub fn trim(&self) -> Result<Self> {
        let trimmed = self.derived(self.ring(), self.generators_modulo(&[])?);
        Ok(self.known_basis().into_iter().cloned().fold(trimmed, Self::knowing))
    }

    /// Generators of the ideal's image in the quotient by `relations`, as few as [`Self::trim`] finds. Degree by degree,
    /// they are the elements of a truncated basis that the generators of that degree add to it.
    pub fn generators_modulo(&self, relations: &[Polynomial]) -> Result<Vec<Polynomial>> {
        let (ring, weights) = (self.ring(), self.ring().grading().positive_weights());
        let degree = |f: &Polynomial| f.weighted_degree(&weights);
        let homogeneous = self.generators().iter().chain(relations).all(|f| f.is_homogeneous_for(&weights));
        let by_degree = self.nonzero_generators().cloned().sorted_by_key(degree).collect_vec();
        let mut kept = relations.to_vec();
        for generators in by_degree.chunk_by(|f, g| homogeneous && degree(f) == degree(g)) {
            let options = Options { degree_limit: homogeneous.then(|| degree(&generators[0])), ..self.options() };
            let before = GroebnerBasis::with_options(ring, &kept, &options)?;
            if homogeneous {
                let after = GroebnerBasis::with_options(ring, &[&kept, generators].concat(), &options)?;
                let old: rustc_hash::FxHashSet<_> =
                    before.polynomials().iter().map(Polynomial::leading_monomial).collect();
                kept.extend(after.polynomials().iter().filter(|f| !old.contains(&f.leading_monomial())).cloned());
            } else {
                kept.extend(generators.iter().map(|f| before.normal_form(f).normalized()).filter(|f| !f.is_zero()));
            }
        }
        let kept = kept.split_off(relations.len());
        if homogeneous {
            return Ok(kept);
        }
        // Without a grading, a later generator can make earlier ones needless, and the basis may be shorter.
        let quotient = GroebnerBasis::with_options(ring, relations, &self.options())?;
        let basis = GroebnerBasis::with_options(ring, &[&kept, relations].concat(), &self.options())?;
        let basis = basis.polynomials().iter().filter(|f| !quotient.contains(f)).cloned().collect_vec();
        Ok(if basis.len() <= kept.len() { basis } else { kept })
    }
}
