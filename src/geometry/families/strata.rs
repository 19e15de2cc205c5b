//! Covering a base by strata, and comprehensive Gröbner bases.

use super::component::{Component, Worklist};
use super::generic_fiber::Stratum;
use super::{Base, ConstructibleSet, Family};
use crate::Result;
use crate::algebra::polynomial::Polynomial;
use crate::control::report;

/// A set of points, and polynomials that specialize at each to the reduced basis of the fiber, up to nonzero scalars.
#[derive(Clone, Debug)]
pub struct Segment {
    pub points: ConstructibleSet,
    pub basis: Vec<Polynomial>,
}

impl Family {
    /// Strata that cover these components and may overlap, by decreasing dimension.
    pub(super) fn strata(&self, within: &[Component], degrees: Option<&[u64]>) -> Result<Vec<Stratum>> {
        let (mut worklist, mut strata) = (Worklist::new(within), Vec::new());
        while let Some(component) = worklist.pop() {
            report(|| format!("stratifying: {} strata, now in dimension {}", strata.len(), component.dimension()));
            let stratum = self.generic_fiber(&component, degrees)?;
            worklist.extend(stratum.exceptional.iter().cloned());
            strata.push(stratum);
        }
        Ok(strata)
    }

    /// Segments that partition the base. Strata join one segment if its basis serves them too.
    pub fn comprehensive_basis(&self) -> Result<Vec<Segment>> {
        let (mut covered, mut segments) = (ConstructibleSet::empty(self.base()), Vec::<Segment>::new());
        for stratum in self.strata(&self.base().components()?, None)? {
            let points = stratum.points(self.base()).difference(&covered)?;
            if points.is_empty() {
                continue;
            }
            covered = covered.union(&points)?;
            let serving =
                segments.iter().map(|segment| self.serves(&segment.basis, &stratum)).collect::<Result<Vec<_>>>()?;
            match serving.iter().position(|&serves| serves) {
                Some(index) => segments[index].points = segments[index].points.union(&points)?,
                None => segments.push(Segment {
                    points,
                    basis: stratum.basis.iter().map(|terms| self.element(terms).normalized()).collect(),
                }),
            }
        }
        Ok(segments)
    }

    /// Whether each polynomial is, on the whole stratum, a nonzero multiple of the stratum's own.
    fn serves(&self, basis: &[Polynomial], stratum: &Stratum) -> Result<bool> {
        if basis.len() != stratum.basis.len() {
            return Ok(false);
        }
        for (terms, own) in basis.iter().map(|element| self.terms(element)).zip(&stratum.basis) {
            let (leading, component) = (terms[0].coefficient.clone(), &stratum.component);
            let is_multiple = terms[0].monomial == own[0].monomial
                && self.pseudo_remainder(component, terms, std::slice::from_ref(own)).is_empty();
            if !is_multiple
                || !component
                    .cut(&[leading], &stratum.units)?
                    .iter()
                    .all(|zeros| zeros.lies_in_any(&stratum.exceptional))
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Stratum {
    pub fn points(&self, base: &Base) -> ConstructibleSet {
        ConstructibleSet::without(base, vec![self.component.clone()], self.exceptional.clone())
    }

    /// Its points that satisfy every clause. A clause is a choice of systems of equations.
    pub fn points_where(
        &self,
        base: &Base,
        clauses: impl IntoIterator<Item = Vec<Vec<Polynomial>>>,
    ) -> Result<ConstructibleSet> {
        let mut components = vec![self.component.clone()];
        for systems in clauses {
            let mut solutions = Vec::new();
            for (component, equations) in itertools::iproduct!(&components, &systems) {
                solutions.extend(component.cut(equations, &self.units)?);
            }
            components = Component::maximal(solutions);
        }
        ConstructibleSet::closed(base, components).intersection(&self.points(base))
    }
}
