//! Source text, and places in it.

use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

use super::{Error, Result, limits};
pub use crate::system::encoding::decode;

/// A range of bytes in a source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// From the start of this span to the end of the other.
    pub fn to(self, other: Self) -> Self {
        Self { start: self.start, end: other.end }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }
}

/// A script, a string given to `value`, or some lines typed at the prompt.
pub struct Source {
    pub name: String,
    pub text: String,
    pub first_line: usize,
    /// Errors inside the standard library are shown at the user's call.
    pub is_library: bool,
}

impl Source {
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        Self { name: name.into(), text: tidy(text), first_line: 1, is_library: false }
    }

    pub fn read(path: &Path) -> Result<Self> {
        Ok(Self::new(path.display().to_string(), &read_text(path)?))
    }
}

/// A span together with its source.
#[derive(Clone)]
pub struct Place {
    pub source: Rc<Source>,
    pub span: Span,
}

impl Place {
    fn before(&self) -> &str {
        self.source.text.get(..self.span.start as usize).unwrap_or_default()
    }

    fn line_start(&self) -> usize {
        self.before().rfind('\n').map_or(0, |end| end + 1)
    }

    pub fn line(&self) -> usize {
        self.source.first_line + self.before().matches('\n').count()
    }

    pub fn column(&self) -> usize {
        self.before()[self.line_start()..].chars().count() + 1
    }

    /// The line on which the span starts: before the span, within it, and after it.
    pub fn excerpt(&self) -> [&str; 3] {
        let rest = self.source.text[self.before().len()..].lines().next().unwrap_or_default();
        let (within, after) = rest.split_at_checked(self.span.range().len()).unwrap_or((rest, ""));
        [&self.before()[self.line_start()..], within, after]
    }
}

impl std::fmt::Display for Place {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{}:{}:{}", self.source.name, self.line(), self.column())
    }
}

/// The text of a file, however it was saved.
pub fn read_text(path: &Path) -> Result<String> {
    use std::io::Read;
    let mut bytes = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(limits::STRING_LENGTH as u64 + 1).read_to_end(&mut bytes))
        .map_err(|cause| Error::new(format!("cannot read {}: {cause}", path.display())))?;
    if bytes.len() > limits::STRING_LENGTH {
        return Err(Error::new(format!("{} is larger than 1 GiB", path.display())));
    }
    Ok(decode(&bytes))
}

/// Blanks a `#!` line and the `i1 :` prompts of a pasted transcript, and ends the last line.
pub fn tidy(text: &str) -> String {
    let mut tidy = String::with_capacity(text.len() + 1);
    for (number, line) in text.lines().enumerate() {
        let blanked = if number == 0 && line.starts_with("#!") { line.len() } else { prompt_length(line) };
        tidy.extend(std::iter::repeat_n(' ', blanked));
        tidy.push_str(&line[blanked..]);
        tidy.push('\n');
    }
    tidy
}

fn prompt_length(line: &str) -> usize {
    let Some(numbered) = line.trim_start().strip_prefix('i') else { return 0 };
    let after = numbered.trim_start_matches(|c: char| c.is_ascii_digit());
    match after.strip_prefix(" :") {
        Some(rest) if after.len() < numbered.len() && rest.chars().next().is_none_or(char::is_whitespace) => {
            line.len() - rest.len()
        }
        _ => 0,
    }
}
