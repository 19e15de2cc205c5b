//! Gaussian elimination with partial pivoting.

use itertools::Itertools;

use super::super::Matrix;
use super::entry::{Entry, add_multiple, identity, product};
use crate::control::checkpoint;

/// The rows of a square matrix, taken in `order`, are L U, where L has ones on its diagonal.
pub(super) struct LuDecomposition<T> {
    /// L below the diagonal, and U on and above it.
    factors: Matrix<T>,
    order: Vec<usize>,
    swaps: usize,
}

impl<T: Entry> LuDecomposition<T> {
    pub fn of(matrix: &Matrix<T>) -> Self {
        let size = matrix.row_count();
        let mut this = Self { factors: matrix.clone(), order: (0..size).collect(), swaps: 0 };
        for step in 0..size {
            checkpoint();
            let sizes = this.factors.column(step).skip(step).map(|entry| entry.size());
            let largest = step + sizes.position_min_by(|a, b| b.total_cmp(a)).unwrap_or(0);
            this.factors.swap_rows(step, largest);
            this.order.swap(step, largest);
            this.swaps += usize::from(largest != step);
            let pivot_row = this.factors.row(step)[step..].to_vec();
            for row in step + 1..size {
                let row = &mut this.factors.row_mut(row)[step..];
                if row[0] != T::ZERO {
                    let multiplier = row[0].over(pivot_row[0]);
                    row[0] = multiplier;
                    add_multiple(&mut row[1..], -multiplier, &pivot_row[1..]);
                }
            }
        }
        this
    }

    /// A significand and a power of two.
    pub fn determinant(&self) -> (T, i64) {
        let mut significand = if self.swaps.is_multiple_of(2) { T::ONE } else { -T::ONE };
        let mut exponent = 0;
        for index in 0..self.order.len() {
            let pivot = self.factors[(index, index)];
            let Some(pivot_exponent) = pivot.exponent() else { return (T::ZERO, 0) };
            significand = significand * pivot.shifted(-pivot_exponent);
            let carry = significand.exponent().unwrap_or(0);
            significand = significand.shifted(-carry);
            exponent += i64::from(pivot_exponent + carry);
        }
        (significand, exponent)
    }

    /// Not finite if a pivot is zero.
    pub fn solve(&self, right_side: &Matrix<T>) -> Matrix<T> {
        let size = self.order.len();
        let mut rows = self.order.iter().map(|&row| right_side.row(row).to_vec()).collect_vec();
        for index in 0..size {
            let (solved, rest) = rows.split_at_mut(index);
            subtract_combination(&mut rest[0], &self.factors.row(index)[..index], solved);
        }
        for index in (0..size).rev() {
            let (rest, solved) = rows.split_at_mut(index + 1);
            subtract_combination(&mut rest[index], &self.factors.row(index)[index + 1..], solved);
            rest[index].iter_mut().for_each(|entry| *entry = entry.over(self.factors[(index, index)]));
        }
        Matrix::from_rows(right_side.column_count(), rows)
    }

    /// To first order, the relative error that rounding can leave in the determinant. From 1 on, the matrix may be singular.
    ///
    /// The factors are exact for some A + E with |E| near ε |L| |U|, and the trace of A⁻¹ E is the relative change. Unlike
    /// the condition number, this does not depend on the scale of the rows and columns.
    pub fn uncertainty(&self) -> f64 {
        let size = self.order.len();
        let lower =
            Matrix::from_fn(size, size, |i, j| if i > j { self.factors[(i, j)].size() } else { f64::from(i == j) });
        let upper = Matrix::from_fn(size, size, |i, j| if i <= j { self.factors[(i, j)].size() } else { 0.0 });
        if (0..size).any(|index| upper[(index, index)] == 0.0) {
            return f64::INFINITY;
        }
        let errors = product(&lower, &upper);
        let inverse = self.solve(&identity(size));
        let places = (0..size).cartesian_product(0..size).filter(|&place| errors[place] != 0.0);
        let trace: f64 =
            places.map(|(row, column)| errors[(row, column)] * inverse[(column, self.order[row])].modulus()).sum();
        if trace.is_nan() { f64::INFINITY } else { f64::EPSILON * trace }
    }
}

fn subtract_combination<T: Entry>(target: &mut [T], factors: &[T], rows: &[Vec<T>]) {
    checkpoint();
    for (&factor, row) in factors.iter().zip(rows).filter(|(factor, _)| **factor != T::ZERO) {
        add_multiple(target, -factor, row);
    }
}
