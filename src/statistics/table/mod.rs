//! Contingency tables, read from CSV and TSV as R, pandas and spreadsheets save them.

mod count;
mod entries;
mod header;
mod labels;
mod layout;
mod rows;
mod separator;
mod sheet;
#[cfg(test)]
mod tests;

use indexmap::IndexSet;
use itertools::Itertools;

pub use layout::{Layout, ReadOptions};

use super::log_linear::cell_count;
use crate::algebra::number::Integer;
use crate::{Error, Result};

/// A variable of a table, with its levels in order of first appearance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor {
    pub name: String,
    pub levels: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ContingencyTable {
    factors: Vec<Factor>,
    /// In row-major order.
    counts: Vec<Integer>,
}

/// A count, with one level for each factor.
struct Entry<'a> {
    levels: Vec<&'a str>,
    count: Integer,
}

/// A table, and the guesses made in reading it that could change a result.
pub(crate) struct Reading {
    pub table: ContingencyTable,
    pub notices: Vec<String>,
}

impl Reading {
    /// Memory follows the number of distinct rows, not the length of the file.
    pub fn of_lines(lines: &mut dyn Iterator<Item = Result<String>>, options: &ReadOptions) -> Result<Self> {
        let mut sheet = sheet::Sheet::read(lines, options)?;
        let plan = layout::plan(&mut sheet, options)?;
        let table = entries::tabulate(&mut sheet, plan)?;
        let mut notices = sheet.notices;
        notices.extend(table.factors.iter().flat_map(labels::notices));
        Ok(Self { table, notices })
    }

    pub fn of_text(text: &str, options: &ReadOptions) -> Result<Self> {
        let lines = text.lines().flat_map(|line| line.split('\r'));
        Self::of_lines(&mut lines.map(|line| Ok(line.into())), options)
    }
}

impl ContingencyTable {
    pub fn parse(text: &str, options: &ReadOptions) -> Result<Self> {
        Ok(Reading::of_text(text, options)?.table)
    }

    /// Entries for one cell add up, and a cell without any counts 0.
    fn tabulate(names: Vec<&str>, entries: &[Entry]) -> Result<Self> {
        let levels_of = |factor: usize| entries.iter().map(|entry| entry.levels[factor]).collect::<IndexSet<_>>();
        let levels: Vec<_> = (0..names.len()).map(levels_of).collect();
        let cells = cell_count(levels.iter().map(IndexSet::len)).map_err(|limit| {
            let sizes = names.iter().zip(&levels).map(|(name, levels)| format!("{name} has {} levels", levels.len()));
            Error::limit(format!("{limit}, and {}", sizes.format(", ")))
        })?;
        let mut counts = vec![Integer::ZERO; cells];
        for entry in entries {
            let mut cell = 0;
            for (level, levels) in entry.levels.iter().zip(&levels) {
                cell = cell * levels.len() + levels.get_index_of(level).expect("every level was collected");
            }
            counts[cell] += &entry.count;
        }
        if counts.iter().all(Integer::is_zero) {
            return Err(Error::invalid("all counts in the table are zero"));
        }
        let factor = |(name, levels): (&str, IndexSet<&str>)| Factor {
            name: name.into(),
            levels: levels.into_iter().map(String::from).collect(),
        };
        Ok(Self { factors: names.into_iter().zip(levels).map(factor).collect(), counts })
    }

    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    pub fn counts(&self) -> &[Integer] {
        &self.counts
    }

    /// The total count of each level of one factor.
    pub fn margin(&self, factor: usize) -> Vec<Integer> {
        let run: usize = self.factors[factor + 1..].iter().map(|later| later.levels.len()).product();
        let mut margin = vec![Integer::ZERO; self.factors[factor].levels.len()];
        for (level, counts) in (0..margin.len()).cycle().zip(self.counts.chunks(run)) {
            margin[level] += counts.iter().sum::<Integer>();
        }
        margin
    }
}
