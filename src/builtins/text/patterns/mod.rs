//! Regular expressions, in Perl's syntax. `^` and `$` match at every line.

mod search;
mod syntax;
mod template;

use itertools::Itertools;

use self::search::{Flavor, Match, Pattern};
use self::template::Template;
use super::strings::check_length;
use crate::language::{Builtin, Options, Result, Symbol, Value, bail, builtin, form};

const POSIX: (&str, &str) = ("POSIX", "false");

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "match",
        "Whether a pattern occurs in a string. Of a list, `Strategy` says whether `any` or `all` must.",
        "match(\"^t.*s$\", \"torus\")",
        &[
            form!(|pattern: &str, s: &str, options: &Options| matches(pattern, s, options)),
            form!(|patterns: Vec<&str>, s: &str, options: &Options| match_several(&patterns, s, options)),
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
            form!(|pattern: &str, s: &str, options: &Options| search(pattern, s, 0, i64::MAX, options)),
            form!(|pattern: &str, start: usize, s: &str, options: &Options| search(
                pattern,
                s,
                start,
                i64::MAX,
                options
            )),
            form!(|pattern: &str, start: usize, range: i64, s: &str, options: &Options| search(
                pattern, s, start, range, options
            )),
        ],
    )
    .options(&[POSIX]),
    Builtin::function(
        "regexQuote",
        "The pattern that matches exactly a string.",
        "regexQuote \"x^2\"",
        &[form!(|s: &str| quote(s))],
    ),
    Builtin::function(
        "replace",
        "A string with each match replaced. `$1` or `\\1` is a group, `$&` the match, and `\\U` and `\\L` change case.",
        "replace(\"([a-z])([0-9])\", \"$1_$2\", \"x1*y2\")",
        &[form!(|pattern: &str, replacement: &str, s: &str, options: &Options| replace(
            pattern,
            replacement,
            s,
            options
        ))],
    )
    .options(&[POSIX]),
    Builtin::function(
        "select",
        "The matches of a pattern, or their replacements.",
        "select(\"[0-9]+\", \"3 of 12\")",
        &[
            form!(|pattern: &str, s: &str, options: &Options| select(pattern, None, s, flavor(options)?)),
            form!(|pattern: &str, replacement: &str, s: &str, options: &Options| select(
                pattern,
                Some(replacement),
                s,
                flavor(options)?
            )),
        ],
    )
    .options(&[POSIX]),
    Builtin::function(
        "separate",
        "The pieces between the matches of a pattern, or of its `n`-th group; by default, lines.",
        "separate(\", *\", \"a, b,c\")",
        &[
            form!(|s: &str, _: &Options| separate(LINE_END, 0, s, Flavor::Perl)),
            form!(|pattern: &str, s: &str, options: &Options| separate(pattern, 0, s, flavor(options)?)),
            form!(|pattern: &str, n: usize, s: &str, options: &Options| separate(pattern, n, s, flavor(options)?)),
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

fn flavor(options: &Options) -> Result<Flavor> {
    Ok(if options.get("POSIX")? { Flavor::Posix } else { Flavor::Perl })
}

fn quote(text: &str) -> String {
    let mut quoted = String::new();
    for character in text.chars() {
        if r"\^$.|?*+()[]{}".contains(character) {
            quoted.push('\\');
        }
        quoted.push(character);
    }
    quoted
}

/// A group that took no part is empty, at the end of the text.
fn positions(found: &Match, text: &str) -> Value {
    let ranges = found.groups.iter().map(|group| group.clone().unwrap_or(text.len()..text.len()));
    Value::list(ranges.map(|range| (range.start, range.len())))
}

/// A negative range searches backwards.
fn search(pattern: &str, text: &str, start: usize, range: i64, options: &Options) -> Result<Option<Value>> {
    let pattern = Pattern::new(pattern, flavor(options)?, text)?;
    let distance = range.unsigned_abs() as usize;
    let found = if range >= 0 {
        pattern.first_match(text, start)?.filter(|found| found.whole.start.saturating_sub(start) <= distance)
    } else {
        let starts = start.saturating_sub(distance)..=start.min(text.len());
        starts.rev().find_map(|start| pattern.match_at(text, start).transpose()).transpose()?
    };
    Ok(found.map(|found| positions(&found, text)))
}

fn matches(pattern: &str, text: &str, options: &Options) -> Result<bool> {
    let found = search(pattern, text, 0, i64::MAX, options)?;
    let is_found = found.is_some();
    Symbol::global("lastMatch").set(found.into());
    Ok(is_found)
}

fn match_several(patterns: &[&str], text: &str, options: &Options) -> Result<Value> {
    let verdicts: Vec<_> = patterns.iter().map(|pattern| matches(pattern, text, options)).try_collect()?;
    options.get::<Value>("Strategy")?.call(&[verdicts.into(), builtin("identity").into()])
}

fn replace(pattern: &str, template: &str, text: &str, options: &Options) -> Result<String> {
    let pattern = Pattern::new(pattern, flavor(options)?, text)?;
    let template = Template::parse(template, flavor(options)?, &pattern);
    let mut replaced = String::new();
    let mut copied = 0;
    for found in pattern.all_matches(text)? {
        replaced += &text[copied..found.whole.start.max(copied)];
        replaced += &template.expand(&found, text, copied)?;
        copied = found.whole.end;
        check_length(replaced.len())?;
    }
    Ok(replaced + &text[copied..])
}

fn select(pattern: &str, template: Option<&str>, text: &str, flavor: Flavor) -> Result<Vec<String>> {
    let pattern = Pattern::new(pattern, flavor, text)?;
    let template = template.map_or_else(Template::whole_match, |template| Template::parse(template, flavor, &pattern));
    let mut selected = Vec::new();
    let mut previous_end = 0;
    for found in pattern.all_matches(text)?.iter().filter(|found| !found.whole.is_empty()) {
        selected.push(template.expand(found, text, previous_end)?);
        previous_end = found.whole.end;
    }
    Ok(selected)
}

/// A pattern of one character stands for that character. An empty match at the edge of a piece does not cut.
fn separate<'a>(pattern: &str, group: usize, text: &'a str, flavor: Flavor) -> Result<Vec<&'a str>> {
    let pattern = if pattern.len() == 1 { quote(pattern) } else { pattern.into() };
    let mut pieces = Vec::new();
    let mut start = 0;
    for found in Pattern::new(&pattern, flavor, text)?.all_matches(text)? {
        if group >= found.groups.len() {
            bail!("the pattern has no group {group}");
        }
        let Some(cut) = found.group(group) else { continue };
        if cut.start >= start && !(cut.is_empty() && (cut.start == start || cut.start == text.len())) {
            pieces.push(&text[start..cut.start]);
            start = cut.end;
        }
    }
    pieces.push(&text[start..]);
    Ok(pieces)
}

fn lines<'a>(pattern: &str, text: &'a str) -> Result<Vec<&'a str>> {
    let mut lines = separate(pattern, 0, text, Flavor::Perl)?;
    lines.pop_if(|last| last.is_empty());
    Ok(lines)
}
