//! The ways to shuffle the indices of one polynomial among those of another (Lemma 3.4).
//!
//! The lemma shuffles all indices up to the largest. Here only those that occur are shuffled, and the gaps between them
//! are put back afterwards, so that an index that does not occur costs nothing.

use std::ops::{ControlFlow, Range, RangeInclusive};

use itertools::{EitherOrBoth, Itertools};

use super::super::InfinitePolynomial;
use super::{Increasing, Shift, Slot, check_depth};
use crate::control::checkpoint;

/// Where a slot of the second list stands among the first: 2i is just before slot i, and 2i + 1 is on it.
pub(super) type Place = usize;

/// A shuffle in the making of two increasing lists of slots.
pub(super) struct Interleaving<'a> {
    pub first: &'a [Slot],
    pub second: &'a [Slot],
    /// For each slot of the second list.
    pub places: Vec<Option<Place>>,
}

/// The part of an increasing list of slots that lies on one axis.
pub(super) fn on_axis(slots: &[Slot], axis: usize) -> Range<usize> {
    slots.partition_point(|slot| slot.axis < axis)..slots.partition_point(|slot| slot.axis <= axis)
}

impl<'a> Interleaving<'a> {
    pub fn new(first: &'a [Slot], second: &'a [Slot]) -> Self {
        check_depth(first.len() + second.len());
        Self { first, second, places: vec![None; second.len()] }
    }

    /// The places left for a slot of the second list.
    pub fn options(&self, slot: usize) -> RangeInclusive<Place> {
        let axis = self.second[slot].axis;
        let (among, own) = (on_axis(self.first, axis), on_axis(self.second, axis));
        let below = self.places[own.start..slot].iter().flatten().next_back();
        let above = self.places[slot + 1..own.end].iter().flatten().next();
        below.map_or(2 * among.start, |place| place + place % 2)
            ..=above.map_or(2 * among.end, |place| place - place % 2)
    }

    /// How many different indices the axis has so far.
    pub fn length(&self, axis: usize) -> u64 {
        let between = self.places[on_axis(self.second, axis)].iter().flatten().filter(|&place| place % 2 == 0);
        (on_axis(self.first, axis).len() + between.count()) as u64
    }

    /// Visits pairs of maps that give this complete shuffle, each with the largest index it reaches, enough that every
    /// such pair is an image of one. Those past `bound` are left out, and the result is a lower bound for their widths.
    pub fn realize<T>(
        &self,
        bound: u64,
        visit: &mut impl FnMut([Shift; 2], u64) -> ControlFlow<T>,
    ) -> ControlFlow<T, Option<u64>> {
        let first = self.first.iter().enumerate().map(|(at, &slot)| (2 * at + 1, slot));
        let second = self.places.iter().flatten().copied().zip(self.second.iter().copied());
        let merged = first.merge_join_by(second, |a, b| (a.1.axis, a.0).cmp(&(b.1.axis, b.0)));
        let points = merged.map(|pair| match pair {
            EitherOrBoth::Both((_, a), (_, b)) => Point { axis: a.axis, indices: [Some(a.index), Some(b.index)] },
            EitherOrBoth::Left((_, a)) => Point { axis: a.axis, indices: [Some(a.index), None] },
            EitherOrBoth::Right((_, b)) => Point { axis: b.axis, indices: [None, Some(b.index)] },
        });
        let mut spacing = Spacing { points: points.collect(), images: Vec::new(), bound, beyond: None };
        spacing.extend([0, 0], visit)?;
        ControlFlow::Continue(spacing.beyond)
    }

    fn complete<T>(&mut self, slot: usize, visit: &mut impl FnMut([Shift; 2]) -> ControlFlow<T>) -> ControlFlow<T> {
        if slot == self.second.len() {
            return self.realize(u64::MAX, &mut |maps, _| visit(maps)).map_continue(drop);
        }
        for place in self.options(slot) {
            self.places[slot] = Some(place);
            self.complete(slot + 1, visit)?;
        }
        self.places[slot] = None;
        ControlFlow::Continue(())
    }
}

/// One index of a shuffle, as what it was in either list.
struct Point {
    axis: usize,
    indices: [Option<u64>; 2],
}

/// The search for images of the points that narrow no gap of either list.
struct Spacing {
    points: Vec<Point>,
    images: Vec<u64>,
    bound: u64,
    beyond: Option<u64>,
}

impl Spacing {
    /// `moved` is how far the last index of each list has moved.
    fn extend<T>(
        &mut self,
        moved: [u64; 2],
        visit: &mut impl FnMut([Shift; 2], u64) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        checkpoint();
        let at = self.images.len();
        let Some(&Point { axis, indices }) = self.points.get(at) else {
            return visit([0, 1].map(|side| self.shift(side)), self.images.iter().copied().max().unwrap_or(0));
        };
        let continues = at > 0 && self.points[at - 1].axis == axis;
        let (previous, moved) = if continues { (self.images[at - 1], moved) } else { (0, [0, 0]) };
        // A point must clear the gaps that end at it. It need not go further than what fills the gap it stands in.
        let least = (0..2).filter_map(|side| Some(indices[side]? + moved[side])).fold(previous + 1, u64::max);
        let filling = |side: usize| {
            let mut ahead = self.points[at..].iter().take_while(|point| point.axis == axis).zip(0..);
            ahead.find_map(|(point, steps)| Some((point.indices[side]? + moved[side]).saturating_sub(steps)))
        };
        for image in least..=(0..2).filter_map(filling).fold(least, u64::max) {
            if image > self.bound {
                self.beyond = Some(self.beyond.map_or(image, |beyond| beyond.min(image)));
                break;
            }
            self.images.push(image);
            self.extend([0, 1].map(|side| indices[side].map_or(moved[side], |index| image - index)), visit)?;
            self.images.pop();
        }
        ControlFlow::Continue(())
    }

    fn shift(&self, side: usize) -> Shift {
        Shift::new(self.points.iter().zip(&self.images).filter_map(|(point, image)| {
            point.indices[side].map(|index| (Slot { axis: point.axis, index }, image - index))
        }))
    }
}

impl Increasing {
    /// Visits pairs (σ, τ) such that the orbits of the pairs (σf, τh) make up Gf × Gh.
    pub(in super::super) fn interleavings<T>(
        self,
        polynomials: [&InfinitePolynomial; 2],
        mut visit: impl FnMut([Shift; 2]) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        let [first, second] = polynomials.map(|polynomial| self.slots(polynomial.monomials()));
        Interleaving::new(&first, &second).complete(0, &mut visit)
    }
}
