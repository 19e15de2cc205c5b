//! Estimates on linear models, such as marginal homogeneity.
//!
//! The likelihood is concave there, so no search is needed. For the equations L·p = 0 and positive weights w, its maximum
//! solves p·s = w and s = 1 + Lᵀ·λ, with p and s positive. Cells without counts get a weight ε, and Newton's method follows
//! the solution as ε goes to zero. This central path ends at the maximum with the fewest zeros and the largest product.
//! In fixed point it can be followed so far that no doubt is left about which cells vanish.

use itertools::{Itertools, izip};
use num_traits::{One, Signed, Zero};

use super::Estimate;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Field, FixedPoint, Integer, Rational, Rationals, approximate, bit_length};
use crate::control::{checkpoint, report};
use crate::geometry::toric::{LinearOutcome, linear_program};
use crate::statistics::Counts;
use crate::statistics::facial_set::facial_set_around;
use crate::{Error, Result};

/// The path is followed to ε = 2^-400, where it is within about √ε of its end. Newton's equations then have entries
/// from ε to 1/ε.
const LAST_DEPTH: usize = 400;
const BITS: usize = 3 * LAST_DEPTH;
/// Far above √ε, and far below any probability that the counts can lead to.
const ZERO_BITS: usize = 160;
/// Three quarters of these places are right, as the recognition of fractions asks.
const RECOGNIZED_BITS: usize = 256;
/// Near the path, ε shrinks by this many binary places. That takes about three steps.
const STRIDE: usize = 4;
const MOST_STEPS: usize = 10 * LAST_DEPTH;

/// The equations are the rows, and `sizes` weigh the product that decides ties. `None` if no distribution on the
/// model is positive wherever the counts are.
pub(super) fn estimate(equations: &Matrix<Integer>, counts: &Counts, sizes: &[usize]) -> Result<Option<Estimate>> {
    let support = facial_set_around(equations, Vec::new());
    if support.zeros().any(|cell| counts.values()[cell].is_positive()) {
        return Ok(None);
    }
    let on_face = equations.select_columns(support.cells().iter().copied());
    let equations = on_face.integer_echelon_form().rows().primitive_rows();
    let proportions = support.restrict(&counts.proportions());
    let end = CentralPath::new(&equations).follow(&proportions, &support.restrict(sizes))?;
    let estimate = match recognize(&end) {
        Some(exact) if is_maximum(&exact, &equations, &proportions) => Estimate::Exact(exact),
        _ => Estimate::Approximate(end.iter().map(|p| approximate(&FixedPoint::new(BITS).rational(p))).collect()),
    };
    Ok(Some(estimate.extended(&support)))
}

/// A point near the path. Its s is always 1 + Lᵀ·λ, but its p meets the equations only after a full step.
struct CentralPath<'a> {
    equations: &'a Matrix<Integer>,
    format: FixedPoint,
    probabilities: Vec<Integer>,
    slacks: Vec<Integer>,
}

impl<'a> CentralPath<'a> {
    fn new(equations: &'a Matrix<Integer>) -> Self {
        let format = FixedPoint::new(BITS);
        let ones = vec![format.one(); equations.column_count()];
        Self { equations, format, probabilities: ones.clone(), slacks: ones }
    }

    fn follow(mut self, proportions: &[Rational], sizes: &[usize]) -> Result<Vec<Integer>> {
        let proportions = proportions.iter().map(|proportion| self.format.round(proportion)).collect_vec();
        let mut depth = 0;
        for _ in 0..MOST_STEPS {
            report(|| format!("estimating: {depth} of {LAST_DEPTH} binary places"));
            let weights = izip!(&proportions, sizes).map(|(u, &size)| u + (Integer::from(size) << (BITS - depth)));
            let Some(agreement) = self.step(&weights.collect_vec()) else { break };
            if depth < LAST_DEPTH && agreement > 1 {
                depth += STRIDE;
            } else if depth == LAST_DEPTH && agreement > RECOGNIZED_BITS {
                let vanishes = |p: &Integer| bit_length(p) < BITS - ZERO_BITS;
                return Ok(self
                    .probabilities
                    .into_iter()
                    .map(|p| if vanishes(&p) { Integer::ZERO } else { p })
                    .collect());
            }
        }
        Err(Error::limit("the estimate cannot be found: the equations of the linear model are too badly scaled"))
    }

