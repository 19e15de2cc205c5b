//! What the rows and columns of a sheet mean.

use itertools::Itertools;

use super::count::{is_count_name, is_number};
use super::sheet::Sheet;
use crate::{Error, Result};

/// A column with more different numbers than this is not taken for a factor without being asked.
const MOST_NUMERIC_LEVELS: usize = 12;
/// Names of a column of counts that are as common for a level, beside `y` and `controls`.
const LEVEL_NAMES: [&str; 2] = ["n", "cases"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// One row a cell, with a column of counts.
    Cells,
    /// One row an observation.
    Observations,
    /// The labels of one factor along the header, and of the others down the columns that hold no counts.
    Grid,
}

/// What to say where a file's layout does not show in it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    pub layout: Option<Layout>,
    /// The header of the column of counts.
    pub count_column: Option<String>,
    /// An ASCII character.
    pub(crate) separator: Option<char>,
}

/// A layout, with the parts that the columns play in it.
pub(super) enum Plan {
    Cells { counts: usize },
    Observations,
    Grid { labels: Vec<usize>, counts: Vec<usize> },
}

/// Settles the layout, and removes the columns that play no part in it.
pub(super) fn plan(sheet: &mut Sheet, options: &ReadOptions) -> Result<Plan> {
    let layout = options.layout.or(options.count_column.as_ref().map(|_| Layout::Cells));
    if layout == Some(Layout::Grid) {
        return stated_grid(sheet);
    }
    if layout.is_none() && is_two_way_grid(sheet) {
        return two_way_grid(sheet);
    }
    if sheet.has_row_numbers() {
        sheet.remove_columns(|_, column| column == 0);
    }
    remove_empty_columns(sheet, options);
    match (layout, &options.count_column) {
        (None, _) => detect(sheet),
        (Some(_), Some(name)) => Ok(Plan::Cells { counts: sheet.column_named(name)? }),
        (Some(Layout::Cells), None) => Ok(Plan::Cells { counts: named_counts(sheet).unwrap_or(sheet.width() - 1) }),
        (Some(_), None) => Ok(Plan::Observations),
    }
}

fn remove_empty_columns(sheet: &mut Sheet, options: &ReadOptions) {
    let holds_counts = |name: &str| is_count_name(name) || options.count_column.as_deref() == Some(name);
    let is_unused = |&column: &usize| sheet.is_empty(column) && !holds_counts(sheet.name(column));
    let unused = (0..sheet.width()).filter(is_unused).collect_vec();
    if unused.len() == sheet.width() {
        return;
    }
    for &column in &unused {
        sheet.notices.push(format!("the column {} is empty, and is left out", sheet.name(column)));
    }
    sheet.remove_columns(|_, column| unused.contains(&column));
}

fn ambiguous(sheet: &Sheet, other: &str) -> Error {
    sheet.header.error(format!("the rows could be observations or {other}: say which with the option Layout"))
}

fn named_counts(sheet: &Sheet) -> Option<usize> {
    (0..sheet.width())
        .rfind(|&column| sheet.width() > 1 && is_count_name(sheet.name(column)) && sheet.is_numeric(column))
}

fn could_be_level(name: &str) -> bool {
    LEVEL_NAMES.contains(&&*name.to_lowercase())
}

fn all_but(sheet: &Sheet, excluded: usize) -> Vec<usize> {
    (0..sheet.width()).filter(|&column| column != excluded).collect()
}

/// Distinct labels first, and then nothing but numbers.
fn is_two_way_grid(sheet: &Sheet) -> bool {
    let has_the_shape =
        sheet.width() > 2 && sheet.is_key(&[0]) && (1..sheet.width()).all(|column| sheet.is_numeric(column));
    has_the_shape
        && named_counts(sheet).is_none_or(|column| could_be_level(sheet.name(column)) && !sheet.has_row_numbers())
}

fn two_way_grid(sheet: &mut Sheet) -> Result<Plan> {
    let is_counting = |start: usize| sheet.column(0).zip(start..).all(|(field, number)| field.parse() == Ok(number));
    let is_headed_by_numbers = sheet.header.fields[1..].iter().all(|name| is_number(name));
    if (is_counting(0) || is_counting(1)) && !is_headed_by_numbers {
        return Err(ambiguous(sheet, "those of a grid"));
    }
    if let Some(column) = named_counts(sheet) {
        let name = sheet.name(column);
        sheet.notices.push(format!("{name} is read as a level of a grid: if it holds all counts, say CountColumn"));
    } else if sheet.column(0).all(is_number) && !is_headed_by_numbers {
        sheet.notices.push("all columns hold numbers, and are read as a grid: say otherwise with Layout".into());
    }
    Ok(Plan::Grid { labels: vec![0], counts: all_but(sheet, 0) })
}

