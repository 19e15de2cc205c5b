//! The work that a run has left: generators and critical pairs, by their sugar.
//!
//! The criteria are Gebauer and Möller's, applied to leading terms. Over the integers these have coefficients (Möller,
//! "On the construction of Gröbner bases using syzygies"), and a pair of which neither coefficient divides the other
//! also has a combination that leads with their gcd (Kandri-Rody and Kapur).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::{Attempt, Budget};
use crate::algebra::groebner::options::{Options, Origin};
use crate::algebra::groebner::table::{Words, has_smaller_lcm, with_cofactor};
use crate::algebra::number::{Integer, lcm};
use crate::algebra::polynomial::{MonomialOrder, Packing, Weighting};
use crate::control::checkpoint;

/// About this many comparisons of monomials take as long as one product of terms.
const COMPARISONS_A_PRODUCT: usize = 4;

/// A leading term, with the coefficient 1 over a field.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Head {
    pub monomial: Words,
    pub coefficient: Integer,
}

impl Head {
    pub fn divides(&self, packing: &Packing, multiple: &Self) -> bool {
        packing.divides(&self.monomial, &multiple.monomial) && divides(&self.coefficient, &multiple.coefficient)
    }
}

pub fn divides(divisor: &Integer, multiple: &Integer) -> bool {
    divisor.is_one() || (multiple % divisor).is_zero()
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Work {
    /// The combination of two elements that leads with the gcd of their leading coefficients.
    CommonDivisor([usize; 2]),
    /// The combination of two elements in which their leading terms cancel.
    Cancellation([usize; 2]),
    Generator(usize),
}

/// The least has the next turn.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Item {
    /// The degree that the polynomial would have if the input were homogenized (Giovini, Mora, Niesi, Robbiano and
    /// Traverso).
    pub sugar: i64,
    pub origin: Origin,
    key: Words,
    pub work: Work,
    /// The leading term of a generator, or the least common multiple of those of a pair.
    pub head: Head,
}

struct Member {
    head: Head,
    /// How far its sugar exceeds the degree of its leading monomial.
    ecart: i64,
}

/// An older element, and what a new leading term lacks of its own.
struct Candidate {
    first: usize,
    /// With the least common multiple of the two coefficients.
    cofactor: Head,
    /// Whether an element with this cofactor is coprime to the new one.
    is_coprime: bool,
}

pub struct Queue<'a> {
    packing: &'a Packing,
    order: &'a MonomialOrder,
    weighting: Weighting,
    options: &'a Options,
    members: Vec<Member>,
    /// The elements whose leading terms no newer one divides, by position.
    partners: FxHashMap<u32, Vec<usize>>,
    items: BinaryHeap<Reverse<Item>>,
    /// How many items the run cannot end without.
    awaited: usize,
    /// Whether anything was left out for its degree.
    pub is_truncated: bool,
}

