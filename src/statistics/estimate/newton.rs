//! Newton's method for the estimate on a face of a toric model.
//!
//! The estimate minimizes the strictly convex function Σ p - Σ u log p over the log-parameters, so the damped method
//! converges from any start, and quadratically at the end.

use itertools::Itertools;
use nalgebra::{DMatrix, DVector};
use num_traits::{ToPrimitive, Zero};

use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, Rational, bit_length};
use crate::control::{checkpoint, report};
use crate::statistics::counts::approximate;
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
        let (design, proportions) = (Design::new(&self.matrix), approximate(&self.proportions));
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

/// Of a positive rational of any size.
fn logarithm(value: &Rational) -> f64 {
    let of_integer = |integer: &Integer| {
        let shift = bit_length(integer).saturating_sub(64);
        ToPrimitive::to_f64(&(integer >> shift)).unwrap_or(f64::NAN).ln() + shift as f64 * std::f64::consts::LN_2
    };
    of_integer(value.numer()) - of_integer(value.denom())
}

/// A matrix in floating point, by the nonzero entries of each column.
pub(super) struct Design {
    row_count: usize,
    columns: Vec<Vec<(usize, f64)>>,
}

impl Design {
    pub fn new(matrix: &Matrix<Integer>) -> Self {
        let entry = |(row, entry): (usize, &Integer)| {
            (!Zero::is_zero(entry)).then(|| (row, ToPrimitive::to_f64(entry).unwrap_or(f64::NAN)))
        };
        let columns =
            (0..matrix.column_count()).map(|cell| matrix.column(cell).enumerate().filter_map(entry).collect());
        Self { row_count: matrix.row_count(), columns: columns.collect() }
    }

    /// A · table.
    pub fn statistics(&self, table: impl Iterator<Item = f64>) -> DVector<f64> {
        let mut sums = DVector::zeros(self.row_count);
        for (column, value) in self.columns.iter().zip(table) {
            column.iter().for_each(|&(row, entry)| sums[row] += entry * value);
        }
        sums
    }

    /// Aᵀ · parameters.
    fn logarithms(&self, parameters: &DVector<f64>) -> Vec<f64> {
        self.columns.iter().map(|column| column.iter().map(|&(row, entry)| entry * parameters[row]).sum()).collect()
    }

    /// A · diag(weights) · Aᵀ; `None` if it is not positive definite in floating point.
    pub fn information(&self, weights: &[f64]) -> Option<Information> {
        let mut lower = DMatrix::zeros(self.row_count, self.row_count);
        for (column, weight) in self.columns.iter().zip(weights) {
            checkpoint();
            for (index, &(row, a)) in column.iter().enumerate() {
                column[..=index].iter().for_each(|&(other, b)| lower[(row, other)] += weight * a * b);
            }
        }
        // Cholesky's method, a column at a time so that it can be interrupted.
        for j in 0..self.row_count {
            checkpoint();
            let (done, mut rest) = lower.columns_range_pair_mut(..j, j);
            let mut column = rest.rows_range_mut(j..);
            column.gemv(-1.0, &done.rows_range(j..), &done.row(j).transpose(), 1.0);
            let pivot: f64 = column[0];
            (pivot > 0.0).then(|| column /= pivot.sqrt())?;
        }
        Some(Information { lower })
    }
}

/// Fisher's information matrix, as L with L · Lᵀ.
pub(super) struct Information {
    lower: DMatrix<f64>,
}

impl Information {
    pub fn solve(&self, mut vector: DVector<f64>) -> DVector<f64> {
        self.lower.solve_lower_triangular_unchecked_mut(&mut vector);
        self.lower.tr_solve_lower_triangular_unchecked_mut(&mut vector);
        vector
    }
}
