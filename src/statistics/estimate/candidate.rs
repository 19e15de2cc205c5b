//! Distributions that may be the estimate, and the choice among them.

use itertools::Itertools;
use num_complex::Complex64;

use super::Estimate;
use crate::algebra::factor::factor;
use crate::algebra::ideal::Ideal;
use crate::algebra::number::{Rational, approximate};
use crate::algebra::polynomial::Polynomial;
use crate::algebra::solving::complex_solutions;
use crate::statistics::Counts;
use crate::statistics::divergence::{Divergence, ROUNDING};
use crate::statistics::support::Support;
use crate::{Error, Result};

/// Log-likelihoods that floating point cannot tell apart count as a tie if they are known to be this close.
const NEGLIGIBLE: f64 = 1e-6;
/// In the rules for ties, logarithms this close are equal.
const CLOSE: f64 = 100.0 * ROUNDING;

pub(super) struct Candidate {
    distribution: Estimate,
    /// A zero-dimensional ideal with a solution that starts with the positive probabilities, if they came from one.
    equations: Option<Ideal>,
}

impl Candidate {
    pub fn known(distribution: Estimate) -> Self {
        Self { distribution, equations: None }
    }

    /// The first variables of the zero-dimensional ideal stand for the cells of the support.
    pub fn positive_solutions(ideal: &Ideal, support: &Support) -> Result<Vec<Self>> {
        let positive = |z: &Complex64| (z.im == 0.0 && z.re > 0.0).then_some(z.re);
        let candidate = |solution: &Vec<Complex64>| {
            let probabilities: Vec<_> = solution[..support.size()].iter().map(positive).collect::<Option<_>>()?;
            let distribution = Estimate::Approximate(support.extend(&probabilities));
            Some(Self { distribution, equations: Some(ideal.clone()) })
        };
        Ok(complex_solutions(ideal)?.iter().filter_map(candidate).collect())
    }

    pub fn distribution(&self) -> &Estimate {
        &self.distribution
    }

    pub fn exact_if_rational(&self) -> Result<Estimate> {
        let Some(mut equations) = self.equations.clone() else { return Ok(self.distribution.clone()) };
        let support = self.distribution.support();
        let mut exact = Vec::new();
        for (variable, probability) in support.restrict(&self.distribution.approximate()).into_iter().enumerate() {
            let values = rational_values(&equations, variable)?;
            let Some(value) = values.into_iter().find(|value| are_close(approximate(value), probability)) else {
                return Ok(self.distribution.clone());
            };
            let equation = equations.ring().variable(variable) - equations.ring().constant(value.clone().into());
            if !equations.contains(&equation)? {
                equations = Ideal::from_basis(equations.groebner_basis()?.clone()).with(&equation);
            }
            exact.push(value);
        }
        Ok(Estimate::Exact(support.extend(&exact)))
    }
}

/// The rational values that a variable takes on the solutions of a zero-dimensional ideal.
fn rational_values(ideal: &Ideal, variable: usize) -> Result<Vec<Rational>> {
    let ring = ideal.ring();
    if let Some(value) = ideal.normal_form(&ring.variable(variable))?.as_constant() {
        return Ok(value.as_rational().into_iter().cloned().collect());
    }
    let others = (0..ring.variable_count()).filter(|&other| other != variable).collect_vec();
    let eliminated = Ideal::from_basis(ideal.groebner_basis()?.clone()).eliminate(&others)?;
    let root = |linear: Polynomial| (ring.variable(variable) - linear.monic()).as_constant()?.as_rational().cloned();
    let factors = factor(&eliminated.groebner_basis()?.polynomials()[0])?.factors;
    Ok(factors.into_iter().map(|factor| factor.base).filter_map(root).collect())
}

fn are_close(a: f64, b: f64) -> bool {
    (a - b).abs() <= ROUNDING * a.max(b)
}

struct Contender {
    position: usize,
    probabilities: Vec<f64>,
    divergence: Divergence,
}

impl Contender {
    fn log_product(&self) -> f64 {
        self.probabilities.iter().filter(|&&p| p > 0.0).map(|p| p.ln()).sum()
    }

    /// The probabilities of the observed cells, sorted by their counts and then by size. A symmetry of the data keeps it.
    fn profile(&self, counts: &Counts) -> Vec<f64> {
        let observed = Support::of_nonzero(counts.values());
        let mut pairs =
            observed.cells().iter().map(|&cell| (&counts.values()[cell], self.probabilities[cell])).collect_vec();
        pairs.sort_by(|(u, p), (v, q)| u.cmp(v).then(p.total_cmp(q)));
        pairs.into_iter().map(|(_, probability)| probability).collect()
    }
}

/// The position of the estimate.
pub(super) fn most_likely(distributions: &[Estimate], counts: &Counts) -> Result<usize> {
    let contender = |(position, distribution): (usize, &Estimate)| Contender {
        position,
        probabilities: distribution.approximate(),
        divergence: Divergence::new(counts, distribution),
    };
    let mut contenders = distributions.iter().enumerate().map(contender).collect_vec();
    let Some(uncertainty) = contenders.iter().map(|c| c.divergence.uncertainty).reduce(f64::max) else {
        return Err(Error::invalid("no distribution on the model gives a positive probability to each observed cell"));
    };
    let upper_bounds = contenders.iter().map(|c| c.divergence.kullback_leibler + c.divergence.uncertainty);
    let least = upper_bounds.fold(f64::INFINITY, f64::min);
    contenders.retain(|c| c.divergence.kullback_leibler - c.divergence.uncertainty <= least);
    if uncertainty * approximate(&counts.total()) > NEGLIGIBLE && !are_symmetric(&contenders, counts) {
        return Err(Error::limit("the counts are too large to tell which of two distributions is more likely"));
    }

    let cell_count = counts.values().len();
    keep_largest(&mut contenders, 0.0, |c| Support::of_nonzero(&c.probabilities).size() as f64);
    keep_largest(&mut contenders, CLOSE * cell_count as f64, Contender::log_product);
    for cell in 0..cell_count {
        keep_largest(&mut contenders, CLOSE, |c| c.probabilities[cell].ln());
    }
    // Two strata may give the same point, and only one of them exactly.
    let exact = contenders.iter().find(|c| matches!(distributions[c.position], Estimate::Exact(_)));
    Ok(exact.unwrap_or(&contenders[0]).position)
}

fn are_symmetric(contenders: &[Contender], counts: &Counts) -> bool {
    let profiles = contenders.iter().map(|contender| contender.profile(counts));
    profiles.tuple_windows().all(|(first, second)| first.iter().zip(second).all(|(&p, q)| are_close(p, q)))
}

fn keep_largest(contenders: &mut Vec<Contender>, tolerance: f64, score: impl Fn(&Contender) -> f64) {
    let largest = contenders.iter().map(&score).fold(f64::NEG_INFINITY, f64::max);
    contenders.retain(|contender| score(contender) >= largest - tolerance);
}
