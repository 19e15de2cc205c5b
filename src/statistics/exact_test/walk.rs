//! A walk on a fiber (Diaconis and Sturmfels). Each step picks a move, and draws how far to go along it from the
//! conditional law on that line.
//!
//! Moves that only span the lattice need not connect the fiber. With those the walk may leave it for tables with
//! negative entries, at a penalty (Bunea and Besag). Every table with the right statistics can then be reached, and the
//! steps that end in the fiber, which alone are counted, have the law that the test needs.

use std::ops::RangeInclusive;

use itertools::Itertools;

use super::fiber::{Fiber, TIE};
use super::log_concave::LogConcave;
use super::moves::{Change, Move, Moves};
use super::tally::{BATCHES, PValue, Series};
use super::{ExactTest, Steps, TestMethod};
use crate::Result;
use crate::algebra::number::RandomStream;
use crate::control::{checkpoint, report};
use crate::statistics::estimate::interior_estimate;

/// They come before the counted ones, and tune the penalty.
const WARM_UP_BATCHES: usize = 8;
/// With fewer than five effective tables in a batch, the batches are not independent and understate the error.
const LEAST_EFFECTIVE_SIZE: f64 = 5.0 * BATCHES as f64;
/// Unless told how long to walk, start with the first, and go on four times as long up to the second while the walk is
/// worth fewer tables than this.
const AUTOMATIC_STEPS: RangeInclusive<usize> = 1_000_000..=16_000_000;
const WANTED_EFFECTIVE_SIZE: f64 = 2.0 * LEAST_EFFECTIVE_SIZE;
/// The share of its steps that the walk should spend in the fiber: enough to count, and little enough to get around.
const SHARE_INSIDE: RangeInclusive<f64> = 0.25..=0.6;
/// No step changes a cell by more, which rules out overflow and nothing that has a chance.
const LONGEST_CHANGE: i64 = 1 << 58;

pub(super) fn test(fiber: &Fiber, moves: Moves, steps: Steps, random: &mut RandomStream) -> Result<ExactTest> {
    let mut walk = Walk::new(fiber, moves, random)?;
    if let Steps::About(steps) = steps {
        return Ok(walk.run(steps, random));
    }
    let mut test = walk.run(*AUTOMATIC_STEPS.start(), random);
    while test.effective_sample_size < WANTED_EFFECTIVE_SIZE && test.steps < *AUTOMATIC_STEPS.end() {
        test = walk.run(4 * test.steps, random);
    }
    Ok(test)
}

/// How likely negative entries are.
struct Penalty {
    /// The estimate's counts. Each cell is roughly a Poisson variable with this mean.
    means: Vec<f64>,
    /// For such a variable, the probability of -1 over that of 0.
    odds: f64,
    /// What each unit below zero adds to a table's log-probability. It is never positive, which keeps that concave.
    logarithms: Vec<f64>,
}

impl Penalty {
    /// At first about one cell is negative at a time.
    fn new(fiber: &Fiber) -> Result<Self> {
        let total = fiber.observed().iter().sum::<i64>() as f64;
        let means = interior_estimate(fiber.model(), fiber.counts())?.iter().map(|p| p * total).collect_vec();
        let expected_zeros: f64 = means.iter().map(|mean| (-mean).exp()).sum();
        let mut penalty = Self { means, odds: 1.0, logarithms: Vec::new() };
        penalty.scale(1.0 / (1.0 + expected_zeros));
        Ok(penalty)
    }

    fn scale(&mut self, factor: f64) {
        self.odds = (self.odds * factor).min(1.0);
        self.logarithms = self.means.iter().map(|mean| (self.odds * mean).ln().min(0.0)).collect();
    }
}

struct Walk<'a> {
    fiber: &'a Fiber,
    moves: Vec<Move>,
    /// `None` if the walk stays in the fiber.
    penalty: Option<Penalty>,
    table: Vec<i64>,
    negative_count: usize,
    /// Of the table without its negative entries, to the data.
    log_ratio: f64,
    /// A random linear form. Its value shows a slow drift among tables that are equally likely.
    direction: Vec<f64>,
    projection: f64,
}

impl<'a> Walk<'a> {
    fn new(fiber: &'a Fiber, moves: Moves, random: &mut RandomStream) -> Result<Self> {
        let (moves, penalty) = match moves {
            Moves::Markov(moves) => (moves, None),
            Moves::Spanning(moves) => (moves, Some(Penalty::new(fiber)?)),
        };
        let table = fiber.observed().to_vec();
        let direction = table.iter().map(|&count| (random.unit() - 0.5) / (count as f64 + 1.0).sqrt()).collect();
        Ok(Self { fiber, moves, penalty, table, negative_count: 0, log_ratio: 0.0, direction, projection: 0.0 })
    }

