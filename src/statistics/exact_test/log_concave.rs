//! Exact draws from laws on the integers whose log-probabilities are concave.

use std::ops::RangeInclusive;

use super::fiber::{TABULATED, log_factorial_ratio, log_factorials};
use crate::algebra::number::RandomStream;

/// A tail of the envelope starts where the log-probability has dropped at least this far, so that it falls steeply.
const LEAST_DROP: f64 = 0.4;

pub(super) struct LogConcave<Gain> {
    pub range: RangeInclusive<i64>,
    /// What the log-probability gains from one value to another.
    pub gain: Gain,
    /// A value near the mode. Like the variance, it bears only on the speed.
    pub center: i64,
    pub variance: f64,
}

/// A bound on the probabilities on one side of the mode, relative to the mode's: first flat, and then geometric.
struct Flank {
    /// The distance at which the tail starts.
    width: i64,
    /// How far the logarithm of the tail falls with each step.
    decay: f64,
    tail_mass: f64,
}

impl<Gain: Fn(i64, i64) -> f64> LogConcave<Gain> {
    /// By rejection (Devroye, "A simple generator for discrete log-concave distributions"), with chords for the tails.
    pub fn draw(&self, random: &mut RandomStream) -> i64 {
        if self.range.start() == self.range.end() {
            return *self.range.start();
        }
        let mode = self.mode();
        let left = self.flank(mode, -1, mode - self.range.start());
        let right = self.flank(mode, 1, self.range.end() - mode);
        let flat_count = left.width + right.width - 1;
        loop {
            let choice = random.unit() * (left.tail_mass + right.tail_mass + flat_count as f64);
            let (offset, log_bound) = if choice < left.tail_mass + right.tail_mass {
                let (flank, direction) = if choice < left.tail_mass { (&left, -1) } else { (&right, 1) };
                let distance = flank.width.saturating_add((exponential(random) / flank.decay) as i64);
                (direction * distance, -flank.decay * distance as f64)
            } else {
                (random.below(flat_count as u64) as i64 + 1 - left.width, 0.0)
            };
            let value = mode.saturating_add(offset);
            if offset == 0 || self.range.contains(&value) && (self.gain)(mode, value) - log_bound > -exponential(random)
            {
                return value;
            }
        }
    }

    /// The first value after which the probability does not rise.
    fn mode(&self) -> i64 {
        let (first, last) = (*self.range.start(), *self.range.end());
        let rises = |value: i64| value < first || value < last && (self.gain)(value, value + 1) > 0.0;
        // The probability is to rise after `below` and not after `above`.
        let mut above = self.center.clamp(first, last);
        let mut below = above - 1;
        let mut stride = 1;
        while rises(above) {
            (below, above) = (above, last.min(above + stride));
            stride *= 2;
        }
        while !rises(below) {
            (below, above) = ((first - 1).max(below - stride), below);
            stride *= 2;
        }
        while above - below > 1 {
            let middle = below.midpoint(above);
            if rises(middle) {
                below = middle;
            } else {
                above = middle;
            }
        }
        above
    }

    /// `room` is the distance from the mode to the end of the range.
    fn flank(&self, mode: i64, direction: i64, room: i64) -> Flank {
        let mut width = 1 + (1.2 * self.variance.sqrt()) as i64;
        while width <= room {
            let drop = -(self.gain)(mode, mode + direction * width);
            if drop >= LEAST_DROP {
                let decay = drop / width as f64;
                return Flank { width, decay, tail_mass: (-drop).exp() / -(-decay).exp_m1() };
            }
            width *= 2;
        }
        Flank { width: room + 1, decay: f64::INFINITY, tail_mass: 0.0 }
    }
}

fn exponential(random: &mut RandomStream) -> f64 {
    -(1.0 - random.unit()).ln()
}

/// The first cell of a random 2 × 2 table with this first row sum, first column sum and total.
pub(super) fn hypergeometric(row: i64, column: i64, total: i64, random: &mut RandomStream) -> i64 {
    let rest = total - row - column;
    let range = (-rest).max(0)..=row.min(column);
    if range.start() == range.end() {
        return *range.start();
    }
    if total < TABULATED {
        return hypergeometric_by_inversion(row, column, total, random);
    }
    let gain = |from: i64, to: i64| {
        let diagonal = log_factorial_ratio(to, from) + log_factorial_ratio(rest + to, rest + from);
        diagonal + log_factorial_ratio(row - to, row - from) + log_factorial_ratio(column - to, column - from)
    };
    let (row_share, column_share) = (row as f64 / total as f64, column as f64 / total as f64);
    let mean = row as f64 * column_share;
    LogConcave { range, gain, center: mean as i64, variance: mean * (1.0 - row_share) * (1.0 - column_share) }
        .draw(random)
}

/// Outward from the mode, as in Patefield's algorithm. For small counts it is several times faster than rejection.
fn hypergeometric_by_inversion(row: i64, column: i64, total: i64, random: &mut RandomStream) -> i64 {
    let table = log_factorials();
    let log_product = |numbers: [i64; 4]| numbers.into_iter().map(|n| table[n as usize]).sum::<f64>();
    let rest = total - row - column;
    let mode = (row + 1) * (column + 1) / (total + 2);
    let margins = log_product([row, column, total - row, total - column]) - table[total as usize];
    let peak = (margins - log_product([mode, row - mode, column - mode, rest + mode])).exp();
    // Rounding may leave the probabilities a little short of 1, and then the draw is repeated.
    loop {
        let mut remaining = random.unit() - peak;
        if remaining < 0.0 {
            return mode;
        }
        let (mut low, mut high) = (mode, mode);
        let (mut at_low, mut at_high) = (peak, peak);
        while at_low + at_high > 0.0 {
            at_high *= ((row - high) * (column - high)) as f64 / ((high + 1) * (rest + high + 1)) as f64;
            high += 1;
            remaining -= at_high;
            if remaining < 0.0 {
                return high;
            }
            at_low *= (low * (rest + low)) as f64 / ((row - low + 1) * (column - low + 1)) as f64;
            low -= 1;
            remaining -= at_low;
            if remaining < 0.0 {
                return low;
            }
        }
    }
}

/// The number of successes, for a logarithm of their odds.
pub(super) fn binomial(trials: i64, log_odds: f64, random: &mut RandomStream) -> i64 {
    let gain = |from: i64, to: i64| {
        (to - from) as f64 * log_odds + log_factorial_ratio(to, from) + log_factorial_ratio(trials - to, trials - from)
    };
    let chance = 1.0 / (1.0 + (-log_odds).exp());
    let mean = trials as f64 * chance;
    LogConcave { range: 0..=trials, gain, center: mean as i64, variance: mean * (1.0 - chance) }.draw(random)
}
