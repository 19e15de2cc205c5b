//! Orbits of polynomials and of pairs, written out.

use std::ops::ControlFlow;

use indexmap::IndexSet;
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use super::increasing::{Shift, Slot};
use super::monoid::Monoid;
use super::monomial::{Monomial, Power};
use super::polynomial::Term;
use super::{InfinitePolynomial, InfiniteRing};
use crate::control::checkpoint;
use crate::{Error, Result};

/// The most terms, in all its polynomials, of a list that is written out.
const MAXIMUM_TERMS: u64 = 2_000_000;

fn check_size(terms: u64) -> Result<()> {
    if terms > MAXIMUM_TERMS {
        return Err(Error::limit(format!("too many polynomials to list: the limit is {MAXIMUM_TERMS} terms in all")));
    }
    Ok(())
}

/// Different polynomials, in the order in which they came.
#[derive(Default)]
struct Listing {
    polynomials: IndexSet<InfinitePolynomial, FxBuildHasher>,
    terms: usize,
}

impl Listing {
    fn insert(&mut self, polynomial: InfinitePolynomial) -> Result<()> {
        let terms = polynomial.terms.len();
        if self.polynomials.insert(polynomial) {
            self.terms += terms;
        }
        check_size(self.terms as u64)
    }

    fn into_vec(self) -> Vec<InfinitePolynomial> {
        self.polynomials.into_iter().collect()
    }
}

impl InfiniteRing {
    /// The different images of the polynomials under increasing maps that have no index above `width`.
    pub fn orbit(&self, polynomials: &[InfinitePolynomial], width: u64) -> Result<Vec<InfinitePolynomial>> {
        let mut listing = Listing::default();
        for polynomial in polynomials.iter().filter(|polynomial| polynomial.width() <= width) {
            self.for_each_image(polynomial, width, |shift| listing.insert(self.monoid().carry(shift, polynomial)))?;
        }
        Ok(listing.into_vec())
    }

    /// The different images of the polynomials under permutations of the indices that have no index above `width`.
    pub fn symmetric_orbit(&self, polynomials: &[InfinitePolynomial], width: u64) -> Result<Vec<InfinitePolynomial>> {
        let mut listing = Listing::default();
        for polynomial in polynomials {
            let closed_up = self.closed_up(polynomial);
            if closed_up.width() <= width {
                let arrangements = self.symmetrized(std::slice::from_ref(&closed_up))?;
                self.for_each_image(&closed_up, width, |shift| {
                    arrangements.iter().try_for_each(|other| listing.insert(self.monoid().carry(shift, other)))
                })?;
            }
        }
        Ok(listing.into_vec())
    }

    /// Polynomials whose orbits under increasing maps make up the orbits of the given ones under all permutations.
    pub fn symmetrized(&self, polynomials: &[InfinitePolynomial]) -> Result<Vec<InfinitePolynomial>> {
        let mut listing = Listing::default();
        polynomials.iter().try_for_each(|polynomial| listing.insert(self.closed_up(polynomial)))?;
        let mut visited = 0;
        while let Some(polynomial) = listing.polynomials.get_index(visited).cloned() {
            let slots = self.monoid().slots(polynomial.monomials());
            for pair in slots.windows(2).filter(|pair| pair[0].axis == pair[1].axis) {
                listing.insert(self.transposed(&polynomial, pair[0], pair[1])?)?;
            }
            visited += 1;
        }
        Ok(listing.into_vec())
    }

    /// Complete sets of equivariant S-polynomials (Definition 2.4, by Lemma 3.4), without zero and without repeats.
    pub fn s_polynomials<'a>(
        &self,
        pairs: impl IntoIterator<Item = [&'a InfinitePolynomial; 2]>,
    ) -> Result<Vec<InfinitePolynomial>> {
        let (monoid, mut listing) = (self.monoid(), Listing::default());
        let is_trivial =
            |[f, h]: &[&InfinitePolynomial; 2]| f.is_zero() || h.is_zero() || f.terms.len() + h.terms.len() == 2;
        for [first, second] in pairs.into_iter().filter(|pair| !is_trivial(pair)) {
            let outcome = monoid.interleavings([first, second], |[left, right]| {
                let s_polynomial =
                    monoid.carry(&left, first).s_polynomial(&monoid.carry(&right, second), self.domain());
                listing.insert(s_polynomial).map_or_else(ControlFlow::Break, ControlFlow::Continue)
            });
            outcome.break_value().map_or(Ok(()), Err)?;
        }
        listing.polynomials.shift_remove(&InfinitePolynomial::default());
        Ok(listing.into_vec())
    }

