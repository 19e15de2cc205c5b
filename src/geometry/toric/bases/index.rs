//! A bit-sliced index of monomials, for finding divisors and multiples.
//!
//! For each variable and each level of exponent there is one slice: the set of monomials above that level. A query is a
//! union or an intersection of slices, 256 monomials at a time. Large exponents share levels, so a caller checks what
//! the index finds.

use super::entry::Entry;

const WORDS: usize = 4;
const BLOCK: usize = 64 * WORDS;

/// Exponents up to this one are the least of their levels.
pub(super) const EXACT: u32 = 16;

/// Increases with the exponent: first one by one, and then by doublings.
#[inline]
pub(super) fn level(exponent: u32) -> usize {
    (if exponent <= EXACT { exponent } else { EXACT + (exponent / EXACT).ilog2() }) as usize
}

/// A vector is indexed as a monomial with two variables for each column, one for each sign.
#[inline]
pub(super) fn signed_variable(column: usize, is_negative: bool) -> usize {
    2 * column + usize::from(is_negative)
}

#[inline]
pub(super) fn signed_levels<E: Entry>(entry: &E) -> [usize; 2] {
    let level = level(entry.magnitude());
    let negative = level * usize::from(entry.is_negative());
    [level - negative, negative]
}

type Lanes = [u64; WORDS];

#[derive(Clone, Copy, Default)]
pub(super) struct Slice(u32);

/// The slices of 256 monomials, by level and then by variable. Those past the end are empty.
#[derive(Default)]
struct Block(Vec<Lanes>);

impl Block {
    #[inline]
    fn get(&self, slice: Slice) -> &Lanes {
        self.0.get(slice.0 as usize).unwrap_or(&[0; WORDS])
    }

    /// The monomials in none of the slices.
    #[inline]
    fn outside(&self, slices: &[Slice]) -> Lanes {
        let mut outside = [u64::MAX; WORDS];
        for group in slices.chunks(8) {
            outside = group.iter().fold(outside, |rest, &slice| without(rest, self.get(slice)));
            if is_empty(&outside) {
                break;
            }
        }
        outside
    }
}

#[inline]
fn without(lanes: Lanes, removed: &Lanes) -> Lanes {
    std::array::from_fn(|word| lanes[word] & !removed[word])
}

#[inline]
fn is_empty(lanes: &Lanes) -> bool {
    lanes.iter().fold(0, |any, word| any | word) == 0
}

pub(super) struct Index {
    variable_count: usize,
    len: usize,
    blocks: Vec<Block>,
}

impl Index {
    pub fn new(variable_count: usize) -> Self {
        Self { variable_count, len: 0, blocks: Vec::new() }
    }

    /// The monomials whose exponent of this variable is above this level.
    #[inline]
    pub fn above(&self, variable: usize, level: usize) -> Slice {
        Slice((level * self.variable_count + variable) as u32)
    }

    pub fn push(&mut self, levels: impl IntoIterator<Item = usize>) {
        self.blocks.resize_with(self.len / BLOCK + 1, Block::default);
        let Block(lanes) = &mut self.blocks[self.len / BLOCK];
        for (variable, level) in levels.into_iter().enumerate() {
            if lanes.len() < level * self.variable_count {
                lanes.reserve_exact(level * self.variable_count - lanes.len());
                lanes.resize(level * self.variable_count, [0; WORDS]);
            }
            for below in 0..level {
                lanes[below * self.variable_count + variable][self.len % BLOCK / 64] |= 1 << (self.len % 64);
            }
        }
        self.len += 1;
    }

    /// The first monomial before `end` that is in none of the slices and that `accept` takes.
    #[inline]
    pub fn find_outside(&self, slices: &[Slice], end: usize, accept: impl Fn(usize) -> bool) -> Option<usize> {
        for (block, start) in self.blocks.iter().zip((0..end).step_by(BLOCK)) {
            let outside = block.outside(slices);
            if !is_empty(&outside)
                && let Some(found) = members(&outside, start).take_while(|&member| member < end).find(|&m| accept(m))
            {
                return Some(found);
            }
        }
        None
    }

