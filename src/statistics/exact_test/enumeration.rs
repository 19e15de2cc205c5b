//! The sum over a small fiber.
//!
//! The cells are filled in turn, each with every value that the equations may still allow. Beside the model's own
//! equations there is an echelon form, which fixes a cell as soon as the earlier ones determine it.

use std::ops::RangeInclusive;

use itertools::Itertools;
use num_integer::{div_ceil, div_floor};

use super::fiber::{Fiber, TIE};
use super::{ExactTest, TestMethod};
use crate::algebra::number::{Integer, RandomStream};
use crate::control::checkpoint;

/// So many partial tables are visited in a fraction of a second.
const MOST_NODES: usize = 5_000_000;
/// Random paths that estimate the size of the search, so that a hopeless one is not begun (Knuth).
const PROBES: usize = 32;
/// In more dimensions a fiber is hardly ever small, and the echelon form would cost more than a sample.
const LARGEST_DIMENSION: usize = 500;

pub(super) fn sum_if_small(fiber: &Fiber) -> Option<ExactTest> {
    let mut sum = Sum::default();
    if fiber.dimension() == 0 {
        sum.add(0.0);
        return Some(sum.test());
    }
    if fiber.dimension() > LARGEST_DIMENSION {
        return None;
    }
    let mut filling = Filling::new(fiber)?;
    let mut random = RandomStream::seeded(0);
    if (0..PROBES).map(|_| filling.probe(&mut random)).sum::<f64>() > (PROBES * MOST_NODES) as f64 {
        return None;
    }
    let mut nodes = 0;
    // For each filled cell and the next, the values still to try, and the log-ratio of the cells before it.
    let mut pending = vec![(filling.choices(), 0.0)];
    while let Some((choices, before)) = pending.last_mut() {
        checkpoint();
        let Some(value) = choices.next() else {
            pending.pop();
            filling.pop();
            continue;
        };
        nodes += 1;
        if nodes > MOST_NODES {
            return None;
        }
        let cell = filling.values.len();
        let log_ratio = *before + fiber.gain(cell, fiber.observed()[cell], value);
        if cell + 1 == fiber.observed().len() {
            sum.add(log_ratio);
        } else {
            filling.push(value);
            pending.push((filling.choices(), log_ratio));
        }
    }
    Some(sum.test())
}

/// Probabilities over that of the data.
#[derive(Default)]
struct Sum {
    table_count: usize,
    /// Of the tables that are no more likely than the data.
    extreme: f64,
    /// Of the others, in units of the largest so far.
    others: f64,
    log_unit: f64,
}

impl Sum {
    fn add(&mut self, log_ratio: f64) {
        self.table_count += 1;
        if log_ratio <= TIE {
            self.extreme += log_ratio.exp();
        } else if log_ratio <= self.log_unit {
            self.others += (log_ratio - self.log_unit).exp();
        } else {
            self.others = self.others * (self.log_unit - log_ratio).exp() + 1.0;
            self.log_unit = log_ratio;
        }
    }

    fn test(&self) -> ExactTest {
        let extreme = self.extreme * (-self.log_unit).exp();
        ExactTest {
            p_value: (extreme / (extreme + self.others)).max(f64::MIN_POSITIVE),
            standard_error: 0.0,
            steps: self.table_count,
            acceptance_rate: 1.0,
            method: TestMethod::Enumeration,
            effective_sample_size: f64::INFINITY,
            has_mixed: true,
        }
    }
}

/// Where a cell stands in an equation.
struct Occurrence {
    equation: usize,
    coefficient: i128,
    /// The least and the most that the later cells can add.
    later: RangeInclusive<i128>,
}

/// A table whose first cells are filled.
struct Filling {
    values: Vec<i64>,
    /// What each equation needs of the other cells.
    remainders: Vec<i128>,
    occurrences: Vec<Vec<Occurrence>>,
    upper_bounds: Vec<i128>,
}

