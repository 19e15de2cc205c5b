//! Exact conditional tests by a walk on the tables with the statistics of the data (Diaconis and Sturmfels).

use itertools::Itertools;
use num_traits::Zero;

use super::counts::approximate;
use super::{Counts, ToricModel};
use crate::algebra::number::{Integer, RandomStream};
use crate::control::report;
use crate::{Error, Result};

/// The walk is cut into this many batches, whose means give the standard error. It is preceded by four more.
const BATCHES: usize = 40;
const WARM_UP_BATCHES: usize = 4;
/// Tables whose log-probabilities are this close count as equally likely.
const TIE: f64 = 1e-7;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExactTest {
    /// The probability, given the statistics, of a table no more likely than the data.
    pub p_value: f64,
    /// The Monte Carlo standard error of the p-value.
    pub standard_error: f64,
    pub steps: usize,
    /// The share of the steps that moved.
    pub acceptance_rate: f64,
}

/// A Metropolis walk of about this many steps, by the moves of a Markov basis.
pub fn exact_test(model: &ToricModel, counts: &Counts, steps: usize, random: &mut RandomStream) -> Result<ExactTest> {
    if steps < BATCHES {
        return Err(Error::invalid(format!("the walk needs at least {BATCHES} steps")));
    }
    let mut walk = Walk::new(model, counts)?;
    let length = steps / BATCHES;
    let (mut shares, mut accepted) = (Vec::new(), 0);
    for batch in 0..WARM_UP_BATCHES + BATCHES {
        let mut extreme = 0;
        for _ in 0..length {
            report(|| format!("walking: batch {batch} of {}", WARM_UP_BATCHES + BATCHES));
            accepted += usize::from(walk.step(random) && batch >= WARM_UP_BATCHES);
            extreme += usize::from(walk.log_ratio <= TIE);
        }
        shares.push(extreme as f64 / length as f64);
    }
    let (shares, steps) = (&shares[WARM_UP_BATCHES..], length * BATCHES);
    let p_value = shares.iter().sum::<f64>() / BATCHES as f64;
    let variance = shares.iter().map(|share| (share - p_value).powi(2)).sum::<f64>() / (BATCHES - 1) as f64;
    Ok(ExactTest {
        p_value,
        standard_error: (variance / BATCHES as f64).sqrt(),
        steps,
        acceptance_rate: accepted as f64 / steps as f64,
    })
}

struct Change {
    cell: usize,
    amount: i64,
}

/// A table u has a probability in proportion to Π c^u / u!.
struct Walk {
    moves: Vec<Vec<Change>>,
    log_scaling: Vec<f64>,
    table: Vec<i64>,
    /// The logarithm of the table's probability over that of the data.
    log_ratio: f64,
}

impl Walk {
    fn new(model: &ToricModel, counts: &Counts) -> Result<Self> {
        if !counts.values().iter().all(|count| count.is_integer()) {
            return Err(Error::invalid("an exact test needs counts that are whole numbers"));
        }
        let small = |integer: &Integer| {
            i32::try_from(integer)
                .map(i64::from)
                .map_err(|_| Error::limit("an exact test needs counts and moves below 2^31"))
        };
        let changes = |row: &[Integer]| -> Result<Vec<Change>> {
            row.iter()
                .positions(|entry| !Zero::is_zero(entry))
                .map(|cell| Ok(Change { cell, amount: small(&row[cell])? }))
                .collect()
        };
        Ok(Self {
            log_scaling: approximate(model.positive_scaling()?).iter().map(|factor| factor.ln()).collect(),
            table: counts.values().iter().map(|count| small(count.numer())).try_collect()?,
            moves: model.moves().rows().map(changes).try_collect()?,
            log_ratio: 0.0,
        })
    }

    /// Proposes a move with a random sign; true if it is taken.
    fn step(&mut self, random: &mut RandomStream) -> bool {
        if self.moves.is_empty() {
            return false;
        }
        let choice = random.index(2 * self.moves.len());
        let (changes, sign) = (&self.moves[choice / 2], if choice.is_multiple_of(2) { 1 } else { -1 });
        if changes.iter().any(|change| self.table[change.cell] + sign * change.amount < 0) {
            return false;
        }
        let gain = |&Change { cell, amount }: &Change| {
            let (before, after) = (self.table[cell], self.table[cell] + sign * amount);
            let between = before.min(after) + 1..=before.max(after);
            let log_factorials = match amount.abs() {
                ..=16 => between.map(|factor| factor as f64).product::<f64>().ln(),
                _ => libm::lgamma(*between.end() as f64 + 1.0) - libm::lgamma(*between.start() as f64),
            };
            (sign * amount) as f64 * self.log_scaling[cell] - (sign * amount).signum() as f64 * log_factorials
        };
        let gain: f64 = changes.iter().map(gain).sum();
        let is_taken = gain >= 0.0 || random.unit() < gain.exp();
        if is_taken {
            changes.iter().for_each(|change| self.table[change.cell] += sign * change.amount);
            self.log_ratio += gain;
        }
        is_taken
    }
}
