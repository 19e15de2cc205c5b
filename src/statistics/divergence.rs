//! How far an estimate lies from the data, without cancellation.

use itertools::izip;

use super::counts::approximate;
use super::{Counts, Estimate};
use crate::algebra::number::{self, Rational};

/// A bound on the relative error of a probability that was found in floating point.
pub(super) const ROUNDING: f64 = 1e-14;

/// All three are for one observation.
pub(super) struct Divergence {
    /// Σ u log(u/p) for the proportions u, which is by how much the log-likelihood falls short of theirs.
    pub kullback_leibler: f64,
    /// Σ (u - p)² / p.
    pub pearson: f64,
    /// How far the rounding of the estimate may have moved the first.
    pub uncertainty: f64,
}

impl Divergence {
    pub fn new(counts: &Counts, estimate: &Estimate) -> Self {
        let proportions = counts.proportions();
        let observed = approximate(&proportions);
        let fitted = estimate.approximate();
        let residuals: Vec<f64> = match estimate {
            Estimate::Exact(exact) => exact.iter().zip(&proportions).map(|(p, u)| difference(p, u)).collect(),
            Estimate::Approximate(_) => fitted.iter().zip(&observed).map(|(p, u)| p - u).collect(),
        };
        let mut kullback_leibler = 0.0;
        let mut pearson = 0.0;
        for (&u, &p, &residual) in izip!(&observed, &fitted, &residuals) {
            kullback_leibler += summand(u, p, residual);
            if residual != 0.0 {
                pearson += residual * (residual / p);
            }
        }
        let mut uncertainty = ROUNDING * kullback_leibler;
        if matches!(estimate, Estimate::Approximate(_)) {
            uncertainty += ROUNDING * (ROUNDING + residuals.iter().map(|residual| residual.abs()).sum::<f64>());
        }
        Self { kullback_leibler, pearson, uncertainty }
    }
}

/// It skips the reduction to lowest terms, which would take most of the time.
fn difference(a: &Rational, b: &Rational) -> f64 {
    number::approximate(&Rational::new_raw(a.numer() * b.denom() - b.numer() * a.denom(), a.denom() * b.denom()))
}

/// u log(u/p) + (p - u). The residuals p - u add up to zero, and keep each summand from being negative.
fn summand(u: f64, p: f64, residual: f64) -> f64 {
    if u == 0.0 {
        return p;
    }
    let ratio = residual / u;
    if ratio.abs() > 0.125 {
        return u * (u.ln() - p.ln()) + residual;
    }
    // The series of x - log(1 + x), whose terms past these are below the last digit.
    let series = (2..20).rev().fold(0.0, |rest, power| 1.0 / f64::from(power) - ratio * rest);
    residual * ratio * series
}