fn stated_grid(sheet: &mut Sheet) -> Result<Plan> {
    if sheet.width() < 2 {
        return Err(sheet.header.error("a grid needs a column of labels and a column of counts"));
    }
    let has_text = |sheet: &Sheet| (0..sheet.width()).any(|column| !sheet.is_numeric(column));
    if sheet.has_row_numbers() && has_text(sheet) {
        sheet.remove_columns(|_, column| column == 0);
    }
    let (counts, text): (Vec<_>, Vec<_>) = (0..sheet.width()).partition(|&column| sheet.is_numeric(column));
    if text.is_empty() || counts.is_empty() {
        return Ok(Plan::Grid { labels: vec![0], counts: all_but(sheet, 0) });
    }
    Ok(Plan::Grid { labels: without_remarks(sheet, text), counts })
}

/// Once some columns of text tell the rows apart, the later ones are remarks.
fn without_remarks(sheet: &mut Sheet, mut text: Vec<usize>) -> Vec<usize> {
    let needed = (1..text.len()).find(|&length| sheet.is_key(&text[..length])).unwrap_or(text.len());
    for column in text.split_off(needed) {
        sheet.notices.push(format!("the column {} is taken for remarks, and is left out", sheet.name(column)));
    }
    text
}

fn names(sheet: &Sheet, columns: &[usize]) -> String {
    columns.iter().map(|&column| sheet.name(column)).join(", ")
}

fn detect(sheet: &mut Sheet) -> Result<Plan> {
    let (numeric, text): (Vec<_>, Vec<_>) = (0..sheet.width()).partition(|&column| sheet.is_numeric(column));
    // Numbers that are not needed to tell the rows apart are unlikely to be labels.
    let numbers_are_spare = !text.is_empty() && sheet.is_key(&text);
    if let Some(counts) = named_counts(sheet) {
        notice_doubts_about_named_counts(sheet, counts, &numeric, &text);
        return Ok(Plan::Cells { counts });
    }
    if numbers_are_spare && numeric.len() > 1 {
        let counts = names(sheet, &numeric);
        sheet.notices.push(format!("the columns {counts} are read as the counts of a grid: say otherwise with Layout"));
        return Ok(Plan::Grid { labels: without_remarks(sheet, text), counts: numeric });
    }
    if sheet.width() > 1 && numeric.last() == Some(&(sheet.width() - 1)) {
        return with_numbers_last(sheet);
    }
    let is_spare = |&&column: &&usize| sheet.width() > 1 && sheet.is_key(&all_but(sheet, column));
    if let Some(&column) = numeric.iter().find(is_spare) {
        notice_numbers_as_labels(sheet, column);
    }
    Ok(Plan::Observations)
}

fn notice_doubts_about_named_counts(sheet: &mut Sheet, counts: usize, numeric: &[usize], text: &[usize]) {
    if let Some(row) = sheet.repeated_row(&all_but(sheet, counts)) {
        let name = sheet.name(counts);
        let advice = "if it is a variable, say Layout => Observations";
        sheet.notices.push(row.message(format!("this cell has several rows, and their {name} is added up: {advice}")));
    } else if numeric.len() > 1 && !text.is_empty() && sheet.is_key(text) {
        let others = numeric.iter().copied().filter(|&column| column != counts).collect_vec();
        let others = names(sheet, &others);
        sheet.notices.push(format!("the numbers under {others} are read as labels: for counts, say Layout => Grid"));
    }
}

fn notice_numbers_as_labels(sheet: &mut Sheet, column: usize) {
    let name = sheet.name(column);
    sheet.notices.push(format!("the numbers under {name} are read as labels: for counts, say CountColumn => {name:?}"));
}

/// The last column has numbers, and no name that says what they are.
fn with_numbers_last(sheet: &mut Sheet) -> Result<Plan> {
    let last = sheet.width() - 1;
    if sheet.is_key(&all_but(sheet, last)) {
        let advice = "for labels, say Layout => Observations";
        sheet.notices.push(format!("the numbers in the last column are read as counts: {advice}"));
        return Ok(Plan::Cells { counts: last });
    }
    let levels = sheet.column(last).unique().collect_vec();
    if levels.len() > MOST_NUMERIC_LEVELS {
        return Err(ambiguous(sheet, "cells with their counts last"));
    }
    let is_code = |level: &&str| level.parse().is_ok_and(|code: usize| code <= levels.len());
    if !levels.iter().all(is_code) {
        notice_numbers_as_labels(sheet, last);
    }
    Ok(Plan::Observations)
}
