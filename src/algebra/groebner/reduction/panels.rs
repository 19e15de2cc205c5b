//! Reduction of a block of rows at a time.
//!
//! Subtracting pivot rows from a block would read and write the block once for each entry. Here the matrix is turned:
//! each column gathers what the pivots above contribute to it, so its sums stay in registers. The rows are cut into
//! panels, so that what a column gathers from stays in the cache.

use std::sync::OnceLock;

use rayon::prelude::*;

use super::arithmetic::{Arithmetic, LANES, Lanes};
use super::dense::DenseRow;
use super::matrix::{Block, MacaulayMatrix, Row};
use crate::algebra::number::RandomStream;
use crate::control::checkpoint;

/// A column should have this many entries in a panel, to outweigh its one reduction modulo p.
const ENTRIES_A_COLUMN: usize = 8;
/// The lanes of this many rows fit the second-level cache.
const CACHED_ROWS: usize = 1024;
/// An entry counts its row in 16 bits.
const MOST_ROWS: usize = 1 << 16;
/// Fewer rows than this are not worth a thread of their own.
const FEWEST_ROWS: usize = 256;

/// The entries of one column of a panel end at `end`.
struct Column {
    column: u32,
    end: u32,
}

/// Consecutive rows of a matrix, stored by columns.
struct Panel {
    first_row: usize,
    columns: Vec<Column>,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy, Default)]
#[repr(C, packed(2))]
struct Entry {
    slot: u32,
    /// Counted from the panel's first.
    row: u16,
}

impl Panel {
    fn new(matrix: &MacaulayMatrix, rows: &[Row], first_row: usize) -> Self {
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
        let mut entries = vec![Entry::default(); end as usize];
        for (index, row) in rows.iter().enumerate() {
            checkpoint();
            for (column, slot) in matrix.columns(row).zip(row.slots()) {
                entries[cursors[column] as usize] = Entry { slot: slot as u32, row: index as u16 };
                cursors[column] += 1;
            }
        }
        Self { first_row, columns, entries }
    }

    fn cut(matrix: &MacaulayMatrix, rows: &[Row]) -> Vec<Self> {
        let average_length = 1 + rows.iter().map(Row::len).sum::<usize>() / rows.len().max(1);
        let height = (ENTRIES_A_COLUMN * matrix.column_count() / average_length)
            .clamp(CACHED_ROWS, MOST_ROWS)
            .min(rows.len().div_ceil(rayon::current_num_threads()).max(FEWEST_ROWS));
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
            let terms = self.entries[entries]
                .iter()
                .map(|entry| (&factors[usize::from(entry.row)], slots[entry.slot as usize]));
            block[column as usize] = arithmetic.subtract_combination(&block[column as usize], terms);
        }
    }
}

pub struct Panels {
    pivots: Vec<Panel>,
    targets: OnceLock<Vec<Panel>>,
}

impl Panels {
    /// The matrix's panels, made on first use; those of its targets only if random blocks need them. No lock is held
    /// meanwhile, since a thread that waited for it might be needed for the work.
    pub fn of(matrix: &MacaulayMatrix, with_targets: bool) -> &Self {
        let panels = matrix.panels.get().unwrap_or_else(|| {
            let pivots = Panel::cut(matrix, &matrix.pivots);
            matrix.panels.get_or_init(|| Self { pivots, targets: OnceLock::new() })
        });
        if with_targets && panels.targets.get().is_none() {
            let targets = Panel::cut(matrix, &matrix.targets);
            panels.targets.get_or_init(|| targets);
        }
        panels
    }

    /// What the pivots leave of each row of the block, in the free columns.
    pub fn remainders<A: Arithmetic>(
        &self,
        arithmetic: &A,
        matrix: &MacaulayMatrix,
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
