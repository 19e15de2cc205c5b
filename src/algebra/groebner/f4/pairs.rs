//! The critical pairs, thinned by Gebauer and Möller's criteria.
//!
//! A matrix yields many elements at once. The outcome here is that of inserting them one by one, arranged so that no
//! element waits for another.

use itertools::{Either, Itertools};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use smallvec::smallvec;

use super::divisors::DivisorIndex;
use crate::algebra::groebner::options::{Options, Origin};
use crate::algebra::groebner::table::{Monomials, Words, has_smaller_lcm, with_cofactor};
use crate::algebra::polynomial::{MonomialOrder, Packing, Weighting};
use crate::control::checkpoint;

/// Work of about this many comparisons is worth a thread's while.
const GRAIN: usize = 1 << 14;
/// Testing one pair for a chain takes about as long as this many comparisons.
const COMPARISONS_A_CHAIN: usize = 16;

/// When a pair or a generator has its turn.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Turn {
    pub degree: i64,
    pub origin: Origin,
}

pub struct Pair {
    pub first: usize,
    pub second: usize,
    turn: Turn,
    /// The least common multiple of the two leading monomials.
    pub multiple: Words,
}

/// An element that makes pairs with newer ones.
#[derive(Clone, Copy)]
struct Partner {
    element: usize,
    position: u32,
    /// The first newer element whose leading monomial divides this one's. It is the last partner.
    superseded_by: Option<usize>,
}

/// An older element, and what a new leading monomial lacks of its own.
struct Candidate {
    first: usize,
    cofactor: Words,
    /// Whether an element with this cofactor is coprime to the new one.
    is_coprime: bool,
}

pub struct Pairs<'a> {
    order: &'a MonomialOrder,
    weighting: &'a Weighting,
    options: &'a Options,
    leading: Monomials,
    partners: Vec<Partner>,
    pairs: Vec<Pair>,
    /// Whether a pair may have been left out for its degree.
    pub is_truncated: bool,
}

impl<'a> Pairs<'a> {
    pub fn new(packing: &Packing, order: &'a MonomialOrder, weighting: &'a Weighting, options: &'a Options) -> Self {
        let leading = Monomials::new(packing.width());
        Self { order, weighting, options, leading, partners: Vec::new(), pairs: Vec::new(), is_truncated: false }
    }

    pub fn len(&self) -> usize {
        self.pairs.len()
    }

    pub fn next_turn(&self) -> Option<Turn> {
        self.pairs.iter().map(|pair| pair.turn).min()
    }

    pub fn has_source(&self) -> bool {
        self.pairs.iter().any(|pair| pair.turn.origin == Origin::Source)
    }

    /// The first pairs of one turn, by increasing multiple, in at least one batch and at most `count`. A batch ends
    /// with the multiple that takes it past `size` pairs.
    pub fn take(&mut self, packing: &Packing, turn: Turn, size: usize, count: usize) -> Vec<Vec<Pair>> {
        let mut pairs: Vec<_> = self.pairs.extract_if(.., |pair| pair.turn == turn).collect();
        pairs.sort_by(|a, b| packing.compare(&a.multiple, &b.multiple));
        let mut batches = Vec::new();
        while batches.is_empty() || batches.len() < count && !pairs.is_empty() {
            let alike = |last: &Pair| size + pairs[size..].partition_point(|pair| pair.multiple == last.multiple);
            let end = pairs.get(size).map_or(pairs.len(), alike);
            batches.push(pairs.drain(..end).collect());
        }
        self.put_back(pairs);
        batches
    }

    pub fn put_back(&mut self, pairs: impl IntoIterator<Item = Pair>) {
        self.pairs.extend(pairs);
    }

    pub fn discard(&mut self, turn: Turn) {
        self.pairs.retain(|pair| pair.turn != turn);
    }

    /// The elements whose leading monomials are minimal, oldest first.
    pub fn minimal_elements(&self) -> impl ExactSizeIterator<Item = usize> {
        self.partners.iter().map(|partner| partner.element)
    }

    /// Takes in the next elements, by their leading monomials. These come in decreasing order, and none is a multiple
    /// of an older one.
    pub fn update(&mut self, packing: &Packing, new: Monomials) {
        let first_new = self.leading.len();
        let old_partners = self.partners.len();
        for monomial in new.iter() {
            let position = packing.position(monomial);
            self.partners.push(Partner { element: self.leading.len(), position, superseded_by: None });
            self.leading.push(monomial);
        }
        let newcomers = DivisorIndex::new(packing, new);
        for partner in &mut self.partners {
            let divisor = newcomers.find(&self.leading[partner.element], |new| first_new + new > partner.element);
            partner.superseded_by = divisor.map(|new| first_new + new);
        }
        self.add_pairs(packing, old_partners);
        self.remove_chains(packing, &newcomers, first_new);
        self.partners.retain(|partner| partner.superseded_by.is_none());
    }

