//! Monomial orders.

use std::cmp::Ordering;
use std::ops::Range;

use super::{Monomial, Positions, Power, Weighting};
use crate::{Error, Result};

/// One part of an order, as a user writes it. A block starts at the first variable that no earlier block took.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OrderBlock {
    /// Compares by weight, and takes no variables. `Eliminate n` is the weight 1 on n variables.
    Weights(Vec<i64>),
    /// Takes this many variables.
    Lex(usize),
    /// Takes one variable for each of these positive weights.
    GradedReverseLex(Vec<i64>),
    /// Takes this many variables: the smaller exponent of the last one wins. It needs weights before it.
    ReverseLex(usize),
}

/// One test in an order. The first test that tells two monomials apart decides.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    /// The larger weight wins. There is one weight for each variable of the ring.
    Weight(Vec<i64>),
    /// The larger exponent of the first variable that differs wins.
    Lex(Range<usize>),
    /// The smaller exponent of the last variable that differs wins.
    ReverseLex(Range<usize>),
}

/// A well-order of the monomials in a fixed number of variables that respects products.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MonomialOrder {
    variable_count: usize,
    /// Their ranges cover each variable exactly once.
    comparisons: Vec<Comparison>,
    /// In an order of the terms of a free module.
    positions: Option<Box<Positions>>,
}

impl MonomialOrder {
    fn of_comparisons(variable_count: usize, comparisons: Vec<Comparison>) -> Self {
        Self { variable_count, comparisons, positions: None }
    }

    /// The order made of these blocks, with graded reverse lexicographic order on the variables left over.
    pub fn new(variable_count: usize, blocks: &[OrderBlock]) -> Result<Self> {
        let mut order = Self::of_comparisons(variable_count, Vec::new());
        let mut start = 0;
        for block in blocks {
            start = order.push_block(start, block)?;
        }
        order.push_block(start, &OrderBlock::GradedReverseLex(vec![1; variable_count - start]))?;
        if (0..variable_count).any(|variable| order.compare(&Monomial::variable(variable), &Monomial::one()).is_lt()) {
            return Err(Error::invalid("in a monomial order every variable must be larger than 1"));
        }
        Ok(order)
    }

    /// Appends a block that starts at `start`, and returns where the next one starts.
    fn push_block(&mut self, start: usize, block: &OrderBlock) -> Result<usize> {
        let (weights, taken) = match block {
            OrderBlock::Weights(weights) => (&weights[..], 0),
            OrderBlock::GradedReverseLex(weights) => (&weights[..], weights.len()),
            OrderBlock::Lex(count) | OrderBlock::ReverseLex(count) => (&[][..], *count),
        };
        if weights.len().max(taken) > self.variable_count - start {
            return Err(Error::invalid(format!(
                "the monomial order names more variables than the ring's {}",
                self.variable_count
            )));
        }
        if weights.iter().any(|&weight| i32::try_from(weight).is_err()) {
            return Err(Error::limit("a weight is too large: the limit is 2^31 - 1"));
        }
        if weights.iter().any(|&weight| weight != 0) {
            self.comparisons.push(Comparison::Weight(padded(start, weights, self.variable_count)));
        }
        match block {
            _ if taken == 0 => {}
            OrderBlock::Lex(_) => self.comparisons.push(Comparison::Lex(start..start + taken)),
            _ => self.comparisons.push(Comparison::ReverseLex(start..start + taken)),
        }
        Ok(start + taken)
    }

    pub fn lex(variable_count: usize) -> Self {
        Self::of_comparisons(variable_count, vec![Comparison::Lex(0..variable_count)])
    }

    pub fn graded_lex(variable_count: usize) -> Self {
        Self::lex(variable_count).refining(vec![1; variable_count])
    }

    pub fn graded_reverse_lex(variable_count: usize) -> Self {
        Self::weighted_reverse_lex(vec![1; variable_count])
    }

    /// By positive weights, then reverse lexicographically.
    pub fn weighted_reverse_lex(weights: Vec<i64>) -> Self {
        assert!(weights.iter().all(|&weight| weight > 0));
        let variable_count = weights.len();
        Self::of_comparisons(
            variable_count,
            vec![Comparison::Weight(weights), Comparison::ReverseLex(0..variable_count)],
        )
    }

    /// First by these weights, none negative, and then by this order.
    pub fn refining(&self, weights: Vec<i64>) -> Self {
        assert!(weights.len() == self.variable_count && weights.iter().all(|&weight| weight >= 0));
        let first = Comparison::Weight(weights);
        let later = self.comparisons.iter().filter(|&comparison| *comparison != first).cloned();
        Self { comparisons: [first.clone()].into_iter().chain(later).collect(), ..self.clone() }
    }

    /// First by the degree in these variables, which eliminates them, and then by this order.
    pub fn eliminating(&self, variables: &[usize]) -> Self {
        let mut weights = vec![0; self.variable_count];
        variables.iter().for_each(|&variable| weights[variable] = 1);
        self.refining(weights)
    }

    /// The block order on this order's variables followed by the other's, where this order decides first.
    pub fn then(&self, other: &Self) -> Self {
        let total = self.variable_count + other.variable_count;
        let comparisons = self.shifted(0, total).chain(other.shifted(self.variable_count, total)).collect();
        Self { variable_count: total, comparisons, positions: self.positions.clone() }
    }

    /// The block order on this order's variables followed by the other's, where the other order decides first.
    pub fn after(&self, other: &Self) -> Self {
        let total = self.variable_count + other.variable_count;
        let comparisons = other.shifted(self.variable_count, total).chain(self.shifted(0, total)).collect();
        Self { variable_count: total, comparisons, positions: self.positions.clone() }
    }

