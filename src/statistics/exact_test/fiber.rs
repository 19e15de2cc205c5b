//! The tables with the statistics of the data, and their relative probabilities.

use std::sync::LazyLock;

use itertools::{Itertools, izip};

use crate::algebra::number::Rational;
use crate::statistics::counts::logarithm;
use crate::statistics::facial_set::facial_set;
use crate::statistics::{Counts, ToricModel};
use crate::{Error, Result};

/// Tables whose log-probabilities are this close count as equally likely.
pub(super) const TIE: f64 = 1e-7;
/// Floating point holds the whole numbers up to here.
const LARGEST_TOTAL: i64 = 1 << 53;
/// Below this, the rounding of a log-factorial is far less than a tie.
pub(super) const TABULATED: i64 = 1 << 15;

pub(super) struct Fiber {
    /// With a positive scaling.
    model: ToricModel,
    counts: Counts,
    observed: Vec<i64>,
    log_scaling: Vec<f64>,
}

impl Fiber {
    /// The model has no structural zeros.
    pub fn new(model: ToricModel, counts: Counts) -> Result<Self> {
        if model.has_negative_scaling() {
            return Err(Error::invalid("an exact test needs a model whose scaling is not negative"));
        }
        if !counts.values().iter().all(|count| count.is_integer()) {
            return Err(Error::invalid("an exact test needs counts that are whole numbers"));
        }
        if *counts.total().numer() > LARGEST_TOTAL.into() {
            return Err(Error::limit("an exact test needs counts whose total is at most 2^53"));
        }
        let small = |count: &Rational| i64::try_from(count.numer()).expect("a count is at most the total");
        let observed = counts.values().iter().map(small).collect_vec();
        let log_scaling = model.scaling().iter().map(logarithm).collect();
        Ok(Self { model, counts, observed, log_scaling })
    }

    /// Without the cells that the statistics force to zero even among real tables.
    pub fn on_facial_set(&self) -> Result<Self> {
        let support = facial_set(self.model.matrix(), &self.counts);
        Self::new(support.restrict_toric(&self.model)?.into_owned(), support.restrict_counts(&self.counts)?)
    }

    pub fn model(&self) -> &ToricModel {
        &self.model
    }

    /// Of the space of moves.
    pub fn dimension(&self) -> usize {
        self.model.cell_count() - 1 - self.model.dimension()
    }

    pub fn counts(&self) -> &Counts {
        &self.counts
    }

    pub fn observed(&self) -> &[i64] {
        &self.observed
    }

    /// What the log-probability gains when a cell goes from one count to another.
    pub fn gain(&self, cell: usize, from: i64, to: i64) -> f64 {
        (to - from) as f64 * self.log_scaling[cell] - log_factorial_ratio(from, to)
    }

    /// The logarithm of a table's probability over that of the data.
    pub fn log_ratio(&self, table: &[i64]) -> f64 {
        izip!(0.., &self.observed, table).map(|(cell, &from, &to)| self.gain(cell, from, to)).sum()
    }
}

/// log n! for each n below [`TABULATED`].
pub(super) fn log_factorials() -> &'static [f64] {
    static TABLE: LazyLock<Vec<f64>> = LazyLock::new(|| (0..TABULATED).map(|n| libm::lgamma(n as f64 + 1.0)).collect());
    &TABLE
}

/// log(to! / from!), with an error in proportion to the result, however large the two are.
pub(super) fn log_factorial_ratio(from: i64, to: i64) -> f64 {
    if from < TABULATED && to < TABULATED {
        let table = log_factorials();
        return table[to as usize] - table[from as usize];
    }
    if from > to {
        return -log_factorial_ratio(to, from);
    }
    if from < TABULATED - 1 {
        return log_factorial_ratio(from, TABULATED - 1) + log_factorial_ratio(TABULATED - 1, to);
    }
    // The difference of Stirling's series.
    let (low, high) = (from as f64, to as f64);
    let gap = (to - from) as f64;
    (low + 0.5) * (gap / low).ln_1p() + gap * (high.ln() - 1.0) - gap / (12.0 * low * high)
}