    /// Adds the pairs of the partners from this one on.
    fn add_pairs(&mut self, packing: &Packing, first_partner: usize) {
        let mut by_position = FxHashMap::<u32, Vec<Partner>>::default();
        if self.order.positions().is_some() {
            self.partners.iter().for_each(|&partner| by_position.entry(partner.position).or_default().push(partner));
        }
        let in_position = |position| by_position.get(&position).into_iter().flatten();
        let pairs_of = |new: &Partner| {
            let partners = match new.position {
                0 => Either::Left(self.partners.iter().take_while(|older| older.element < new.element)),
                own => {
                    Either::Right(in_position(0).chain(in_position(own)).filter(|older| older.element < new.element))
                }
            };
            self.pairs_with(packing, new.element, partners)
        };
        let (within, beyond): (Vec<_>, Vec<_>) =
            self.partners[first_partner..].iter().partition(|new| self.may_have_admitted_pairs(packing, new));
        let least_share = 1 + GRAIN * by_position.len().max(1) / self.partners.len();
        let mut pairs: Vec<_> = within.par_iter().with_min_len(least_share).flat_map_iter(pairs_of).collect();
        let count = pairs.len();
        pairs.retain(|pair| self.options.admits_degree(pair.turn.degree));
        self.is_truncated |= pairs.len() < count || !beyond.is_empty();
        self.pairs.extend(pairs);
    }

    /// The pairs of an element lie above its own degree, except those of a relation with vectors.
    fn may_have_admitted_pairs(&self, packing: &Packing, new: &Partner) -> bool {
        let is_relation = new.position == 0 && self.order.positions().is_some();
        let degree = packing.degree(&self.leading[new.element], self.weighting);
        is_relation || self.options.admits_degree(degree.saturating_add(1))
    }

    /// The pairs of one element with older ones: one for each minimal least common multiple, unless a pair with that
    /// multiple has coprime leading monomials.
    fn pairs_with<'p>(&self, packing: &Packing, second: usize, older: impl Iterator<Item = &'p Partner>) -> Vec<Pair> {
        checkpoint();
        let leading = &self.leading[second];
        let mut minimal: Vec<Candidate> = Vec::new();
        let mut cofactor: Words = smallvec![0; packing.width()];
        let cofactor = &mut cofactor[..];
        for partner in older.filter(|partner| partner.superseded_by.is_none_or(|last| last >= second)) {
            let other = &self.leading[partner.element];
            packing.colon(other, leading, cofactor);
            if let Some(at) = minimal.iter().position(|candidate| packing.divides(&candidate.cofactor, cofactor)) {
                minimal[at].is_coprime |=
                    packing.divides(cofactor, &minimal[at].cofactor) && packing.are_coprime(other, leading);
                // What divided one cofactor is likely to divide the next.
                minimal.swap(at, at / 2);
            } else {
                minimal.retain(|candidate| !packing.divides(cofactor, &candidate.cofactor));
                let is_coprime = packing.are_coprime(other, leading);
                minimal.push(Candidate { first: partner.element, cofactor: Words::from_slice(cofactor), is_coprime });
            }
        }
        let pair = |Candidate { first, cofactor, .. }| {
            let multiple = with_cofactor(packing, leading, &cofactor);
            let degree = packing.degree(&multiple, self.weighting);
            let origin = self.options.origin_of_pair(self.order, packing.position(&multiple));
            Pair { first, second, turn: Turn { degree, origin }, multiple }
        };
        minimal.into_iter().filter(|candidate| !candidate.is_coprime).map(pair).collect_vec()
    }

    /// Drops each pair that a newer element links.
    fn remove_chains(&mut self, packing: &Packing, newcomers: &DivisorIndex, first_new: usize) {
        let is_needed = |pair: &Pair| {
            checkpoint();
            let links = |new: usize| {
                let through = first_new + new;
                let is_smaller =
                    |end| has_smaller_lcm(packing, &pair.multiple, &self.leading[end], &self.leading[through]);
                through > pair.second && is_smaller(pair.first) && is_smaller(pair.second)
            };
            newcomers.find(&pair.multiple, links).is_none()
        };
        let needed: Vec<_> = self.pairs.par_iter().with_min_len(GRAIN / COMPARISONS_A_CHAIN).map(is_needed).collect();
        let mut needed = needed.into_iter();
        self.pairs.retain(|_| needed.next() == Some(true));
    }
}
