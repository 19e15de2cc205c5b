//! A header and the distinct rows below it, all of one width.

use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use super::count::{self, Comma, is_count_name, is_number};
use super::header::{self, has_text_over_numbers, is_like_comment, shares_a_field};
use super::rows::{Row, Rows};
use super::{Layout, ReadOptions, separator};
use crate::Result;
use crate::algebra::number::Integer;
use crate::control::checkpoint;

/// The separator and the header are found from so many rows. Beyond them, equal rows are only counted.
const SAMPLE_ROWS: usize = 1000;
/// How R, pandas and databases head the numbers of the rows.
const ROW_NUMBER_NAMES: [&str; 6] = ["", "unnamed: 0", "index", "id", "rownames", "...1"];

pub(super) struct Sheet {
    pub header: Row,
    /// In order of first appearance.
    pub rows: Vec<Row>,
    /// The guesses made so far that could change a result.
    pub notices: Vec<String>,
    comma: Comma,
}

impl Sheet {
    pub fn read(lines: &mut dyn Iterator<Item = Result<String>>, options: &ReadOptions) -> Result<Self> {
        let mut notices = Vec::new();
        let first_lines: Vec<_> = lines.take(SAMPLE_ROWS).try_collect()?;
        let separator = options.separator.unwrap_or_else(|| separator::detect(&first_lines, &mut notices));
        let mut lines = first_lines.into_iter().map(Ok).chain(lines);
        let mut rows = Rows::new(&mut lines, separator).fuse();

        let mut sample: Vec<_> = rows.by_ref().take(SAMPLE_ROWS).try_collect()?;
        let is_long = sample.len() == SAMPLE_ROWS;
        let header = header::take(&mut sample, &mut notices)?;
        let comma = if separator == ',' { Comma::GroupsDigits } else { Comma::Unknown };
        let mut sheet = Self { header, rows: Vec::new(), notices, comma };
        for row in sample {
            if let Some(row) = sheet.fit(row)? {
                sheet.rows.push(row);
            }
        }
        // Row numbers make all rows distinct, so in a long file they cannot wait for the layout to be known.
        let skipped_columns = usize::from(is_long && options.layout != Some(Layout::Grid) && sheet.has_row_numbers());
        sheet.gather(&mut rows, skipped_columns)?;

        sheet.remove_columns(|sheet, column| sheet.name(column).is_empty() && sheet.is_empty(column));
        sheet.remove_repeated_header();
        sheet.remove_comments();
        sheet.notice_swallowed_rows(separator);
        if sheet.rows.is_empty() {
            return Err(sheet.header.error("the table has a header and no data"));
        }
        Ok(sheet)
    }

    /// The row at the header's width, unless it is a comment.
    fn fit(&mut self, mut row: Row) -> Result<Option<Row>> {
        let width = self.width();
        let fits = row.width() <= width && row.fields.len() >= width;
        if is_like_comment(&row) && (!fits || (row.width() == 1 && width > 1)) {
            if row.width() > 1 {
                self.notices.push(row.message("skipped as a comment"));
            }
            return Ok(None);
        }
        if !fits {
            return Err(row.error(format!("the header has {width} fields, but this row has {}", row.width())));
        }
        row.fields.truncate(width);
        Ok(Some(row))
    }

    /// Reads the remaining rows, and keeps one of each kind.
    fn gather(&mut self, remaining: &mut dyn Iterator<Item = Result<Row>>, skipped_columns: usize) -> Result<()> {
        let mut distinct: IndexMap<Vec<String>, Row, FxBuildHasher> = IndexMap::default();
        for row in std::mem::take(&mut self.rows).into_iter().map(Ok).chain(remaining) {
            let Some(mut row) = self.fit(row?)? else { continue };
            let mut fields = std::mem::take(&mut row.fields);
            fields.drain(..skipped_columns);
            distinct.entry(fields).and_modify(|first| first.copies += 1).or_insert(row);
        }
        self.header.fields.drain(..skipped_columns);
        self.rows = distinct.into_iter().map(|(fields, row)| Row { fields, ..row }).collect();
        Ok(())
    }

    /// Files that were joined repeat the header. But where its names are labels too, such a row is data.
    fn remove_repeated_header(&mut self) {
        let Some(position) = self.rows.iter().position(|row| row.fields == self.header.fields) else { return };
        let row = &self.rows[position];
        let could_be_data = self.width() == 1 || shares_a_field(row, &self.rows) || is_number(&row.fields[0]);
        if has_text_over_numbers(row, &self.rows) {
            self.rows.remove(position);
        } else if could_be_data {
            self.notices.push(row.message("this row equals the header, and is read as data"));
        } else {
            self.notices.push(row.message("this row equals the header, and is skipped"));
            self.rows.remove(position);
        }
    }

