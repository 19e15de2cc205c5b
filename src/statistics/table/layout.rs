//! What the rows and columns of a sheet mean.

use itertools::Itertools;

use super::sheet::{Row, Sheet, is_number};
use super::{ContingencyTable, Entry};
use crate::algebra::number::Integer;
use crate::{Error, Result};

const COUNT_NAMES: [&str; 12] = [
    "freq",
    "frequency",
    "frequencies",
    "count",
    "counts",
    "n",
    "cnt",
    "size",
    "weight",
    "cases",
    "number",
    "observed",
];
const TOTAL_NAMES: [&str; 6] = ["total", "totals", "sum", "all", "grand total", "margin"];
/// A column with more different numbers than this is not taken for a factor without being asked.
const MOST_NUMERIC_LEVELS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// One row a cell, with a column of counts.
    Cells,
    /// One row an observation.
    Observations,
    /// Two factors, with the labels of one down the first column and of the other along the header.
    Grid,
}

/// What to say where a file's layout does not show in it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    pub layout: Option<Layout>,
    /// The header of the column of counts.
    pub count_column: Option<String>,
}

pub(super) fn read(mut sheet: Sheet, options: &ReadOptions) -> Result<ContingencyTable> {
    let layout = options.layout.or(options.count_column.as_ref().map(|_| Layout::Cells));
    let layout = layout.map_or_else(|| detect(&sheet), Ok)?;
    if layout == Layout::Grid {
        return read_grid(sheet);
    }
    if has_row_numbers(&sheet) {
        sheet.remove_column(0);
    }
    let counts = match &options.count_column {
        Some(name) => Some(sheet.header.fields.iter().position(|field| field == name).ok_or_else(|| {
            sheet
                .header
                .error(format!("no column is named \"{name}\"; the columns are {}", sheet.header.fields.join(", ")))
        })?),
        None => (layout == Layout::Cells).then(|| named_count_column(&sheet).unwrap_or(sheet.width() - 1)),
    };
    read_rows(&sheet, counts)
}

fn detect(sheet: &Sheet) -> Result<Layout> {
    let (width, first) = (sheet.width(), usize::from(has_row_numbers(sheet)));
    let ambiguous = |other: &str| {
        Err(sheet.header.error(format!("the rows could be observations or {other}: say which with the option Layout")))
    };
    // A grid of two factors has the shape of a table of cells, and `n` is a label as often as a count.
    let is_grid = width > 2 && sheet.column(0).all_unique() && (1..width).all(|column| is_numeric(sheet, column));
    let named =
        named_count_column(sheet).filter(|&column| !is_grid || first == 1 || sheet.header.fields[column].len() > 1);
    let repeats = || !sheet.rows.iter().map(|row| &row.fields[first..width - 1]).all_unique();
    if named.is_some() {
        Ok(Layout::Cells)
    } else if is_grid {
        let labelled_by_numbers = sheet.header.fields[1..].iter().all(|name| is_number(name));
        if is_counting(sheet) && !labelled_by_numbers { ambiguous("those of a grid") } else { Ok(Layout::Grid) }
    } else if width - first < 2 || !is_numeric(sheet, width - 1) {
        Ok(Layout::Observations)
    } else if !repeats() {
        Ok(Layout::Cells)
    } else if sheet.column(width - 1).unique().count() <= MOST_NUMERIC_LEVELS {
        Ok(Layout::Observations)
    } else {
        ambiguous("cells with their counts last")
    }
}

/// Mostly numbers, so that a stray entry is reported as such and does not change the layout.
fn is_numeric(sheet: &Sheet, column: usize) -> bool {
    2 * sheet.column(column).filter(|field| field.is_empty() || is_number(field)).count() >= sheet.rows.len()
}

fn named_count_column(sheet: &Sheet) -> Option<usize> {
    let is_named = |column: usize| COUNT_NAMES.contains(&&*sheet.header.fields[column].to_lowercase());
    (0..sheet.width()).rev().find(|&column| sheet.width() > 1 && is_named(column) && is_numeric(sheet, column))
}

