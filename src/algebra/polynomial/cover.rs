//! The fewest variables that meet every one of some monomials: the codimension of the ideal that they generate.

use fixedbitset::FixedBitSet;

use super::Monomial;
use crate::control::checkpoint;

/// A smallest set of variables with one in each monomial; `None` if one monomial is 1.
pub(super) fn smallest_cover(variable_count: usize, monomials: &[Monomial]) -> Option<FixedBitSet> {
    let support = |monomial: &Monomial| {
        let mut variables = FixedBitSet::with_capacity(variable_count);
        variables.extend(monomial.support());
        variables
    };
    cover_below(variable_count, monomials.iter().map(support).collect(), variable_count + 1)
}

/// A smallest cover, if it has fewer than `bound` variables. Branch and bound, one connected component at a time.
fn cover_below(variable_count: usize, mut sets: Vec<FixedBitSet>, bound: usize) -> Option<FixedBitSet> {
    checkpoint();
    sets.sort_by_cached_key(|set| set.count_ones(..));
    if disjoint_count(variable_count, &sets) >= bound || sets.first().is_some_and(FixedBitSet::is_clear) {
        return None;
    }
    let mut cover = FixedBitSet::with_capacity(variable_count);
    let forced = sets.iter().take_while(|set| set.count_ones(..) == 1);
    cover.extend(forced.flat_map(FixedBitSet::ones));
    sets.retain(|set| set.is_disjoint(&cover));
    while !sets.is_empty() {
        let component = take_component(&mut sets);
        let room = bound.checked_sub(cover.count_ones(..) + disjoint_count(variable_count, &sets))?;
        cover.union_with(&branch(variable_count, component, room)?);
    }
    (cover.count_ones(..) < bound).then_some(cover)
}

/// Either the most frequent variable of the smallest set is in the cover, or it is not.
fn branch(variable_count: usize, mut sets: Vec<FixedBitSet>, bound: usize) -> Option<FixedBitSet> {
    let frequency = |&variable: &usize| sets.iter().filter(|set| set.contains(variable)).count();
    let variable = sets.iter().min_by_key(|set| set.count_ones(..))?.ones().rev().max_by_key(frequency)?;
    let unmet = sets.iter().filter(|set| !set.contains(variable)).cloned().collect();
    let mut with = cover_below(variable_count, unmet, bound.checked_sub(1)?);
    with.iter_mut().for_each(|cover| cover.insert(variable));
    sets.iter_mut().for_each(|set| set.remove(variable));
    cover_below(variable_count, sets, with.as_ref().map_or(bound, |cover| cover.count_ones(..))).or(with)
}

/// The number of pairwise disjoint sets that a greedy choice finds; a cover needs a variable for each.
fn disjoint_count(variable_count: usize, sets: &[FixedBitSet]) -> usize {
    let mut used = FixedBitSet::with_capacity(variable_count);
    sets.iter().filter(|set| set.is_disjoint(&used).then(|| used.union_with(set)).is_some()).count()
}

/// Removes and returns the sets that chains of shared variables link to the first.
fn take_component(sets: &mut Vec<FixedBitSet>) -> Vec<FixedBitSet> {
    let mut variables = sets[0].clone();
    let mut component = Vec::new();
    loop {
        let before = component.len();
        component.extend(
            sets.extract_if(.., |set| (!set.is_disjoint(&variables)).then(|| variables.union_with(set)).is_some()),
        );
        if component.len() == before {
            return component;
        }
    }
}
