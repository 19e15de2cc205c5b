//! Modules of homomorphisms.

use super::{Column, ModuleMap, Subquotient};
use crate::{Error, Result};

/// Hom(source, target), as the images of the generators of the source that satisfy its relations.
#[derive(Clone, Debug)]
pub struct Hom {
    source: Subquotient,
    target: Subquotient,
    /// A submodule of F* ⊗ target, for the cover F of the source.
    module: Subquotient,
}

impl Hom {
    /// Hom(-, N) is left exact, so a presentation G → F of M makes Hom(M, N) the kernel of F* ⊗ N → G* ⊗ N.
    pub fn new(source: &Subquotient, target: &Subquotient) -> Result<Self> {
        let relations = ModuleMap::from(&source.presentation()?.transpose());
        let restriction = relations.tensor(&ModuleMap::identity(target))?;
        Ok(Self { source: source.clone(), target: target.clone(), module: restriction.trimmed_kernel()? })
    }

    pub fn module(&self) -> &Subquotient {
        &self.module
    }

    /// The map that a combination of the generators of the module stands for.
    pub fn homomorphism(&self, element: &Column) -> Result<ModuleMap> {
        let cover = self.module.cover();
        let stacked = self.module.in_ambient(&cover.matrix([element.clone()]));
        let images = stacked.reshaped(self.target.ambient().rank(), self.source.cover().rank());
        let entries =
            self.target.coordinates(&images)?.ok_or_else(|| Error::invalid("an image is not in the target"))?;
        let degree = cover.degree_of(element).unwrap_or_else(|| cover.zero_degree());
        Ok(ModuleMap::between(&self.target, &self.source, entries).with_degree(degree))
    }
}
