//! Compiled patterns, and their matches.

use std::cell::{OnceCell, RefCell};
use std::ops::Range;
use std::rc::Rc;

use fancy_regex::{Regex, RegexBuilder, RegexInput};
use rustc_hash::FxHashMap;

use super::syntax::translate;
use crate::control;
use crate::language::{Error, PerSession, Result, Value, limits};

const MOST_KEPT: usize = 64;
/// A search that backtracks more often than this for each byte of the text is taken to be hopeless.
const STEPS_PER_BYTE: usize = 256;
/// Shorter texts get the steps of one this long, and share its compiled pattern.
const SHORT_TEXT: usize = 1 << 16;

static COMPILED: PerSession<RefCell<FxHashMap<Source, Rc<Pattern>>>> = PerSession::new(RefCell::default);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Flavor {
    /// Of alternatives, the first that matches is taken.
    Perl,
    /// The longest match is taken.
    Posix,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Source {
    text: String,
    flavor: Flavor,
    most_steps: usize,
}

impl Source {
    fn builder(&self) -> Result<RegexBuilder> {
        let translation = translate(&self.text)
            .map_err(|cause| self.refusal(cause.failure().map_or("", |failure| &failure.message)))?;
        let mut builder = RegexBuilder::new(&translation);
        builder.multi_line(true).crlf(true).backtrack_limit(self.most_steps);
        builder.leftmost_longest(self.flavor == Flavor::Posix);
        Ok(builder)
    }

    fn refusal(&self, cause: &str) -> Error {
        Error::new(format!("{} is not a regular expression: {cause}", Value::from(&*self.text).summary()))
    }
}

/// Where a match and each of its groups lie, if they took part.
pub(super) struct Match {
    pub whole: Range<usize>,
    pub groups: Vec<Option<Range<usize>>>,
}

impl Match {
    /// The match itself is group 0.
    pub fn group(&self, number: usize) -> Option<Range<usize>> {
        self.groups.get(number)?.clone()
    }
}

pub(super) struct Pattern {
    source: Source,
    regex: Regex,
    /// The same without empty matches, unless it has no others.
    not_empty: OnceCell<Option<Regex>>,
}

impl Pattern {
    /// The pattern, ready for a search of this text.
    pub fn new(pattern: &str, flavor: Flavor, text: &str) -> Result<Rc<Self>> {
        let most_steps = STEPS_PER_BYTE.saturating_mul(text.len().max(SHORT_TEXT).next_power_of_two());
        let source = Source { text: pattern.into(), flavor, most_steps };
        COMPILED.with_borrow_mut(|compiled| {
            if let Some(pattern) = compiled.get(&source) {
                return Ok(pattern.clone());
            }
            let regex = source.builder()?.build().map_err(|cause| match cause {
                // Its position is one in the translation.
                fancy_regex::Error::ParseError(_, cause) => source.refusal(&cause.to_string()),
                _ => source.refusal(&cause.to_string()),
            })?;
            if compiled.len() == MOST_KEPT {
                compiled.clear();
            }
            let pattern = Rc::new(Self { source: source.clone(), regex, not_empty: OnceCell::new() });
            compiled.insert(source, pattern.clone());
            Ok(pattern)
        })
    }

    pub fn group_named(&self, name: &str) -> Option<usize> {
        self.regex.capture_names().position(|own| own == Some(name))
    }

    pub fn first_match(&self, text: &str, start: usize) -> Result<Option<Match>> {
        let Some(start) = (start..=text.len()).find(|&start| text.is_char_boundary(start)) else { return Ok(None) };
        run(&self.regex, RegexInput::new(text).from_pos(start))
    }

    pub fn match_at(&self, text: &str, start: usize) -> Result<Option<Match>> {
        if !text.is_char_boundary(start) {
            return Ok(None);
        }
        run(&self.regex, RegexInput::new(text).from_pos(start).anchored(true))
    }

    /// After an empty match, a longer one may start at the same place.
    fn next_match(&self, text: &str, last: &Range<usize>) -> Result<Option<Match>> {
        if !last.is_empty() {
            return self.first_match(text, last.end);
        }
        let not_empty = self.not_empty.get_or_init(|| self.source.builder().ok()?.find_not_empty(true).build().ok());
        if let Some(regex) = not_empty
            && let Some(found) = run(regex, RegexInput::new(text).from_pos(last.end).anchored(true))?
            && found.whole.end > last.end
        {
            return Ok(Some(found));
        }
        self.first_match(text, last.end + 1)
    }

    pub fn all_matches(&self, text: &str) -> Result<Vec<Match>> {
        let mut matches = Vec::new();
        let mut next = self.first_match(text, 0)?;
        while let Some(found) = next {
            limits::list_length(3 * matches.len())?;
            next = self.next_match(text, &found.whole)?;
            matches.push(found);
        }
        Ok(matches)
    }
}

fn run(regex: &Regex, input: RegexInput<str>) -> Result<Option<Match>> {
    control::checkpoint();
    let captures =
        regex.captures_input(input).map_err(|cause| Error::new(format!("the search was given up: {cause}")))?;
    let Some(captures) = captures else { return Ok(None) };
    let groups: Vec<_> = captures.iter().map(|group| group.map(|group| group.range())).collect();
    Ok(groups[0].clone().map(|whole| Match { whole, groups }))
}
