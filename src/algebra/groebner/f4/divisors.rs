//! Finding the monomials of a list that divide a given one.

use std::ops::Range;

use itertools::Itertools;
use smallvec::SmallVec;

use crate::algebra::groebner::table::Monomials;
use crate::algebra::polynomial::Packing;

/// One bit for each monomial of a chunk.
type Members = [u64; 4];
/// As many monomials as a vector register has bits.
const CHUNK: usize = 256;
/// Larger exponents are not told apart by the index, and are compared afterwards.
const LARGEST_INDEXED: u32 = 31;

/// The sets of one variable within a chunk.
#[derive(Clone, Copy)]
struct Column {
    offset: u32,
    /// From this exponent on, the variable excludes nothing.
    ceiling: u32,
}

/// A bit-sliced index: for each variable and exponent, the set of monomials in which it is no higher. The divisors of
/// a monomial are the intersection of one such set for each variable.
pub struct DivisorIndex<'a> {
    packing: &'a Packing,
    monomials: Monomials,
    /// The numbers of the monomials, sorted by position. The sets follow this sequence.
    by_position: Vec<u32>,
    /// Where each position starts in that sequence, and then where the last ends.
    starts: Vec<usize>,
    /// For each variable, its place among the columns. Only those in the list have one.
    places: Vec<Option<u32>>,
    columns: Vec<Column>,
    /// `stride` sets for each chunk of the list.
    sets: Vec<Members>,
    stride: usize,
}

impl<'a> DivisorIndex<'a> {
    pub fn new(packing: &'a Packing, monomials: Monomials) -> Self {
        let mut index = Self {
            packing,
            monomials,
            by_position: Vec::new(),
            starts: Vec::new(),
            places: Vec::new(),
            columns: Vec::new(),
            sets: Vec::new(),
            stride: 0,
        };
        index.sort_by_position();
        index.lay_out_columns();
        index.fill_sets();
        index
    }

    fn sort_by_position(&mut self) {
        let positions = self.monomials.iter().map(|monomial| self.packing.position(monomial)).collect_vec();
        self.by_position = (0..positions.len() as u32).collect();
        self.by_position.sort_by_key(|&number| positions[number as usize]);
        for (place, &number) in self.by_position.iter().enumerate() {
            self.starts.resize(positions[number as usize] as usize + 1, place);
        }
        self.starts.push(positions.len());
    }

    fn lay_out_columns(&mut self) {
        let mut ceilings = vec![0; self.packing.variable_count()];
        for monomial in self.monomials.iter() {
            self.packing.for_each_power(monomial, |variable, exponent| {
                ceilings[variable] = exponent.clamp(ceilings[variable], LARGEST_INDEXED);
            });
        }
        for ceiling in ceilings {
            if ceiling == 0 {
                self.places.push(None);
                continue;
            }
            self.places.push(Some(self.columns.len() as u32));
            self.columns.push(Column { offset: self.stride as u32, ceiling });
            self.stride += ceiling as usize + 1;
        }
    }

    fn fill_sets(&mut self) {
        self.sets = vec![[u64::MAX; 4]; self.stride * self.monomials.len().div_ceil(CHUNK)];
        for (place, &number) in self.by_position.iter().enumerate() {
            let sets = &mut self.sets[place / CHUNK * self.stride..];
            self.packing.for_each_power(&self.monomials[number as usize], |variable, exponent| {
                let column = self.places[variable].expect("each variable of the list has a column");
                let Column { offset, ceiling } = self.columns[column as usize];
                for too_low in &mut sets[offset as usize..][..exponent.min(ceiling) as usize] {
                    too_low[place % CHUNK / 64] &= !(1 << (place % 64));
                }
            });
        }
    }

    /// The first divisor of `multiple` in the list.
    pub fn first(&self, multiple: &[u64]) -> Option<usize> {
        self.find(multiple, |_| true)
    }

    /// The first divisor of `multiple` in the list that is acceptable.
    #[inline]
    pub fn find(&self, multiple: &[u64], acceptable: impl Fn(usize) -> bool) -> Option<usize> {
        let mut chosen: SmallVec<[u32; 64]> = self.columns.iter().map(|column| column.offset).collect();
        self.packing.for_each_power(multiple, |variable, exponent| {
            if let Some(place) = self.places[variable] {
                chosen[place as usize] += exponent.min(self.columns[place as usize].ceiling);
            }
        });
        let is_wanted = |number: usize| self.packing.divides(&self.monomials[number], multiple) && acceptable(number);
        let relation = self.search(self.places_of(0), &chosen, &is_wanted);
        match self.packing.position(multiple) {
            0 => relation,
            position => self.search(self.places_of(position), &chosen, &is_wanted).into_iter().chain(relation).min(),
        }
    }

    fn places_of(&self, position: u32) -> Range<usize> {
        match self.starts.get(position as usize..) {
            Some(&[start, end, ..]) => start..end,
            _ => 0..0,
        }
    }

    /// The first monomial at these places that is in each chosen set, and is wanted.
    #[inline]
    fn search(&self, places: Range<usize>, chosen: &[u32], is_wanted: &impl Fn(usize) -> bool) -> Option<usize> {
        for chunk in places.start / CHUNK..places.end.div_ceil(CHUNK) {
            let sets = &self.sets[chunk * self.stride..][..self.stride];
            let intersect =
                |members: Members, &set: &u32| std::array::from_fn(|word| members[word] & sets[set as usize][word]);
            for (word, mut members) in chosen.iter().fold([u64::MAX; 4], intersect).into_iter().enumerate() {
                let first_place = chunk * CHUNK + word * 64;
                members &= u64::MAX.unbounded_shl(places.start.saturating_sub(first_place) as u32);
                while members != 0 {
                    let place = first_place + members.trailing_zeros() as usize;
                    if place >= places.end {
                        return None;
                    }
                    let number = self.by_position[place] as usize;
                    if is_wanted(number) {
                        return Some(number);
                    }
                    members &= members - 1;
                }
            }
        }
        None
    }
}
