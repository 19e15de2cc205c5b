//! Variables with indices, their monomials, and the term order (EGB1).

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use itertools::{EitherOrBoth, Itertools};
use smallvec::SmallVec;

use crate::algebra::polynomial::MAXIMUM_EXPONENT;
use crate::control::{Stop, stop};

/// The largest index. The sum of a few indices still fits a word.
pub const MAXIMUM_INDEX: u64 = 1_000_000_000_000_000_000;

/// The term orders that increasing maps preserve. In each, a variable with larger indices is larger.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TermOrder {
    Lex,
    GradedLex,
    GradedReverseLex,
}

/// A variable of an [`InfiniteRing`](super::InfiniteRing), as words whose order is that of the variables.
///
/// The first word holds the rank of the orbit above the degree. Then come the indices, from 1, and as many zeros as
/// make all variables of the ring equally long.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(pub(super) SmallVec<[u64; 4]>);

impl Variable {
    pub(super) fn new(rank: usize, degree: u16, indices: &[u64], arity: usize) -> Self {
        let mut words = SmallVec::from_elem(0, 1 + arity);
        words[0] = (rank as u64) << u16::BITS | u64::from(degree);
        words[1..=indices.len()].copy_from_slice(indices);
        Self(words)
    }

    /// How many orbits are smaller than this variable's.
    pub(super) fn rank(&self) -> usize {
        (self.0[0] >> u16::BITS) as usize
    }

    pub fn indices(&self) -> &[u64] {
        let padded = &self.0[1..];
        &padded[..padded.partition_point(|&index| index > 0)]
    }
}

/// A variable to a positive exponent.
#[derive(Clone, Copy, Debug)]
pub(super) struct Power<'a> {
    /// The words of a [`Variable`].
    pub variable: &'a [u64],
    pub exponent: u64,
}

impl<'a> Power<'a> {
    /// Each index, after its position in the subscript.
    pub fn indices(self) -> impl Iterator<Item = (usize, u64)> + 'a {
        self.variable[1..].iter().copied().take_while(|&index| index > 0).enumerate()
    }

    /// How many orbits are smaller than its variable's.
    pub fn rank(self) -> usize {
        (self.variable[0] >> u16::BITS) as usize
    }

    pub fn to_variable(self) -> Variable {
        Variable(self.variable.into())
    }

    fn degree(self) -> u64 {
        u64::from(self.variable[0] as u16) * self.exponent
    }
}

type Words = SmallVec<[u64; 36]>;

/// A monomial of an infinite ring. Its `Ord` is the term order, and a clone is cheap.
#[derive(Clone, Debug)]
pub(super) struct Monomial {
    /// Each variable followed by its exponent, largest variable first: lexicographic order is the order of the words.
    words: Arc<[u64]>,
    degree: u64,
    /// The number of words in a power.
    stride: u32,
    order: TermOrder,
}

impl Monomial {
    /// In a ring whose variables have up to `arity` indices.
    pub fn one(arity: usize, order: TermOrder) -> Self {
        Self { words: Arc::new([]), degree: 0, stride: arity as u32 + 2, order }
    }

