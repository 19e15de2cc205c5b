//! Nets: rectangles of text with a baseline, the stuff of two-dimensional display.

use std::fmt;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::control;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Net {
    lines: Vec<String>,
    /// The number of lines on or above the baseline. It may be negative, or more than there are lines.
    height: isize,
    width: usize,
}

fn columns(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}

fn expand_tabs(line: &str) -> String {
    const TAB_STOP: usize = 8;
    let (mut expanded, mut column) = (String::with_capacity(line.len()), 0);
    for (position, piece) in line.split('\t').enumerate() {
        let gap = if position == 0 { 0 } else { TAB_STOP - column % TAB_STOP };
        expanded.extend(std::iter::repeat_n(' ', gap));
        expanded.push_str(piece);
        column += gap + columns(piece);
    }
    expanded
}

impl Net {
    pub fn new(lines: Vec<String>, height: isize) -> Self {
        Self { width: lines.iter().map(|line| columns(line)).max().unwrap_or(0), lines, height }
    }

    /// The lines, not padded to the width.
    pub fn lines(&self) -> &[String] {
        &self.lines
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn height(&self) -> isize {
        self.height
    }

    pub fn depth(&self) -> isize {
        self.lines.len() as isize - self.height
    }

    /// `net ^ rows`
    pub fn raised(mut self, rows: isize) -> Self {
        self.height += rows;
        self
    }

    /// Side by side on one baseline, in time proportional to the size of the result.
    pub fn beside(nets: impl IntoIterator<Item: Into<Net>>) -> Self {
        let nets: Vec<Net> = nets.into_iter().map(Into::into).collect();
        let height = nets.iter().map(Net::height).max().unwrap_or(0);
        let depth = nets.iter().map(Net::depth).max().unwrap_or(0);
        let mut rows = vec![(String::new(), 0); (height + depth).max(0) as usize];
        let mut width = 0;
        for net in &nets {
            control::checkpoint();
            for ((row, filled), line) in rows.iter_mut().skip((height - net.height) as usize).zip(&net.lines) {
                if !line.is_empty() {
                    row.extend(std::iter::repeat_n(' ', width - *filled));
                    row.push_str(line);
                    *filled = width + columns(line);
                }
            }
            width += net.width;
        }
        Self { lines: rows.into_iter().map(|(row, _)| row).collect(), height, width }
    }

    /// Side by side, with a separator between neighbours.
    pub fn join(nets: impl IntoIterator<Item: Into<Net>>, separator: &str) -> Self {
        Self::beside(itertools::intersperse(nets.into_iter().map(Into::into), Net::from(separator)))
    }

    /// One under another, aligned on the left. The baseline is that of the first.
    pub fn stack(nets: impl IntoIterator<Item: Into<Net>>) -> Self {
        let stacked = nets.into_iter().map(Into::into).reduce(|mut above: Net, below: Net| {
            above.width = above.width.max(below.width);
            above.lines.extend(below.lines);
            above
        });
        stacked.unwrap_or_default()
    }

    pub fn enclosed(self, left: &str, right: &str) -> Self {
        Self::beside([left.into(), self, right.into()])
    }

    /// With an exponent whose lowest line is one above the baseline.
    pub fn superscript(self, exponent: &Net) -> Self {
        Self::beside([self, exponent.clone().raised(1 + exponent.depth())])
    }

    /// With an index whose highest line is one below the baseline.
    pub fn subscript(self, index: &Net) -> Self {
        Self::beside([self, index.clone().raised(-index.height)])
    }

    /// Padded on both sides to the width, with the odd space on the left.
    pub fn centered(self, width: usize) -> Self {
        let padding = " ".repeat(width.saturating_sub(self.width).div_ceil(2));
        let lines = self.lines.iter().map(|line| format!("{padding}{line}")).collect();
        Self { lines, height: self.height, width: width.max(self.width) }
    }

    /// One over the other, with the bar on the baseline.
    pub fn fraction(numerator: Net, denominator: Net) -> Self {
        let (width, height) = (numerator.width.max(denominator.width), numerator.lines.len() as isize + 1);
        Self {
            height,
            ..Self::stack([numerator.centered(width), "-".repeat(width).into(), denominator.centered(width)])
        }
    }

    /// Cut into pieces of at most `width` columns, between words if possible, and stacked with rules between.
    pub fn wrapped(self, width: usize, rule: &str) -> Self {
        if width == 0 || self.width <= width {
            return self;
        }
        // A wide character is followed by a placeholder, so that positions are columns.
        let cells = |line: &String| {
            let padded = |c: char| std::iter::once(c).chain((c.width() == Some(2)).then_some('\0'));
            line.chars().flat_map(padded).collect()
        };
        let grid: Vec<Vec<char>> = self.lines.iter().map(cells).collect();
        let is_blank = |column: usize| grid.iter().all(|row| row.get(column).is_none_or(|&cell| cell == ' '));
        let is_word =
            |row: &[char], column: usize| row.get(column).is_some_and(|&cell| cell.is_alphanumeric() || cell == '\0');
        let splits_no_word = |column: usize| grid.iter().all(|row| !is_word(row, column - 1) || !is_word(row, column));
        let total = grid.iter().map(Vec::len).max().unwrap_or(0);
        let (mut lines, mut start) = (Vec::new(), 0);
        while start < total {
            control::checkpoint();
            let limit = start + width;
            let last_where =
                |fits: &dyn Fn(usize) -> bool| (start + (width / 3).max(1)..=limit).rev().find(|&column| fits(column));
            let end = if limit >= total {
                total
            } else {
                last_where(&is_blank).or_else(|| last_where(&splits_no_word)).unwrap_or(limit)
            };
            if start > 0 && !rule.is_empty() {
                lines.push(rule.repeat(width));
            }
            let piece =
                |row: &Vec<char>| row.iter().take(end).skip(start).filter(|&&cell| cell != '\0').collect::<String>();
            // Lines that have ended are left off the top and the bottom.
            let goes_on = |row: &Vec<char>| start == 0 || row.len() > start;
            let top = grid.iter().position(goes_on).unwrap_or(0);
            let bottom = grid.iter().rposition(goes_on).unwrap_or(top);
            lines.extend(grid[top..=bottom].iter().map(piece));
            start = (end..total).find(|&column| !is_blank(column)).unwrap_or(total);
        }
        Self::new(lines, self.height)
    }
}

impl From<&str> for Net {
    fn from(text: &str) -> Self {
        Self::new(text.split('\n').map(expand_tabs).collect(), 1)
    }
}

impl From<String> for Net {
    fn from(text: String) -> Self {
        if text.contains(['\n', '\t']) { text.as_str().into() } else { Self::new(vec![text], 1) }
    }
}

impl From<&Net> for Net {
    fn from(net: &Net) -> Self {
        net.clone()
    }
}

impl fmt::Display for Net {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.lines.join("\n"))
    }
}
