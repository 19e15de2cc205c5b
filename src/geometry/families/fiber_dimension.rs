//! The locus of fibers of at least a given dimension.

use itertools::Itertools;

use super::component::{Component, Worklist};
use super::{ConstructibleSet, Family};
use crate::Result;
use crate::algebra::number::RandomStream;

/// A slice has coefficients up to this size. It is special with probability at most d / 2^62, for a degree d.
const COEFFICIENT_BOUND: i64 = 1 << 61;

impl Family {
    /// The locus itself, from the leading monomials on each stratum.
    pub fn fiber_dimension_locus(&self, dimension: usize) -> Result<ConstructibleSet> {
        self.large_fibers_by_strata(&self.base().components()?, dimension)
    }

    /// Its closure, by Algorithms 2.9 and 2.10.
    pub fn fiber_dimension_closure(&self, dimension: usize) -> Result<ConstructibleSet> {
        Ok(ConstructibleSet::closed(self.base(), self.large_fibers_by_slicing(&self.base().components()?, dimension)?))
    }

    pub(super) fn large_fibers_by_strata(&self, within: &[Component], dimension: usize) -> Result<ConstructibleSet> {
        let strata = self.graded().strata(within, None)?;
        let large = strata.iter().filter(|stratum| stratum.fiber_dimension(self.variable_count()) >= Some(dimension));
        ConstructibleSet::union_of(self.base(), large.map(|stratum| Ok(stratum.points(self.base()))))
    }

    /// A fiber is large just if it meets a random affine space of that codimension. Each slice is taken over one
    /// component, and not over the whole base as in the paper: there the limits of other points would stay for good.
    pub(super) fn large_fibers_by_slicing(&self, within: &[Component], dimension: usize) -> Result<Vec<Component>> {
        let (ring, variables) = (self.ring(), (0..self.variable_count()).collect_vec());
        if ring.domain().characteristic() != 0 || dimension > variables.len() {
            // A finite field may have no slice that is general enough.
            return Ok(self.large_fibers_by_strata(within, dimension)?.level(0).to_vec());
        }
        let (mut worklist, mut found, mut random) = (Worklist::new(within), Vec::new(), RandomStream::fresh());
        while let Some(component) = worklist.pop() {
            if component.lies_in_any(&found) {
                continue;
            }
            let mut slice = self.over(&component);
            for solved in 0..dimension {
                let others = variables[dimension..].iter().map(|&variable| ring.variable(variable)).chain([ring.one()]);
                let form =
                    ring.sum(others.map(|term| term.scale(&ring.domain().random(COEFFICIENT_BOUND, &mut random))));
                slice = slice.with(&(ring.variable(solved) - form));
            }
            let image =
                slice.eliminate(&variables)?.generators().iter().map(|equation| self.function(equation)).collect_vec();
            match component.cut(&image, &[])? {
                same if same == [component.clone()] => found.push(component),
                smaller => worklist.extend(smaller),
            }
        }
        Ok(found)
    }
}
