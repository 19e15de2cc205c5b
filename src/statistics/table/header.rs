//! Which row is the header, below any titles and comments.

use itertools::Itertools;

use super::count::is_number;
use super::rows::Row;
use crate::{Error, Result};

/// Takes the header, and all that stands above it, from the first rows of a file.
pub(super) fn take(rows: &mut Vec<Row>, notices: &mut Vec<String>) -> Result<Row> {
    let width = usual_width(rows).ok_or_else(|| Error::invalid("the file has no rows"))?;
    let is_header = |index: usize| rows[index].width() >= width && !is_remark(&rows[index], &rows[index + 1..], width);
    let full = (0..rows.len()).find(|&index| is_header(index)).unwrap_or(0);
    let lacks_a_name = full > 0 && is_short_header(&rows[full - 1], &rows[full..], width);
    let position = if lacks_a_name { full - 1 } else { full };

    let mut above = rows.drain(..=position).collect_vec();
    let mut header = above.remove(position);
    if lacks_a_name && header.fields.len() < width {
        header.fields.insert(0, String::new());
    }
    header.fields.resize(header.width().max(width), String::new());
    // A title or comment in one piece could be no part of a wider table.
    let is_doubtful = |row: &&Row| row.width() >= width || (row.width() > 1 && !row.starts_with_hash);
    if let Some(title) = above.iter().rfind(is_doubtful) {
        notices.push(title.message(format!("skipped as a title; the header is row {}", header.line)));
    }
    Ok(header)
}

fn usual_width(rows: &[Row]) -> Option<usize> {
    let most_common = |widths: Vec<usize>| {
        widths.into_iter().counts().into_iter().max_by_key(|&(width, rows)| (rows, width)).map(|(width, _)| width)
    };
    let uncommented = rows.iter().filter(|row| !is_like_comment(row));
    most_common(uncommented.map(Row::width).collect()).or_else(|| most_common(rows.iter().map(Row::width).collect()))
}

/// Labels such as `#1` and `#N/A` are not.
pub(super) fn is_like_comment(row: &Row) -> bool {
    let is_label = |text: &str| is_number(text) || text == "N/A" || text.ends_with('!') && !text.contains(' ');
    row.starts_with_hash && !is_label(row.fields[0].trim_start_matches('#'))
}

/// Whether a row that is wide enough for the header is a comment, or names groups of columns, above the real one.
fn is_remark(row: &Row, below: &[Row], width: usize) -> bool {
    let [next, body @ ..] = below else { return false };
    let has_gaps = row.fields[1..row.width()].iter().any(String::is_empty);
    if row.starts_with_hash {
        return next.starts_with_hash && is_like_comment(next) || next.width() < width || is_like_header(next, body);
    }
    has_gaps && next.fields[1..].iter().take(row.width() - 1).all(|name| !name.is_empty()) && is_like_header(next, body)
}

/// R leaves out the corner above row names, and a column of counts may have no name.
fn is_short_header(row: &Row, below: &[Row], width: usize) -> bool {
    let first = &below[0];
    let is_data = is_number(&first.fields[0]) || is_number(&first.fields[first.width() - 1]);
    let lacks_corner = row.fields.len() + 1 == width;
    let lacks_last_name = row.width() + 1 == width && row.fields.iter().filter(|name| !name.is_empty()).count() > 1;
    is_data && !row.starts_with_hash && (lacks_corner || lacks_last_name)
}

fn is_like_header(row: &Row, body: &[Row]) -> bool {
    let has_numbers = row.fields.iter().any(|field| is_number(field));
    has_text_over_numbers(row, body) || (!body.is_empty() && !has_numbers && !shares_a_field(row, body))
}

/// Whether the row has a word in a column where all other rows have numbers.
pub(super) fn has_text_over_numbers(row: &Row, body: &[Row]) -> bool {
    row.fields.iter().enumerate().any(|(column, field)| {
        let others = body.iter().filter(|other| other.fields != row.fields && !is_like_comment(other));
        let mut entries = others.filter_map(|other| other.fields.get(column)).filter(|entry| !entry.is_empty());
        let is_word = !field.is_empty() && !is_number(field);
        is_word && entries.next().is_some_and(|entry| is_number(entry)) && entries.all(|entry| is_number(entry))
    })
}

/// Whether a field of the row stands in the same column of a different row.
pub(super) fn shares_a_field(row: &Row, body: &[Row]) -> bool {
    let shares = |other: &Row| row.fields.iter().zip(&other.fields).any(|(a, b)| a == b && !a.is_empty());
    body.iter().any(|other| other.line != row.line && shares(other))
}
