//! The critical pairs, thinned by Gebauer and Möller's criteria.
//!
//! A matrix yields many elements at once. The outcome here is that of inserting them one by one, arranged so that no
//! element waits for another.

use rayon::prelude::*;
use smallvec::{SmallVec, smallvec};

use super::divisors::DivisorIndex;
use super::table::Monomials;
use crate::algebra::groebner::Options;
use crate::algebra::polynomial::Packing;
use crate::control::checkpoint;

pub type Words = SmallVec<[u64; 2]>;

/// Work of about this many comparisons is worth a thread's while.
const GRAIN: usize = 1 << 14;

pub struct Pair {
    pub first: usize,
    pub second: usize,
    pub degree: i64,
    /// The least common multiple of the two leading monomials.
    pub multiple: Words,
}

/// An element that makes pairs with newer ones.
#[derive(Clone, Copy)]
struct Partner {
    element: usize,
    position: Option<usize>,
    /// The first newer element whose leading monomial divides this one's. It is the last partner.
    superseded_by: Option<usize>,
}

pub struct Pairs<'a> {
    weights: &'a [i64],
    options: &'a Options,
    leading: Monomials,
    partners: Vec<Partner>,
    pairs: Vec<Pair>,
}

impl<'a> Pairs<'a> {
    pub fn new(packing: &Packing, weights: &'a [i64], options: &'a Options) -> Self {
        Self { weights, options, leading: Monomials::new(packing.width()), partners: Vec::new(), pairs: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.pairs.len()
    }

    pub fn least_degree(&self) -> Option<i64> {
        self.pairs.iter().map(|pair| pair.degree).min()
    }

    /// The first pairs of one degree, by increasing multiple, in at least one batch and at most `count`. A batch ends
    /// with the multiple that takes it past `size` pairs.
    pub fn take(&mut self, packing: &Packing, degree: i64, size: usize, count: usize) -> Vec<Vec<Pair>> {
        let mut pairs: Vec<_> = self.pairs.extract_if(.., |pair| pair.degree == degree).collect();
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

    /// The elements whose leading monomials are minimal, oldest first.
    pub fn minimal_elements(&self) -> impl ExactSizeIterator<Item = usize> {
        self.partners.iter().map(|partner| partner.element)
    }

    /// Takes in the next elements, by their leading monomials. These come in decreasing order, and none is a multiple
    /// of an older one.
    pub fn update(&mut self, packing: &Packing, new: Monomials) {
        let (first_new, old_partners) = (self.leading.len(), self.partners.len());
        for monomial in new.iter() {
            let position =
                if self.options.positions.is_empty() { None } else { self.options.position(&packing.unpack(monomial)) };
            self.partners.push(Partner { element: self.leading.len(), position, superseded_by: None });
            self.leading.push(monomial);
        }
        let newcomers = DivisorIndex::new(packing, new);
        for partner in &mut self.partners {
            let divisor = newcomers.find(&self.leading[partner.element], |new| first_new + new > partner.element);
            partner.superseded_by = divisor.map(|new| first_new + new);
        }

        let new_partners =
            (old_partners..self.partners.len()).into_par_iter().with_min_len(1 + GRAIN / self.partners.len());
        let new_pairs: Vec<_> = new_partners.flat_map_iter(|partner| self.pairs_with(packing, partner)).collect();
        self.pairs.extend(new_pairs);
        let is_needed = |pair: &Pair| {
            checkpoint();
            let links = |new: usize| first_new + new > pair.second && self.is_chain(packing, pair, first_new + new);
            newcomers.find(&pair.multiple, links).is_none()
        };
        let mut needed = self.pairs.par_iter().with_min_len(GRAIN / 16).map(is_needed).collect::<Vec<_>>().into_iter();
        self.pairs.retain(|_| needed.next() == Some(true));
        self.partners.retain(|partner| partner.superseded_by.is_none());
    }

    /// The pairs of one element with older ones: one for each minimal least common multiple, unless a pair with that
    /// multiple has coprime leading monomials.
    fn pairs_with(&self, packing: &Packing, partner: usize) -> Vec<Pair> {
        struct Candidate {
            first: usize,
            cofactor: Words,
            coprime: bool,
        }
        checkpoint();
        let Partner { element: second, position, .. } = self.partners[partner];
        let leading = &self.leading[second];
        let mut minimal: Vec<Candidate> = Vec::new();
        let mut cofactor: Words = smallvec![0; packing.width()];
        let cofactor = &mut cofactor[..];
        for older in &self.partners[..partner] {
            if older.superseded_by.is_some_and(|last| last < second)
                || !Options::positions_agree(older.position, position)
            {
                continue;
            }
            let other = &self.leading[older.element];
            packing.colon(other, leading, cofactor);
            if let Some(at) = minimal.iter().position(|candidate| packing.divides(&candidate.cofactor, cofactor)) {
                minimal[at].coprime |=
                    packing.divides(cofactor, &minimal[at].cofactor) && packing.are_coprime(other, leading);
                // What divided one cofactor is likely to divide the next.
                minimal.swap(at, at / 2);
            } else {
                minimal.retain(|candidate| !packing.divides(cofactor, &candidate.cofactor));
                let coprime = packing.are_coprime(other, leading);
                minimal.push(Candidate { first: older.element, cofactor: Words::from_slice(cofactor), coprime });
            }
        }
        let pair = |Candidate { first, cofactor, .. }| {
            let mut multiple = cofactor.clone();
            packing.weigh(&cofactor, &mut multiple);
            multiple.iter_mut().zip(leading).for_each(|(word, factor)| *word = word.wrapping_add(*factor));
            Pair { first, second, degree: packing.degree(&multiple, self.weights), multiple }
        };
        let pairs = minimal.into_iter().filter(|candidate| !candidate.coprime).map(pair);
        pairs.filter(|pair| self.options.admits_degree(pair.degree)).collect()
    }

    /// Whether an element, whose leading monomial divides the pair's multiple, has smaller multiples with both ends.
    fn is_chain(&self, packing: &Packing, pair: &Pair, through: usize) -> bool {
        let (mut left, mut right) = (pair.multiple.clone(), pair.multiple.clone());
        packing.colon(&pair.multiple, &self.leading[through], &mut left);
        [pair.first, pair.second].into_iter().all(|end| {
            packing.colon(&pair.multiple, &self.leading[end], &mut right);
            !packing.are_coprime(&left, &right)
        })
    }
}
