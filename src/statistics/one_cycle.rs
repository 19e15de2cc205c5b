//! Estimates in closed form, by one cycle of iterative proportional scaling.
//!
//! For a decomposable model, matching each margin once, in a running intersection order, ends at the estimate
//! (Haberman). The margins and that order are read off the matrix, so it does not matter how the model was made.

use itertools::Itertools;
use num_traits::Zero;

use crate::algebra::linear::Matrix;
use crate::algebra::number::{Field, Integer, RandomPrimes, RandomStream, Rational};
use crate::control::checkpoint;

/// The block of each cell.
pub(super) type Partition = Vec<usize>;

/// The rows of a matrix as partitions of the cells, in the sequence in which to match their margins.
pub(super) struct Partitions(Vec<Partition>);

impl Partitions {
    /// `None` unless runs of consecutive rows of zeros and ones each cover every cell once.
    pub fn of(matrix: &Matrix<Integer>) -> Option<Self> {
        let (mut partitions, mut blocks, mut block) = (Vec::new(), vec![None; matrix.column_count()], 0);
        for row in matrix.rows().filter(|row| !row.iter().all(Zero::is_zero)) {
            for (cell, entry) in row.iter().enumerate().filter(|(_, entry)| !Zero::is_zero(*entry)) {
                (entry.is_one() && blocks[cell].replace(block).is_none()).then_some(())?;
            }
            block += 1;
            if let Some(partition) = blocks.iter().copied().collect() {
                partitions.push(partition);
                (blocks, block) = (vec![None; matrix.column_count()], 0);
            }
        }
        (block == 0).then(|| Self::in_search_order(partitions, matrix.column_count()))
    }

    /// Tarjan and Yannakakis's maximum cardinality search: next comes the margin that shares most with those before.
    fn in_search_order(mut remaining: Vec<Partition>, cell_count: usize) -> Self {
        let (mut ordered, mut joint) = (Vec::new(), vec![0; cell_count]);
        let block_count = |partition: &Partition| partition.iter().max().map_or(0, |last| last + 1);
        // On a full table, the states of the shared variables number |P| · |Q| / |P ∨ Q|.
        let shared = |joint: &Partition, next: &Partition| {
            block_count(joint) * block_count(next) / block_count(&refinement(joint, next))
        };
        while let Some(best) = remaining.iter().map(|next| shared(&joint, next)).position_max() {
            joint = refinement(&joint, &remaining[best]);
            ordered.push(remaining.remove(best));
        }
        Self(ordered)
    }

    pub fn in_order(&self) -> &[Partition] {
        &self.0
    }

    /// Whether one cycle gives the estimate for all data. It is tried on random data modulo two primes of 62 bits.
    pub fn fit_generic_data(&self, scaling: &[Rational]) -> bool {
        let mut random = RandomStream::fresh();
        RandomPrimes::with_bits(62).take(2).all(|field| {
            let data = scaling.iter().map(|_| random.below(field.prime())).collect_vec();
            let start = scaling.iter().map(|factor| field.rational(factor)).collect::<Option<_>>();
            start.and_then(|start| self.fit(&field, start, &data)).is_some()
        })
    }

    /// The table that one cycle makes of `start`, if it has all the margins of the data.
    pub fn fit<F: Field>(&self, field: &F, start: Vec<F::Element>, data: &[F::Element]) -> Option<Vec<F::Element>> {
        let margin = |partition: &Partition, table: &[F::Element]| {
            let mut sums = vec![field.zero(); partition.iter().max().map_or(0, |last| last + 1)];
            for (&block, entry) in partition.iter().zip(table) {
                checkpoint();
                sums[block] = field.add(&sums[block], entry);
            }
            sums
        };
        let table = self.0.iter().fold(start, |table, partition| {
            let ratio = |(wanted, present)| field.divide(&wanted, &present).unwrap_or_else(|| field.zero());
            let ratios = margin(partition, data).into_iter().zip(margin(partition, &table)).map(ratio).collect_vec();
            table.iter().zip(partition).map(|(entry, &block)| field.multiply(entry, &ratios[block])).collect()
        });
        self.0.iter().all(|partition| margin(partition, &table) == margin(partition, data)).then_some(table)
    }
}

/// The coarsest partition that refines both.
pub(super) fn refinement(first: &Partition, second: &Partition) -> Partition {
    checkpoint();
    let mut blocks = indexmap::IndexSet::<_, rustc_hash::FxBuildHasher>::default();
    first.iter().zip(second).map(|pair| blocks.insert_full(pair).0).collect()
}
