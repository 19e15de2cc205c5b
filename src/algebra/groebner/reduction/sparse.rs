//! Reduction of one row at a time, at a cost in proportion to the entries that it meets.

use rayon::prelude::*;

use super::arithmetic::Arithmetic;
use super::matrix::{MacaulayMatrix, Row, SparseRow};
use crate::control::checkpoint;

/// A matrix with fewer entries is reduced before a second thread would wake.
const PARALLEL_ENTRIES: usize = 20_000;
/// Rows differ in cost, so each thread takes several shares.
const SHARES_A_THREAD: usize = 4;

/// A row spread over all columns, with a bit for each that may be nonzero. Taking every entry out leaves it zero.
pub struct Accumulator<A: Arithmetic> {
    arithmetic: A,
    values: Vec<A::Element>,
    touched: Vec<u64>,
    /// No word of `touched` before this one has a bit.
    cursor: usize,
    /// How many entries have been added in.
    pub work: usize,
}

impl<A: Arithmetic> Accumulator<A> {
    pub fn new(arithmetic: A, column_count: usize) -> Self {
        let touched = vec![0; column_count.div_ceil(64)];
        Self { arithmetic, values: vec![A::Element::default(); column_count], touched, cursor: 0, work: 0 }
    }

    fn load(&mut self, entries: impl Iterator<Item = (usize, A::Element)>) {
        self.cursor = self.touched.len();
        for (column, value) in entries {
            self.values[column] = value;
            self.touched[column / 64] |= 1 << (column % 64);
            self.cursor = self.cursor.min(column / 64);
        }
    }

    /// The entries must lie right of the one last taken.
    #[inline]
    fn subtract(&mut self, factor: A::Element, entries: impl ExactSizeIterator<Item = (usize, A::Element)>) {
        checkpoint();
        self.work += entries.len();
        let (arithmetic, values, touched) = (self.arithmetic, &mut self.values[..], &mut self.touched[..]);
        for (column, value) in entries {
            values[column] = arithmetic.subtract_product(values[column], factor, value);
            touched[column / 64] |= 1 << (column % 64);
        }
    }

    #[inline]
    fn take_first(&mut self) -> Option<(usize, A::Element)> {
        loop {
            self.cursor += self.touched[self.cursor..].iter().position(|&word| word != 0)?;
            let word = &mut self.touched[self.cursor];
            let column = 64 * self.cursor + word.trailing_zeros() as usize;
            *word &= *word - 1;
            let value = std::mem::take(&mut self.values[column]);
            if !A::is_zero(value) {
                return Some((column, value));
            }
        }
    }

    /// What the pivots leave of a target, in the free columns counted from 0. `None`, with the accumulator in no state
    /// for further use, once the work passes the budget.
    pub fn remainder(
        &mut self,
        matrix: &MacaulayMatrix,
        slots: &[A::Element],
        target: &Row,
        budget: usize,
    ) -> Option<SparseRow<A::Element>> {
        let mut remainder = SparseRow::default();
        self.load(matrix.entries(target, slots));
        while let Some((column, value)) = self.take_first() {
            match matrix.pivots.get(column) {
                Some(_) if self.work > budget => return None,
                Some(pivot) => self.subtract(value, matrix.entries(pivot, slots)),
                None => remainder.push(column - matrix.pivots.len(), value),
            }
        }
        Some(remainder)
    }

    /// Clears the columns of a row in which a monic pivot starts.
    fn reduce(
        &mut self,
        row: &SparseRow<A::Element>,
        pivots: &[Option<SparseRow<A::Element>>],
    ) -> SparseRow<A::Element> {
        let mut remainder = SparseRow::default();
        self.load(row.entries());
        while let Some((column, value)) = self.take_first() {
            match &pivots[column] {
                Some(pivot) => self.subtract(value, pivot.entries().skip(1)),
                None => remainder.push(column, value),
            }
        }
        remainder
    }
}

/// The remainder of each target.
pub fn remainders<A: Arithmetic>(
    arithmetic: A,
    matrix: &MacaulayMatrix,
    slots: &[A::Element],
) -> Vec<SparseRow<A::Element>> {
    let shares =
        if matrix.entry_count() < PARALLEL_ENTRIES { 1 } else { SHARES_A_THREAD * rayon::current_num_threads() };
    let reduce = |targets: &[Row]| {
        let mut accumulator = Accumulator::new(arithmetic, matrix.column_count());
        targets.iter().filter_map(|target| accumulator.remainder(matrix, slots, target, usize::MAX)).collect::<Vec<_>>()
    };
    matrix.targets.par_chunks(matrix.targets.len().div_ceil(shares).max(1)).flat_map_iter(reduce).collect()
}

/// The reduced echelon form of nonzero rows, by increasing first column.
pub fn echelon_form<A: Arithmetic>(
    arithmetic: A,
    column_count: usize,
    mut rows: Vec<SparseRow<A::Element>>,
) -> Vec<SparseRow<A::Element>> {
    // From the right, and short rows first: then most pivots are final as soon as they are found.
    rows.sort_by_key(|row| (std::cmp::Reverse(row.columns[0]), row.columns.len()));
    let mut accumulator = Accumulator::new(arithmetic, column_count);
    let mut pivots = vec![None; column_count];
    for row in rows {
        let remainder = accumulator.reduce(&row, &pivots);
        if let Some((column, leading)) = { remainder.entries().next() } {
            let factor = arithmetic.negated_inverse(leading);
            pivots[column] =
                Some(remainder.map(|value| arithmetic.subtract_product(A::Element::default(), factor, value)));
        }
    }
    for column in (0..column_count).rev() {
        pivots[column] = pivots[column].take().map(|pivot| accumulator.reduce(&pivot, &pivots));
    }
    pivots.into_iter().flatten().collect()
}