    fn run(&mut self, steps: usize, random: &mut RandomStream) -> ExactTest {
        let length = steps / BATCHES;
        for _ in 0..WARM_UP_BATCHES {
            self.warm_up(length, random);
        }
        let [mut hits, mut log_ratios, mut projections] = <[Series; 3]>::default();
        let mut moved = 0;
        for batch in 0..BATCHES {
            // Rounding would pile up.
            self.log_ratio = self.fiber.log_ratio(&self.table.iter().map(|&count| count.max(0)).collect_vec());
            for _ in 0..length {
                report(|| format!("walking: batch {batch} of {BATCHES}"));
                moved += usize::from(self.step(random));
                if self.negative_count == 0 {
                    hits.add(batch, f64::from(self.log_ratio <= TIE));
                    log_ratios.add(batch, self.log_ratio);
                    projections.add(batch, self.projection);
                }
            }
        }
        let others = [hits.effective_size(), log_ratios.effective_size()].into_iter().flatten();
        let effective_sample_size = others.fold(projections.effective_size().unwrap_or(1.0), f64::min);
        let PValue { p_value, standard_error } = PValue::new(hits.mean().unwrap_or(1.0), effective_sample_size);
        ExactTest {
            p_value,
            standard_error,
            steps: length * BATCHES,
            acceptance_rate: moved as f64 / (length * BATCHES) as f64,
            method: if self.penalty.is_some() { TestMethod::LatticeWalk } else { TestMethod::MarkovWalk },
            effective_sample_size,
            has_mixed: effective_sample_size >= LEAST_EFFECTIVE_SIZE,
        }
    }

    fn warm_up(&mut self, length: usize, random: &mut RandomStream) {
        let mut inside = 0;
        for _ in 0..length {
            checkpoint();
            self.step(random);
            inside += usize::from(self.negative_count == 0);
        }
        let share = inside as f64 / length as f64;
        if let Some(penalty) = &mut self.penalty
            && !SHARE_INSIDE.contains(&share)
        {
            // The number of negative cells is roughly a Poisson variable, with a mean in proportion to the odds.
            penalty.scale((1.0 / share.recip().ln()).clamp(0.25, 2.0));
        }
    }

    /// True if the table changed.
    fn step(&mut self, random: &mut RandomStream) -> bool {
        let changes = self.moves[random.index(self.moves.len())].changes();
        let multiple = self.draw_multiple(changes, random);
        if multiple == 0 {
            return false;
        }
        for &Change { cell, amount } in changes {
            let before = self.table[cell];
            let after = before + multiple * amount;
            self.table[cell] = after;
            self.negative_count = self.negative_count + usize::from(after < 0) - usize::from(before < 0);
            self.log_ratio += self.fiber.gain(cell, before.max(0), after.max(0));
            self.projection += self.direction[cell] * (after - before) as f64;
        }
        true
    }

    fn draw_multiple(&self, changes: &[Change], random: &mut RandomStream) -> i64 {
        let gain = |from: i64, to: i64| -> f64 {
            let along = |&Change { cell, amount }: &Change| {
                self.gain(cell, self.table[cell] + from * amount, self.table[cell] + to * amount)
            };
            changes.iter().map(along).sum()
        };
        let curvature = |change: &Change| (change.amount as f64).powi(2) / (self.table[change.cell].max(0) + 1) as f64;
        let variance = changes.iter().map(curvature).sum::<f64>().recip();
        LogConcave { range: self.range(changes), gain, center: 0, variance }.draw(random)
    }

    /// The multiples of a move that may be added.
    fn range(&self, changes: &[Change]) -> RangeInclusive<i64> {
        if self.penalty.is_some() {
            let reach = LONGEST_CHANGE / changes.iter().fold(1, |largest, change| change.amount.abs().max(largest));
            return -reach..=reach;
        }
        let (mut least, mut most) = (i64::MIN, i64::MAX);
        for &Change { cell, amount } in changes {
            let times = self.table[cell] / amount.abs();
            if amount > 0 {
                least = least.max(-times);
            } else {
                most = most.min(times);
            }
        }
        least..=most
    }

    fn gain(&self, cell: usize, from: i64, to: i64) -> f64 {
        let inside = self.fiber.gain(cell, from.max(0), to.max(0));
        let Some(penalty) = &self.penalty else { return inside };
        inside + (from.min(0) - to.min(0)) as f64 * penalty.logarithms[cell]
    }
}
