//! The choice between single rows and blocks, and between the targets themselves and random combinations of them.

use rayon::prelude::*;

use super::arithmetic::{Arithmetic, LANES, THIN_LANES};
use super::dense::{DenseRow, Echelon};
use super::matrix::{Block, MacaulayMatrix, SparseRow};
use super::panels::Panels;
use super::sparse::{self, Accumulator};
use super::thin;

/// The usual ratio of targets to the rank of their remainders.
const TARGETS_A_RANK: usize = 10;
/// 80 for the chance of a missed rank, and 6 for the places among the combinations where a miss could start.
const SAFETY_BITS: usize = 86;
/// A matrix with fewer entries is reduced before a second thread would wake.
const PARALLEL_ENTRIES: usize = 10_000;
/// Fewer remainders than this are not worth spreading over dense rows.
const FEWEST_DENSE_ROWS: usize = 8;
/// Remainders count as sparse if less than one in this many entries is nonzero.
const SPARSE_SHARE: usize = 16;
/// One entry costs a single row about this many times what it costs a block.
const ROW_COST: usize = 4;
/// What a block spends on a column apart from its entries, counted in entries.
const COLUMN_COST: usize = 10;
/// This many entries of the dense echelon form cost as much as one of the matrix.
const DENSE_GAIN: usize = 8;
/// How many targets are tried one by one, and the inverse of the share of a block's work that they may take.
const SAMPLE_SIZE: usize = 16;
/// The sample may always meet this many entries.
const LEAST_SAMPLE_BUDGET: usize = 1000;

/// How much of the span of the targets has to be explored.
#[derive(Clone, Copy)]
pub enum Search {
    /// Every target is reduced.
    Exhaustive,
    /// Random combinations are reduced until the rank has stopped growing. It is thought to be at least this.
    Random { expected_rank: Option<usize> },
    /// Random combinations are reduced until they could have this rank.
    UpTo { rank: usize },
}

pub struct Reduction<'a, A: Arithmetic> {
    pub arithmetic: A,
    pub matrix: &'a MacaulayMatrix,
    pub slots: &'a [A::Element],
}

