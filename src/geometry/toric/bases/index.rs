//! A bit-sliced index of monomials, for finding divisors and multiples.
//!
//! For each variable and each level of exponent there is one slice: the set of monomials above that level. A query is a
//! union or an intersection of slices, 256 monomials at a time. Large exponents share levels, so a caller checks what
//! the index finds.

use std::ops::Range;

use super::entry::Entry;

const WORDS: usize = 4;
const BLOCK: usize = 64 * WORDS;
pub(super) const LEVELS: usize = 16;

/// Exponents up to this one are the least of their levels.
pub(super) const EXACT: u32 = 8;

/// Increases with the exponent: first one by one, and then by doublings.
#[inline]
pub(super) fn level(exponent: u32) -> usize {
    if exponent <= EXACT { exponent as usize } else { (exponent.ilog2() as usize + 5).min(LEVELS - 1) }
}

/// The levels of the positive and the negative part of an entry.
#[inline]
pub(super) fn signed_levels<E: Entry>(entry: &E) -> [usize; 2] {
    let level = level(entry.magnitude());
    if entry.is_negative() { [0, level] } else { [level, 0] }
}

type Lanes = [u64; WORDS];

#[derive(Clone, Copy)]
pub(super) struct Slice(u32);

pub(super) struct Index {
    variable_count: usize,
    level_count: usize,
    len: usize,
    /// By block, then level, then variable.
    lanes: Vec<Lanes>,
}

impl Index {
    /// With one level it knows supports only.
    pub fn new(variable_count: usize, level_count: usize) -> Self {
        Self { variable_count, level_count, len: 0, lanes: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// The monomials whose exponent of this variable is above this level.
    #[inline]
    pub fn above(&self, variable: usize, level: usize) -> Slice {
        Slice((level * self.variable_count + variable) as u32)
    }

    fn block(&self, block: usize) -> &[Lanes] {
        let size = self.variable_count * self.level_count;
        &self.lanes[block * size..][..size]
    }

    pub fn push(&mut self, levels: impl IntoIterator<Item = usize>) {
        let size = self.variable_count * self.level_count;
        let start = self.len / BLOCK * size;
        self.lanes.resize(start + size, [0; WORDS]);
        for (variable, level) in levels.into_iter().enumerate() {
            for below in 0..level.min(self.level_count) {
                let Slice(slice) = self.above(variable, below);
                self.lanes[start + slice as usize][self.len % BLOCK / 64] |= 1 << (self.len % 64);
            }
        }
        self.len += 1;
    }

    /// The first monomial of the range that is in none of the slices and that `accept` takes.
    #[inline]
    pub fn find_outside(
        &self,
        slices: &[Slice],
        range: Range<usize>,
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        'blocks: for block in range.start / BLOCK..range.end.div_ceil(BLOCK) {
            let lanes = self.block(block);
            let mut union = [0; WORDS];
            for group in slices.chunks(8) {
                for slice in group {
                    union = std::array::from_fn(|word| union[word] | lanes[slice.0 as usize][word]);
                }
                if union.iter().fold(u64::MAX, |all, word| all & word) == u64::MAX {
                    continue 'blocks;
                }
            }
            for (word, inside) in union.into_iter().enumerate() {
                let start = block * BLOCK + 64 * word;
                let within =
                    first_bits(range.end.saturating_sub(start)) & !first_bits(range.start.saturating_sub(start));
                if let Some(found) = members(!inside & within, start).find(|&member| accept(member)) {
                    return Some(found);
                }
            }
        }
        None
    }

    /// Takes from a set the monomials that are in all the slices and, if there is a further test, pass it.
    pub fn remove_inside(&self, slices: &[Slice], set: &mut Subset, test: Option<impl Fn(usize) -> bool>) {
        for (block, present) in set.0.as_chunks_mut::<WORDS>().0.iter_mut().enumerate() {
            let lanes = self.block(block);
            let mut inside = *present;
            for slice in slices {
                inside = std::array::from_fn(|word| inside[word] & lanes[slice.0 as usize][word]);
            }
            if let Some(test) = &test {
                for (word, bits) in inside.iter_mut().enumerate() {
                    let passing = members(*bits, block * BLOCK + 64 * word).filter(|&member| test(member));
                    *bits = passing.map(|member| 1 << (member % 64)).sum();
                }
            }
            *present = std::array::from_fn(|word| present[word] & !inside[word]);
        }
    }
}

#[inline]
fn first_bits(count: usize) -> u64 {
    if count >= 64 { u64::MAX } else { (1 << count) - 1 }
}

#[inline]
fn members(mut bits: u64, start: usize) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let member = (bits != 0).then(|| start + bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(member)
    })
}

/// Some of the monomials of an index.
#[derive(Clone, Default)]
pub(super) struct Subset(Vec<u64>);

impl Subset {
    pub fn contains(&self, member: usize) -> bool {
        self.0.get(member / 64).is_some_and(|word| word >> (member % 64) & 1 == 1)
    }

    pub fn insert(&mut self, member: usize) {
        self.0.resize(self.0.len().max((member / BLOCK + 1) * WORDS), 0);
        self.0[member / 64] |= 1 << (member % 64);
    }

    /// The members less than `end`.
    pub fn before(&self, end: usize) -> Self {
        let words = self.0.iter().take(end.div_ceil(BLOCK) * WORDS).enumerate();
        Self(words.map(|(index, word)| word & first_bits(end.saturating_sub(64 * index))).collect())
    }

    /// The least member that is at least `start`.
    pub fn next_from(&self, start: usize) -> Option<usize> {
        let mut words = self.0.iter().enumerate().skip(start / 64);
        words.find_map(|(index, word)| members(word & !first_bits(start.saturating_sub(64 * index)), 64 * index).next())
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(index, &word)| members(word, 64 * index))
    }
}

/// The signs of some vectors, for finding those that share an orthant with another.
pub(super) struct SignIndex {
    index: Index,
    /// What the caller calls each vector.
    names: Vec<usize>,
}

impl SignIndex {
    pub fn new(width: usize) -> Self {
        Self { index: Index::new(2 * width, 1), names: Vec::new() }
    }

    pub fn names(&self) -> &[usize] {
        &self.names
    }

    pub fn push<E: Entry>(&mut self, name: usize, vector: &[E]) {
        self.index.push(vector.iter().flat_map(signed_levels));
        self.names.push(name);
    }

    /// Those among a range of the vectors that have no sign opposite to this vector's.
    pub fn compatible<E: Entry>(&self, vector: &[E], range: Range<usize>) -> Vec<usize> {
        let support = vector.iter().enumerate().filter(|(_, entry)| !entry.is_zero());
        let opposite =
            support.map(|(column, entry)| self.index.above(2 * column + usize::from(entry.is_positive()), 0));
        let mut found = Vec::new();
        self.index.find_outside(&opposite.collect::<Vec<_>>(), range, |member| {
            found.push(self.names[member]);
            false
        });
        found
    }

    /// Whether `accept` takes a vector that has only signs that this one has.
    pub fn any_within<E: Entry>(&self, vector: &[E], accept: impl Fn(usize) -> bool) -> bool {
        let absent = vector.iter().flat_map(signed_levels).enumerate().filter(|&(_, level)| level == 0);
        let slices: Vec<_> = absent.map(|(variable, _)| self.index.above(variable, 0)).collect();
        self.index.find_outside(&slices, 0..self.index.len(), |member| accept(self.names[member])).is_some()
    }
}
