//! Contingency tables, read from CSV and TSV as R, pandas and spreadsheets save them.

mod layout;
mod sheet;
#[cfg(test)]
mod tests;

use indexmap::IndexSet;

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

impl ContingencyTable {
    pub fn parse(text: &str, options: &ReadOptions) -> Result<Self> {
        layout::read(sheet::Sheet::parse(text)?, options)
    }

    /// Entries for one cell add up, and a cell without any counts 0.
    fn tabulate(names: Vec<&str>, entries: &[Entry]) -> Result<Self> {
        let levels = |factor: usize| entries.iter().map(|entry| entry.levels[factor]).collect::<IndexSet<_>>();
        let levels: Vec<_> = (0..names.len()).map(levels).collect();
        let mut counts = vec![Integer::ZERO; cell_count(levels.iter().map(IndexSet::len))?];
        for entry in entries {
            let place = |cell, (level, levels): (&&str, &IndexSet<_>)| {
                cell * levels.len() + levels.get_index_of(level).unwrap_or(0)
            };
            counts[entry.levels.iter().zip(&levels).fold(0, place)] += &entry.count;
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