impl<A: Arithmetic> Reduction<'_, A> {
    /// The remainder of each target.
    pub fn remainders(&self) -> Vec<SparseRow<A::Element>> {
        let count = self.matrix.targets.len();
        if self.is_sparse(count) {
            return sparse::remainders(self.arithmetic, self.matrix, self.slots);
        }
        let mut remainders = Vec::with_capacity(count);
        while remainders.len() < count {
            let rows = self.round(count - remainders.len(), Some(remainders.len()));
            remainders.par_extend(rows.par_iter().map(DenseRow::to_sparse));
        }
        remainders
    }

    /// The reduced echelon form of the remainders.
    pub fn echelon_form(&self, search: Search) -> Vec<SparseRow<A::Element>> {
        let (count, threads) = (self.matrix.targets.len(), rayon::current_num_threads());
        let (spare, likely_rank) = (self.spare_combinations(), (count / TARGETS_A_RANK).min(self.matrix.free_count()));
        if self.is_sparse(if matches!(search, Search::Exhaustive) { count } else { likely_rank + spare }) {
            return self.echelon_form_by_rows();
        }
        // How many more combinations to reduce, after this many have given this rank.
        let wanted = |drawn: usize, found: usize| match search {
            Search::Exhaustive => count,
            Search::UpTo { rank } => rank.saturating_sub(drawn),
            Search::Random { expected_rank: Some(rank) } => (rank.max(found) + spare).saturating_sub(drawn),
            Search::Random { .. } if found < drawn => (found + spare).saturating_sub(drawn),
            Search::Random { .. } if drawn == 0 && likely_rank.max(2 * spare) <= threads * THIN_LANES => {
                threads * THIN_LANES
            }
            Search::Random { .. } => threads * LANES,
        };
        let (mut echelon, mut drawn) = (Echelon::new(self.arithmetic), 0);
        let takes_targets = count <= wanted(0, 0);
        while let rows @ 1.. = if takes_targets { count - drawn } else { wanted(drawn, echelon.rank()) } {
            let rows = self.round(rows, takes_targets.then_some(drawn));
            drawn += rows.len();
            echelon.extend(rows);
        }
        echelon.into_sparse()
    }

    /// The remainders of at most one block for each thread, toward `wanted` rows: the targets from the given one on, or
    /// else random combinations.
    fn round(&self, wanted: usize, first_target: Option<usize>) -> Vec<DenseRow<A>> {
        let Self { arithmetic, matrix, slots } = self;
        let threads = rayon::current_num_threads();
        let is_thin = wanted <= THIN_LANES * if matrix.panels.get().is_some() { 1 } else { threads };
        let lanes = if is_thin { THIN_LANES } else { LANES };
        let blocks = (0..wanted.div_ceil(lanes).min(threads)).into_par_iter().map(|block| match first_target {
            Some(first) => Block::Targets(first + block * lanes..first + wanted.min((block + 1) * lanes)),
            None => Block::Random,
        });
        let blocks = blocks.with_min_len(if matrix.entry_count() < PARALLEL_ENTRIES { threads } else { 1 });
        if is_thin {
            return blocks.flat_map_iter(|block| thin::remainders(arithmetic, matrix, slots, block)).collect();
        }
        let panels = Panels::of(matrix, first_target.is_none());
        blocks.flat_map_iter(|block| panels.remainders(arithmetic, matrix, slots, block)).collect()
    }

    /// Each combination leaves a proper subspace with probability at least 1 - 1/q. So this many that do not raise
    /// the rank hide a larger one with probability below 2^-80, and a run of 2^24 matrices fails below 2^-50.
    fn spare_combinations(&self) -> usize {
        SAFETY_BITS.div_ceil(self.arithmetic.size().ilog2() as usize)
    }

    fn echelon_form_by_rows(&self) -> Vec<SparseRow<A::Element>> {
        let mut rows = sparse::remainders(self.arithmetic, self.matrix, self.slots);
        rows.retain(|row| !row.columns.is_empty());
        let (column_count, entries) =
            (self.matrix.free_count(), rows.iter().map(|row| row.columns.len()).sum::<usize>());
        if rows.len() < FEWEST_DENSE_ROWS || SPARSE_SHARE * entries < rows.len() * column_count {
            return sparse::echelon_form(self.arithmetic, column_count, rows);
        }
        let mut echelon = Echelon::new(self.arithmetic);
        for rows in rows.chunks(2 * LANES) {
            echelon.extend(rows.iter().map(|row| DenseRow::from_sparse(column_count, row)).collect());
        }
        echelon.into_sparse()
    }

    /// Whether reducing all targets one by one beats reducing about this many rows in blocks. A sample of the targets
    /// decides.
    fn is_sparse(&self, likely_rows: usize) -> bool {
        let Self { matrix, slots, .. } = *self;
        *matrix.is_sparse.get_or_init(|| {
            let blocks = likely_rows.div_ceil(LANES).max(1);
            let overhead = COLUMN_COST * matrix.column_count() + likely_rows * matrix.free_count() / DENSE_GAIN;
            let budget_a_row = (matrix.entry_count() + blocks * (matrix.entry_count() + overhead))
                / (ROW_COST * matrix.targets.len() + 1);
            // A panel counts slots in 32 bits.
            if budget_a_row >= matrix.entry_count() || u32::try_from(slots.len()).is_err() {
                return true;
            }
            let mut sample = matrix.targets.iter().step_by(matrix.targets.len().div_ceil(SAMPLE_SIZE).max(SAMPLE_SIZE));
            let budget =
                (budget_a_row * sample.len()).min(matrix.entry_count() / SAMPLE_SIZE * blocks + LEAST_SAMPLE_BUDGET);
            let mut accumulator = Accumulator::new(self.arithmetic, matrix.column_count());
            sample.all(|target| accumulator.remainder(matrix, slots, target, budget).is_some())
        })
    }
}