    /// The monomial of the same ring with these powers, largest variable first. Zero exponents are left out.
    pub fn with_powers<'a>(&self, powers: impl Iterator<Item = Power<'a>>) -> Self {
        let (mut words, mut degree) = (Words::new(), 0_u64);
        for power in powers.filter(|power| power.exponent > 0) {
            if power.exponent > u64::from(MAXIMUM_EXPONENT) {
                stop(Stop::TooLarge("an exponent is too large: the limit is 2^31 - 1".into()));
            }
            words.extend_from_slice(power.variable);
            words.push(power.exponent);
            degree = degree.saturating_add(power.degree());
        }
        Self { words: words[..].into(), degree, ..*self }
    }

    /// The monomial of the same ring that is the product of these powers, which may come in any order and repeat.
    pub fn with_factors(&self, factors: impl IntoIterator<Item = (Variable, u64)>) -> Self {
        let factors = factors.into_iter().sorted().collect_vec();
        self.with_powers(
            factors.chunk_by(|a, b| a.0 == b.0).rev().map(|equal| Power {
                variable: &equal[0].0.0,
                exponent: equal.iter().map(|(_, exponent)| exponent).sum(),
            }),
        )
    }

    #[inline]
    pub fn powers(&self) -> impl DoubleEndedIterator<Item = Power<'_>> + ExactSizeIterator + Clone {
        self.words.chunks_exact(self.stride as usize).map(|words| {
            let (variable, exponent) = words.split_at(words.len() - 1);
            Power { variable, exponent: exponent[0] }
        })
    }

    /// The same monomial in the ring with another order.
    pub fn with_order(&self, order: TermOrder) -> Self {
        Self { order, ..self.clone() }
    }

    pub fn degree(&self) -> u64 {
        self.degree
    }

    /// Each index of each variable, after its position in the subscript.
    pub fn indices(&self) -> impl Iterator<Item = (usize, u64)> {
        self.powers().flat_map(Power::indices)
    }

    /// The largest index, or 0 if there is none.
    pub fn width(&self) -> u64 {
        self.indices().map(|(_, index)| index).max().unwrap_or(0)
    }

    /// With each index replaced by `image(position, index)`, which must keep the order of the variables.
    #[inline]
    pub fn reindexed(&self, image: impl Fn(usize, u64) -> u64) -> Self {
        let (mut words, stride) = (Words::from_slice(&self.words), self.stride as usize);
        for power in words.chunks_exact_mut(stride) {
            for (position, index) in power[1..stride - 1].iter_mut().enumerate().filter(|(_, index)| **index > 0) {
                *index = image(position, *index);
            }
        }
        Self { words: words[..].into(), ..*self }
    }

    pub fn times(&self, other: &Self) -> Self {
        self.with_powers(self.combined(other, |a, b| a + b))
    }

    /// This monomial over its greatest common divisor with the other.
    pub fn over(&self, other: &Self) -> Self {
        self.with_powers(self.combined(other, u64::saturating_sub))
    }

    pub fn lcm(&self, other: &Self) -> Self {
        self.with_powers(self.combined(other, u64::max))
    }

    /// The degree of the greatest common divisor.
    pub fn common_degree(&self, other: &Self) -> u64 {
        self.combined(other, u64::min).map(Power::degree).sum()
    }

    #[inline]
    fn combined<'a>(&'a self, other: &'a Self, operation: impl Fn(u64, u64) -> u64) -> impl Iterator<Item = Power<'a>> {
        self.powers().merge_join_by(other.powers(), |a, b| b.variable.cmp(a.variable)).map(move |pair| match pair {
            EitherOrBoth::Both(a, b) => Power { exponent: operation(a.exponent, b.exponent), ..a },
            EitherOrBoth::Left(a) => Power { exponent: operation(a.exponent, 0), ..a },
            EitherOrBoth::Right(b) => Power { exponent: operation(0, b.exponent), ..b },
        })
    }
}

impl Ord for Monomial {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        fn from_smallest(monomial: &Monomial) -> impl Iterator<Item = (&[u64], u64)> {
            monomial.powers().rev().map(|power| (power.variable, !power.exponent))
        }
        let by_degree = self.degree.cmp(&other.degree);
        match self.order {
            TermOrder::Lex => self.words.cmp(&other.words),
            TermOrder::GradedLex => by_degree.then_with(|| self.words.cmp(&other.words)),
            TermOrder::GradedReverseLex => by_degree.then_with(|| from_smallest(self).cmp(from_smallest(other))),
        }
    }
}

impl PartialOrd for Monomial {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Monomial {
    fn eq(&self, other: &Self) -> bool {
        self.words == other.words
    }
}

impl Eq for Monomial {}

impl Hash for Monomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.words.hash(state);
    }
}
