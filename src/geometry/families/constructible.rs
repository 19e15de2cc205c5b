//! Constructible sets, in a canonical form.

use itertools::Itertools;

use super::Base;
use super::component::{Component, Worklist};
use crate::Result;
use crate::algebra::ideal::Ideal;
use crate::algebra::polynomial::Polynomial;
use crate::control::checkpoint;

/// A finite union of differences of closed subsets of a base.
///
/// It is kept as a chain of closed sets, each by its components: the closure of the set, then the closure of what that
/// has too much, then of what has been removed too much, and so on. A point belongs if an odd number of them hold it.
#[derive(Clone, Debug)]
pub struct ConstructibleSet {
    base: Base,
    chain: Vec<Vec<Component>>,
}

/// The points of a base at which all `equations` hold, and for each of the `exceptions` not all.
#[derive(Clone, Debug)]
pub struct LocallyClosed {
    pub equations: Vec<Polynomial>,
    pub exceptions: Vec<Vec<Polynomial>>,
}

impl PartialEq for ConstructibleSet {
    fn eq(&self, other: &Self) -> bool {
        let same = |(a, b): (&Vec<_>, &Vec<_>)| a.len() == b.len() && a.iter().all(|component| b.contains(component));
        self.chain.len() == other.chain.len() && self.chain.iter().zip(&other.chain).all(same)
    }
}

impl ConstructibleSet {
    pub fn empty(base: &Base) -> Self {
        Self::closed(base, Vec::new())
    }

    /// The zero set of polynomials in the base's ring.
    pub fn vanishing(base: &Base, equations: &[Polynomial]) -> Result<Self> {
        Ok(Self::closed(base, Component::all_of(&(base.relations() + &Ideal::new(base.ring(), equations.to_vec())))?))
    }

    pub(super) fn closed(base: &Base, components: Vec<Component>) -> Self {
        Self::without(base, components, Vec::new())
    }

    /// Components without smaller ones that lie inside them.
    pub(super) fn without(base: &Base, components: Vec<Component>, removed: Vec<Component>) -> Self {
        let chain =
            [components, removed].into_iter().take_while(|level| !level.is_empty()).map(Component::maximal).collect();
        Self { base: base.clone(), chain }
    }

    pub fn base(&self) -> &Base {
        &self.base
    }

    pub(super) fn level(&self, depth: usize) -> &[Component] {
        self.chain.get(depth).map_or(&[], Vec::as_slice)
    }

    /// How many sets of the chain hold the component.
    fn depth(&self, component: &Component) -> usize {
        self.chain.iter().take_while(|level| component.lies_in_any(level)).count()
    }

    pub(super) fn contains_generic_point(&self, component: &Component) -> bool {
        self.depth(component) % 2 == 1
    }

    /// Whether a point belongs, given a test of which polynomials vanish at it.
    pub(super) fn contains_zero_of(&self, vanishes: impl Fn(&Polynomial) -> bool) -> bool {
        let holds = |level: &&Vec<Component>| level.iter().any(|component| component.equations().iter().all(&vanishes));
        self.chain.iter().take_while(holds).count() % 2 == 1
    }

    pub fn is_empty(&self) -> bool {
        self.chain.is_empty()
    }

    /// `None` for the empty set.
    pub fn dimension(&self) -> Option<usize> {
        self.level(0).first().map(Component::dimension)
    }

    /// The radical ideal of the closure, with the base's relations.
    pub fn closure(&self) -> Result<Ideal> {
        let mut primes = self.level(0).iter().map(Component::ideal);
        let first = primes.next().unwrap_or_else(|| Ideal::whole_ring(self.base.ring()));
        primes.try_fold(first, |radical, prime| radical.intersect(&prime))
    }

    pub fn union(&self, other: &Self) -> Result<Self> {
        self.combine(other, |a, b| a || b)
    }

    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.combine(other, |a, b| a && b)
    }

    pub fn difference(&self, other: &Self) -> Result<Self> {
        self.combine(other, |a, b| a && !b)
    }

    pub(super) fn union_of(base: &Base, sets: impl IntoIterator<Item = Result<Self>>) -> Result<Self> {
        sets.into_iter().try_fold(Self::empty(base), |union, set| union.union(&set?))
    }

    /// The set of a Boolean function of two memberships, which is false outside both.
    fn combine(&self, other: &Self, rule: fn(bool, bool) -> bool) -> Result<Self> {
        let mut chain: Vec<Vec<Component>> = Vec::new();
        let outermost = Component::maximal([self.level(0), other.level(0)].concat());
        loop {
            let wanted = chain.len().is_multiple_of(2);
            let level = self.closure_where(other, chain.last().unwrap_or(&outermost), |a, b| rule(a, b) == wanted)?;
            if level.is_empty() {
                return Ok(Self { base: self.base.clone(), chain });
            }
            chain.push(level);
        }
    }

    /// The closure of the points in some components whose two memberships satisfy a condition. If the generic point of
    /// a component does not, only a point in the next set of one of the chains can.
    fn closure_where(
        &self,
        other: &Self,
        within: &[Component],
        holds: impl Fn(bool, bool) -> bool,
    ) -> Result<Vec<Component>> {
        let (mut worklist, mut found) = (Worklist::new(within), Vec::new());
        while let Some(component) = worklist.pop() {
            checkpoint();
            if component.lies_in_any(&found) {
                continue;
            }
            let (ours, theirs) = (self.depth(&component), other.depth(&component));
            let (a, b) = (ours % 2 == 1, theirs % 2 == 1);
            let next = match (holds(!a, b), holds(a, !b)) {
                _ if holds(a, b) => {
                    found.push(component);
                    continue;
                }
                (_, false) => self.level(ours).to_vec(),
                (false, true) => other.level(theirs).to_vec(),
                (true, true) => [self.level(ours), other.level(theirs)].concat(),
            };
            for smaller in next.iter().filter(|next| !next.lies_in_any(&found)) {
                worklist.extend(component.meet(smaller)?);
            }
        }
        Ok(found)
    }

    /// The set as a union of irreducible pieces, with few equations each.
    pub fn pieces(&self) -> Result<Vec<LocallyClosed>> {
        let mut pieces = Vec::new();
        for (depth, component) in
            (0..self.chain.len()).step_by(2).flat_map(|depth| self.level(depth).iter().map(move |c| (depth, c)))
        {
            let removed: Vec<_> =
                self.level(depth + 1).iter().map(|removed| component.meet(removed)).flatten_ok().try_collect()?;
            let beyond = |removed: &Component| removed.ideal().generators_modulo(component.equations());
            pieces.push(LocallyClosed {
                equations: component.ideal().generators_modulo(self.base.relations().generators())?,
                exceptions: Component::maximal(removed).iter().map(beyond).try_collect()?,
            });
        }
        Ok(pieces)
    }
}
