//! Regular expressions, in Perl's syntax. `^` and `$` match at every line.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use fancy_regex::{Regex, RegexBuilder};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::strings::check_length;
use crate::control;
use crate::language::{Builtin, Error, Options, PerSession, Result, Symbol, Value, bail, builtin, form, limits};

const POSIX: (&str, &str) = ("POSIX", "false");

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "match",
        "Whether a pattern occurs in a string. Of a list, `Strategy` says whether `any` or `all` must.",
        "match(\"^t.*s$\", \"torus\")",
        &[
            form!(|pattern: &str, s: &str| matches(pattern, s)),
            form!(|patterns: Vec<&str>, s: &str, options: &Options| match_several(
                &patterns,
                s,
                options.get("Strategy")?
            )),
        ],
    )
    .options(&[POSIX, ("Strategy", "any")]),
    Builtin::variable(
        "lastMatch",
        "What `regex` would have given for the last call of `match`.",
        "match(\"r\", \"torus\"); lastMatch",
        || Value::Null,
    ),
    Builtin::function(
        "regex",
        "`(start, length)` of the first match and of its groups, or `null`. It starts within `range` of `start`.",
        "regex(\"(o)r\", \"torus\")",
        &[
            form!(|pattern: &str, s: &str| search(pattern, s, 0, i64::MAX)),
            form!(|pattern: &str, start: usize, s: &str| search(pattern, s, start, i64::MAX)),
            form!(|pattern: &str, start: usize, range: i64, s: &str| search(pattern, s, start, range)),
        ],
    )
    .options(&[POSIX]),
    Builtin::function(
        "regexQuote",
        "The pattern that matches exactly a string.",
        "regexQuote \"x^2\"",
        &[form!(|s: &str| fancy_regex::escape(s).into_owned())],
    ),
    Builtin::function(
        "replace",
        "A string with each match replaced. `$1` or `\\1` is a group, `$&` the match, and `\\U` and `\\L` change case.",
        "replace(\"([a-z])([0-9])\", \"$1_$2\", \"x1*y2\")",
        &[form!(|pattern: &str, replacement: &str, s: &str| replace(pattern, replacement, s))],
    ),
    Builtin::function(
        "select",
        "The matches of a pattern, or their replacements.",
        "select(\"[0-9]+\", \"3 of 12\")",
        &[
            form!(|pattern: &str, s: &str| select(pattern, "$&", s)),
            form!(|pattern: &str, replacement: &str, s: &str| select(pattern, replacement, s)),
        ],
    ),
    Builtin::function(
        "separate",
        "The pieces between the matches of a pattern, or of its `n`-th group; by default, lines.",
        "separate(\", *\", \"a, b,c\")",
        &[
            form!(|s: &str| separate(LINE_END, 0, s)),
            form!(|pattern: &str, s: &str| separate(pattern, 0, s)),
            form!(|pattern: &str, n: usize, s: &str| separate(pattern, n, s)),
        ],
    )
    .options(&[POSIX]),
    Builtin::alias("separateRegexp", "separate"),
    Builtin::function(
        "lines",
        "The lines of a string, or the pieces that a pattern ends.",
        "lines \"a\\nb\\n\"",
        &[form!(|s: &str| lines(LINE_END, s)), form!(|pattern: &str, s: &str| lines(pattern, s))],
    ),
];

const LINE_END: &str = "\r?\n";

/// Where a match and each of its groups lie. A group that took no part is empty, at the end of the match.
struct Match(Vec<Range<usize>>);

impl Match {
    fn whole(&self) -> Range<usize> {
        self.0[0].clone()
    }
}

impl From<Match> for Value {
    fn from(found: Match) -> Self {
        Self::list(found.0.into_iter().map(|group| (group.start, group.len())))
    }
}

fn compile(pattern: &str) -> Result<Rc<Regex>> {
    const MOST_KEPT: usize = 64;
    static COMPILED: PerSession<RefCell<FxHashMap<String, Rc<Regex>>>> = PerSession::new(RefCell::default);
    COMPILED.with_borrow_mut(|compiled| {
        if let Some(regex) = compiled.get(pattern) {
            return Ok(regex.clone());
        }
        let built = RegexBuilder::new(&with_plain_classes(pattern)).multi_line(true).crlf(true).build();
        let regex = Rc::new(built.map_err(|cause| {
            Error::new(format!("{} is not a regular expression: {cause}", Value::from(pattern).summary()))
        })?);
        if compiled.len() == MOST_KEPT {
            compiled.clear();
        }
        compiled.insert(pattern.into(), regex.clone());
        Ok(regex)
    })
}

/// Within brackets, Perl takes `[`, `&` and `~` as themselves, where Rust's syntax has operations on classes.
fn with_plain_classes(pattern: &str) -> String {
    let (mut plain, mut rest, mut class_start) = (String::new(), pattern, None);
    while let Some(character) = rest.chars().next() {
        let mut length = character.len_utf8();
        match (character, class_start) {
            ('\\', _) => length += rest[1..].chars().next().map_or(0, char::len_utf8),
            ('[', None) => class_start = Some(plain.len() + 1 + usize::from(rest.starts_with("[^"))),
            ('[', Some(_)) if rest.starts_with("[:") && rest.contains(":]") => {
                length = rest.find(":]").unwrap_or(0) + 2
            }
            (']', Some(start)) if start < plain.len() => class_start = None,
            ('[' | ']' | '&' | '~', Some(_)) => plain.push('\\'),
            _ => {}
        }
        plain.push_str(&rest[..length]);
        rest = &rest[length..];
    }
    plain
}