    /// One step of Newton's method. It gives the binary places to which p·s then meets the weights, or 0 if the step had
    /// to be cut short to keep both positive. `None` if the precision does not suffice.
    fn step(&mut self, weights: &[Integer]) -> Option<usize> {
        let format = self.format;
        let over_slacks = |values: &[Integer]| -> Option<Vec<Integer>> {
            izip!(values, &self.slacks).map(|(value, slack)| format.quotient(value, slack)).collect()
        };
        let targets = over_slacks(weights)?;
        let ratios = over_slacks(&self.probabilities)?;
        let multipliers = solve(self.normal_equations(&ratios, &targets), format)?;
        let slack_changes = (0..weights.len())
            .map(|cell| izip!(self.equations.column(cell), &multipliers).map(|(a, x)| a * x).sum::<Integer>())
            .collect_vec();
        let probability_changes = izip!(&self.probabilities, targets, &ratios, &slack_changes)
            .map(|(p, target, ratio, change)| target - format.product(ratio, change) - p)
            .collect_vec();

        let pairs = izip!(&self.probabilities, &probability_changes).chain(izip!(&self.slacks, &slack_changes));
        let mut length = format.one();
        for (value, change) in pairs.filter(|(_, change)| change.is_negative()) {
            length = length.min(format.quotient(&(value - (value >> 6)), &-change)?);
        }
        let values = self.probabilities.iter_mut().chain(&mut self.slacks);
        for (value, change) in values.zip(probability_changes.iter().chain(&slack_changes)) {
            *value += format.product(&length, change);
        }
        if length < format.one() {
            return Some(0);
        }
        let places = |(p, s, w)| bit_length(w).saturating_sub(bit_length(&(format.product(p, s) - w)));
        izip!(&self.probabilities, &self.slacks, weights).map(places).min()
    }

    /// The rows of L·diag(ratios)·Lᵀ, each followed by its entry of L·targets.
    fn normal_equations(&self, ratios: &[Integer], targets: &[Integer]) -> Vec<Vec<Integer>> {
        let size = self.equations.row_count();
        let mut system = vec![vec![Integer::ZERO; size + 1]; size];
        for (cell, (ratio, target)) in izip!(ratios, targets).enumerate() {
            let column = self.equations.column(cell).enumerate().filter(|(_, a)| !Zero::is_zero(*a)).collect_vec();
            for &(row, a) in &column {
                for &(other, b) in &column {
                    system[row][other] += a * b * ratio;
                }
                system[row][size] += a * target;
            }
        }
        system
    }
}

/// Gaussian elimination for a symmetric positive definite system, of which it keeps only the upper triangle.
fn solve(mut system: Vec<Vec<Integer>>, format: FixedPoint) -> Option<Vec<Integer>> {
    let size = system.len();
    for pivot in 0..size {
        checkpoint();
        let (done, rest) = system.split_at_mut(pivot + 1);
        let source = &done[pivot];
        for (index, row) in (pivot + 1..).zip(rest) {
            let factor = format.quotient(&source[index], &source[pivot])?;
            for column in index..=size {
                row[column] -= format.product(&factor, &source[column]);
            }
        }
    }
    let mut solution = vec![Integer::ZERO; size];
    for (pivot, row) in system.iter().enumerate().rev() {
        let known: Integer = (pivot + 1..size).map(|column| format.product(&row[column], &solution[column])).sum();
        solution[pivot] = format.quotient(&(&row[size] - known), &row[pivot])?;
    }
    Some(solution)
}

fn recognize(probabilities: &[Integer]) -> Option<Vec<Rational>> {
    let fraction = |p: &Integer| {
        if Zero::is_zero(p) {
            return Some(Rational::zero());
        }
        FixedPoint::new(RECOGNIZED_BITS).recognize(&(p >> (BITS - RECOGNIZED_BITS)))
    };
    probabilities.iter().map(fraction).collect()
}

/// Whether the point is on the model, and the gradient of the likelihood there rises toward no other distribution on it.
fn is_maximum(point: &[Rational], equations: &Matrix<Integer>, proportions: &[Rational]) -> bool {
    let constraints = Matrix::filled(1, point.len(), Integer::ONE).above(equations);
    let right_side = (0..constraints.row_count()).map(|row| Integer::from(row == 0)).collect_vec();
    let values = constraints.to_rationals().apply(point, &Rationals);
    if !values.into_iter().eq(right_side.iter().cloned().map(Rational::from_integer)) {
        return false;
    }
    let slope = |(u, p): (&Rational, &Rational)| if u.is_zero() { Some(u.clone()) } else { Rationals.divide(u, p) };
    let Some(gradient) = izip!(proportions, point).map(slope).collect::<Option<Vec<_>>>() else { return false };
    let cost = Matrix::from_rows(point.len(), [gradient.iter().map(|slope| -slope)]).primitive_rows();
    let LinearOutcome::Optimal(vertex) = linear_program(&constraints, &right_side, cost.row(0)) else { return false };
    izip!(&gradient, &vertex).map(|(slope, q)| slope * q).sum::<Rational>().is_one()
}