/// Whether the first column counts up from 0 or 1.
fn is_counting(sheet: &Sheet) -> bool {
    [0, 1]
        .into_iter()
        .any(|start| sheet.column(0).zip(start..).all(|(field, number): (_, usize)| field.parse() == Ok(number)))
}

/// R and pandas write the numbers of the rows under an empty header.
fn has_row_numbers(sheet: &Sheet) -> bool {
    let is_unnamed = ["", "unnamed: 0", "index", "id"].contains(&&*sheet.header.fields[0].to_lowercase());
    sheet.width() > 1 && is_unnamed && sheet.column(0).all(is_number) && sheet.column(0).all_unique()
}

fn is_total(label: &str) -> bool {
    TOTAL_NAMES.contains(&&*label.to_lowercase())
}

fn label<'a>(sheet: &Sheet, row: &'a Row, column: usize) -> Result<&'a str> {
    match &*row.fields[column] {
        "" => {
            Err(row.error(format!("the label in column {} ({}) is missing", column + 1, sheet.header.fields[column])))
        }
        label => Ok(label),
    }
}

fn read_rows(sheet: &Sheet, counts: Option<usize>) -> Result<ContingencyTable> {
    let factors = (0..sheet.width()).filter(|&column| Some(column) != counts).collect_vec();
    if factors.is_empty() {
        return Err(Error::invalid("the table has counts but no column of labels"));
    }
    let count = |row: &Row| counts.map_or(Ok(Integer::ONE), |column| sheet.count(row, column));
    let mut rows = &sheet.rows[..];
    if let ([others @ .., last], Some(_)) = (rows, counts)
        && is_total(&last.fields[factors[0]])
        && count(last)? == others.iter().map(count).sum::<Result<Integer>>()?
    {
        rows = others;
    }
    let entry = |row| {
        Ok(Entry { levels: factors.iter().map(|&column| label(sheet, row, column)).try_collect()?, count: count(row)? })
    };
    let entries = rows.iter().map(entry).collect::<Result<Vec<_>>>()?;
    ContingencyTable::tabulate(factors.iter().map(|&column| &*sheet.header.fields[column]).collect(), &entries)
}

fn read_grid(sheet: Sheet) -> Result<ContingencyTable> {
    let counts = |row: &Row| (1..sheet.width()).map(|column| sheet.count(row, column)).collect::<Result<Vec<_>>>();
    let grid = sheet.rows.iter().map(counts).collect::<Result<Vec<_>>>()?;
    // A last row or column is a margin if it is named so and adds up.
    let adds_up =
        |line: &[Integer]| line.split_last().is_some_and(|(last, others)| *last == others.iter().sum::<Integer>());
    let column = |index: usize| grid.iter().map(|row| row[index].clone()).collect_vec();
    let (mut height, mut width) = (grid.len(), sheet.width() - 1);
    height -=
        usize::from(is_total(&sheet.rows[height - 1].fields[0]) && (0..width).all(|index| adds_up(&column(index))));
    width -= usize::from(is_total(&sheet.header.fields[width]) && grid.iter().all(|row| adds_up(row)));

    let entry = |(row, column): (usize, usize)| {
        let levels = vec![label(&sheet, &sheet.rows[row], 0)?, label(&sheet, &sheet.header, column + 1)?];
        Ok(Entry { levels, count: grid[row][column].clone() })
    };
    let entries = (0..height).cartesian_product(0..width).map(entry).collect::<Result<Vec<_>>>()?;
    let corner = &*sheet.header.fields[0];
    let (rows, columns) =
        corner.split_once(['\\', '/']).unwrap_or((if corner.is_empty() { "row" } else { corner }, "column"));
    ContingencyTable::tabulate(vec![rows.trim(), columns.trim()], &entries)
}
