//! Asymptotic tests of fit.

use super::divergence::Divergence;
use super::support::Support;
use super::{Counts, Estimate, Model, maximum_likelihood_estimate};
use crate::algebra::number::approximate;
use crate::{Error, Result};

/// The largest error in a deviance that is still reported: relative, or absolute for a deviance below 1.
const TOLERANCE: f64 = 1e-3;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fit {
    pub estimate: Estimate,
    /// The likelihood ratio statistic G².
    pub deviance: f64,
    /// Pearson's X².
    pub pearson: f64,
    /// The codimension of the model among the distributions with its structural zeros.
    pub degrees_of_freedom: usize,
    /// Of the deviance, by the chi-squared distribution.
    pub p_value: f64,
    /// The codimension of the model among the distributions with the zeros of the estimate.
    pub adjusted_degrees_of_freedom: usize,
    /// Of the deviance, with the adjusted degrees of freedom.
    pub adjusted_p_value: f64,
}

pub fn goodness_of_fit(model: &Model, counts: &Counts) -> Result<Fit> {
    let estimate = maximum_likelihood_estimate(model, counts)?;
    let divergence = Divergence::new(counts, &estimate);
    let total = approximate(&counts.total());
    let deviance = 2.0 * total * divergence.kullback_leibler;
    if !deviance.is_finite() || 2.0 * total * divergence.uncertainty > TOLERANCE * deviance.max(1.0) {
        return Err(Error::limit("the counts are too large for the deviance to be found in floating point"));
    }
    let degrees_of_freedom = Support::of_model(model)?.restrict_model(model)?.codimension()?;
    let adjusted_degrees_of_freedom = codimension_inside(&estimate.support(), model)?;
    Ok(Fit {
        estimate,
        deviance,
        pearson: total * divergence.pearson,
        degrees_of_freedom,
        p_value: chi_squared_tail(degrees_of_freedom, deviance),
        adjusted_degrees_of_freedom,
        adjusted_p_value: chi_squared_tail(adjusted_degrees_of_freedom, deviance),
    })
}

/// Of the part of the model that has exactly this support, in its face of the simplex.
fn codimension_inside(support: &Support, model: &Model) -> Result<usize> {
    let Model::Implicit(model) = model else { return support.restrict_model(model)?.codimension() };
    let on_face = support.restrict_ideal(model.ideal());
    let inside = on_face.saturate_by(&on_face.ring().product(on_face.ring().variables()))?;
    let dimension = inside.dimension()?.expect("the estimate lies there");
    Ok(support.size() - dimension)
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
