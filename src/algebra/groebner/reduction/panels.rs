//! Reduction of a block of rows at a time.
//!
//! Subtracting pivot rows from a block would read and write the block once for each entry. Here the matrix is turned:
//! each column gathers what the pivots above contribute to it, so its sums stay in registers. The rows are cut into
//! panels, so that what a column gathers from stays in the cache.

use std::ops::Range;
use std::sync::OnceLock;

use rayon::prelude::*;

use super::arithmetic::{Arithmetic, LANES, Lanes};
use super::dense::DenseRow;
use super::matrix::{Matrix, Row};
use crate::algebra::number::RandomStream;
use crate::control::checkpoint;

/// The entries of one column of a panel end at `end`.
struct Column {
    column: u32,
    end: u32,
}

/// Consecutive rows of a matrix, stored by columns.
struct Panel {
    first_row: usize,
    columns: Vec<Column>,
    rows: Vec<u16>,
    slots: Vec<u32>,
}

impl Panel {
    fn new(matrix: &Matrix, rows: &[Row], first_row: usize) -> Self {
        let mut cursors = vec![0_u32; matrix.column_count()];
        for row in rows {
            checkpoint();
            matrix.columns(row).for_each(|column| cursors[column] += 1);
        }
        let (mut columns, mut end) = (Vec::new(), 0);
        for (cursor, column) in cursors.iter_mut().zip(0..).filter(|(count, _)| **count > 0) {
            end += std::mem::replace(cursor, end);
            columns.push(Column { column, end });
        }
        let mut panel = Self { first_row, columns, rows: vec![0; end as usize], slots: vec![0; end as usize] };
        for (index, row) in rows.iter().enumerate() {
            checkpoint();
            for (column, slot) in matrix.columns(row).zip(row.slots()) {
                let entry = cursors[column] as usize;
                cursors[column] += 1;
                (panel.rows[entry], panel.slots[entry]) = (index as u16, slot as u32);
            }
        }
        panel
    }

    fn cut(matrix: &Matrix, rows: &[Row]) -> Vec<Self> {
        // A column should have enough entries in a panel to outweigh its one reduction modulo p.
        let average_length = 1 + rows.iter().map(Row::len).sum::<usize>() / rows.len().max(1);
        let height = (8 * matrix.column_count() / average_length).clamp(512, 1 << 16);
        rows.par_chunks(height).enumerate().map(|(index, rows)| Self::new(matrix, rows, index * height)).collect()
    }

    /// Subtracts from the block each row of the panel times its lanes in `factors`. Without factors these are the
    /// block's own values in the rows' pivot columns, each of which is final before a later column needs it.
    fn subtract_from<A: Arithmetic>(
        &self,
        arithmetic: &A,
        slots: &[A::Element],
        block: &mut [Lanes<A::Element>],
        factors: Option<&[Lanes<A::Element>]>,
    ) {
        let mut start = 0;
        for &Column { column, end } in &self.columns {
            checkpoint();
            let entries = std::mem::replace(&mut start, end as usize)..end as usize;
            let factors = &factors.unwrap_or(block)[self.first_row..];
            let terms = self.rows[entries.clone()].iter().zip(&self.slots[entries]);
            let terms = terms.map(|(&row, &slot)| (&factors[usize::from(row)], slots[slot as usize]));
            block[column as usize] = arithmetic.subtract_combination(&block[column as usize], terms);
        }
    }
}

/// What the lanes of a block start as.
pub enum Block {
    /// Up to [`LANES`] of the targets.
    Targets(Range<usize>),
    /// Random combinations of all targets.
    Random,
}

pub struct Panels {
    pivots: Vec<Panel>,
    targets: OnceLock<Vec<Panel>>,
}

impl Panels {
    pub fn new(matrix: &Matrix) -> Self {
        Self { pivots: Panel::cut(matrix, &matrix.pivots), targets: OnceLock::new() }
    }

    /// Lays out the targets for random blocks. Without a lock: a thread that waits for one may be needed for the work.
    pub fn prepare_random_blocks(&self, matrix: &Matrix) {
        if self.targets.get().is_none() {
            let _ = self.targets.set(Panel::cut(matrix, &matrix.targets));
        }
    }

    /// What the pivots leave of each row of the block, in the free columns.
    pub fn remainders<A: Arithmetic>(
        &self,
        arithmetic: &A,
        matrix: &Matrix,
        slots: &[A::Element],
        block: Block,
    ) -> Vec<DenseRow<A>> {
        let mut columns = vec![Lanes::default(); matrix.column_count()];
        let row_count = match block {
            Block::Targets(range) => {
                for (lane, target) in matrix.targets[range.clone()].iter().enumerate() {
                    matrix.entries(target, slots).for_each(|(column, value)| columns[column].0[lane] = value);
                }
                range.len()
            }
            Block::Random => {
                let mut random = RandomStream::fresh();
                let draw = |_| Lanes(std::array::from_fn(|_| arithmetic.uniform(random.word())));
                let factors: Vec<_> = matrix.targets.iter().map(draw).collect();
                for panel in self.targets.get().expect("random blocks were prepared") {
                    panel.subtract_from(arithmetic, slots, &mut columns, Some(&factors));
                }
                LANES
            }
        };
        self.pivots.iter().for_each(|panel| panel.subtract_from(arithmetic, slots, &mut columns, None));
        DenseRow::from_columns(&columns[matrix.pivots.len()..], row_count)
    }
}
