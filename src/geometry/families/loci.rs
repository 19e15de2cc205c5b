//! The loci of containment, of coincidence and of a shape.

use itertools::Itertools;

use super::component::Component;
use super::{ConstructibleSet, Family, Shape};
use crate::Result;
use crate::algebra::polynomial::{MonomialOrder, Polynomial};

impl Family {
    /// Where this family's ideal lies in the other's (Algorithm 2.7). Both have one base and the same variables.
    pub fn containment_locus(&self, larger: &Self) -> Result<ConstructibleSet> {
        self.containment_within(larger, &self.base().components()?)
    }

    /// On each stratum of the larger ideal, the coefficients of the remainders of the smaller one must vanish.
    pub(super) fn containment_within(&self, larger: &Self, within: &[Component]) -> Result<ConstructibleSet> {
        let (smaller, larger) = (self.graded(), larger.graded());
        let strata = larger.strata(within, Some(&smaller.degrees(smaller.generators())))?;
        let parts = strata.iter().map(|stratum| {
            let remainder =
                |f: &Polynomial| larger.pseudo_remainder(&stratum.component, larger.terms(f), &stratum.basis);
            let coefficients = smaller.generators().iter().flat_map(remainder).map(|term| term.coefficient).collect();
            stratum.points_where(self.base(), [vec![coefficients]])
        });
        ConstructibleSet::union_of(self.base(), parts)
    }

    /// The same for a larger ideal whose fibers are prime (Algorithm 5.1): it contains another just if adding that
    /// keeps its dimension.
    pub fn containment_locus_in_primes(&self, larger: &Self) -> Result<ConstructibleSet> {
        let order = MonomialOrder::graded_reverse_lex(self.variable_count());
        let sum = Self::ordered(self.base(), &order, &[self.generators(), larger.generators()].concat());
        let strata = larger.graded().strata(&self.base().components()?, None)?;
        let parts = strata.iter().map(|stratum| {
            let Some(dimension) = stratum.fiber_dimension(self.variable_count()) else {
                return Ok(stratum.points(self.base()));
            };
            let candidates = sum.large_fibers_by_slicing(std::slice::from_ref(&stratum.component), dimension)?;
            sum.large_fibers_by_strata(&candidates, dimension)?.intersection(&stratum.points(self.base()))
        });
        ConstructibleSet::union_of(self.base(), parts)
    }

    /// Where the two ideals are equal.
    pub fn coincidence_locus(&self, other: &Self) -> Result<ConstructibleSet> {
        let one_way = self.containment_locus(other)?;
        one_way.intersection(&other.containment_within(self, one_way.level(0))?)
    }

    /// Where the ideal has a shape (Algorithm 4.2, and Remark 6.3). A homogeneous ideal has it if it does in the degrees
    /// of its generators.
    pub fn shape_locus(&self, shape: Shape) -> Result<ConstructibleSet> {
        let family = self.graded();
        let strata = family.strata(&self.base().components()?, Some(&family.degrees(family.generators())))?;
        let parts = strata.iter().map(|stratum| {
            // An element with few terms leaves few cases for the others.
            let shortest_first = stratum.basis.iter().sorted_by_key(|element| element.len());
            stratum.points_where(self.base(), shortest_first.map(|element| shape.conditions(element)))
        });
        ConstructibleSet::union_of(self.base(), parts)
    }

    /// Where the ideal is unital, by Algorithm 4.5: where Δ(I) lies in I ⊗ 1 + 1 ⊗ I, for Δ(x) = x ⊗ x.
    ///
    /// Two copies of a basis of I are one of the larger ideal, so only I is stratified. Modulo those, an element
    /// c·m + Σ c_s·s of the reduced basis leaves c·Δ of it as Σ c_s·c_t · s ⊗ t + Σ c·c_s · s ⊗ s. These coefficients
    /// are never multiplied out: they vanish just if at most one c_s is nonzero, and that one is -c. So they split into
    /// the very systems of equations that ask for the shape.
    pub fn coideal_locus(&self) -> Result<ConstructibleSet> {
        self.shape_locus(Shape::Unital)
    }
}
