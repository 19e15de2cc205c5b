//! Reduction of a few rows at a time, straight from the rows of the matrix.
//!
//! The largest matrices of a run tend to yield few elements or none. Turning such a matrix for the wide kernel would
//! cost more time than its reduction, and most of the run's memory.

use super::arithmetic::{Arithmetic, THIN_LANES};
use super::dense::DenseRow;
use super::matrix::{Block, MacaulayMatrix};
use crate::algebra::number::RandomStream;
use crate::control::checkpoint;

/// What the pivots leave of each row of the block, in the free columns.
pub fn remainders<A: Arithmetic>(
    arithmetic: &A,
    matrix: &MacaulayMatrix,
    slots: &[A::Element],
    block: Block,
) -> Vec<DenseRow<A>> {
    let mut sums = vec![A::Sums::default(); matrix.column_count()];
    let zero = [A::Element::default(); THIN_LANES];
    let minus_one = arithmetic.negative(arithmetic.encode(1));
    let row_count = match block {
        Block::Targets(range) => {
            for (lane, target) in matrix.targets[range.clone()].iter().enumerate() {
                let mut factors = zero;
                factors[lane] = minus_one;
                arithmetic.scatter(&mut sums, &factors, matrix.entries(target, slots));
            }
            range.len()
        }
        Block::Random => {
            let mut random = RandomStream::fresh();
            for target in &matrix.targets {
                checkpoint();
                arithmetic.scatter(
                    &mut sums,
                    &zero.map(|_| arithmetic.uniform(random.word())),
                    matrix.entries(target, slots),
                );
            }
            THIN_LANES
        }
    };
    for (column, pivot) in matrix.pivots.iter().enumerate() {
        checkpoint();
        let factors = arithmetic.negated(&sums[column]);
        if factors != zero {
            arithmetic.scatter(&mut sums, &factors, matrix.entries(pivot, slots));
        }
    }
    let mut rows = vec![DenseRow::zero(matrix.free_count()); row_count];
    for (column, sums) in sums[matrix.pivots.len()..].iter().enumerate() {
        rows.iter_mut().zip(arithmetic.negated(sums)).for_each(|(row, value)| row[column] = value);
    }
    rows
}