impl Filling {
    /// `None` if the entries of the matrix are too large for machine integers.
    fn new(fiber: &Fiber) -> Option<Self> {
        let equations = equations(fiber)?;
        let cell_count = fiber.observed().len();
        let value = |row: &Vec<i128>| row.iter().zip(fiber.observed()).map(|(a, &count)| a * i128::from(count)).sum();
        let remainders: Vec<i128> = equations.iter().map(value).collect();

        let mut upper_bounds = vec![i128::MAX; cell_count];
        for (row, sum) in equations.iter().zip(&remainders).filter(|(row, _)| row.iter().all(|&a| a >= 0)) {
            for cell in row.iter().positions(|&a| a > 0) {
                upper_bounds[cell] = upper_bounds[cell].min(sum / row[cell]);
            }
        }
        let mut occurrences = (0..cell_count).map(|_| Vec::new()).collect_vec();
        for (equation, row) in equations.iter().enumerate() {
            let (mut least, mut most) = (0, 0);
            for cell in row.iter().positions(|&a| a != 0).rev() {
                occurrences[cell].push(Occurrence { equation, coefficient: row[cell], later: least..=most });
                least += row[cell].min(0) * upper_bounds[cell];
                most += row[cell].max(0) * upper_bounds[cell];
            }
        }
        Some(Self { values: Vec::new(), remainders, occurrences, upper_bounds })
    }

    /// For the next cell. The last cell of an equation gets at most the value that solves it.
    fn choices(&self) -> RangeInclusive<i64> {
        let cell = self.values.len();
        let (mut least, mut most) = (0, self.upper_bounds[cell]);
        for Occurrence { equation, coefficient, later } in &self.occurrences[cell] {
            let low = self.remainders[*equation] - later.end();
            let high = self.remainders[*equation] - later.start();
            let (low, high) = match coefficient {
                1 => (low, high),
                -1 => (-high, -low),
                2.. => (div_ceil(low, *coefficient), div_floor(high, *coefficient)),
                _ => (div_ceil(high, *coefficient), div_floor(low, *coefficient)),
            };
            least = least.max(low);
            most = most.min(high);
        }
        least.min(self.upper_bounds[cell] + 1) as i64..=most.max(-1) as i64
    }

    fn push(&mut self, value: i64) {
        self.account_for(value);
        self.values.push(value);
    }

    fn pop(&mut self) {
        if let Some(value) = self.values.pop() {
            self.account_for(-value);
        }
    }

    fn account_for(&mut self, value: i64) {
        for occurrence in &self.occurrences[self.values.len()] {
            self.remainders[occurrence.equation] -= occurrence.coefficient * i128::from(value);
        }
    }

    /// A random number whose mean is the number of partial tables.
    fn probe(&mut self, random: &mut RandomStream) -> f64 {
        let mut width = 1.0;
        let mut nodes = 0.0;
        while self.values.len() < self.occurrences.len() {
            let choices = self.choices();
            if choices.is_empty() {
                break;
            }
            let count = choices.end().abs_diff(*choices.start()) + 1;
            width *= count as f64;
            nodes += width;
            self.push(choices.start() + random.below(count) as i64);
        }
        while !self.values.is_empty() {
            self.pop();
        }
        nodes
    }
}

/// The total, the rows of the matrix, and those rows of an echelon form from the right that are short enough.
fn equations(fiber: &Fiber) -> Option<Vec<Vec<i128>>> {
    let matrix = fiber.model().matrix();
    let short = |row: &[Integer]| row.iter().map(|a| i32::try_from(a).ok().map(i128::from)).collect::<Option<Vec<_>>>();
    let mut equations = vec![vec![1; matrix.column_count()]];
    for row in matrix.rows() {
        equations.push(short(row)?);
    }
    let mirrored = matrix.select_columns((0..matrix.column_count()).rev());
    for mut row in mirrored.integer_echelon_form().rows().primitive_rows().rows().filter_map(short) {
        row.reverse();
        equations.push(row);
    }
    Some(equations.into_iter().unique().collect())
}
