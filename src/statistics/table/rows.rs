//! From lines of delimited text to rows of fields, as in RFC 4180, with blanks allowed around the quotes.

use std::fmt::Display;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::control::checkpoint;
use crate::{Error, Result};

#[derive(Clone)]
pub(super) struct Row {
    /// Where it first stands in the file, from 1.
    pub line: usize,
    /// Trimmed, and with accents composed.
    pub fields: Vec<String>,
    /// How many rows of the file have these fields.
    pub copies: usize,
    /// Whether it starts with a `#` outside quotes.
    pub starts_with_hash: bool,
}

impl Row {
    pub fn message(&self, text: impl Display) -> String {
        format!("row {}: {text}", self.line)
    }

    pub fn error(&self, cause: impl Display) -> Error {
        Error::invalid(self.message(cause))
    }

    /// Without empty fields at the end.
    pub fn width(&self) -> usize {
        self.fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1)
    }

    /// Whether it only lays the table out: an empty row, a hint for Excel, or a fence or rule of Markdown.
    fn is_decoration(&self) -> bool {
        let first = &self.fields[0];
        let is_rule = |field: &String| field.chars().all(|c| matches!(c, '-' | ':'));
        match self.width() {
            0 => true,
            1 => first.starts_with("```") || (self.line == 1 && first.starts_with("sep=")),
            _ => self.line <= 3 && self.fields.iter().all(is_rule) && self.fields[1].contains("--"),
        }
    }
}

/// The rows that have content. The separator `' '` stands for any run of blanks.
pub(super) struct Rows<'a> {
    lines: &'a mut dyn Iterator<Item = Result<String>>,
    separator: char,
    line: String,
    line_number: usize,
    /// The bytes of the line that have been read.
    position: usize,
}

impl<'a> Rows<'a> {
    pub fn new(lines: &'a mut dyn Iterator<Item = Result<String>>, separator: char) -> Self {
        Self { lines, separator, line: String::new(), line_number: 0, position: 0 }
    }

    fn rest(&self) -> &str {
        &self.line[self.position..]
    }

    /// False at the end of the file.
    fn next_line(&mut self) -> Result<bool> {
        checkpoint();
        let Some(line) = self.lines.next().transpose()? else { return Ok(false) };
        self.line = line;
        self.line_number += 1;
        self.position = 0;
        Ok(true)
    }

    fn skip(&mut self, character: char) -> bool {
        let is_there = self.rest().starts_with(character);
        if is_there {
            self.position += character.len_utf8();
        }
        is_there
    }

    fn skip_blanks(&mut self) {
        let rest = self.rest().trim_start_matches(|c| is_blank(c) && (c != self.separator || c == ' '));
        self.position = self.line.len() - rest.len();
    }

    fn up_to_separator(&mut self) -> &str {
        let start = self.position;
        self.position += self.rest().bytes().take_while(|&byte| char::from(byte) != self.separator).count();
        &self.line[start..self.position]
    }

    /// The text after an opening quote, up to the closing one.
    fn quoted_text(&mut self) -> Result<String> {
        let first_line = self.line_number;
        let mut text = String::new();
        loop {
            let Some(length) = self.rest().find('"') else {
                text += self.rest();
                text.push('\n');
                if !self.next_line()? {
                    return Err(unclosed_quote(first_line));
                }
                continue;
            };
            text += &self.rest()[..length];
            self.position += length + 1;
            if !self.skip('"') {
                return Ok(text);
            }
            text.push('"');
        }
    }

    fn field(&mut self) -> Result<String> {
        self.skip_blanks();
        if !self.skip('"') {
            return Ok(tidy(self.up_to_separator()));
        }
        let first_line = self.line_number;
        let text = self.quoted_text()?;
        let after = self.up_to_separator();
        if after.chars().all(is_blank) {
            return Ok(tidy(&text));
        }
        // A quote on a later line with text after it opens another field, and does not close this one.
        if text.contains('\n') {
            return Err(unclosed_quote(first_line));
        }
        Ok(tidy(&format!("\"{text}\"{after}")))
    }

    fn next_row(&mut self) -> Result<Option<Row>> {
        while self.next_line()? {
            self.skip_blanks();
            let starts_with_hash = self.rest().starts_with('#');
            let mut row = Row { line: self.line_number, fields: Vec::new(), copies: 1, starts_with_hash };
            row.fields.push(self.field()?);
            while self.skip(self.separator) {
                row.fields.push(self.field()?);
            }
            if !row.is_decoration() {
                return Ok(Some(row));
            }
        }
        Ok(None)
    }
}

impl Iterator for Rows<'_> {
    type Item = Result<Row>;

    fn next(&mut self) -> Option<Result<Row>> {
        self.next_row().transpose()
    }
}

fn unclosed_quote(line: usize) -> Error {
    Error::invalid(format!("row {line}: a quote opens here and is not closed"))
}

/// Files that were joined have a byte-order mark in the middle.
fn is_blank(character: char) -> bool {
    character.is_whitespace() || character.is_control() || matches!(character, '\u{feff}' | '\u{200b}')
}

fn tidy(field: &str) -> String {
    let field = field.trim_matches(is_blank);
    if field.is_ascii() || is_nfc(field) { field.into() } else { field.nfc().collect() }
}
