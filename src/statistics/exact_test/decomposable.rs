//! Independent draws from the fiber of a decomposable model.
//!
//! The margins are joined one at a time, in a running intersection order. Given what a margin shares with those before
//! it, it is independent of them, so each stage fills two-way tables with known sums (Patefield).

use std::collections::BTreeMap;

use itertools::Itertools;
use num_traits::Zero;

use super::fiber::{Fiber, TIE};
use super::log_concave::{binomial, hypergeometric};
use super::tally::PValue;
use super::{ExactTest, Steps, TestMethod};
use crate::algebra::number::{RandomStream, Rational};
use crate::control::report;
use crate::statistics::counts::logarithm;
use crate::statistics::one_cycle::{Partition, Partitions, refinement};

/// About this many cells are drawn in half a second.
const AUTOMATIC_CELLS: usize = 10_000_000;
/// These give standard errors of at most 0.016 and 0.0012.
const AUTOMATIC_DRAWS: std::ops::RangeInclusive<usize> = 1000..=200_000;

pub(super) struct DirectSampler<'a> {
    fiber: &'a Fiber,
    /// Each refines the blocks of the one before. At first all cells are one block.
    stages: Vec<Stage>,
    /// For each block of the last stage, its cells. There are several if a variable is in no margin.
    blocks: Vec<Vec<Part>>,
}

struct Stage {
    tables: Vec<TwoWayTable>,
    block_count: usize,
}

struct TwoWayTable {
    /// Blocks of the stage before.
    rows: Vec<usize>,
    column_sums: Vec<i64>,
    /// The new blocks, row by row.
    blocks: Vec<usize>,
}

struct Part {
    cell: usize,
    /// Of this cell against the earlier ones in its block; infinite for the first.
    log_odds: f64,
}

impl<'a> DirectSampler<'a> {
    /// `None` if the rows of the matrix are not the margins of a decomposable model.
    pub fn of(fiber: &'a Fiber) -> Option<Self> {
        let partitions = Partitions::of(fiber.model().matrix())?;
        let mut joint = vec![0; fiber.observed().len()];
        let mut earlier = vec![joint.clone()];
        let mut stages = Vec::new();
        for margin in partitions.in_order() {
            let separator = separator(&joint, margin);
            let determines_separator = |known| block_count(&refinement(known, &separator)) == block_count(known);
            if !determines_separator(margin) || !earlier.iter().any(determines_separator) {
                return None;
            }
            let refined = refinement(&joint, margin);
            let groups: BTreeMap<_, _> =
                (0..joint.len()).into_group_map_by(|&cell| separator[cell]).into_iter().collect();
            let table = |cells: &Vec<usize>| TwoWayTable::new(cells, [&joint, margin, &refined], fiber.observed());
            stages.push(Stage {
                tables: groups.values().map(table).collect::<Option<_>>()?,
                block_count: block_count(&refined),
            });
            earlier.push(margin.clone());
            joint = refined;
        }
        Some(Self { fiber, stages, blocks: parts(&joint, fiber.model().scaling())? })
    }

    pub fn test(&self, steps: Steps, random: &mut RandomStream) -> ExactTest {
        let draws = match steps {
            Steps::About(draws) => draws,
            Steps::Automatic => {
                (AUTOMATIC_CELLS / self.fiber.observed().len()).clamp(*AUTOMATIC_DRAWS.start(), *AUTOMATIC_DRAWS.end())
            }
        };
        let mut hits = 0;
        for draw in 0..draws {
            report(|| format!("sampling: table {draw} of {draws}"));
            hits += usize::from(self.fiber.log_ratio(&self.draw(random)) <= TIE);
        }
        let PValue { p_value, standard_error } = PValue::new(hits as f64 / draws as f64, draws as f64);
        ExactTest {
            p_value,
            standard_error,
            steps: draws,
            acceptance_rate: 1.0,
            method: TestMethod::DirectSampling,
            effective_sample_size: draws as f64,
            has_mixed: true,
        }
    }

    fn draw(&self, random: &mut RandomStream) -> Vec<i64> {
        let mut sums = vec![self.fiber.observed().iter().sum()];
        for stage in &self.stages {
            let mut refined = vec![0; stage.block_count];
            for table in &stage.tables {
                table.fill(&sums, &mut refined, random);
            }
            sums = refined;
        }
        let mut table = vec![0; self.fiber.observed().len()];
        for (parts, mut remaining) in self.blocks.iter().zip(sums) {
            for part in parts[1..].iter().rev() {
                table[part.cell] = binomial(remaining, part.log_odds, random);
                remaining -= table[part.cell];
            }
            table[parts[0].cell] = remaining;
        }
        table
    }
}

impl TwoWayTable {
    /// `None` if a row does not meet a column.
    fn new(cells: &[usize], [by_row, by_column, by_both]: [&Partition; 3], observed: &[i64]) -> Option<Self> {
        let mut column_sums = BTreeMap::new();
        let mut blocks = BTreeMap::new();
        for &cell in cells {
            *column_sums.entry(by_column[cell]).or_insert(0) += observed[cell];
            blocks.insert((by_row[cell], by_column[cell]), by_both[cell]);
        }
        let rows = blocks.keys().map(|&(row, _)| row).dedup().collect_vec();
        if blocks.len() != rows.len() * column_sums.len() {
            return None;
        }
        Some(Self { rows, column_sums: column_sums.into_values().collect(), blocks: blocks.into_values().collect() })
    }

    /// Each row in turn takes its count, without replacement, from what is left of the columns.
    fn fill(&self, row_sums: &[i64], table: &mut [i64], random: &mut RandomStream) {
        let mut columns = self.column_sums.clone();
        let mut total: i64 = columns.iter().sum();
        for (&row, blocks) in self.rows.iter().zip(self.blocks.chunks(columns.len())) {
            let mut wanted = row_sums[row];
            let mut available = total;
            total -= wanted;
            for (column, &block) in columns.iter_mut().zip(blocks) {
                table[block] = hypergeometric(wanted, *column, available, random);
                wanted -= table[block];
                available -= *column;
                *column -= table[block];
            }
        }
    }
}

fn block_count(partition: &Partition) -> usize {
    partition.iter().max().map_or(0, |last| last + 1)
}

/// Labels each cell by the first block of the margin that meets its joint block. If the two partitions make full two-way
/// tables, these labels tell the tables apart. If not, a table has a gap or shares a column with another.
fn separator(joint: &Partition, margin: &Partition) -> Partition {
    let mut first_columns = vec![usize::MAX; block_count(joint)];
    for (&row, &column) in joint.iter().zip(margin) {
        first_columns[row] = first_columns[row].min(column);
    }
    joint.iter().map(|&row| first_columns[row]).collect()
}

/// The cells of each block; `None` if the scaling weighs some blocks more than others.
fn parts(joint: &Partition, scaling: &[Rational]) -> Option<Vec<Vec<Part>>> {
    let mut blocks = (0..block_count(joint)).map(|_| Vec::new()).collect_vec();
    let mut weights = vec![Rational::zero(); blocks.len()];
    for (cell, (&block, factor)) in joint.iter().zip(scaling).enumerate() {
        let log_odds = if weights[block].is_zero() { f64::INFINITY } else { logarithm(&(factor / &weights[block])) };
        blocks[block].push(Part { cell, log_odds });
        weights[block] += factor;
    }
    weights.iter().all_equal().then_some(blocks)
}
