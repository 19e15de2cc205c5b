//! The reduced echelon form of dense rows, by halving, so that nearly all work is products of matrices.

use rayon::prelude::*;

use super::arithmetic::{Arithmetic, LANES, Lanes};
use super::matrix::SparseRow;
use crate::control::checkpoint;

/// Work of about this many passes of the kernel's loop is worth a thread's while.
const GRAIN: usize = 1 << 14;

/// A row, in strips of as many columns as the kernel has lanes.
#[derive(Clone)]
pub struct DenseRow<A: Arithmetic> {
    pub strips: Vec<Lanes<A::Element>>,
}

impl<A: Arithmetic> DenseRow<A> {
    pub fn zero(column_count: usize) -> Self {
        Self { strips: vec![Lanes::default(); column_count.div_ceil(LANES)] }
    }

    pub fn from_sparse(column_count: usize, sparse: &SparseRow<A::Element>) -> Self {
        let mut row = Self::zero(column_count);
        sparse.entries().for_each(|(column, value)| row[column] = value);
        row
    }

    /// The rows that lie in the first lanes of these columns.
    pub fn from_columns(columns: &[Lanes<A::Element>], row_count: usize) -> Vec<Self> {
        let mut rows = vec![Self::zero(columns.len()); row_count];
        for (strip, square) in columns.chunks(LANES).enumerate() {
            for (lane, row) in rows.iter_mut().enumerate() {
                row.strips[strip].0.iter_mut().zip(square).for_each(|(entry, column)| *entry = column.0[lane]);
            }
        }
        rows
    }

    pub fn to_sparse(&self) -> SparseRow<A::Element> {
        let count: usize =
            self.strips.iter().map(|strip| strip.0.iter().filter(|&&value| !A::is_zero(value)).count()).sum();
        // Every entry is written and only a nonzero one is kept, which saves a branch that cannot be predicted.
        let (mut columns, mut coefficients) = (vec![0; count + 1], vec![A::Element::default(); count + 1]);
        let mut kept = 0;
        for (strip, first) in self.strips.iter().zip((0..).step_by(LANES)).filter(|(strip, _)| !strip.is_zero()) {
            for (&value, column) in strip.0.iter().zip(first..) {
                (columns[kept], coefficients[kept]) = (column, value);
                kept += usize::from(!A::is_zero(value));
            }
        }
        columns.pop();
        coefficients.pop();
        SparseRow { columns, coefficients }
    }

    fn first_column(&self) -> Option<usize> {
        let strip = self.strips.iter().position(|strip| !strip.is_zero())?;
        Some(LANES * strip + self.strips[strip].0.iter().position(|&value| !A::is_zero(value))?)
    }
}

impl<A: Arithmetic> std::ops::Index<usize> for DenseRow<A> {
    type Output = A::Element;

    #[inline]
    fn index(&self, column: usize) -> &A::Element {
        &self.strips[column / LANES].0[column % LANES]
    }
}

impl<A: Arithmetic> std::ops::IndexMut<usize> for DenseRow<A> {
    #[inline]
    fn index_mut(&mut self, column: usize) -> &mut A::Element {
        &mut self.strips[column / LANES].0[column % LANES]
    }
}

/// Rows in reduced echelon form, in no particular sequence.
pub struct Echelon<A: Arithmetic> {
    arithmetic: A,
    pivot_columns: Vec<usize>,
    rows: Vec<DenseRow<A>>,
}

impl<A: Arithmetic> Echelon<A> {
    pub fn new(arithmetic: A) -> Self {
        Self { arithmetic, pivot_columns: Vec::new(), rows: Vec::new() }
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    pub fn rows_mut(&mut self) -> &mut [DenseRow<A>] {
        &mut self.rows
    }

    pub fn extend(&mut self, mut rows: Vec<DenseRow<A>>) {
        self.clear_pivot_columns(&mut rows);
        rows.retain(|row| row.first_column().is_some());
        let mut new = Self::of_nonzero_rows(self.arithmetic, rows);
        new.clear_pivot_columns(&mut self.rows);
        self.pivot_columns.append(&mut new.pivot_columns);
        self.rows.append(&mut new.rows);
    }

    fn of_nonzero_rows(arithmetic: A, mut rows: Vec<DenseRow<A>>) -> Self {
        if let [row] = &mut rows[..] {
            let column = row.first_column().expect("the row is not zero");
            let factor = arithmetic.negated_inverse(row[column]);
            for strip in &mut row.strips[column / LANES..] {
                *strip = arithmetic.subtract_combination(&Lanes::default(), [(&*strip, factor)].into_iter());
            }
            return Self { arithmetic, pivot_columns: vec![column], rows };
        }
        if rows.is_empty() {
            return Self::new(arithmetic);
        }
        let second_half = rows.split_off(rows.len() / 2);
        let mut echelon = Self::of_nonzero_rows(arithmetic, rows);
        echelon.extend(second_half);
        echelon
    }

    /// Subtracts from each target the combination of these rows that agrees with it in their pivot columns.
    fn clear_pivot_columns(&self, targets: &mut [DenseRow<A>]) {
        let Some(strip_count) = self.rows.first().map(|row| row.strips.len()) else { return };
        let clear = |targets: &mut [DenseRow<A>]| {
            let factors: Vec<Vec<_>> = targets
                .iter()
                .map(|target| self.pivot_columns.iter().map(|&column| target[column]).collect())
                .collect();
            let (mut lanes, mut active) = (Vec::with_capacity(self.rank()), Vec::with_capacity(self.rank()));
            for strip in 0..strip_count {
                checkpoint();
                // The strips of the rows, side by side in the nearest cache and without the zero ones.
                lanes.clear();
                active.clear();
                for (index, row) in self.rows.iter().enumerate() {
                    if self.pivot_columns[index] / LANES <= strip && !row.strips[strip].is_zero() {
                        lanes.push(row.strips[strip]);
                        active.push(index);
                    }
                }
                for (target, factors) in targets.iter_mut().zip(&factors).filter(|_| !active.is_empty()) {
                    let terms = lanes.iter().zip(&active).map(|(lanes, &index)| (lanes, factors[index]));
                    target.strips[strip] = self.arithmetic.subtract_combination(&target.strips[strip], terms);
                }
            }
        };
        let share = targets.len().div_ceil(rayon::current_num_threads()).clamp(1, LANES);
        targets.par_chunks_mut(share.max(GRAIN / (strip_count * (self.rank() + 4)))).for_each(clear);
    }

    /// Removes and returns the rows that start at this column or later.
    pub fn split_off(&mut self, column: usize) -> Vec<DenseRow<A>> {
        let mut starts = self.pivot_columns.iter();
        let later = self.rows.extract_if(.., |_| starts.next().is_some_and(|&start| start >= column)).collect();
        self.pivot_columns.retain(|&start| start < column);
        later
    }

    /// By increasing first column.
    pub fn into_sparse(self) -> Vec<SparseRow<A::Element>> {
        let grain = 1 + GRAIN / self.rows.first().map_or(1, |row| 8 * row.strips.len());
        let mut rows: Vec<_> = self.rows.into_par_iter().with_min_len(grain).map(|row| row.to_sparse()).collect();
        rows.sort_unstable_by_key(|row| row.columns[0]);
        rows
    }
}
