//! Finding the monomials of a list that divide a given one.

use smallvec::SmallVec;

use super::table::Monomials;
use crate::algebra::polynomial::Packing;

/// One bit for each of 256 consecutive monomials of the list.
type Members = [u64; 4];
const CHUNK: usize = 256;
/// Larger exponents are not told apart by the index, and are compared afterwards.
const LARGEST_INDEXED: u32 = 31;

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
    /// For each variable, its place among the columns. Only those in the list have one.
    places: Vec<Option<u32>>,
    columns: Vec<Column>,
    /// `stride` sets for each chunk of the list.
    sets: Vec<Members>,
    stride: usize,
}

impl<'a> DivisorIndex<'a> {
    pub fn new(packing: &'a Packing, monomials: Monomials) -> Self {
        let mut ceilings = vec![0; packing.variable_count()];
        for monomial in monomials.iter() {
            packing
                .for_each_power(monomial, |variable, exponent| ceilings[variable] = exponent.max(ceilings[variable]));
        }
        let (mut columns, mut stride) = (Vec::new(), 0);
        let mut place = |ceiling: u32| {
            columns.push(Column { offset: stride as u32, ceiling });
            stride += ceiling as usize + 1;
            columns.len() as u32 - 1
        };
        let places: Vec<_> =
            ceilings.iter().map(|&ceiling| (ceiling > 0).then(|| place(ceiling.min(LARGEST_INDEXED)))).collect();
        let mut sets = vec![[u64::MAX; 4]; stride * monomials.len().div_ceil(CHUNK)];
        for (index, monomial) in monomials.iter().enumerate() {
            packing.for_each_power(monomial, |variable, exponent| {
                let Some(Column { offset, ceiling }) = places[variable].map(|place| columns[place as usize]) else {
                    return;
                };
                let too_low = &mut sets[index / CHUNK * stride + offset as usize..][..exponent.min(ceiling) as usize];
                too_low.iter_mut().for_each(|set| set[index % CHUNK / 64] &= !(1 << (index % 64)));
            });
        }
        Self { packing, monomials, places, columns, sets, stride }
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
        let count = self.monomials.len();
        for chunk in 0..count.div_ceil(CHUNK) {
            let sets = &self.sets[chunk * self.stride..][..self.stride];
            let intersect =
                |members: Members, &set: &u32| std::array::from_fn(|word| members[word] & sets[set as usize][word]);
            for (word, mut members) in chosen.iter().fold([u64::MAX; 4], intersect).into_iter().enumerate() {
                while members != 0 {
                    let index = chunk * CHUNK + word * 64 + members.trailing_zeros() as usize;
                    if index >= count {
                        return None;
                    }
                    if self.packing.divides(&self.monomials[index], multiple) && acceptable(index) {
                        return Some(index);
                    }
                    members &= members - 1;
                }
            }
        }
        None
    }
}