    /// A row with a `#` and the header's width is data if it can be.
    fn remove_comments(&mut self) {
        let is_comment = |row: &Row| {
            checkpoint();
            is_like_comment(row) && has_text_over_numbers(row, &self.rows)
        };
        let comments = self.rows.iter().positions(is_comment).collect_vec();
        for position in comments.into_iter().rev() {
            self.notices.push(self.rows.remove(position).message("skipped as a comment"));
        }
        if let Some(row) = self.rows.iter().find(|row| is_like_comment(row)) {
            self.notices.push(row.message("this row starts with #, and is read as data: delete it if it is a comment"));
        }
    }

    /// Two stray quotes make one valid field of all the rows between them.
    fn notice_swallowed_rows(&mut self, separator: char) {
        let is_like_rows = |field: &String| field.contains('\n') && (self.width() == 1 || field.contains(separator));
        if let Some(row) = [&self.header].into_iter().chain(&self.rows).find(|row| row.fields.iter().any(is_like_rows))
        {
            self.notices.push(row.message("a field in quotes runs over several lines, which are read as one row"));
        }
    }

    pub fn width(&self) -> usize {
        self.header.fields.len()
    }

    pub fn name(&self, column: usize) -> &str {
        &self.header.fields[column]
    }

    pub fn column_named(&self, name: &str) -> Result<usize> {
        self.header.fields.iter().position(|field| field == name).ok_or_else(|| {
            let names = self.header.fields.join(", ");
            self.header.error(format!("no column is named \"{name}\"; the columns are {names}"))
        })
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows.iter().map(move |row| &*row.fields[column])
    }

    pub fn remove_columns(&mut self, is_unwanted: impl Fn(&Self, usize) -> bool) {
        let unwanted = (0..self.width()).map(|column| is_unwanted(self, column)).collect_vec();
        for row in self.rows.iter_mut().chain([&mut self.header]) {
            let mut unwanted = unwanted.iter();
            row.fields.retain(|_| unwanted.next() == Some(&false));
        }
    }

    pub fn is_empty(&self, column: usize) -> bool {
        self.column(column).all(str::is_empty)
    }

    /// Mostly numbers, so that a stray entry is reported as such and does not change the layout.
    pub fn is_numeric(&self, column: usize) -> bool {
        let is_numeric = |row: &&Row| row.fields[column].is_empty() || is_number(&row.fields[column]);
        let numeric: usize = self.rows.iter().filter(is_numeric).map(|row| row.copies).sum();
        2 * numeric >= self.rows.iter().map(|row| row.copies).sum()
    }

    /// The first row that agrees with another in all of these columns.
    pub fn repeated_row(&self, columns: &[usize]) -> Option<&Row> {
        let mut seen = rustc_hash::FxHashSet::default();
        self.rows.iter().find(|row| {
            checkpoint();
            row.copies > 1 || !seen.insert(columns.iter().map(|&column| &row.fields[column]).collect_vec())
        })
    }

    /// Whether no two rows agree in all of these columns.
    pub fn is_key(&self, columns: &[usize]) -> bool {
        self.repeated_row(columns).is_none()
    }

    pub fn has_row_numbers(&self) -> bool {
        // Beside nothing but counts, numbers are labels.
        let has_labels = self.width() > 2 || (self.width() == 2 && !is_count_name(self.name(1)));
        let is_unnamed = ROW_NUMBER_NAMES.contains(&&*self.name(0).to_lowercase());
        has_labels && is_unnamed && self.column(0).all(is_number) && self.is_key(&[0])
    }

    pub fn label<'a>(&self, row: &'a Row, column: usize) -> Result<&'a str> {
        let label = &row.fields[column];
        if label.is_empty() {
            return Err(row.error(format!("the label in column {} ({}) is missing", column + 1, self.name(column))));
        }
        Ok(label)
    }

    /// A field as a count, for all copies of its row. An empty one is 0.
    pub fn count(&self, row: &Row, column: usize) -> Result<Integer> {
        let field = &row.fields[column];
        if field.is_empty() {
            return Ok(Integer::ZERO);
        }
        let count = count::parse(field, self.comma).map_err(|fault| row.error(fault.describe(field)))?;
        Ok(count * row.copies)
    }
}