    fn shifted(&self, offset: usize, total: usize) -> impl Iterator<Item = Comparison> {
        self.comparisons.iter().map(move |comparison| match comparison {
            Comparison::Weight(weights) => Comparison::Weight(padded(offset, weights, total)),
            Comparison::Lex(range) => Comparison::Lex(range.start + offset..range.end + offset),
            Comparison::ReverseLex(range) => Comparison::ReverseLex(range.start + offset..range.end + offset),
        })
    }

    /// The order induced on the monomials in these variables, which must be increasing, renumbered from 0.
    pub fn restricted_to(&self, variables: &[usize]) -> Self {
        let position = |bound: usize| variables.partition_point(|&variable| variable < bound);
        let narrow = |range: &Range<usize>| Some(position(range.start)..position(range.end)).filter(|r| !r.is_empty());
        let restrict = |comparison: &Comparison| match comparison {
            Comparison::Weight(weights) => {
                let kept: Vec<_> = variables.iter().map(|&variable| weights[variable]).collect();
                kept.iter().any(|&weight| weight != 0).then_some(Comparison::Weight(kept))
            }
            Comparison::Lex(range) => narrow(range).map(Comparison::Lex),
            Comparison::ReverseLex(range) => narrow(range).map(Comparison::ReverseLex),
        };
        Self::of_comparisons(variables.len(), self.comparisons.iter().filter_map(restrict).collect())
    }

    pub fn variable_count(&self) -> usize {
        self.variable_count
    }

    pub fn comparisons(&self) -> &[Comparison] {
        &self.comparisons
    }

    /// The weights of the degree that the order compares first, if they are all positive.
    pub fn leading_degree(&self) -> Option<&[i64]> {
        match self.comparisons.first()? {
            Comparison::Weight(weights) if weights.iter().all(|&weight| weight > 0) => Some(weights),
            _ => None,
        }
    }

    /// The degree that the order compares first, if every variable raises it.
    pub(crate) fn leading_weighting(&self) -> Option<Weighting> {
        let Some(positions) = self.positions() else {
            return self.leading_degree().map(|weights| Weighting::without_shifts(weights.to_vec()));
        };
        let weighting = match (positions.first_test(), self.comparisons.first()?) {
            (Some(weighting), _) => weighting.clone(),
            (None, Comparison::Weight(weights)) => Weighting::without_shifts(weights.clone()),
            _ => return None,
        };
        let is_positive = |variable| weighting.weights().get(variable).is_some_and(|&weight| weight > 0);
        let mut variables = (0..self.variable_count).filter(|&variable| variable != positions.variable());
        variables.all(is_positive).then_some(weighting)
    }

    /// The order of the same terms that is cheapest for Gröbner bases: by a degree, then reverse lexicographic.
    pub(crate) fn graded_by(&self, weighting: &Weighting) -> Self {
        let Some(positions) = self.positions() else {
            return Self::weighted_reverse_lex(weighting.weights().to_vec());
        };
        let position = positions.variable();
        let comparisons = vec![
            Comparison::ReverseLex(position + 1..self.variable_count),
            Comparison::ReverseLex(0..position),
            Comparison::Lex(position..position + 1),
        ];
        Self::of_comparisons(self.variable_count, comparisons).with_positions(positions.graded_by(weighting.clone()))
    }

    pub(super) fn with_positions(&self, positions: Positions) -> Self {
        Self { positions: Some(Box::new(positions)), ..self.clone() }
    }

    #[inline]
    pub(crate) fn positions(&self) -> Option<&Positions> {
        self.positions.as_deref()
    }

    /// The position of a term of a vector, from 1; and 0 for a term of a polynomial.
    #[inline]
    pub(crate) fn position(&self, monomial: &Monomial) -> u32 {
        self.positions().map_or(0, |positions| monomial.exponent(positions.variable()))
    }

    /// Divisibility of terms, which in a free module must not lie in different positions.
    #[inline]
    pub(crate) fn divides(&self, divisor: &Monomial, multiple: &Monomial) -> bool {
        divisor.divides(multiple) && [0, self.position(multiple)].contains(&self.position(divisor))
    }

    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        if let Some(weighting) = self.positions().and_then(Positions::first_test) {
            let ordering = weighting.of_monomial(a).cmp(&weighting.of_monomial(b));
            if ordering.is_ne() {
                return ordering;
            }
        }
        for comparison in &self.comparisons {
            let ordering = match comparison {
                Comparison::Weight(weights) => weight(a, weights).cmp(&weight(b, weights)),
                Comparison::Lex(range) => {
                    let key = |power: &Power| (!power.variable(), power.exponent());
                    self.within(a, range).iter().map(key).cmp(self.within(b, range).iter().map(key))
                }
                Comparison::ReverseLex(range) => {
                    self.within(b, range).iter().rev().cmp(self.within(a, range).iter().rev())
                }
            };
            if ordering.is_ne() {
                return ordering;
            }
        }
        Ordering::Equal
    }

    #[inline]
    fn within<'a>(&self, monomial: &'a Monomial, range: &Range<usize>) -> &'a [Power] {
        let powers = monomial.powers();
        if range.len() == self.variable_count {
            return powers;
        }
        let position = |bound: usize| powers.partition_point(|power| power.variable() < bound);
        &powers[position(range.start)..position(range.end)]
    }
}

#[inline]
fn weight(monomial: &Monomial, weights: &[i64]) -> i128 {
    monomial.powers().iter().map(|power| i128::from(weights[power.variable()]) * i128::from(power.exponent())).sum()
}

fn padded(start: usize, weights: &[i64], length: usize) -> Vec<i64> {
    let mut all = vec![0; length];
    all[start..][..weights.len()].copy_from_slice(weights);
    all
}
