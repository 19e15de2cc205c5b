//! Maximum likelihood estimates.

mod candidate;
mod linear;
mod lumping;
mod newton;
mod orthant;
mod recognition;
mod search;
mod singular_locus;
#[cfg(test)]
mod tests;
mod toric;

use itertools::Itertools;

pub(super) use toric::interior_estimate;

use super::counts::approximate;
use super::support::Support;
use super::{Counts, Model};
use crate::Result;
use crate::algebra::ideal::Ideal;
use crate::algebra::number::Rational;
use crate::algebra::polynomial::Scalar;
use lumping::Lumping;

/// A probability for each cell.
#[derive(Clone, Debug, PartialEq)]
pub enum Estimate {
    Exact(Vec<Rational>),
    Approximate(Vec<f64>),
}

impl Estimate {
    pub fn approximate(&self) -> Vec<f64> {
        match self {
            Self::Exact(probabilities) => approximate(probabilities),
            Self::Approximate(probabilities) => probabilities.clone(),
        }
    }

    pub(super) fn support(&self) -> Support {
        match self {
            Self::Exact(probabilities) => Support::of_nonzero(probabilities),
            Self::Approximate(probabilities) => Support::of_nonzero(probabilities),
        }
    }

    /// From the cells of a support to all.
    fn extended(&self, support: &Support) -> Self {
        match self {
            Self::Exact(probabilities) => Self::Exact(support.extend(probabilities)),
            Self::Approximate(probabilities) => Self::Approximate(support.extend(probabilities)),
        }
    }
}

/// The most likely of all distributions on the model, be it on the boundary or at a singular point.
///
/// Of several that are equally likely, it is the one with the fewest zeros, then the largest product of its positive
/// probabilities, and then the largest first probability that differs.
pub fn maximum_likelihood_estimate(model: &Model, counts: &Counts) -> Result<Estimate> {
    let support = Support::of_model(model)?;
    let counts = support.restrict_counts(counts)?;
    let estimate = match &*support.restrict_model(model)? {
        Model::Toric(model) if !model.has_negative_scaling() => toric::estimate(model, &counts)?,
        model => on_variety(model.to_implicit()?.rational_ideal()?, &counts)?,
    };
    Ok(estimate.extended(&support))
}

fn on_variety(ideal: &Ideal, counts: &Counts) -> Result<Estimate> {
    let proportions = counts.proportions().into_iter().map(Scalar::from).collect_vec();
    if ideal.generators().iter().all(|f| f.evaluate(&proportions).is_zero()) {
        return Ok(Estimate::Exact(counts.proportions()));
    }
    let lumping = Lumping::new(ideal, counts)?;
    let candidates = search::candidates(&lumping.ideal(ideal), &lumping.counts()?, &lumping.sizes())?;
    let distributions = candidates.iter().map(|candidate| lumping.split(candidate.distribution())).collect_vec();
    let best = candidate::most_likely(&distributions, counts)?;
    Ok(lumping.split(&candidates[best].exact_if_rational()?))
}
