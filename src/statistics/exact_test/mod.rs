//! Exact conditional tests.
//!
//! The fiber of a table is the set of all tables with its sufficient statistics. Given these, a toric model with the
//! scaling c gives a table u a probability in proportion to Π c^u / u!, whatever the parameters.

mod decomposable;
mod enumeration;
mod fiber;
mod log_concave;
mod moves;
mod tally;
#[cfg(test)]
mod tests;
mod walk;

use super::support::Support;
use super::{Counts, ToricModel};
use crate::algebra::number::RandomStream;
use crate::{Error, Result};
use decomposable::DirectSampler;
use fiber::Fiber;

/// How a p-value was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TestMethod {
    /// A sum over the whole fiber.
    Enumeration,
    /// Independent tables of a decomposable model.
    DirectSampling,
    /// A walk by the moves of a Markov basis.
    MarkovWalk,
    /// A walk by short moves that span the lattice, which may pass through tables with negative entries.
    LatticeWalk,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExactTest {
    /// The probability, given the statistics, of a table no more likely than the data. It is never zero.
    pub p_value: f64,
    /// The Monte Carlo standard error of the p-value. It is zero only for a sum.
    pub standard_error: f64,
    /// The tables that were summed or drawn, or the steps of the walk.
    pub steps: usize,
    /// The share of the steps that moved.
    pub acceptance_rate: f64,
    pub method: TestMethod,
    /// How many independent tables the steps are worth; infinite for a sum.
    pub effective_sample_size: f64,
    /// False for a walk that was too short for its p-value and standard error to be trusted.
    pub has_mixed: bool,
}

/// How long to sample, if the fiber is too large to sum.
#[derive(Clone, Copy)]
pub(crate) enum Steps {
    About(usize),
    /// What takes about a second.
    Automatic,
}

/// A small fiber is summed. Any other is sampled in about this many steps.
pub fn exact_test(model: &ToricModel, counts: &Counts, steps: usize, random: &mut RandomStream) -> Result<ExactTest> {
    exact_test_with(model, counts, Steps::About(steps), random)
}

pub(crate) fn exact_test_with(
    model: &ToricModel,
    counts: &Counts,
    steps: Steps,
    random: &mut RandomStream,
) -> Result<ExactTest> {
    if matches!(steps, Steps::About(steps) if steps < tally::BATCHES) {
        return Err(Error::invalid(format!("an exact test needs at least {} steps", tally::BATCHES)));
    }
    let support = Support::of_nonzero(model.scaling());
    let counts = support.restrict_counts(counts)?;
    let fiber = Fiber::new(support.restrict_toric(model)?.into_owned(), counts)?;
    let reduced = fiber.on_facial_set()?;
    if let Some(test) = enumeration::sum_if_small(&reduced) {
        return Ok(test);
    }
    if let Some(sampler) = DirectSampler::of(&fiber) {
        return Ok(sampler.test(steps, random));
    }
    walk::test(&reduced, moves::Moves::of(&reduced)?, steps, random)
}
