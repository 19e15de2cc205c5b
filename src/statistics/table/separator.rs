//! Which character separates the fields.

use itertools::Itertools;

use super::count::{is_count_name, is_number};
use super::rows::{Row, Rows};

/// Of two that fit equally well the later is taken, since it is rarer inside a label.
const SEPARATORS: [char; 4] = ['|', ',', ';', '\t'];

/// How many rows a separator cuts into the same number of fields, and that number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Agreement {
    rows: usize,
    width: usize,
}

/// The separator that cuts the most of the first lines alike.
pub(super) fn detect(lines: &[String], notices: &mut Vec<String>) -> char {
    let declared = |separator: &char| {
        lines.first().is_some_and(|first| first.trim_start_matches('\u{feff}') == format!("sep={separator}"))
    };
    if let Some(separator) = SEPARATORS.into_iter().find(declared) {
        return separator;
    }
    let mut candidates = SEPARATORS
        .into_iter()
        .filter_map(|separator| Some((agreement(lines, separator)?, separator)))
        .sorted_by_key(|&(agreement, _)| agreement)
        .rev();
    let Some((best, separator)) = candidates.next() else { return blanks_or_none(lines, notices) };
    if let Some((second, other)) = candidates.next()
        && second.rows == best.rows
    {
        notices.push(format!("the rows are cut at {separator:?}, and {other:?} fits too: say which with Separator"));
    }
    separator
}

fn sample(lines: &[String], separator: char) -> Vec<Row> {
    Rows::new(&mut lines.iter().cloned().map(Ok), separator).map_while(Result::ok).collect()
}

fn agreement(lines: &[String], separator: char) -> Option<Agreement> {
    let widths = sample(lines, separator).into_iter().map(|row| row.fields.len()).filter(|&width| width > 1);
    widths.counts().into_iter().map(|(width, rows)| Agreement { rows, width }).max()
}

/// R separates by blanks unless told otherwise, but a single column may have labels of several words.
fn blanks_or_none(lines: &[String], notices: &mut Vec<String>) -> char {
    let rows = sample(lines, ' ');
    let [header, body @ ..] = &rows[..] else { return ',' };
    let Ok(width @ 2..) = body.iter().map(Row::width).all_equal_value() else { return ',' };
    let is_numbered = body.iter().zip(1_usize..).all(|(row, number)| row.fields[0].parse() == Ok(number));
    let lacks_corner = header.width() + 1 == width && width > 2;
    if header.width() != width && !lacks_corner {
        return ',';
    }
    let ends_in_numbers = body.iter().all(|row| is_number(&row.fields[width - 1]));
    let has_counts = ends_in_numbers && (width > 2 || is_count_name(&header.fields[header.width() - 1]));
    if has_counts || (lacks_corner && is_numbered) || lines[0].contains("\" \"") {
        return ' ';
    }
    notices.push("each row is read as one label: if blanks separate its fields, say Separator => \" \"".into());
    ','
}
