//! The monoid Inc(N) of strictly increasing maps, and its powers.
//!
//! A map π is described by how far it moves each index: π(i) - i is never negative and never decreases. So a map never
//! narrows a gap, and x_1 x_3 has no image that divides x_4 x_5.

mod interleaving;
mod overlaps;
mod trie;

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use smallvec::{SmallVec, smallvec};

use super::InfinitePolynomial;
use super::monoid::{Monoid, Partner};
use super::monomial::{MAXIMUM_INDEX, Monomial};
use crate::control::{Stop, stop};

/// The searches here recurse once for each variable and each index of a monomial, so their number is bounded.
const MAXIMUM_DEPTH: usize = 1000;

fn check_depth(depth: usize) {
    if depth > MAXIMUM_DEPTH {
        stop(Stop::TooLarge(format!("too many variables and indices to match: the limit is {MAXIMUM_DEPTH}")));
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Increasing {
    /// Inc(N): one map for all indices.
    Simultaneous,
    /// Inc(N) × … × Inc(N): one map for each position in a subscript.
    Independent,
}

/// An index, and which factor of the monoid moves it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Slot {
    pub axis: usize,
    pub index: u64,
}

/// The least increasing maps that move some slots by given distances.
#[derive(Clone, Debug)]
pub(super) struct Shift(SmallVec<[(Slot, u64); 10]>);

impl Shift {
    /// From distances that never decrease along an axis, in any order.
    pub fn new(distances: impl Iterator<Item = (Slot, u64)>) -> Self {
        let mut distances: SmallVec<[_; 10]> = distances.filter(|&(_, distance)| distance > 0).collect();
        distances.sort_unstable();
        distances.dedup_by_key(|(slot, distance)| (slot.axis, *distance));
        Self(distances)
    }

    #[inline]
    fn image(&self, slot: Slot) -> u64 {
        let below = self.0.iter().rfind(|(other, _)| other.axis == slot.axis && other.index <= slot.index);
        let image = slot.index + below.map_or(0, |&(_, distance)| distance);
        if image > MAXIMUM_INDEX {
            stop(Stop::TooLarge("an index is too large: the limit is 10^18".into()));
        }
        image
    }
}

impl Increasing {
    #[inline]
    pub fn slot(self, position: usize, index: u64) -> Slot {
        Slot { axis: if self == Self::Independent { position } else { 0 }, index }
    }

    /// The slots that occur, in increasing order.
    pub fn slots<'a>(self, monomials: impl IntoIterator<Item = &'a Monomial>) -> Vec<Slot> {
        let indices = monomials.into_iter().flat_map(Monomial::indices);
        indices.map(|(position, index)| self.slot(position, index)).collect::<BTreeSet<_>>().into_iter().collect()
    }
}

impl Monoid for Increasing {
    type Map = Shift;
    type Index = trie::Trie;

    fn act(self, map: &Shift, monomial: &Monomial) -> Monomial {
        monomial.reindexed(|position, index| map.image(self.slot(position, index)))
    }

    fn index<'a>(self, monomials: impl Iterator<Item = (usize, &'a Monomial)>) -> trie::Trie {
        trie::Trie::new(self, monomials)
    }

    fn divisors<T>(
        self,
        index: &trie::Trie,
        multiple: &Monomial,
        visit: impl FnMut(usize, Shift) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        index.divisors(multiple, visit)
    }

    /// Any map comes down to the least one with the same effect on the leading monomial by lowering one other index at
    /// a time by one. Such a step at j is an image of the pair "move all from j on, move all after j".
    fn ambiguities(self, polynomial: &InfinitePolynomial) -> Vec<[Shift; 2]> {
        let leading = self.slots([polynomial.lead()]);
        let free = self.slots(polynomial.monomials()).into_iter().filter(|slot| leading.binary_search(slot).is_err());
        let move_from = |axis, index| Shift(smallvec![(Slot { axis, index }, 1)]);
        free.map(|Slot { axis, index }| [move_from(axis, index), move_from(axis, index + 1)]).collect()
    }

    fn overlaps(
        self,
        monomial: &Monomial,
        partners: &mut [Partner],
        is_shortcut: impl Fn(&Monomial, &Monomial) -> bool,
        visit: impl FnMut(usize, [Shift; 2]),
    ) {
        overlaps::enumerate(self, monomial, partners, is_shortcut, visit);
    }
}
