//! The interleavings of two leading monomials that the product and chain criteria leave.
//!
//! The search starts by laying one variable of the partner on one of the monomial, so it never meets a coprime pair.
//! Then it places the other variables one by one, and turns back at a shortcut. Whether a variable is a shortcut depends
//! only on where it stands among the monomial's indices, so that is decided once for all partners.

use std::convert::Infallible;
use std::ops::ControlFlow;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::super::monoid::Partner;
use super::super::monomial::{Monomial, Power};
use super::interleaving::{Interleaving, Place, on_axis};
use super::{Increasing, Shift, Slot, check_depth};
use crate::control::checkpoint;

/// See [`Monoid::overlaps`](super::Monoid::overlaps).
pub(super) fn enumerate(
    monoid: Increasing,
    monomial: &Monomial,
    partners: &mut [Partner],
    is_shortcut: impl Fn(&Monomial, &Monomial) -> bool,
    mut visit: impl FnMut(usize, [Shift; 2]),
) {
    let slots = monoid.slots([monomial]);
    let factors = Factor::all(monoid, monomial, &slots);
    let mut shortcuts =
        Shortcuts { monoid, monomial, slots: &slots, is_shortcut: &is_shortcut, known: FxHashMap::default() };
    for partner in partners {
        let Some(width) = partner.width else { continue };
        let partner_slots = monoid.slots([&partner.lead]);
        let mut search = Search {
            first: &factors,
            second: &Factor::all(monoid, &partner.lead, &partner_slots),
            interleaving: Interleaving::new(&slots, &partner_slots),
            shortcuts: &mut shortcuts,
            anchor: 0,
            width,
            next_width: None,
            visit: &mut |maps| visit(partner.number, maps),
        };
        search.run();
        partner.width = search.next_width;
    }
}

/// A power in a monomial, with its indices as positions among the monomial's slots.
struct Factor {
    orbit: u64,
    slots: SmallVec<[usize; 4]>,
    exponent: u64,
}

impl Factor {
    fn all(monoid: Increasing, monomial: &Monomial, slots: &[Slot]) -> Vec<Self> {
        let locate = |(position, index)| slots.partition_point(|&slot| slot < monoid.slot(position, index));
        let factor = |power: Power| Self {
            orbit: power.variable[0],
            slots: power.indices().map(locate).collect(),
            exponent: power.exponent,
        };
        monomial.powers().map(factor).collect()
    }
}

/// Where a variable stands among the slots of a monomial.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Standing {
    orbit: u64,
    /// For each index its place, and how many smaller indices of the variable fall between the monomial's.
    indices: SmallVec<[(Place, usize); 3]>,
}

struct Shortcuts<'a> {
    monoid: Increasing,
    monomial: &'a Monomial,
    slots: &'a [Slot],
    is_shortcut: &'a dyn Fn(&Monomial, &Monomial) -> bool,
    known: FxHashMap<Standing, bool>,
}

impl Shortcuts<'_> {
    fn contains(&mut self, standing: Standing) -> bool {
        if let Some(&known) = self.known.get(&standing) {
            return known;
        }
        let decided = self.decide(&standing);
        self.known.insert(standing, decided);
        decided
    }

    /// Asks about the monomial and the variable with no gap between their indices: every other spacing is an image.
    fn decide(&self, standing: &Standing) -> bool {
        let axis = |position| self.monoid.slot(position, 0).axis;
        let start = |position| on_axis(self.slots, axis(position)).start;
        let closed_up = self.monomial.reindexed(|position, index| {
            let at = self.slots.partition_point(|&slot| slot < self.monoid.slot(position, index));
            let inserted = standing
                .indices
                .iter()
                .enumerate()
                .filter(|&(other, &(place, _))| axis(other) == axis(position) && place % 2 == 0 && place <= 2 * at);
            (at - start(position) + inserted.map(|(_, &(_, earlier))| earlier + 1).max().unwrap_or(0) + 1) as u64
        });
        let mut variable = vec![0; self.monomial.powers().next().map_or(1, |power| power.variable.len())];
        variable[0] = standing.orbit;
        for (position, (place, earlier)) in standing.indices.iter().enumerate() {
            variable[1 + position] = (place / 2 - start(position) + earlier + 1) as u64;
        }
        let variable = closed_up.with_powers([Power { variable: &variable, exponent: 1 }].into_iter());
        (self.is_shortcut)(&closed_up, &closed_up.times(&variable))
    }
}

