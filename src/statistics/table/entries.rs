//! The counts of a sheet whose layout is known, without its totals.

use itertools::Itertools;

use super::count::is_number;
use super::header::shares_a_field;
use super::labels::is_total;
use super::layout::Plan;
use super::sheet::Sheet;
use super::{ContingencyTable, Entry};
use crate::algebra::number::Integer;
use crate::{Error, Result};

/// Among so many observations, a first row that shares no label with any other is suspect.
const MANY_OBSERVATIONS: usize = 10;

pub(super) fn tabulate(sheet: &mut Sheet, plan: Plan) -> Result<ContingencyTable> {
    match plan {
        Plan::Observations => observations(sheet),
        Plan::Cells { counts } => cells(sheet, counts),
        Plan::Grid { labels, counts } => grid(sheet, &labels, counts),
    }
}

fn observations(sheet: &mut Sheet) -> Result<ContingencyTable> {
    let labels = (0..sheet.width()).collect_vec();
    if names_are_labels(sheet, &labels) {
        notice_missing_header(sheet);
    }
    let first = &sheet.rows[0];
    let is_one_of_many =
        first.copies == 1 && sheet.rows.iter().map(|row| row.copies).sum::<usize>() > MANY_OBSERVATIONS;
    if sheet.width() > 1 && is_one_of_many && !shares_a_field(first, &sheet.rows) {
        sheet.notices.push(first.message("this row shares no label with another, and is read as an observation"));
    }
    let mut entries = Vec::new();
    for row in &sheet.rows {
        let levels = labels.iter().map(|&column| sheet.label(row, column)).try_collect()?;
        entries.push(Entry { levels, count: row.copies.into() });
    }
    ContingencyTable::tabulate(labels.iter().map(|&column| sheet.name(column)).collect(), &entries)
}

fn cells(sheet: &mut Sheet, counts: usize) -> Result<ContingencyTable> {
    let labels = (0..sheet.width()).filter(|&column| column != counts).collect_vec();
    if labels.is_empty() {
        return Err(Error::invalid("the table has counts but no column of labels"));
    }
    // pandas heads a column without a name by 0.
    if names_are_labels(sheet, &labels) || (is_number(sheet.name(counts)) && sheet.name(counts) != "0") {
        notice_missing_header(sheet);
    }
    remove_total_row(sheet, &labels, &[counts])?;
    notice_empty_counts(sheet, &[counts]);
    let mut entries = Vec::new();
    for row in &sheet.rows {
        let levels = labels.iter().map(|&column| sheet.label(row, column)).try_collect()?;
        entries.push(Entry { levels, count: sheet.count(row, counts)? });
    }
    ContingencyTable::tabulate(labels.iter().map(|&column| sheet.name(column)).collect(), &entries)
}

fn grid(sheet: &mut Sheet, labels: &[usize], mut counts: Vec<usize>) -> Result<ContingencyTable> {
    remove_total_row(sheet, labels, &counts)?;
    remove_total_column(sheet, &mut counts)?;
    if is_headed_by_counts(sheet, labels, &counts) {
        notice_missing_header(sheet);
    }
    notice_empty_counts(sheet, &counts);
    if let Some(row) = sheet.repeated_row(labels) {
        sheet.notices.push(row.message("several rows have this label, and are added up"));
    }
    if let Some(name) = counts.iter().map(|&column| sheet.name(column)).duplicates().next() {
        sheet.notices.push(format!("several columns have the label \"{name}\", and are added up"));
    }
    let mut entries = Vec::new();
    for (row, &column) in sheet.rows.iter().cartesian_product(&counts) {
        let mut levels: Vec<_> = labels.iter().map(|&column| sheet.label(row, column)).try_collect()?;
        levels.push(sheet.label(&sheet.header, column)?);
        entries.push(Entry { levels, count: sheet.count(row, column)? });
    }
    ContingencyTable::tabulate(grid_names(sheet, labels), &entries)
}

/// The corner of a grid may name two factors, as in `sex\vote`.
fn grid_names<'a>(sheet: &'a Sheet, labels: &[usize]) -> Vec<&'a str> {
    let mut names = labels.iter().map(|&column| sheet.name(column)).collect_vec();
    let corner = names.pop().filter(|corner| !corner.is_empty()).unwrap_or("row");
    let (rows, columns) = corner.split_once(['\\', '/']).unwrap_or((corner, "column"));
    names.extend([rows.trim(), columns.trim()]);
    names
}

/// A last row is a margin if it is named so and adds up.
fn remove_total_row(sheet: &mut Sheet, labels: &[usize], counts: &[usize]) -> Result<()> {
    let [others @ .., last] = &sheet.rows[..] else { return Ok(()) };
    let Some(label) = labels.iter().map(|&column| &last.fields[column]).find(|label| !label.is_empty()) else {
        return Ok(());
    };
    if others.is_empty() || !is_total(label) {
        return Ok(());
    }
    for &column in counts {
        let sum: Integer = others.iter().map(|row| sheet.count(row, column)).sum::<Result<_>>()?;
        if sum != sheet.count(last, column)? {
            return Ok(());
        }
    }
    // One sum can agree by chance, and `all` is a fair level beside `none` and `some`.
    if counts.len() == 1 && !label.to_lowercase().contains("total") {
        sheet.notices.push(last.message(format!("\"{label}\" has the sum of the other counts, and is left out")));
    }
    sheet.rows.pop();
    Ok(())
}

fn remove_total_column(sheet: &Sheet, counts: &mut Vec<usize>) -> Result<()> {
    let [others @ .., last] = &counts[..] else { return Ok(()) };
    if others.is_empty() || !is_total(sheet.name(*last)) {
        return Ok(());
    }
    for row in &sheet.rows {
        let sum: Integer = others.iter().map(|&column| sheet.count(row, column)).sum::<Result<_>>()?;
        if sum != sheet.count(row, *last)? {
            return Ok(());
        }
    }
    counts.pop();
    Ok(())
}

fn names_are_labels(sheet: &Sheet, labels: &[usize]) -> bool {
    labels.iter().all(|&column| sheet.column(column).contains(&sheet.name(column)))
}

/// Numbers that label the columns of a grid have a word or nothing in the corner, and rise.
fn is_headed_by_counts(sheet: &Sheet, labels: &[usize], counts: &[usize]) -> bool {
    let corner = sheet.name(labels[0]);
    let Ok(numbers) =
        counts.iter().map(|&column| sheet.name(column).parse()).collect::<std::result::Result<Vec<u64>, _>>()
    else {
        return false;
    };
    let steps = numbers.iter().tuple_windows().map(|(a, b)| b.checked_sub(*a));
    let rises_evenly = matches!(steps.clone().all_equal_value(), Ok(Some(step)) if step == 1 || numbers.len() > 2);
    is_number(corner) || !(corner.is_empty() || corner.contains(['\\', '/']) || rises_evenly)
}

fn notice_missing_header(sheet: &mut Sheet) {
    sheet.notices.push(
        sheet.header.message("this row looks like data, and is read as the header: if it is data, put names above it"),
    );
}

fn notice_empty_counts(sheet: &mut Sheet, counts: &[usize]) {
    let places = sheet.rows.iter().cartesian_product(counts);
    let mut empty = places.filter(|&(row, &column)| row.fields[column].is_empty());
    let Some((row, &column)) = empty.next() else { return };
    let others = match empty.count() {
        0 => String::new(),
        others => format!(", like {others} more"),
    };
    sheet.notices.push(row.message(format!("the count in column {} is empty, and is read as 0{others}", column + 1)));
}
