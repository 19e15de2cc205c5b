//! Maximum likelihood estimates.

mod facial_set;
mod newton;
mod recognition;

use itertools::Itertools;
use num_traits::{Signed, Zero};

use super::counts::approximate;
use super::critical_points::{critical_ideals, solve};
use super::ml_degree::solution_count;
use super::one_cycle::Partitions;
use super::{Counts, Model, ToricModel};
use crate::algebra::number::{Integer, Rational, Rationals};
use crate::{Error, Result};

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
}

/// For a toric model the maximum of the likelihood, which may lie on the boundary. For any other, the positive
/// critical point of highest likelihood.
pub fn maximum_likelihood_estimate(model: &Model, counts: &Counts) -> Result<Estimate> {
    match model {
        Model::Toric(model) => on_toric_model(model, counts),
        Model::Implicit(_) => best_critical_point(model, counts),
    }
}

/// By Birch's theorem the estimate is the one nonnegative point of the model with the statistics of the data.
fn on_toric_model(model: &ToricModel, counts: &Counts) -> Result<Estimate> {
    let (scaling, proportions) = (model.positive_scaling()?, counts.proportions());
    let closed_form = Partitions::of(model.matrix()).filter(|partitions| partitions.fit_generic_data(scaling));
    if let Some(estimate) =
        closed_form.and_then(|partitions| partitions.fit(&Rationals, scaling.to_vec(), &proportions))
    {
        return Ok(Estimate::Exact(estimate));
    }
    let cells = facial_set::facial_set(model.matrix(), counts);
    let restrict = |values: &[Rational]| cells.iter().map(|&cell| values[cell].clone()).collect_vec();
    let face = newton::Face::new(
        &model.matrix().select_columns(cells.iter().copied()),
        restrict(scaling),
        restrict(&proportions),
    );
    let probabilities = face.estimate()?;
    Ok(match recognition::rational_estimate(&face, &probabilities) {
        Some(exact) => Estimate::Exact(spread(&cells, exact, model.cell_count())),
        None => Estimate::Approximate(spread(&cells, probabilities, model.cell_count())),
    })
}

fn spread<T: Clone + Zero>(cells: &[usize], values: Vec<T>, cell_count: usize) -> Vec<T> {
    let mut all = vec![T::zero(); cell_count];
    cells.iter().zip(values).for_each(|(&cell, value)| all[cell] = value);
    all
}

fn best_critical_point(model: &Model, counts: &Counts) -> Result<Estimate> {
    let none = || {
        Error::invalid(
            "the likelihood has no critical point with positive probabilities: its maximum is on the boundary or at a singular point of the model",
        )
    };
    let ideals = critical_ideals(model, counts)?;
    if let [ideal] = &ideals[..]
        && solution_count(ideal)? == Some(Integer::ONE)
    {
        let basis = ideal.groebner_basis()?;
        let probability = |cell| basis.normal_form(&ideal.ring().variable(cell)).as_constant()?.as_rational().cloned();
        let positive = (0..model.cell_count()).map(|cell| probability(cell).filter(Signed::is_positive));
        return positive.collect::<Option<_>>().map(Estimate::Exact).ok_or_else(none);
    }
    let proportions = approximate(&counts.proportions());
    let log_likelihood = |point: &Vec<f64>| point.iter().zip(&proportions).map(|(p, u)| u * p.ln()).sum::<f64>();
    let positive = |point: Vec<num_complex::Complex64>| {
        point.iter().map(|p| (p.im == 0.0 && p.re > 0.0).then_some(p.re)).collect()
    };
    let candidates = solve(&ideals, model.cell_count())?.into_iter().filter_map(positive);
    candidates
        .max_by(|a, b| log_likelihood(a).total_cmp(&log_likelihood(b)))
        .map(Estimate::Approximate)
        .ok_or_else(none)
}