    /// How many images within `width` a polynomial has that is itself within it, or else `u64::MAX`.
    pub(super) fn image_count(&self, polynomial: &InfinitePolynomial, width: u64) -> u64 {
        let slots = self.monoid().slots(polynomial.monomials());
        let on_one_axis = |slots: &[Slot]| {
            let room = width - slots.last()?.index;
            (1..=slots.len() as u64)
                .try_fold(1_u64, |count, next| Some(count.checked_mul(room.checked_add(next)?)? / next))
        };
        slots
            .chunk_by(|a, b| a.axis == b.axis)
            .map(|axis| on_one_axis(axis).unwrap_or(u64::MAX))
            .fold(1, u64::saturating_mul)
    }

    /// Visits one map for each image within `width` of a polynomial that is itself within it, in colexicographic order.
    fn for_each_image(
        &self,
        polynomial: &InfinitePolynomial,
        width: u64,
        mut visit: impl FnMut(&Shift) -> Result<()>,
    ) -> Result<()> {
        check_size(self.image_count(polynomial, width).saturating_mul(polynomial.terms.len() as u64))?;
        let slots = self.monoid().slots(polynomial.monomials());
        let mut distances = vec![0; slots.len()];
        loop {
            visit(&Shift::new(slots.iter().copied().zip(distances.iter().copied())))?;
            let can_move = |&at: &usize| match slots.get(at + 1) {
                Some(next) if next.axis == slots[at].axis => distances[at] < distances[at + 1],
                _ => slots[at].index + distances[at] < width,
            };
            let Some(at) = (0..slots.len()).find(can_move) else { return Ok(()) };
            distances[at] += 1;
            distances[..at].fill(0);
        }
    }

    /// With the indices renumbered 1, 2, 3, … in their order.
    fn closed_up(&self, polynomial: &InfinitePolynomial) -> InfinitePolynomial {
        let monoid = self.monoid();
        let slots = monoid.slots(polynomial.monomials());
        let up_to = |position, index| slots.partition_point(|&slot| slot <= monoid.slot(position, index)) as u64;
        polynomial.mapped(|monomial| monomial.reindexed(|position, index| up_to(position, index) - up_to(position, 0)))
    }

    fn transposed(&self, polynomial: &InfinitePolynomial, a: Slot, b: Slot) -> Result<InfinitePolynomial> {
        let transpose = |position, index| match self.monoid().slot(position, index) {
            slot if slot == a => b.index,
            slot if slot == b => a.index,
            _ => index,
        };
        let term = |term: &Term| {
            Some(Term { coefficient: term.coefficient.clone(), monomial: self.relabelled(&term.monomial, transpose)? })
        };
        let terms: Vec<_> = polynomial.terms.iter().map(term).collect::<Option<_>>().ok_or_else(|| {
            Error::invalid("permuting the indices gives a variable that is not in the ring: add its orbit, or make the ring symmetric")
        })?;
        Ok(InfinitePolynomial::sum(self.domain(), terms))
    }

    /// With each index replaced by `image(position, index)`; `None` if that gives a variable that the ring lacks.
    pub(super) fn relabelled(&self, monomial: &Monomial, image: impl Fn(usize, u64) -> u64) -> Option<Monomial> {
        checkpoint();
        let factor = |power: Power| {
            let indices = power.indices().map(|(position, index)| image(position, index)).collect_vec();
            Some((self.variable(self.orbit_of(&power.to_variable()).letter(), &indices)?, power.exponent))
        };
        Some(monomial.with_factors(monomial.powers().map(factor).collect::<Option<Vec<_>>>()?))
    }
}
