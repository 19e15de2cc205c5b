//! Newton's method for the estimate on a face of a toric model.
//!
//! The estimate minimizes the strictly convex function Σ p - Σ u log p over the log-parameters, so the damped method
//! converges from any start, and quadratically at the end.

use itertools::Itertools;
use num_traits::Zero;

use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, Rational};
use crate::control::{checkpoint, report};
use crate::statistics::counts::{approximate, logarithm};
use crate::{Error, Result};

const MOST_STEPS: usize = 1000;

/// A toric model with data whose estimate is positive.
pub(super) struct Face {
    /// With independent rows.
    pub matrix: Matrix<Integer>,
    pub scaling: Vec<Rational>,
    pub proportions: Vec<Rational>,
}

impl Face {
    pub fn new(matrix: &Matrix<Integer>, scaling: Vec<Rational>, proportions: Vec<Rational>) -> Self {
        let independent = matrix.transpose().integer_echelon_form();
        Self { matrix: matrix.select_rows(independent.pivots().iter().copied()), scaling, proportions }
    }

    pub fn estimate(&self) -> Result<Vec<f64>> {
        let design = Design::new(&self.matrix);
        let proportions = approximate(&self.proportions);
        let total = logarithm(&self.scaling.iter().sum());
        let mut logarithms = self.scaling.iter().map(|factor| logarithm(factor) - total).collect_vec();
        let objective =
            |logarithms: &[f64]| logarithms.iter().zip(&proportions).map(|(l, u)| l.exp() - u * l).sum::<f64>();
        let mut last_change = f64::INFINITY;
        for step in 0..MOST_STEPS {
            report(|| format!("estimating: step {step}, last change {last_change:.1e}"));
            let probabilities = logarithms.iter().map(|l| l.exp()).collect_vec();
            let residual = design.statistics(proportions.iter().zip(&probabilities).map(|(u, p)| u - p));
            let Some(information) = design.information(&probabilities) else { break };
            let direction = design.logarithms(&information.solve(residual));
            // The largest entry would pass over one that is not a number.
            if !direction.iter().all(|entry| entry.is_finite()) {
                break;
            }
            let change = direction.iter().fold(0.0, |largest: f64, entry| largest.max(entry.abs()));
            let moved = |length: f64| logarithms.iter().zip(&direction).map(|(l, d)| l + length * d).collect_vec();
            // A step that changes no logarithm by more than 1/2 always descends. A longer one has to show it.
            let mut lengths = std::iter::successors(Some((8.0 / change).min(1.0)), |length| Some(length / 2.0)).take(8);
            let descends = |&length: &f64| length * change <= 0.5 || objective(&moved(length)) < objective(&logarithms);
            let Some(length) = lengths.find(descends) else { break };
            logarithms = moved(length);
            if change < 1e-14 || change < 1e-6 && change > last_change / 2.0 {
                return Ok(logarithms.iter().map(|l| l.exp()).collect());
            }
            last_change = change;
        }
        Err(Error::limit(
            "the estimate cannot be found in floating point: its probabilities differ by too many orders of magnitude",
        ))
    }
}

/// A matrix in floating point, by the nonzero entries of each column.
pub(super) struct Design {
    row_count: usize,
    columns: Vec<Vec<(usize, f64)>>,
}

impl Design {
    pub fn new(matrix: &Matrix<Integer>) -> Self {
        let entry = |(row, entry): (usize, &Integer)| (!Zero::is_zero(entry)).then(|| (row, entry.to_f64().value()));
        let columns =
            (0..matrix.column_count()).map(|cell| matrix.column(cell).enumerate().filter_map(entry).collect());
        Self { row_count: matrix.row_count(), columns: columns.collect() }
    }

    /// A · table.
    pub fn statistics(&self, table: impl Iterator<Item = f64>) -> Vec<f64> {
        let mut sums = vec![0.0; self.row_count];
        for (column, value) in self.columns.iter().zip(table) {
            for &(row, entry) in column {
                sums[row] += entry * value;
            }
        }
        sums
    }

    /// Aᵀ · parameters.
    fn logarithms(&self, parameters: &[f64]) -> Vec<f64> {
        self.columns.iter().map(|column| column.iter().map(|&(row, entry)| entry * parameters[row]).sum()).collect()
    }

    /// A · diag(weights) · Aᵀ; `None` if it is not positive definite in floating point.
    pub fn information(&self, weights: &[f64]) -> Option<Information> {
        let mut upper = vec![vec![0.0; self.row_count]; self.row_count];
        for (column, weight) in self.columns.iter().zip(weights) {
            checkpoint();
            for (index, &(row, a)) in column.iter().enumerate() {
                for &(other, b) in &column[index..] {
                    upper[row][other] += weight * a * b;
                }
            }
        }
        // Cholesky's method.
        for j in 0..self.row_count {
            checkpoint();
            let (done, rest) = upper.split_at_mut(j);
            let row = &mut rest[0][j..];
            for earlier in done.iter().filter(|earlier| earlier[j] != 0.0) {
                subtract_multiple(row, earlier[j], &earlier[j..]);
            }
            if row[0].is_nan() || row[0] <= 0.0 {
                return None;
            }
            let pivot = row[0].sqrt();
            for entry in row {
                *entry /= pivot;
            }
        }
        Some(Information { upper })
    }
}

fn subtract_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    for (entry, other) in target.iter_mut().zip(source) {
        *entry -= factor * other;
    }
}

/// Fisher's information matrix, as the rows of a triangular U with Uᵀ · U.
pub(super) struct Information {
    upper: Vec<Vec<f64>>,
}

impl Information {
    pub fn solve(&self, mut vector: Vec<f64>) -> Vec<f64> {
        for (j, row) in self.upper.iter().enumerate() {
            vector[j] /= row[j];
            let solved = vector[j];
            subtract_multiple(&mut vector[j + 1..], solved, &row[j + 1..]);
        }
        for (j, row) in self.upper.iter().enumerate().rev() {
            let known: f64 = row[j + 1..].iter().zip(&vector[j + 1..]).map(|(a, x)| a * x).sum();
            vector[j] = (vector[j] - known) / row[j];
        }
        vector
    }
}
