//! The text that replaces a match.

use super::super::strings::check_length;
use super::search::{Flavor, Match, Pattern};
use super::syntax::Cursor;
use crate::language::Result;

#[derive(Clone, Copy)]
enum Case {
    Unchanged,
    Upper,
    Lower,
}

impl Case {
    fn apply(self, text: &str) -> String {
        match self {
            Self::Unchanged => text.into(),
            Self::Upper => text.to_uppercase(),
            Self::Lower => text.to_lowercase(),
        }
    }
}

#[derive(Clone, Copy)]
enum Piece {
    Character(char),
    Group(usize),
    LastGroup,
    /// The text since the previous match.
    Before,
    After,
    CaseOfNext(Case),
    CaseFromHere(Case),
}

/// Perl's names for the parts of a match.
const VARIABLES: [(&str, Piece); 10] = [
    ("&", Piece::Group(0)),
    ("MATCH", Piece::Group(0)),
    ("`", Piece::Before),
    ("PREMATCH", Piece::Before),
    ("'", Piece::After),
    ("POSTMATCH", Piece::After),
    ("+", Piece::LastGroup),
    ("^N", Piece::LastGroup),
    ("LAST_PAREN_MATCH", Piece::LastGroup),
    ("LAST_SUBMATCH_RESULT", Piece::LastGroup),
];

pub(super) struct Template(Vec<Piece>);

impl Template {
    pub fn whole_match() -> Self {
        Self(vec![Piece::Group(0)])
    }

    /// In Perl's format, or for POSIX in that of `sed`.
    pub fn parse(text: &str, flavor: Flavor, pattern: &Pattern) -> Self {
        let mut rest = Cursor(text);
        let mut pieces = Vec::new();
        while let Some(character) = rest.next() {
            pieces.push(match (character, flavor) {
                ('\\', _) => escape(&mut rest),
                ('&', Flavor::Posix) => Piece::Group(0),
                ('$', Flavor::Perl) => variable(&mut rest, pattern).unwrap_or(Piece::Character('$')),
                _ => Piece::Character(character),
            });
        }
        Self(pieces)
    }

    pub fn expand(&self, found: &Match, text: &str, previous_end: usize) -> Result<String> {
        let group = |number: usize| found.group(number).map_or("", |range| &text[range]);
        let mut expanded = String::new();
        let mut case = Case::Unchanged;
        let mut case_of_next = None;
        let mut buffer = [0; 4];
        for &piece in &self.0 {
            let mut addition = Cursor(match piece {
                Piece::Character(character) => character.encode_utf8(&mut buffer),
                Piece::Group(number) => group(number),
                Piece::LastGroup => group(found.groups.len().max(2) - 1),
                Piece::Before => text.get(previous_end..found.whole.start).unwrap_or_default(),
                Piece::After => &text[found.whole.end..],
                Piece::CaseOfNext(next) => {
                    case_of_next = Some(next);
                    continue;
                }
                Piece::CaseFromHere(new) => {
                    (case, case_of_next) = (new, None);
                    continue;
                }
            });
            check_length(expanded.len() + addition.0.len())?;
            if let Some(next) = case_of_next
                && let Some(first) = addition.next()
            {
                expanded += &next.apply(&first.to_string());
                case_of_next = None;
            }
            expanded += &case.apply(addition.0);
        }
        Ok(expanded)
    }
}

/// After a backslash.
fn escape(rest: &mut Cursor) -> Piece {
    match rest.next() {
        None => Piece::Character('\\'),
        Some('0') if rest.0.starts_with(|c: char| c.is_digit(8)) => Piece::Character(rest.escaped('0')),
        Some(digit @ '0'..='9') => Piece::Group(digit as usize - '0' as usize),
        Some('u') => Piece::CaseOfNext(Case::Upper),
        Some('l') => Piece::CaseOfNext(Case::Lower),
        Some('U') => Piece::CaseFromHere(Case::Upper),
        Some('L') => Piece::CaseFromHere(Case::Lower),
        Some('E') => Piece::CaseFromHere(Case::Unchanged),
        Some(letter) => Piece::Character(rest.escaped(letter)),
    }
}

/// After `$`. What is no variable is left unread.
fn variable(rest: &mut Cursor, pattern: &Pattern) -> Option<Piece> {
    if rest.skip("$") {
        return None;
    }
    if let Some(name) = rest.between("+{", "}") {
        return Some(Piece::Group(pattern.group_named(name).unwrap_or(usize::MAX)));
    }
    let mut ahead = Cursor(rest.0);
    let is_braced = ahead.skip("{^") || ahead.skip("{");
    let piece = match ahead.digits(10, usize::MAX) {
        "" => VARIABLES.iter().find(|(name, _)| ahead.skip(name))?.1,
        number => Piece::Group(number.parse().unwrap_or(usize::MAX)),
    };
    if is_braced && !ahead.skip("}") {
        return None;
    }
    *rest = ahead;
    Some(piece)
}