impl<'a> Queue<'a> {
    pub fn new(packing: &'a Packing, order: &'a MonomialOrder, weighting: Weighting, options: &'a Options) -> Self {
        Self {
            packing,
            order,
            weighting,
            options,
            members: Vec::new(),
            partners: FxHashMap::default(),
            items: BinaryHeap::new(),
            awaited: 0,
            is_truncated: false,
        }
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    pub fn head(&self, element: usize) -> &Head {
        &self.members[element].head
    }

    pub fn ecart(&self, element: usize) -> i64 {
        self.members[element].ecart
    }

    pub fn degree(&self, monomial: &[u64]) -> i64 {
        self.packing.degree(monomial, &self.weighting)
    }

    /// The elements whose leading terms no newer one divides.
    pub fn partners(&self) -> impl Iterator<Item = usize> {
        self.partners.values().flatten().copied()
    }

    fn is_awaited(&self, item: &Item) -> bool {
        match item.work {
            Work::Generator(_) => self.options.awaits(self.order, item.origin),
            _ => item.origin == Origin::Source,
        }
    }

    pub fn push(&mut self, work: Work, head: Head, sugar: i64) {
        if !self.options.admits_degree(sugar) {
            self.is_truncated = true;
            return;
        }
        let position = self.packing.position(&head.monomial);
        let origin = match work {
            Work::Generator(index) => self.options.origin_of_generator(index, self.order, position),
            _ if self.options.is_complete_in(sugar) => return,
            _ => self.options.origin_of_pair(self.order, position),
        };
        let item = Item { sugar, origin, key: self.packing.ascending_key(&head.monomial).collect(), work, head };
        self.awaited += usize::from(self.is_awaited(&item));
        self.items.push(Reverse(item));
    }

    pub fn pop(&mut self) -> Option<Item> {
        if self.awaited == 0 {
            return None;
        }
        let Reverse(item) = self.items.pop()?;
        self.awaited -= usize::from(self.is_awaited(&item));
        Some(item)
    }

    /// Takes in the next element, whose leading term no older one divides.
    pub fn update(&mut self, head: Head, sugar: i64, budget: &mut Budget) -> Attempt<()> {
        checkpoint();
        let new = self.members.len();
        let position = self.packing.position(&head.monomial);
        let is_near = |other: u32| position == 0 || other == 0 || other == position;
        let mut older: Vec<_> = match position {
            0 => self.partners().collect(),
            _ => [0, position].iter().filter_map(|position| self.partners.get(position)).flatten().copied().collect(),
        };
        older.sort_unstable();
        budget.spend((older.len() + self.items.len()) / COMPARISONS_A_PRODUCT)?;
        let ecart = sugar - self.degree(&head.monomial);
        self.members.push(Member { head, ecart });

        self.remove_chains(new);
        for Candidate { first, cofactor, is_coprime } in self.minimal_candidates(new, &older) {
            if !is_coprime {
                self.push_pair(Work::Cancellation, [first, new], cofactor);
            }
        }
        for &first in &older {
            let [a, b] = [first, new].map(|element| &self.head(element).coefficient);
            if !divides(a, b) && !divides(b, a) {
                self.push_pair(Work::CommonDivisor, [first, new], self.cofactor(first, new));
            }
        }
        let head = &self.members[new].head;
        for (_, partners) in self.partners.iter_mut().filter(|(other, _)| is_near(**other)) {
            partners.retain(|&old| !head.divides(self.packing, &self.members[old].head));
        }
        self.partners.entry(position).or_default().push(new);
        Ok(())
    }

    fn push_pair(&mut self, work: fn([usize; 2]) -> Work, ends: [usize; 2], cofactor: Head) {
        let monomial = with_cofactor(self.packing, &self.head(ends[1]).monomial, &cofactor.monomial);
        // A step of Euclid's algorithm on the coefficients must not wait: until it is taken, they swell.
        let is_euclidean = ends.iter().any(|&end| self.head(end).monomial == monomial)
            && !cofactor.coefficient.is_one()
            && self.options.degree_limit.is_none();
        let ecart = if is_euclidean { 0 } else { self.ecart(ends[0]).max(self.ecart(ends[1])) };
        let sugar = self.degree(&monomial).saturating_add(ecart);
        self.push(work(ends), Head { monomial, coefficient: cofactor.coefficient }, sugar);
    }

    fn cofactor(&self, old: usize, new: usize) -> Head {
        let (old, new) = (self.head(old), self.head(new));
        let mut monomial = Words::from_slice(&old.monomial);
        self.packing.colon(&old.monomial, &new.monomial, &mut monomial);
        Head { monomial, coefficient: common_multiple(&old.coefficient, &new.coefficient) }
    }

    /// One candidate for each minimal least common multiple.
    fn minimal_candidates(&self, new: usize, older: &[usize]) -> Vec<Candidate> {
        let mut minimal: Vec<Candidate> = Vec::new();
        for &first in older {
            let cofactor = self.cofactor(first, new);
            let is_coprime = || {
                let (a, b) = (self.head(first), self.head(new));
                self.packing.are_coprime(&a.monomial, &b.monomial)
                    && cofactor.coefficient == &a.coefficient * &b.coefficient
            };
            match minimal.iter_mut().find(|candidate| candidate.cofactor.divides(self.packing, &cofactor)) {
                Some(candidate) if candidate.cofactor == cofactor => {
                    candidate.is_coprime |= is_coprime();
                    // Of two pairs with one multiple, that with less sugar stands for both.
                    if self.ecart(first) < self.ecart(candidate.first) {
                        candidate.first = first;
                    }
                }
                Some(_) => {}
                None => {
                    minimal.retain(|candidate| !cofactor.divides(self.packing, &candidate.cofactor));
                    minimal.push(Candidate { first, is_coprime: is_coprime(), cofactor });
                }
            }
        }
        minimal
    }

    /// Drops each pair that the new element links.
    fn remove_chains(&mut self, new: usize) {
        let mut items = std::mem::take(&mut self.items);
        let mut dropped = 0;
        items.retain(|Reverse(item)| {
            let is_linked = matches!(item.work, Work::Cancellation(ends) if self.links(new, ends, &item.head));
            dropped += usize::from(is_linked && self.is_awaited(item));
            !is_linked
        });
        self.items = items;
        self.awaited -= dropped;
    }

    fn links(&self, through: usize, ends: [usize; 2], multiple: &Head) -> bool {
        let through = self.head(through);
        let has_smaller_multiple = |end: usize| {
            let Head { monomial, coefficient } = self.head(end);
            has_smaller_lcm(self.packing, &multiple.monomial, monomial, &through.monomial)
                || common_multiple(coefficient, &through.coefficient) != multiple.coefficient
        };
        through.divides(self.packing, multiple) && ends.into_iter().all(has_smaller_multiple)
    }
}

fn common_multiple(a: &Integer, b: &Integer) -> Integer {
    if a == b { a.clone() } else { lcm(a, b) }
}
