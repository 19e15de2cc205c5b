//! What the line editor does as one types: completion, hints, colors and matching brackets.

use std::borrow::Cow;
use std::cell::Cell;

use colored::{ColoredString, Colorize};
use itertools::Itertools;
use rustyline::Context;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};

use super::help;
use crate::language::syntax::{Token, TokenKind, tokens};
use crate::language::{Builtin, Meaning, globals};

/// A longer line is neither colored nor hinted at, since that is redone at every key.
const LONGEST_ASSISTED: usize = 5000;

#[derive(Default)]
pub struct Assistant {
    files: FilenameCompleter,
    /// Whether the line is being drawn for the last time, when no bracket should stay lit.
    is_final: Cell<bool>,
}

impl rustyline::Helper for Assistant {}

impl rustyline::validate::Validator for Assistant {}

/// The built-in function in whose parentheses the text ends, or whose name it ends with.
fn enclosing_function(text: &str) -> Option<&str> {
    let (mut open, mut previous) = (Vec::new(), None);
    for token in tokens(text, 0) {
        match token.kind {
            TokenKind::Opening => open.push(previous),
            TokenKind::Closing => drop(open.pop()),
            _ => {}
        }
        previous = (token.kind == TokenKind::Word).then(|| &text[token.range]);
    }
    let is_function = |name: &&str| help::declarations(name).iter().any(|builtin| !builtin.usages().is_empty());
    previous.filter(|_| text.ends_with(' ')).into_iter().chain(open.into_iter().rev().flatten()).find(is_function)
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(&self, line: &str, position: usize, _: &Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = &line[..position];
        let start = match tokens(before, 0).last() {
            Some(Token { kind: TokenKind::Unfinished, .. }) => return self.files.complete_path(line, position),
            Some(Token { kind: TokenKind::Word | TokenKind::Keyword, range }) if range.end == position => range.start,
            _ => position,
        };
        let (prefix, function) = (&before[start..], enclosing_function(&before[..start]));
        let options = function.into_iter().flat_map(help::declarations).flat_map(|builtin| builtin.options);
        let options: Vec<_> =
            options.map(|(name, _)| format!("{name} => ")).filter(|name| name.starts_with(prefix)).collect();
        let is_option = |name: &String| options.iter().any(|option| option.strip_suffix(" => ") == Some(name));
        let names = globals::known_names().into_iter();
        let names = names
            .filter(|name| !prefix.is_empty() && name.starts_with(prefix) && !name.contains(' ') && !is_option(name));
        let candidates = options.iter().cloned().chain(names).unique();
        Ok((start, candidates.map(|name| Pair { display: name.clone(), replacement: name }).collect()))
    }
}

/// A hint to read, which the right arrow does not insert.
pub struct Signature(String);

impl Hint for Signature {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant {
    type Hint = Signature;

    fn hint(&self, line: &str, position: usize, _: &Context) -> Option<Signature> {
        const MOST_SHOWN: usize = 2;
        let name =
            enclosing_function(Some(line).filter(|line| position == line.len() && position < LONGEST_ASSISTED)?)?;
        let usages: Vec<_> = help::declarations(name).iter().flat_map(|builtin| builtin.usages()).unique().collect();
        let more = if usages.len() > MOST_SHOWN { ", ..." } else { "" };
        Some(Signature(format!("   -- {}{more}", usages.iter().take(MOST_SHOWN).join(", "))))
    }
}

/// The positions among the tokens of the bracket at or before the cursor, and of its partner.
fn matching_brackets(tokens: &[Token], cursor: usize) -> Option<[usize; 2]> {
    let mut open = Vec::new();
    let mut pairs = tokens.iter().enumerate().filter_map(|(position, token)| match token.kind {
        TokenKind::Opening => {
            open.push(position);
            None
        }
        TokenKind::Closing => Some([open.pop()?, position]),
        _ => None,
    });
    pairs.find(|pair| {
        pair.iter().any(|&bracket| (tokens[bracket].range.start..=tokens[bracket].range.end).contains(&cursor))
    })
}

fn painted(kind: TokenKind, text: &str) -> ColoredString {
    match kind {
        TokenKind::Comment => text.dimmed(),
        TokenKind::String | TokenKind::Unfinished => text.green(),
        TokenKind::Number => text.yellow(),
        TokenKind::Keyword => text.magenta(),
        TokenKind::Operator if text.starts_with(char::is_alphabetic) => text.magenta(),
        TokenKind::Word => match globals::declarations(text) {
            Some(
                [Builtin { meaning: Meaning::Function(_) | Meaning::Scripted { .. } | Meaning::Alias(_), .. }, ..],
            ) => text.cyan(),
            Some(_) => text.blue(),
            None => text.normal(),
        },
        TokenKind::Stray => text.red(),
        _ => text.normal(),
    }
}

/// The code in color, with the bracket at the cursor and its partner lit.
pub fn highlighted(code: &str, cursor: Option<usize>) -> String {
    let tokens: Vec<_> = tokens(code, 0).collect();
    let lit = cursor.and_then(|cursor| matching_brackets(&tokens, cursor));
    let (mut colored, mut end) = (String::new(), 0);
    for (position, token) in tokens.iter().enumerate() {
        let text = &code[token.range.clone()];
        let text = if lit.is_some_and(|lit| lit.contains(&position)) {
            text.bold().underline()
        } else {
            painted(token.kind, text)
        };
        colored += &format!("{}{text}", &code[end..token.range.start]);
        end = token.range.end;
    }
    colored + &code[end..]
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        let cursor = (!self.is_final.get()).then_some(cursor);
        if line.len() > LONGEST_ASSISTED { line.into() } else { highlighted(line, cursor).into() }
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        prompt.green().bold().to_string().into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        hint.dimmed().to_string().into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.is_final.set(kind == CmdKind::ForcedRefresh);
        line.len() <= LONGEST_ASSISTED && colored::control::SHOULD_COLORIZE.should_colorize()
    }
}
