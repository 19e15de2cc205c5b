//! From delimited text to a header and rows of equal width.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::algebra::number::Integer;
use crate::control::checkpoint;
use crate::{Error, Result};

const DELIMITERS: [u8; 4] = [b'|', b',', b';', b'\t'];

pub(super) struct Row {
    /// Where it starts in the file, from 1.
    pub line: usize,
    pub fields: Vec<String>,
}

impl Row {
    pub fn error(&self, cause: impl std::fmt::Display) -> Error {
        Error::invalid(format!("row {}: {cause}", self.line))
    }

    /// Without empty fields at the end.
    fn width(&self) -> usize {
        self.fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1)
    }
}

pub(super) struct Sheet {
    pub header: Row,
    pub rows: Vec<Row>,
    /// Only where commas separate fields is a comma inside a number surely no decimal mark.
    commas_group_digits: bool,
}

impl Sheet {
    pub fn parse(text: &str) -> Result<Self> {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        // The right delimiter cuts the most rows alike.
        let agreement = |&delimiter: &u8| {
            let widths =
                rows(&text, delimiter).take(200).map(|row| row.fields.len()).filter(|&width| width > 1).counts();
            widths.into_iter().map(|(width, rows)| (rows, width)).max()
        };
        let delimiter = DELIMITERS.into_iter().max_by_key(agreement).unwrap_or(b',');
        let mut rows = rows(&text, delimiter).collect_vec();
        rows.retain(|row| !["sep=", "# ", "```"].iter().any(|mark| row.fields[0].starts_with(mark)));
        let used: FxHashSet<_> =
            rows.iter().flat_map(|row| row.fields.iter().positions(|field| !field.is_empty())).collect();
        for row in &mut rows {
            let mut columns = 0..;
            row.fields.retain(|_| columns.next().is_some_and(|column| used.contains(&column)));
        }

        let usual_width = rows.iter().map(Row::width).counts().into_iter().map(|(width, rows)| (rows, width)).max();
        let Some((_, usual_width)) = usual_width else { return Err(Error::invalid("the file has no rows")) };
        let mut first = rows.iter().position(|row| row.width() >= usual_width).unwrap_or(0);
        // R leaves the corner out of a header above row names. Any other short row up there is a title.
        let is_data =
            |row: &Row| row.fields[..row.width()].iter().tail(1).chain(&row.fields[..1]).any(|field| is_number(field));
        if first > 0 && rows[first - 1].fields.len() + 1 == usual_width && is_data(&rows[first]) {
            first -= 1;
            rows[first].fields.insert(0, String::new());
        }
        let mut rows = rows.split_off(first);
        let width = rows[0].width();
        for row in &mut rows {
            if row.width() > width || row.fields.len() < width {
                return Err(row.error(format!("the header has {width} fields, but this row has {}", row.width())));
            }
            row.fields.truncate(width);
        }
        let header = rows.remove(0);
        rows.retain(|row| {
            row.fields != header.fields || width == 1 || header.fields.iter().all(|name| is_number(name))
        });
        if rows.is_empty() {
            return Err(header.error("the table has a header and no data"));
        }
        Ok(Self { header, rows, commas_group_digits: delimiter == b',' })
    }

    pub fn width(&self) -> usize {
        self.header.fields.len()
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows.iter().map(move |row| &*row.fields[column])
    }

    pub fn remove_column(&mut self, column: usize) {
        self.rows.iter_mut().chain([&mut self.header]).for_each(|row| drop(row.fields.remove(column)));
    }

    /// A field as a count. An empty one is 0.
    pub fn count(&self, row: &Row, column: usize) -> Result<Integer> {
        let field = &row.fields[column];
        let mut text: String = field.chars().filter(|c| !c.is_whitespace() && !matches!(c, '\'' | '’')).collect();
        let marks = [',', '.'];
        let groups = text.split(marks).collect_vec();
        let is_grouped =
            groups.len() > 1 && (1..=3).contains(&groups[0].len()) && groups[1..].iter().all(|group| group.len() == 3);
        if is_grouped && is_number(field) && !text.starts_with('0') {
            if groups.len() == 2 && !(self.commas_group_digits && text.contains(',')) {
                return Err(row.error(format!(
                    "the count \"{field}\" could have a decimal or a thousands mark: write it without one"
                )));
            }
            text.retain(|c| !marks.contains(&c));
        }
        let value = text.replace(',', ".").replace('−', "-").parse::<f64>().ok().filter(|value| value.is_finite());
        match value {
            _ if text.is_empty() => Ok(Integer::ZERO),
            Some(value) if value < 0.0 => Err(row.error(format!("the count {field} is negative"))),
            _ if text.bytes().all(|byte| byte.is_ascii_digit()) => {
                text.parse().map_err(|_| row.error("the count is no number"))
            }
            Some(value) if value.fract() == 0.0 && value < 2e15 => Ok((value as u64).into()),
            _ => Err(row.error(format!("the count \"{field}\" is not a whole number"))),
        }
    }
}

/// Whether a field looks like a number, however its digits are grouped.
pub(super) fn is_number(field: &str) -> bool {
    let digits: String =
        field.chars().filter(|c| !c.is_whitespace() && !matches!(c, '\'' | '’' | ',' | '.' | '−')).collect();
    digits.contains(|c: char| c.is_ascii_digit()) && digits.parse::<f64>().is_ok()
}

/// The rows that are not empty, with trimmed fields.
fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let reader =
        csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let row = |record: csv::StringRecord| {
        checkpoint();
        // A record's position is that of the blank lines before it.
        let (line, byte) =
            record.position().map_or((1, 0), |position| (position.line() as usize, position.byte() as usize));
        let blank_lines = text.as_bytes().iter().skip(byte).take_while(|&&byte| byte == b'\n').count();
        // After a space, the reader takes quotes for text.
        let unquoted =
            |field: &str| field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(field).to_string();
        Row {
            line: line + blank_lines,
            fields: record
                .iter()
                .map(|field| field.trim_matches(|c: char| c.is_whitespace() || c.is_control()))
                .map(unquoted)
                .collect(),
        }
    };
    reader.into_records().flatten().map(row).filter(|row| row.width() > 0)
}
