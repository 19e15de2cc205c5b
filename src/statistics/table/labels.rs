//! Labels that are kept as levels, though they may not be meant so.

use itertools::Itertools;
use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::Factor;

const TOTALS: [&str; 7] = ["total", "totals", "sum", "all", "grand total", "subtotal", "margin"];
const MISSING: [&str; 8] = ["na", "n/a", "#n/a", "<na>", "nan", "null", "?", "."];

pub(super) fn is_total(label: &str) -> bool {
    TOTALS.contains(&skeleton(label).trim_end_matches(':'))
}

pub(super) fn notices(factor: &Factor) -> Vec<String> {
    let Factor { name, levels } = factor;
    let mut notices = Vec::new();
    for (first, second) in look_alikes(levels) {
        notices.push(format!(
            "{first:?} and {second:?} are read as two levels of {name}: spell them alike if they are one"
        ));
    }
    if let Some(level) = levels.iter().find(|level| is_total(level)) {
        notices.push(format!("{level:?} is read as a level of {name}: delete it if it is a total"));
    }
    if let Some(level) = levels.iter().find(|level| MISSING.contains(&&*level.to_lowercase())) {
        notices.push(format!("{level:?} is read as a level of {name}, not as a missing value"));
    }
    notices
}

fn look_alikes(levels: &[String]) -> Vec<(&String, &String)> {
    let mut first_spellings = FxHashMap::default();
    let mut pairs = Vec::new();
    for level in levels {
        let first = *first_spellings.entry(skeleton(level)).or_insert(level);
        if first != level && !(is_genotype(first) && is_genotype(level)) {
            pairs.push((first, level));
        }
    }
    pairs
}

/// In `Aa` and `AaBB`, case is meant.
fn is_genotype(label: &str) -> bool {
    label
        .as_bytes()
        .chunks(2)
        .all(|pair| matches!(pair, [a, b] if a.is_ascii_alphabetic() && a.eq_ignore_ascii_case(b)))
}

/// A label without its case, width, spacing, final period, or style of quotes and dashes. A number is its value.
fn skeleton(label: &str) -> String {
    let plain = |character| match character {
        '‘' | '’' => '\'',
        '“' | '”' => '"',
        '‐'..='―' | '−' => '-',
        _ => character,
    };
    let visible = label.nfkc().filter(|c| !matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{feff}'));
    let text = visible.map(plain).collect::<String>().to_lowercase().split_whitespace().join(" ");
    let text = text.trim_end_matches(['.', '。']);
    text.parse::<f64>().map_or_else(|_| text.into(), |number| number.to_string())
}
