//! Which pairs need reducing, and which elements make no more pairs.

use itertools::Itertools;
use smallvec::SmallVec;

use super::{MoveBasis, Pair};
use crate::control;
use crate::geometry::toric::bases::entry::Entry;
use crate::geometry::toric::bases::index::{EXACT, Slice, Subset, level};

/// Variables with their exponents.
type Powers<E> = SmallVec<[(usize, E); 8]>;

impl<E: Entry> MoveBasis<E> {
    /// The pairs of an element with earlier ones that need reducing, each with its degree. They are among those that
    /// give the minimal generators of (earlier leads) : (its lead), as in Gebauer and Möller's criteria.
    pub(super) fn pairs(&self, element: usize) -> Vec<(E::Sum, Pair)> {
        let own = self.exponents(element);
        // A lead coprime to this one needs no pair, and its quotient is itself, which divides no other.
        let support = self.lead_supports[element].iter();
        let mut slices = support.map(|&variable| self.leads.above(variable as usize, 0)).collect_vec();
        let partners = self.active.clone().before(element).without(&self.leads.all_outside(&slices, element));
        slices.clear();
        slices.extend((0..self.variable_count).map(|variable| self.leads.above(variable, level(EXACT) - 1)));
        let small = self.leads.all_outside(&slices, element);
        let partners = self.without_multiples_of(&small, own, partners);
        let large = self.with_minimal_quotients(own, &partners.clone().without(&small));
        let pair_with = |partner: usize| {
            let other = self.exponents(partner);
            if self.trails_meet(own, other) {
                return None;
            }
            Some((self.degree(own, other)?, Pair(element as u32, partner as u32)))
        };
        partners.iter().filter(|&partner| small.contains(partner)).chain(large).filter_map(pair_with).collect()
    }

    /// The powers in an element's lead that exceed those of `own`. They decide what its quotient by `own` divides.
    fn excess(&self, element: usize, own: &[E]) -> impl Iterator<Item = (usize, E)> {
        self.lead_powers(element).filter(|(variable, exponent)| *exponent > own[*variable])
    }

    /// Drops the partners whose quotient is a multiple of that of a small one. The index is exact for those.
    fn without_multiples_of(&self, small: &Subset, own: &[E], mut partners: Subset) -> Subset {
        let mut slices = Vec::with_capacity(self.variable_count);
        let mut next = small.next_shared_from(&partners, 0);
        while let Some(partner) = next {
            control::checkpoint();
            self.slices_reaching(self.excess(partner, own), &mut slices);
            self.leads.remove_inside(&slices, None, &mut partners);
            partners.insert(partner);
            next = small.next_shared_from(&partners, partner + 1);
        }
        partners
    }

    /// By direct comparison. The newest leads are the closest to `own`, so they come first and leave few others.
    fn with_minimal_quotients(&self, own: &[E], partners: &Subset) -> Vec<usize> {
        control::checkpoint();
        let mut minimal: Vec<(usize, Powers<E>)> = Vec::new();
        for partner in partners.iter().collect_vec().into_iter().rev() {
            if let Some(at) = minimal.iter().position(|(_, excess)| self.reaches(partner, excess)) {
                // What divided one quotient is likely to divide the next.
                if at > 0 {
                    minimal.swap(at, at / 2);
                }
                continue;
            }
            let excess: Powers<E> = self.excess(partner, own).collect();
            minimal.retain(|(other, _)| !self.reaches(*other, &excess));
            minimal.push((partner, excess));
        }
        minimal.into_iter().map(|(partner, _)| partner).collect()
    }

    fn lead_powers(&self, element: usize) -> impl Iterator<Item = (usize, E)> {
        let lead = self.exponents(element);
        self.lead_supports[element].iter().map(|&variable| (variable as usize, lead[variable as usize].clone()))
    }

    /// Whether an element's lead has at least these exponents.
    #[inline]
    fn reaches(&self, element: usize, powers: &[(usize, E)]) -> bool {
        let vector = self.vectors.row(element);
        powers.iter().all(|(variable, exponent)| vector[*variable] >= *exponent)
    }

    /// The slices that hold every lead with at least these exponents, and if those are exact, no other.
    fn slices_reaching(&self, powers: impl Iterator<Item = (usize, E)>, slices: &mut Vec<Slice>) {
        slices.clear();
        slices.extend(powers.map(|(variable, e)| self.leads.above(variable, level(e.magnitude()) - 1)));
    }

    pub(super) fn retire_multiples(&mut self, element: usize) {
        if !self.active.contains(element) {
            return;
        }
        let lead: Powers<E> = self.lead_powers(element).collect();
        let mut slices = Vec::new();
        self.slices_reaching(self.lead_powers(element), &mut slices);
        let mut spared = self.active.clone();
        self.leads.remove_inside(&slices, None, &mut spared);
        for candidate in self.active.clone().without(&spared).iter() {
            if candidate != element && self.reaches(candidate, &lead) {
                self.active.remove(candidate);
            }
        }
    }
}