/// What the variables placed so far add to the monomial in the least common multiple.
#[derive(Clone, Copy, Default)]
struct Excess {
    exponents: u64,
    has_shortcut: bool,
}

struct Search<'a, 'b> {
    first: &'a [Factor],
    second: &'a [Factor],
    interleaving: Interleaving<'a>,
    shortcuts: &'a mut Shortcuts<'b>,
    /// The largest variable of the partner that the two have in common.
    anchor: usize,
    width: u64,
    next_width: Option<u64>,
    visit: &'a mut dyn FnMut([Shift; 2]),
}

impl Search<'_, '_> {
    fn run(&mut self) {
        check_depth(self.second.len() + self.interleaving.first.len() + self.interleaving.second.len());
        for (anchor, target) in (0..self.second.len()).cartesian_product(self.first) {
            checkpoint();
            self.anchor = anchor;
            self.interleaving.places.fill(None);
            if self.lay(&self.second[anchor], target) {
                self.place(0, Excess::default());
            }
        }
    }

    /// Lays a variable of the partner on one of the monomial, if their indices compare alike.
    fn lay(&mut self, factor: &Factor, target: &Factor) -> bool {
        factor.orbit == target.orbit
            && factor.slots.iter().zip(&target.slots).all(|(&slot, &onto)| {
                let place = 2 * onto + 1;
                let fits = self.interleaving.options(slot).contains(&place);
                self.interleaving.places[slot].replace(place).is_none_or(|earlier| earlier == place) && fits
            })
    }

    /// Places the variables of the partner from this one on.
    fn place(&mut self, variable: usize, excess: Excess) {
        checkpoint();
        let Some(factor) = self.second.get(variable) else { return self.finish() };
        let Some(&slot) = factor.slots.iter().find(|&&slot| self.interleaving.places[slot].is_none()) else {
            if let Some(excess) = self.admit(variable, excess) {
                self.place(variable + 1, excess);
            }
            return;
        };
        for place in self.interleaving.options(slot) {
            self.interleaving.places[slot] = Some(place);
            match self.interleaving.length(self.interleaving.second[slot].axis) {
                length if length > self.width => self.postpone(length),
                _ => self.place(variable, excess),
            }
        }
        self.interleaving.places[slot] = None;
    }

    /// The excess with a variable whose indices all have their places; `None` if the search turns back here.
    fn admit(&mut self, variable: usize, mut excess: Excess) -> Option<Excess> {
        let (factor, places) = (&self.second[variable], &self.interleaving.places);
        let lies_on = |other: &&Factor| {
            other.orbit == factor.orbit
                && factor.slots.iter().zip(&other.slots).all(|(&slot, onto)| places[slot] == Some(2 * onto + 1))
        };
        let common = self.first.iter().find(lies_on).map_or(0, |other| other.exponent);
        if common > 0 && variable < self.anchor {
            return None;
        }
        if factor.exponent > common {
            excess.exponents += factor.exponent - common;
            excess.has_shortcut = excess.has_shortcut || self.shortcuts.contains(self.standing(factor));
        }
        (!excess.has_shortcut || excess.exponents < 2).then_some(excess)
    }

    fn standing(&self, factor: &Factor) -> Standing {
        let Interleaving { second, places, .. } = &self.interleaving;
        let locate = |&slot: &usize| {
            let is_inserted = |other: usize| places[other].is_some_and(|place| place % 2 == 0);
            let earlier = factor.slots.iter().enumerate().filter(|&(position, &other)| {
                other < slot
                    && second[other].axis == second[slot].axis
                    && is_inserted(other)
                    && !factor.slots[..position].contains(&other)
            });
            (places[slot].unwrap_or_default(), earlier.count())
        };
        Standing { orbit: factor.orbit, indices: factor.slots.iter().map(locate).collect() }
    }

    fn finish(&mut self) {
        let ControlFlow::Continue(beyond) = self.interleaving.realize(self.width, &mut |maps, width| {
            if width == self.width {
                (self.visit)(maps);
            }
            ControlFlow::<Infallible>::Continue(())
        });
        beyond.into_iter().for_each(|width| self.postpone(width));
    }

    fn postpone(&mut self, width: u64) {
        self.next_width = Some(self.next_width.map_or(width, |next| next.min(width)));
    }
}
