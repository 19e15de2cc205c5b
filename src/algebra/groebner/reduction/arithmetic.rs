//! What the linear algebra asks of a finite field, and its form for primes of any size.

use crate::algebra::number::{Field, PrimeField};

/// How many rows or columns the kernel treats at once.
pub const LANES: usize = 32;
/// How many rows a thin block has.
pub const THIN_LANES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(64))]
pub struct Lanes<Element>(pub [Element; LANES]);

impl<Element: Copy + Default> Default for Lanes<Element> {
    fn default() -> Self {
        Self([Element::default(); LANES])
    }
}

impl<Element: Copy + Default + Eq> Lanes<Element> {
    /// Without an early exit, so that it compiles to a few vector instructions.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.iter().fold(true, |zero, &lane| zero & (lane == Element::default()))
    }
}

/// A finite field in a representation of its own choosing, in which the default element is zero.
pub trait Arithmetic: Copy + Send + Sync + 'static {
    type Element: Copy + Default + Eq + Send + Sync;
    /// Sums of products that are not yet reduced, one for each lane of a thin block.
    type Sums: Copy + Default;

    /// The number of elements.
    fn size(&self) -> u64;
    fn encode(&self, residue: u64) -> Self::Element;
    fn decode(&self, element: Self::Element) -> u64;
    /// The element that a uniformly random word stands for.
    fn uniform(&self, word: u64) -> Self::Element;
    /// For a nonzero a.
    fn inverse(&self, a: Self::Element) -> Self::Element;
    /// start - a · b.
    fn subtract_product(&self, start: Self::Element, a: Self::Element, b: Self::Element) -> Self::Element;
    /// start - Σ lanes · factor, in each lane.
    fn subtract_combination<'a>(
        &self,
        start: &Lanes<Self::Element>,
        terms: impl ExactSizeIterator<Item = (&'a Lanes<Self::Element>, Self::Element)>,
    ) -> Lanes<Self::Element>;
    /// Adds factors · entry to the sums in the column of each entry.
    fn scatter(
        &self,
        sums: &mut [Self::Sums],
        factors: &[Self::Element; THIN_LANES],
        entries: impl Iterator<Item = (usize, Self::Element)>,
    );
    fn negated(&self, sums: &Self::Sums) -> [Self::Element; THIN_LANES];

    fn negative(&self, a: Self::Element) -> Self::Element {
        self.subtract_product(Self::Element::default(), a, self.encode(1))
    }

    /// -1 / a, for a nonzero a.
    fn negated_inverse(&self, a: Self::Element) -> Self::Element {
        self.negative(self.inverse(a))
    }

    #[inline]
    fn is_zero(a: Self::Element) -> bool {
        a == Self::Element::default()
    }
}

/// The arithmetic for primes above 2^31: plain residues, with sums in 128 bits.
#[derive(Clone, Copy)]
pub struct Wide(pub PrimeField);

impl Wide {
    /// A sum stays below p · 2^64, so the next product cannot overflow it.
    #[inline]
    fn add_products(&self, sums: &mut [u128], lanes: &[u64], factor: u64) {
        let bound = u128::from(self.0.prime()) << 64;
        for (sum, &lane) in sums.iter_mut().zip(lanes) {
            *sum += u128::from(lane) * u128::from(factor);
            *sum = (*sum).min(sum.wrapping_sub(bound));
        }
    }
}

impl Arithmetic for Wide {
    type Element = u64;
    type Sums = [u128; THIN_LANES];

    fn size(&self) -> u64 {
        self.0.prime()
    }

    fn inverse(&self, a: u64) -> u64 {
        self.0.invert(&a).expect("a pivot is not zero")
    }

    fn encode(&self, residue: u64) -> u64 {
        residue
    }

    fn decode(&self, element: u64) -> u64 {
        element
    }

    fn uniform(&self, word: u64) -> u64 {
        self.0.reduce(word)
    }

    #[inline]
    fn subtract_product(&self, start: u64, a: u64, b: u64) -> u64 {
        self.0.subtract(&start, &self.0.multiply(&a, &b))
    }

    fn subtract_combination<'a>(
        &self,
        start: &Lanes<u64>,
        terms: impl ExactSizeIterator<Item = (&'a Lanes<u64>, u64)>,
    ) -> Lanes<u64> {
        let mut sums = [0; LANES];
        terms.for_each(|(lanes, factor)| self.add_products(&mut sums, &lanes.0, factor));
        Lanes(std::array::from_fn(|lane| self.0.subtract(&start.0[lane], &self.0.reduce_wide(sums[lane]))))
    }

    fn scatter(
        &self,
        sums: &mut [Self::Sums],
        factors: &[u64; THIN_LANES],
        entries: impl Iterator<Item = (usize, u64)>,
    ) {
        entries.for_each(|(column, entry)| self.add_products(&mut sums[column], factors, entry));
    }

    fn negated(&self, sums: &Self::Sums) -> [u64; THIN_LANES] {
        sums.map(|sum| self.0.negate(&self.0.reduce_wide(sum)))
    }
}
