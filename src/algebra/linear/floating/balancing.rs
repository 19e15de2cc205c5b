//! An exact similarity after which the eigenvalues are less sensitive to rounding (Parlett and Reinsch).

use std::ops::Range;

use itertools::Itertools;

use super::super::Matrix;
use super::entry::Entry;
use super::scaling::Scaling;
use crate::control::checkpoint;

/// Takes the coordinates in `order`, and measures each in a unit of two to its shift.
pub(super) struct Similarity {
    pub order: Vec<usize>,
    pub shifts: Vec<i32>,
}

impl Similarity {
    pub fn identity(size: usize) -> Self {
        Self { order: (0..size).collect(), shifts: vec![0; size] }
    }

    /// Makes the matrix block triangular, and in each block every row about as large as its column.
    pub fn balancing<T: Entry>(matrix: &Matrix<T>) -> Self {
        let components = strong_components(matrix);
        let order = components.concat();
        let exponents = matrix.submatrix(&order, &order).map(|entry| entry.exponent());
        let mut this = Self { shifts: vec![0; order.len()], order };
        let mut blocks: Vec<Range<usize>> = Vec::new();
        for component in &components {
            let start = blocks.last().map_or(0, |block| block.end);
            blocks.push(start..start + component.len());
        }
        for block in &blocks {
            this.balance(&exponents, block.clone());
        }
        // What lies above a block does not affect the eigenvalues, and must not dwarf the blocks.
        let Some(size) = blocks.iter().filter_map(|block| this.largest(&exponents, block.clone(), block.clone())).max()
        else {
            return this;
        };
        for block in blocks {
            let excess =
                this.largest(&exponents, 0..block.start, block.clone()).map_or(0, |above| (above - size).max(0));
            this.shifts[block].iter_mut().for_each(|shift| *shift -= excess);
        }
        this
    }

    /// The diagonal counts, as James, Langou and Lowery advise, so a nearly triangular block is not stretched without need.
    fn balance(&mut self, exponents: &Matrix<Option<i32>>, block: Range<usize>) {
        let mut is_balanced = false;
        while !is_balanced {
            checkpoint();
            is_balanced = true;
            for index in block.clone() {
                let in_row = self.largest(exponents, index..index + 1, block.clone());
                let in_column = self.largest(exponents, block.clone(), index..index + 1);
                let shift = in_row.zip(in_column).map_or(0, |(in_row, in_column)| (in_row - in_column) / 2);
                self.shifts[index] += shift;
                is_balanced &= shift == 0;
            }
        }
    }

    /// The largest exponent in a part of the transformed matrix.
    fn largest(&self, exponents: &Matrix<Option<i32>>, rows: Range<usize>, columns: Range<usize>) -> Option<i32> {
        let scaled =
            |(row, column): (usize, usize)| Some(exponents[(row, column)]? - self.shifts[row] + self.shifts[column]);
        rows.cartesian_product(columns).filter_map(scaled).max()
    }

    pub fn apply<T: Entry>(&self, matrix: &Matrix<T>) -> Matrix<T> {
        let scaling = Scaling { rows: self.shifts.clone(), columns: self.shifts.iter().map(|shift| -shift).collect() };
        scaling.apply(&matrix.submatrix(&self.order, &self.order))
    }
}

/// Of the graph with an arrow for each entry that is not zero, such that no arrow leads to an earlier one.
fn strong_components<T: Entry>(matrix: &Matrix<T>) -> Vec<Vec<usize>> {
    let size = matrix.row_count();
    let mut reaches = Matrix::from_fn(size, size, |row, column| row == column || matrix[(row, column)] != T::ZERO);
    // Warshall's transitive closure.
    for middle in 0..size {
        checkpoint();
        let onward = reaches.row(middle).to_vec();
        for row in 0..size {
            if reaches[(row, middle)] {
                reaches.row_mut(row).iter_mut().zip(&onward).for_each(|(known, new)| *known |= new);
            }
        }
    }
    let mut remaining = (0..size).collect_vec();
    let mut components = Vec::new();
    let is_sink = |from: usize, among: &[usize]| among.iter().all(|&to| !reaches[(from, to)] || reaches[(to, from)]);
    while let Some(&sink) = remaining.iter().rfind(|&&vertex| is_sink(vertex, &remaining)) {
        checkpoint();
        components.push(remaining.extract_if(.., |vertex| reaches[(sink, *vertex)]).collect());
    }
    components.reverse();
    components
}
