//! Lists and sets of packed monomials.

use std::ops::Index;

use smallvec::SmallVec;

use crate::algebra::polynomial::{Monomial, Packing};

/// An exponent did not fit its lane. The computation starts again with wider lanes.
#[derive(Debug)]
pub struct Overflow;

/// One packed monomial.
pub type Words = SmallVec<[u64; 2]>;

/// The quotient of packed monomials of which the second divides the first.
pub fn quotient(multiple: &[u64], divisor: &[u64]) -> Words {
    multiple.iter().zip(divisor).map(|(a, b)| a.wrapping_sub(*b)).collect()
}

/// The least common multiple of `monomial` and another, from the [colon](Packing::colon) of that other by it.
pub fn with_cofactor(packing: &Packing, monomial: &[u64], cofactor: &[u64]) -> Words {
    let mut weighed = Words::from_slice(cofactor);
    packing.weigh(cofactor, &mut weighed);
    product(&weighed, monomial).collect()
}

/// Whether the least common multiple of two divisors of a monomial is a proper divisor too.
pub fn has_smaller_lcm(packing: &Packing, multiple: &[u64], a: &[u64], b: &[u64]) -> bool {
    let mut left = Words::from_slice(multiple);
    let mut right = left.clone();
    packing.colon(multiple, a, &mut left);
    packing.colon(multiple, b, &mut right);
    !packing.are_coprime(&left, &right)
}

/// Packed monomials, end to end.
#[derive(Clone)]
pub struct Monomials {
    width: usize,
    words: Vec<u64>,
}

impl Monomials {
    pub fn new(width: usize) -> Self {
        Self { width, words: Vec::new() }
    }

    pub fn collect<'a>(width: usize, monomials: impl ExactSizeIterator<Item = &'a [u64]>) -> Self {
        let mut words = Vec::with_capacity(width * monomials.len());
        monomials.for_each(|monomial| words.extend(monomial));
        Self { width, words }
    }

    pub fn pack<'a>(
        packing: &Packing,
        monomials: impl ExactSizeIterator<Item = &'a Monomial>,
    ) -> Result<Self, Overflow> {
        let width = packing.width();
        let mut words = vec![0; width * monomials.len()];
        let fit = monomials.zip(words.chunks_mut(width)).all(|(monomial, words)| packing.pack(monomial, words));
        if fit { Ok(Self { width, words }) } else { Err(Overflow) }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn len(&self) -> usize {
        self.words.len() / self.width
    }

    #[inline]
    pub fn push(&mut self, monomial: &[u64]) {
        self.words.extend(monomial.iter().copied());
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u64]> {
        self.words.chunks_exact(self.width)
    }
}

impl Index<usize> for Monomials {
    type Output = [u64];

    #[inline]
    fn index(&self, index: usize) -> &[u64] {
        &self.words[index * self.width..][..self.width]
    }
}

const VACANT: u32 = u32::MAX;

/// A hash set that numbers monomials as they arrive, with open addressing.
pub struct Table {
    monomials: Monomials,
    count: u32,
    /// A power of two in length, and at most a quarter full.
    buckets: Vec<u32>,
}

impl Table {
    pub fn new(width: usize) -> Self {
        Self { monomials: Monomials::new(width), count: 0, buckets: vec![VACANT; 64] }
    }

    pub fn monomials(&self) -> &Monomials {
        &self.monomials
    }

    pub fn len(&self) -> usize {
        self.count as usize
    }

    pub fn insert(&mut self, monomial: &[u64]) -> u32 {
        self.insert_words(monomial.iter().copied())
    }

    pub fn insert_product(&mut self, a: &[u64], b: &[u64]) -> u32 {
        self.insert_words(product(a, b))
    }

    #[inline]
    pub fn find_product(&self, a: &[u64], b: &[u64]) -> Option<u32> {
        // The common widths get loops of a known length.
        match (a, b) {
            ([_], [_]) => self.search(product(&a[..1], &b[..1])),
            ([_, _], [_, _]) => self.search(product(&a[..2], &b[..2])),
            _ => self.search(product(a, b)),
        }
        .ok()
    }

    /// The monomial's number, or else the vacant bucket where it belongs.
    #[inline(always)]
    fn search(&self, words: impl ExactSizeIterator<Item = u64> + Clone) -> Result<u32, usize> {
        let (width, mask) = (words.len(), self.buckets.len() - 1);
        let mut bucket = hash(words.clone()) & mask;
        while self.buckets[bucket] != VACANT {
            let index = self.buckets[bucket];
            if words.clone().zip(&self.monomials.words[index as usize * width..][..width]).all(|(a, &b)| a == b) {
                return Ok(index);
            }
            bucket = (bucket + 1) & mask;
        }
        Err(bucket)
    }

    fn insert_words(&mut self, words: impl ExactSizeIterator<Item = u64> + Clone) -> u32 {
        self.search(words.clone()).unwrap_or_else(|bucket| {
            self.buckets[bucket] = self.count;
            self.monomials.words.extend(words);
            self.count += 1;
            if 4 * self.len() > self.buckets.len() {
                self.grow();
            }
            self.count - 1
        })
    }

    #[cold]
    fn grow(&mut self) {
        self.buckets = vec![VACANT; 4 * self.buckets.len()];
        let mask = self.buckets.len() - 1;
        for (monomial, index) in self.monomials.iter().zip(0..) {
            let mut bucket = hash(monomial.iter().copied()) & mask;
            while self.buckets[bucket] != VACANT {
                bucket = (bucket + 1) & mask;
            }
            self.buckets[bucket] = index;
        }
    }
}

#[inline(always)]
fn product<'a>(a: &'a [u64], b: &'a [u64]) -> impl ExactSizeIterator<Item = u64> + Clone + 'a {
    a.iter().zip(b).map(|(a, b)| a.wrapping_add(*b))
}

/// Exponents sit in the high bits of a word, so both halves of each product are kept.
#[inline(always)]
fn hash(words: impl Iterator<Item = u64>) -> usize {
    words.fold(0, |hash: u64, word| {
        let product = u128::from(hash ^ word) * 0x9E37_79B9_7F4A_7C15;
        (product >> 64) as u64 ^ (product as u64).rotate_left(32)
    }) as usize
}
