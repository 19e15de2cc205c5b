//! Asymptotic tests of fit.

use super::counts::approximate;
use super::{Counts, Estimate, Model, maximum_likelihood_estimate};
use crate::Result;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fit {
    pub estimate: Estimate,
    /// The likelihood ratio statistic G².
    pub deviance: f64,
    /// Pearson's X².
    pub pearson: f64,
    /// The codimension of the model, also for an estimate on the boundary.
    pub degrees_of_freedom: usize,
    /// Of the deviance, by the chi-squared distribution.
    pub p_value: f64,
}

pub fn goodness_of_fit(model: &Model, counts: &Counts) -> Result<Fit> {
    let estimate = maximum_likelihood_estimate(model, counts)?;
    let observed = approximate(counts.values());
    let total: f64 = observed.iter().sum();
    let (mut deviance, mut pearson) = (0.0, 0.0);
    for (observed, expected) in
        observed.iter().zip(estimate.approximate().iter().map(|p| p * total)).filter(|(_, e)| *e > 0.0)
    {
        // The second summand adds up to zero, and keeps each term from being negative.
        deviance += 2.0
            * (if *observed > 0.0 { observed * (observed / expected).ln() } else { 0.0 } - (observed - expected))
                .max(0.0);
        pearson += (observed - expected).powi(2) / expected;
    }
    let degrees_of_freedom = model.codimension()?;
    Ok(Fit { estimate, deviance, pearson, degrees_of_freedom, p_value: chi_squared_tail(degrees_of_freedom, deviance) })
}

/// The incomplete gamma function Q(k/2, x/2), by Q(a + 1, y) = Q(a, y) + y^a · e^-y / Γ(a + 1).
fn chi_squared_tail(degrees_of_freedom: usize, statistic: f64) -> f64 {
    if degrees_of_freedom == 0 || statistic <= 0.0 {
        return 1.0;
    }
    let (half, is_odd) = (statistic / 2.0, degrees_of_freedom % 2 == 1);
    let shapes = (0..degrees_of_freedom / 2).map(|step| step as f64 + if is_odd { 0.5 } else { 0.0 });
    let terms = shapes.map(|shape| (shape * half.ln() - half - libm::lgamma(shape + 1.0)).exp());
    (terms.sum::<f64>() + if is_odd { libm::erfc(half.sqrt()) } else { 0.0 }).min(1.0)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_tail_meets_the_tabulated_five_percent_points() {
        for (degrees, point) in [(1, 3.841459), (2, 5.991465), (5, 11.070498), (100, 124.342113)] {
            assert!((super::chi_squared_tail(degrees, point) - 0.05).abs() < 1e-7);
        }
    }
}
