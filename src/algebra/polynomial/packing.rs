//! Monomials as a few machine words, so that a product is a sum and the monomial order is the order of the words.
//!
//! Each weight and each exponent has a lane, in the sequence in which the order tests them. The top bit of a lane is
//! a guard that stays clear: it catches a carry in a product and a borrow in a test of divisibility (Monagan and Pearce).
//! The position of a term in a free module is one more lane, as wide as the rank needs.

use std::cmp::Ordering;

use super::{Comparison, Monomial, MonomialOrder, Positions, Weighting};

#[derive(Clone, Copy, Debug, Default)]
struct Lane {
    word: usize,
    shift: u32,
}

#[derive(Clone, Copy, Debug)]
struct PositionLane {
    variable: usize,
    lane: Lane,
    /// Its bits within their word.
    mask: u64,
}

#[derive(Clone, Debug)]
struct WeightLane {
    lane: Lane,
    /// One for each variable.
    weights: Vec<i64>,
    /// The source of the weights, for its shifts.
    weighting: Weighting,
}

/// The bits of one word that have a role.
#[derive(Clone, Copy, Debug, Default)]
struct Masks {
    guards: u64,
    exponent_guards: u64,
    /// Flipping these bits turns the order of the lanes into that of unsigned integers.
    flipped: u64,
}

/// How a monomial moves in the order as an exponent grows.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Increasing,
    Decreasing,
}

/// A layout of the monomials of one order, for exponents up to a bound.
#[derive(Clone, Debug)]
pub(crate) struct Packing {
    exponent_bits: u32,
    exponents: Vec<Lane>,
    position: Option<PositionLane>,
    weights: Vec<WeightLane>,
    masks: Vec<Masks>,
    /// For each word, the variable whose lane ends at each bit.
    variable_at: Vec<[u32; 64]>,
    free_bits: u32,
}

impl Packing {
    /// The layout for exponents of `exponent_bits - 1` binary digits. `None` if a weight could then pass 63 bits.
    pub fn new(order: &MonomialOrder, exponent_bits: u32) -> Option<Self> {
        let mut packing = Self {
            exponent_bits,
            exponents: vec![Lane::default(); order.variable_count()],
            position: None,
            weights: Vec::new(),
            masks: vec![Masks::default()],
            variable_at: vec![[0; 64]],
            free_bits: 64,
        };
        if let Some(weighting) = order.positions().and_then(Positions::first_test) {
            packing.place_weight(weighting.clone())?;
        }
        for comparison in order.comparisons() {
            match (comparison, order.positions()) {
                (Comparison::Weight(weights), _) => packing.place_weight(Weighting::without_shifts(weights.clone()))?,
                (Comparison::Lex(range), Some(positions)) if range.contains(&positions.variable()) => {
                    packing.place_position(positions)
                }
                (Comparison::Lex(range), _) => {
                    range.clone().for_each(|variable| packing.place_exponent(variable, Direction::Increasing))
                }
                (Comparison::ReverseLex(range), _) => {
                    range.clone().rev().for_each(|variable| packing.place_exponent(variable, Direction::Decreasing))
                }
            }
        }
        Some(packing)
    }

    /// The number of bits in a lane that holds exponents up to this one.
    pub fn bits_for(exponent: u64) -> u32 {
        (u64::BITS - exponent.leading_zeros()).max(1) + 1
    }

