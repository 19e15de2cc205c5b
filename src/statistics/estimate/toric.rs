//! Estimates on toric models with a positive scaling.
//!
//! By Birch's theorem the estimate is the one nonnegative point of the model with the statistics of the data.

use super::newton::Face;
use super::{Estimate, recognition};
use crate::Result;
use crate::algebra::number::Rationals;
use crate::statistics::facial_set::facial_set;
use crate::statistics::one_cycle::Partitions;
use crate::statistics::{Counts, ToricModel};

pub(super) fn estimate(model: &ToricModel, counts: &Counts) -> Result<Estimate> {
    let proportions = counts.proportions();
    if let Some(partitions) = Partitions::of(model.matrix())
        && partitions.fit_generic_data(model.scaling())
        && let Some(exact) = partitions.fit(&Rationals, model.scaling().to_vec(), &proportions)
    {
        return Ok(Estimate::Exact(exact));
    }
    let support = facial_set(model.matrix(), counts);
    let matrix = model.matrix().select_columns(support.cells().iter().copied());
    let face = Face::new(&matrix, support.restrict(model.scaling()), support.restrict(&proportions));
    let probabilities = face.estimate()?;
    let estimate = match recognition::rational_estimate(&face, &probabilities) {
        Some(exact) => Estimate::Exact(exact),
        None => Estimate::Approximate(probabilities),
    };
    Ok(estimate.extended(&support))
}

/// In floating point, for data whose facial set is all the cells.
pub(in crate::statistics) fn interior_estimate(model: &ToricModel, counts: &Counts) -> Result<Vec<f64>> {
    Face::new(model.matrix(), model.scaling().to_vec(), counts.proportions()).estimate()
}