    /// The vectors before `end` that have no sign opposite to this vector's.
    pub fn compatible<E: Entry>(&self, vector: &[E], end: usize) -> Subset {
        let support = vector.iter().enumerate().filter(|(_, entry)| !entry.is_zero());
        let opposite = support.map(|(column, entry)| self.above(signed_variable(column, entry.is_positive()), 0));
        self.all_outside(&opposite.collect::<Vec<_>>(), end)
    }

    /// The monomials before `end` that are in none of the slices.
    pub fn all_outside(&self, slices: &[Slice], end: usize) -> Subset {
        Subset(self.blocks.iter().take(end.div_ceil(BLOCK)).map(|block| block.outside(slices)).collect()).before(end)
    }

    /// Takes from a set the monomials that are in all the slices and not in `spared`.
    #[inline]
    pub fn remove_inside(&self, slices: &[Slice], spared: Option<Slice>, set: &mut Subset) {
        for (block, present) in self.blocks.iter().zip(&mut set.0).filter(|(_, present)| !is_empty(present)) {
            let mut inside = spared.map_or(*present, |spared| without(*present, block.get(spared)));
            for lanes in slices.iter().map(|&slice| block.get(slice)) {
                inside = std::array::from_fn(|word| inside[word] & lanes[word]);
            }
            *present = without(*present, &inside);
        }
    }
}

#[inline]
fn first_bits(count: usize) -> u64 {
    if count >= 64 { u64::MAX } else { (1 << count) - 1 }
}

#[inline]
fn members(words: &[u64], start: usize) -> impl Iterator<Item = usize> {
    words.iter().enumerate().flat_map(move |(index, &word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| start + 64 * index + rest.trailing_zeros() as usize)
    })
}

/// Some of the monomials of an index.
#[derive(Clone, Default)]
pub(super) struct Subset(Vec<Lanes>);

impl Subset {
    #[inline]
    pub fn contains(&self, member: usize) -> bool {
        self.0.as_flattened().get(member / 64).is_some_and(|word| word >> (member % 64) & 1 == 1)
    }

    #[inline]
    pub fn insert(&mut self, member: usize) {
        if self.0.len() <= member / BLOCK {
            self.0.resize(member / BLOCK + 1, [0; WORDS]);
        }
        self.0.as_flattened_mut()[member / 64] |= 1 << (member % 64);
    }

    #[inline]
    pub fn remove(&mut self, member: usize) {
        self.0.as_flattened_mut()[member / 64] &= !(1 << (member % 64));
    }

    /// The members less than `end`.
    pub fn before(mut self, end: usize) -> Self {
        self.0.truncate(end.div_ceil(BLOCK));
        for (index, word) in self.0.as_flattened_mut().iter_mut().enumerate().skip(end / 64) {
            *word &= first_bits(end.saturating_sub(64 * index));
        }
        self
    }

    /// The least member that is at least `start`.
    #[inline]
    pub fn next_from(&self, start: usize) -> Option<usize> {
        let (words, mut index) = (self.0.as_flattened(), start / 64);
        let mut word = words.get(index)? & !first_bits(start % 64);
        while word == 0 {
            index += 1;
            word = *words.get(index)?;
        }
        Some(64 * index + word.trailing_zeros() as usize)
    }

    /// The least member of both sets that is at least `start`.
    #[inline]
    pub fn next_shared_from(&self, other: &Self, start: usize) -> Option<usize> {
        let words = self.0.as_flattened().iter().zip(other.0.as_flattened()).enumerate().skip(start / 64);
        let mut shared = words.map(|(index, (a, b))| (index, a & b & !first_bits(start.saturating_sub(64 * index))));
        shared.find(|&(_, word)| word != 0).map(|(index, word)| 64 * index + word.trailing_zeros() as usize)
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> {
        members(self.0.as_flattened(), 0)
    }

    /// The members that the other set lacks.
    pub fn without(mut self, other: &Self) -> Self {
        self.0.iter_mut().zip(&other.0).for_each(|(lanes, removed)| *lanes = without(*lanes, removed));
        self
    }
}
