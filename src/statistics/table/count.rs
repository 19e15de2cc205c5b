//! Counts, with the marks that spreadsheets put into numbers.

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use crate::algebra::number::Integer;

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
const MARKS: [char; 5] = [' ', '\'', '’', ',', '.'];
/// Up to here a double tells a whole number from its neighbors with a half.
const LARGEST_WITH_EXPONENT: f64 = 2e15;

/// What a single comma before three digits means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Comma {
    /// Where commas separate the fields, the decimal mark is a point.
    GroupsDigits,
    Unknown,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Fault {
    Negative,
    Ambiguous,
    NotWhole,
}

impl Fault {
    pub fn describe(&self, field: &str) -> String {
        match self {
            Self::Negative => format!("the count {field} is negative"),
            Self::Ambiguous => {
                format!("the count \"{field}\" could have a decimal or a thousands mark: write it without one")
            }
            Self::NotWhole => format!("the count \"{field}\" is not a whole number"),
        }
    }
}

pub(super) fn is_count_name(name: &str) -> bool {
    COUNT_NAMES.contains(&&*name.to_lowercase())
}

/// With ordinary digits, blanks and minus signs.
fn plain(field: &str) -> String {
    if field.is_ascii() { field.into() } else { field.nfkc().collect::<String>().replace('−', "-") }
}

/// Whether a field looks like a number, however its digits are grouped.
pub(super) fn is_number(field: &str) -> bool {
    let digits = plain(field).replace(MARKS, "");
    digits.contains(|c: char| c.is_ascii_digit()) && digits.parse::<f64>().is_ok()
}

pub(super) fn parse(field: &str, comma: Comma) -> Result<Integer, Fault> {
    if !is_number(field) {
        return Err(Fault::NotWhole);
    }
    let text = plain(field);
    if text.starts_with('-') && text.contains(|c| matches!(c, '1'..='9')) {
        return Err(Fault::Negative);
    }
    let text = text.trim_start_matches(['+', '-', ' ']);
    if text.contains(['e', 'E']) {
        return with_exponent(text);
    }
    let (whole, fraction) = split_at_decimal_mark(text, comma)?;
    if fraction.contains(|digit| digit != '0') || !is_well_grouped(whole) {
        return Err(Fault::NotWhole);
    }
    format!("0{}", whole.replace(MARKS, "")).parse().map_err(|_| Fault::NotWhole)
}

fn with_exponent(text: &str) -> Result<Integer, Fault> {
    match text.replace(',', ".").parse::<f64>() {
        Ok(value) if value.fract() == 0.0 && value < LARGEST_WITH_EXPONENT => Ok((value as u64).into()),
        _ => Err(Fault::NotWhole),
    }
}

fn split_at_decimal_mark(text: &str, comma: Comma) -> Result<(&str, &str), Fault> {
    let Some(position) = text.rfind([',', '.']) else { return Ok((text, "")) };
    let mark = &text[position..=position];
    let (before, after) = (&text[..position], &text[position + 1..]);
    if before.contains(mark) {
        return Ok((text, ""));
    }
    let could_group = after.len() == 3 && (1..=3).contains(&before.len()) && !before.starts_with('0');
    if !could_group {
        return Ok((before, after));
    }
    if mark == "," && comma == Comma::GroupsDigits { Ok((text, "")) } else { Err(Fault::Ambiguous) }
}

/// In threes by one kind of mark, or in twos before the last three, as in India.
fn is_well_grouped(whole: &str) -> bool {
    let lengths = whole.split(MARKS).map(str::len).collect_vec();
    let [first, middle @ .., last] = &lengths[..] else { return true };
    let middle_fits = [2, 3].iter().any(|length| middle.iter().all(|other| other == length));
    whole.matches(MARKS).all_equal() && (1..=3).contains(first) && middle_fits && *last == 3
}