fn first_match(regex: &Regex, text: &str, start: usize) -> Result<Option<Match>> {
    control::checkpoint();
    let Some(start) = (start..=text.len()).find(|&start| text.is_char_boundary(start)) else { return Ok(None) };
    let captures = regex
        .captures_from_pos(text, start)
        .map_err(|cause| Error::new(format!("the search was given up: {cause}")))?;
    Ok(captures.map(|groups| {
        let end = groups.get(0).map_or(start, |whole| whole.end());
        Match(groups.iter().map(|group| group.map_or(end..end, |group| group.range())).collect())
    }))
}

fn all_matches(pattern: &str, text: &str) -> Result<Vec<Match>> {
    let (regex, mut matches, mut start) = (compile(pattern)?, Vec::new(), 0);
    while let Some(found) = first_match(&regex, text, start)? {
        start = found.whole().end + usize::from(found.whole().is_empty());
        limits::list_length(3 * matches.len())?;
        matches.push(found);
    }
    Ok(matches)
}

/// A negative range searches backwards.
fn search(pattern: &str, text: &str, start: usize, range: i64) -> Result<Option<Match>> {
    let (regex, distance) = (compile(pattern)?, range.unsigned_abs() as usize);
    if range >= 0 {
        return Ok(first_match(&regex, text, start)?.filter(|found| found.whole().start - start <= distance));
    }
    let starts = (start.saturating_sub(distance)..=start.min(text.len())).rev();
    starts
        .map(|start| Ok(first_match(&regex, text, start)?.filter(|found| found.whole().start == start)))
        .find_map(Result::transpose)
        .transpose()
}

fn matches(pattern: &str, text: &str) -> Result<bool> {
    let found = search(pattern, text, 0, i64::MAX)?;
    let is_found = found.is_some();
    Symbol::global("lastMatch").set(found.into());
    Ok(is_found)
}

fn match_several(patterns: &[&str], text: &str, quantifier: Value) -> Result<Value> {
    let verdicts: Vec<_> = patterns.iter().map(|pattern| matches(pattern, text)).try_collect()?;
    quantifier.call(&[verdicts.into(), builtin("identity").into()])
}

/// The replacement for one match.
fn expand(template: &str, found: &Match, text: &str) -> Result<String> {
    let (mut expanded, mut characters) = (String::new(), template.chars().peekable());
    let mut case: fn(&str) -> String = str::to_string;
    while let Some(character) = characters.next() {
        let group = |number: usize| found.0.get(number).map_or("", |range| &text[range.clone()]).to_string();
        let is_special = |next: &char| character == '\\' || character == '$' && matches!(next, '0'..='9' | '&' | '$');
        let piece = match characters.next_if(is_special) {
            Some(digit @ '0'..='9') => group(digit as usize - '0' as usize),
            Some('&') if character == '$' => group(0),
            Some('n') => "\n".into(),
            Some('t') => "\t".into(),
            Some(switch @ ('U' | 'L' | 'E')) => {
                case = match switch {
                    'U' => str::to_uppercase,
                    'L' => str::to_lowercase,
                    _ => str::to_string,
                };
                continue;
            }
            escaped => escaped.unwrap_or(character).into(),
        };
        check_length(expanded.len() + piece.len())?;
        expanded.push_str(&case(&piece));
    }
    Ok(expanded)
}

fn replace(pattern: &str, template: &str, text: &str) -> Result<String> {
    let (mut replaced, mut copied) = (String::new(), 0);
    for found in all_matches(pattern, text)? {
        replaced.extend([&text[copied..found.whole().start.max(copied)], &expand(template, &found, text)?]);
        copied = found.whole().end;
        check_length(replaced.len())?;
    }
    Ok(replaced + &text[copied..])
}

fn select(pattern: &str, template: &str, text: &str) -> Result<Vec<String>> {
    all_matches(pattern, text)?
        .iter()
        .filter(|found| !found.whole().is_empty())
        .map(|found| expand(template, found, text))
        .collect()
}

/// A pattern of one character stands for that character. An empty match at the edge of a piece does not cut.
fn separate<'a>(pattern: &str, group: usize, text: &'a str) -> Result<Vec<&'a str>> {
    let pattern = if pattern.len() == 1 { fancy_regex::escape(pattern) } else { pattern.into() };
    let (mut pieces, mut start) = (Vec::new(), 0);
    for found in all_matches(&pattern, text)? {
        let Some(cut) = found.0.get(group) else { bail!("the pattern has no group {group}") };
        if cut.start >= start && !(cut.is_empty() && (cut.start == start || cut.start == text.len())) {
            pieces.push(&text[start..cut.start]);
            start = cut.end;
        }
    }
    pieces.push(&text[start..]);
    Ok(pieces)
}

fn lines<'a>(pattern: &str, text: &'a str) -> Result<Vec<&'a str>> {
    let mut lines = separate(pattern, 0, text)?;
    lines.pop_if(|last| last.is_empty());
    Ok(lines)
}