    /// The narrowest lanes that hold the exponents of these monomials.
    pub fn bits_for_all<'a>(order: &MonomialOrder, monomials: impl Iterator<Item = &'a Monomial>) -> u32 {
        let position = order.positions().map(Positions::variable);
        let powers = monomials.flat_map(Monomial::powers).filter(|power| Some(power.variable()) != position);
        Self::bits_for(powers.map(|power| power.exponent()).max().unwrap_or(0).into())
    }

    fn place(&mut self, bits: u32) -> Lane {
        if bits > self.free_bits {
            self.masks.push(Masks::default());
            self.variable_at.push([0; 64]);
            self.free_bits = 64;
        }
        self.free_bits -= bits;
        Lane { word: self.masks.len() - 1, shift: self.free_bits }
    }

    fn place_exponent(&mut self, variable: usize, direction: Direction) {
        let lane = self.place(self.exponent_bits);
        let guard = 1 << (lane.shift + self.exponent_bits - 1);
        let bits = self.largest_exponent() << lane.shift;
        let masks = &mut self.masks[lane.word];
        masks.guards |= guard;
        masks.exponent_guards |= guard;
        masks.flipped |= if direction == Direction::Decreasing { bits } else { 0 };
        self.variable_at[lane.word][lane.shift as usize..][..self.exponent_bits as usize].fill(variable as u32);
        self.exponents[variable] = lane;
    }

    fn place_position(&mut self, positions: &Positions) {
        let bits = Self::bits_for(positions.rank() as u64);
        let lane = self.place(bits);
        let guard = 1 << (lane.shift + bits - 1);
        self.masks[lane.word].guards |= guard;
        self.position = Some(PositionLane { variable: positions.variable(), lane, mask: guard - (1 << lane.shift) });
    }

    /// A weight's lane is wide enough for every monomial whose exponents fit. With a negative weight it is a whole
    /// signed word, without a guard.
    fn place_weight(&mut self, weighting: Weighting) -> Option<()> {
        let mut weights = weighting.weights().to_vec();
        weights.resize(self.variable_count(), 0);
        let total = weights.iter().try_fold(0_i64, |sum, weight| sum.checked_add(weight.checked_abs()?))?;
        let largest = total.checked_mul(self.largest_exponent() as i64)?.checked_add(weighting.largest_shift())?;
        let signed = weights.iter().any(|&weight| weight < 0);
        let bits = if signed { 64 } else { Self::bits_for(largest as u64) };
        let lane = self.place(bits);
        let masks = &mut self.masks[lane.word];
        *(if signed { &mut masks.flipped } else { &mut masks.guards }) |= 1 << (lane.shift + bits - 1);
        self.weights.push(WeightLane { lane, weights, weighting });
        Some(())
    }

    /// The number of words in a monomial.
    #[inline]
    pub fn width(&self) -> usize {
        self.masks.len()
    }

    pub fn variable_count(&self) -> usize {
        self.exponents.len()
    }

    #[inline]
    pub fn largest_exponent(&self) -> u64 {
        (1 << (self.exponent_bits - 1)) - 1
    }

    /// Writes the monomial into `words`; false if an exponent does not fit.
    #[must_use]
    pub fn pack(&self, monomial: &Monomial, words: &mut [u64]) -> bool {
        words.fill(0);
        for power in monomial.powers() {
            if let Some(position) = self.position.filter(|position| position.variable == power.variable()) {
                words[position.lane.word] |= u64::from(power.exponent()) << position.lane.shift;
                self.add_shifts(power.exponent(), words);
                continue;
            }
            if u64::from(power.exponent()) > self.largest_exponent() {
                return false;
            }
            let lane = self.exponents[power.variable()];
            words[lane.word] |= u64::from(power.exponent()) << lane.shift;
            self.add_weights(power.variable(), power.exponent(), words);
        }
        true
    }

    #[inline]
    fn add_weights(&self, variable: usize, exponent: u32, words: &mut [u64]) {
        for WeightLane { lane, weights, .. } in &self.weights {
            words[lane.word] =
                words[lane.word].wrapping_add(((weights[variable] * i64::from(exponent)) as u64) << lane.shift);
        }
    }

    fn add_shifts(&self, position: u32, words: &mut [u64]) {
        for WeightLane { lane, weighting, .. } in &self.weights {
            words[lane.word] = words[lane.word].wrapping_add((weighting.shift(position) as u64) << lane.shift);
        }
    }

    /// As [`MonomialOrder::position`].
    #[inline]
    pub fn position(&self, words: &[u64]) -> u32 {
        self.position.map_or(0, |PositionLane { lane, mask, .. }| ((words[lane.word] & mask) >> lane.shift) as u32)
    }

    pub fn unpack(&self, words: &[u64]) -> Monomial {
        let mut powers = smallvec::SmallVec::<[_; 16]>::new();
        self.for_each_power(words, |variable, exponent| powers.push((variable, exponent)));
        if powers.first() > powers.last() {
            powers.reverse();
        }
        powers.extend(self.position.map(|position| (position.variable, self.position(words))));
        Monomial::from_powers(powers)
    }

    /// Calls `visit` with each variable that occurs and its exponent, in the sequence of the lanes. A position is none.
    #[inline]
    pub fn for_each_power(&self, words: &[u64], mut visit: impl FnMut(usize, u32)) {
        for ((&word, masks), variable_at) in words.iter().zip(&self.masks).zip(&self.variable_at) {
            let values = self.value_bits(masks.exponent_guards);
            let mut occupied = ((word & values) + values) & masks.exponent_guards;
            while occupied != 0 {
                let guard = occupied.ilog2();
                occupied ^= 1 << guard;
                let exponent = word >> (guard + 1 - self.exponent_bits) & self.largest_exponent();
                visit(variable_at[guard as usize] as usize, exponent as u32);
            }
        }
    }

    pub fn degree(&self, words: &[u64], weighting: &Weighting) -> i64 {
        let weights = weighting.weights();
        let mut degree = weighting.shift(self.position(words));
        self.for_each_power(words, |variable, exponent| {
            degree = degree.saturating_add(weights[variable].saturating_mul(exponent.into()));
        });
        degree
    }

    /// All bits below the given guards of exponents, within their lanes.
    #[inline]
    fn value_bits(&self, guards: u64) -> u64 {
        guards - (guards >> (self.exponent_bits - 1))
    }

    /// A number that falls as the monomial grows. It reads the first two words, and so may tie wider monomials.
    #[inline]
    pub fn descending_key(&self, words: &[u64]) -> u128 {
        let word = |position: usize| words.get(position).map_or(0, |word| word ^ self.masks[position].flipped);
        !(u128::from(word(0)) << 64 | u128::from(word(1)))
    }

    /// Words whose lexicographic order is that of the monomials.
    #[inline]
    pub fn ascending_key<'a>(&'a self, words: &'a [u64]) -> impl Iterator<Item = u64> + 'a {
        words.iter().zip(&self.masks).map(|(word, masks)| word ^ masks.flipped)
    }

    #[inline]
    pub fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        let difference = a.iter().zip(b).zip(&self.masks).find(|((a, b), _)| a != b);
        difference.map_or(Ordering::Equal, |((a, b), masks)| (a ^ masks.flipped).cmp(&(b ^ masks.flipped)))
    }

    /// Whether a sum of two monomials has an exponent that does not fit.
    #[inline]
    pub fn overflows(&self, sum: &[u64]) -> bool {
        sum.iter().zip(&self.masks).any(|(word, masks)| word & masks.guards != 0)
    }

    #[inline]
    pub fn divides(&self, divisor: &[u64], multiple: &[u64]) -> bool {
        let no_borrow = |((a, b), masks): ((&u64, &u64), &Masks)| b.wrapping_sub(*a) & masks.guards == 0;
        divisor.iter().zip(multiple).zip(&self.masks).all(no_borrow)
            && (self.position.is_none() || [0, self.position(multiple)].contains(&self.position(divisor)))
    }

    /// Writes the exponents of a / gcd(a, b), where the two are not in different positions. Its weights stay zero until [`Self::weigh`].
    #[inline]
    pub fn colon(&self, a: &[u64], b: &[u64], colon: &mut [u64]) {
        for (((colon, a), b), masks) in colon.iter_mut().zip(a).zip(b).zip(&self.masks) {
            let difference = (a | masks.guards).wrapping_sub(*b);
            *colon = difference & self.value_bits(difference & masks.exponent_guards);
        }
        if let Some(PositionLane { lane, mask, .. }) = self.position {
            colon[lane.word] |= (a[lane.word] & mask).saturating_sub(b[lane.word] & mask);
        }
    }

    /// Fills in the weights of a monomial that has only exponents.
    pub fn weigh(&self, exponents: &[u64], weighed: &mut [u64]) {
        weighed.copy_from_slice(exponents);
        self.for_each_power(exponents, |variable, exponent| self.add_weights(variable, exponent, weighed));
        if self.position.is_some() {
            self.add_shifts(self.position(exponents), weighed);
        }
    }

    /// Whether no variable occurs in both, and at most one has a position.
    #[inline]
    pub fn are_coprime(&self, a: &[u64], b: &[u64]) -> bool {
        if self.position(a) != 0 && self.position(b) != 0 {
            return false;
        }
        a.iter().zip(b).zip(&self.masks).all(|((a, b), masks)| {
            let values = self.value_bits(masks.exponent_guards);
            ((a & values) + values) & ((b & values) + values) & masks.exponent_guards == 0
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::RandomStream;
    use crate::algebra::polynomial::testing::{orders, random_monomial};

    #[test]
    fn packed_words_behave_as_their_monomials() {
        let mut random = RandomStream::seeded(3);
        for (order, bits) in orders(11).into_iter().zip([5, 8, 16, 32].into_iter().cycle()) {
            let packing = Packing::new(&order, bits).unwrap();
            let pack = |monomial: &Monomial| {
                let mut words = vec![0; packing.width()];
                assert!(packing.pack(monomial, &mut words));
                words
            };
            for _ in 0..300 {
                let (a, b) = (random_monomial(11, 3, &mut random), random_monomial(11, 7, &mut random));
                let (x, y) = (pack(&a), pack(&b));
                assert_eq!(packing.unpack(&x), a);
                assert_eq!(packing.compare(&x, &y), order.compare(&a, &b));
                assert_eq!(packing.divides(&x, &y), a.divides(&b));
                assert_eq!(packing.are_coprime(&x, &y), a.is_coprime_to(&b));
                assert_eq!(x.iter().zip(&y).map(|(x, y)| x.wrapping_add(*y)).collect::<Vec<_>>(), pack(&(&a * &b)));
                let (mut colon, mut weighed) = (x.clone(), x.clone());
                packing.colon(&y, &x, &mut colon);
                packing.weigh(&colon, &mut weighed);
                assert_eq!(weighed, pack(&b.colon(&a)));
            }
        }
    }
}
