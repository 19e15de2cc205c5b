//! The choice between single rows and blocks, and between the targets themselves and random combinations of them.

use rayon::prelude::*;

use super::arithmetic::{Arithmetic, LANES};
use super::dense::{DenseRow, Echelon};
use super::matrix::{Matrix, SparseRow};
use super::panels::{Block, Panels};
use super::sparse::{self, Accumulator};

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
    pub matrix: &'a Matrix,
    pub slots: &'a [A::Element],
}

impl<A: Arithmetic> Reduction<'_, A> {
    /// The remainder of each target.
    pub fn remainders(&self) -> Vec<SparseRow<A::Element>> {
        let Some(panels) = self.panels(self.matrix.targets.len()) else {
            return sparse::remainders(self.arithmetic, self.matrix, self.slots);
        };
        let reduce = |block| {
            panels.remainders(&self.arithmetic, self.matrix, self.slots, block).into_iter().map(|row| row.to_sparse())
        };
        self.target_blocks().collect::<Vec<_>>().into_par_iter().flat_map_iter(reduce).collect()
    }

    /// The reduced echelon form of the remainders.
    pub fn echelon_form(&self, search: Search) -> Vec<SparseRow<A::Element>> {
        let (target_count, threads) = (self.matrix.targets.len(), rayon::current_num_threads());
        let likely_rows = match search {
            Search::Exhaustive => target_count,
            _ => (target_count / 4).min(self.matrix.free_count()),
        };
        let Some(panels) = self.panels(likely_rows) else { return self.echelon_form_by_rows() };
        let mut echelon = Echelon::new(self.arithmetic);
        let extend = |echelon: &mut Echelon<A>, blocks: Vec<Block>| {
            let reduce = |block| panels.remainders(&self.arithmetic, self.matrix, self.slots, block);
            echelon.extend(blocks.into_par_iter().flat_map_iter(reduce).collect());
        };
        // How many more combinations to reduce, after this many have given this rank.
        let wanted = |drawn: usize, found: usize| match search {
            Search::Exhaustive => target_count,
            Search::UpTo { rank } => rank.saturating_sub(drawn),
            Search::Random { .. } if drawn >= found + self.spare_combinations() => 0,
            Search::Random { expected_rank: Some(rank) } => (rank.max(found) + self.spare_combinations()) - drawn,
            Search::Random { expected_rank: None } => threads * LANES,
        };
        if wanted(0, 0).next_multiple_of(LANES) >= target_count {
            let mut blocks = self.target_blocks().peekable();
            while blocks.peek().is_some() {
                extend(&mut echelon, blocks.by_ref().take(threads).collect());
            }
        } else {
            panels.prepare_random_blocks(self.matrix);
            let mut drawn = 0;
            while let count @ 1.. = wanted(drawn, echelon.rank()).div_ceil(LANES).min(threads) {
                extend(&mut echelon, (0..count).map(|_| Block::Random).collect());
                drawn += count * LANES;
            }
        }
        echelon.into_sparse()
    }

    /// Each combination leaves a proper subspace with probability at least 1 - 1/p. So this many that do not raise
    /// the rank hide a larger one with probability below 2^-80, and a run of 2^24 matrices fails below 2^-50.
    fn spare_combinations(&self) -> usize {
        86_usize.div_ceil(self.arithmetic.field().prime().ilog2() as usize)
    }

    fn target_blocks(&self) -> impl Iterator<Item = Block> {
        let count = self.matrix.targets.len();
        (0..count).step_by(LANES).map(move |first| Block::Targets(first..count.min(first + LANES)))
    }

    fn echelon_form_by_rows(&self) -> Vec<SparseRow<A::Element>> {
        let mut rows = sparse::remainders(self.arithmetic, self.matrix, self.slots);
        rows.retain(|row| !row.columns.is_empty());
        let (column_count, entries) =
            (self.matrix.free_count(), rows.iter().map(|row| row.columns.len()).sum::<usize>());
        if rows.len() < 8 || 16 * entries < rows.len() * column_count {
            return sparse::echelon_form(self.arithmetic, column_count, rows);
        }
        let mut echelon = Echelon::new(self.arithmetic);
        for rows in rows.chunks(2 * LANES) {
            echelon.extend(rows.iter().map(|row| DenseRow::from_sparse(column_count, row)).collect());
        }
        echelon.into_sparse()
    }

    /// The layout for blocks, if reducing about this many rows in blocks beats reducing all targets one by one.
    fn panels(&self, likely_rows: usize) -> Option<&Panels> {
        if self.matrix.panels.get().is_none() {
            let _ = self.matrix.panels.set((!self.is_sparse(likely_rows)).then(|| Panels::new(self.matrix)));
        }
        self.matrix.panels.get()?.as_ref()
    }

    /// Decides by reducing a sample of the targets. The unit of cost is one entry in the reduction of a single row,
    /// which is also about one entry in the reduction of a block.
    fn is_sparse(&self, likely_rows: usize) -> bool {
        let Self { matrix, slots, .. } = *self;
        let blocks = likely_rows.div_ceil(LANES).max(1);
        let block_cost = (blocks + 1) * matrix.entry_count()
            + blocks * (10 * matrix.column_count() + likely_rows * matrix.free_count() / 8);
        let budget_a_row = block_cost / matrix.targets.len().max(1);
        // A panel counts slots in 32 bits.
        if budget_a_row >= matrix.entry_count() || u32::try_from(slots.len()).is_err() {
            return true;
        }
        let sample = matrix.targets.iter().step_by(matrix.targets.len().div_ceil(16).max(16));
        let (budget, mut accumulator) =
            (budget_a_row * sample.len(), Accumulator::new(self.arithmetic, matrix.column_count()));
        sample.into_iter().all(|target| accumulator.remainder(matrix, slots, target, budget).is_some())
    }
}
