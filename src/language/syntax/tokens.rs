//! The tokens of a text, for finding statements, reading long formulas and coloring the prompt.

use std::ops::Range;

use pest::Parser;

use super::{Grammar, Rule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Comment,
    /// A string or block comment that runs to the end of the text.
    Unfinished,
    Operator,
    Number,
    Keyword,
    Word,
    String,
    Opening,
    Closing,
    Comma,
    Semicolon,
    LineBreak,
    Stray,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub range: Range<usize>,
}

pub struct Tokens<'a> {
    text: &'a str,
    position: usize,
}

/// The tokens of `text` from the byte `start` on.
pub fn tokens(text: &str, start: usize) -> Tokens<'_> {
    Tokens { text, position: start }
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let bytes = self.text.as_bytes();
        while *bytes.get(self.position)? == b' ' {
            self.position += 1;
        }
        let token = match obvious_token(&bytes[self.position..]) {
            Some((kind, length)) => Token { kind, range: self.position..self.position + length },
            None => token_by_grammar(self.text, self.position)?,
        };
        debug_assert_eq!(Some(&token), token_by_grammar(self.text, self.position).as_ref());
        self.position = token.range.end;
        Some(token)
    }
}

fn token_by_grammar(text: &str, start: usize) -> Option<Token> {
    let pair = Grammar::parse(Rule::next_token, &text[start..]).ok()?.next()?.into_inner().next()?;
    let kind = match pair.as_rule() {
        Rule::comment => TokenKind::Comment,
        Rule::unfinished => TokenKind::Unfinished,
        Rule::operator => TokenKind::Operator,
        Rule::number => TokenKind::Number,
        Rule::keyword => TokenKind::Keyword,
        Rule::word => TokenKind::Word,
        Rule::string => TokenKind::String,
        Rule::opening => TokenKind::Opening,
        Rule::closing => TokenKind::Closing,
        Rule::comma => TokenKind::Comma,
        Rule::semicolon => TokenKind::Semicolon,
        Rule::line_break => TokenKind::LineBreak,
        _ => TokenKind::Stray,
    };
    Some(Token { kind, range: start + pair.as_span().start()..start + pair.as_span().end() })
}

/// The kind and length of the first token, if it is one of those that fill long data and leaves no doubt.
///
/// The grammar decides all others. It takes some fifty times as long for each.
fn obvious_token(bytes: &[u8]) -> Option<(TokenKind, usize)> {
    let run_from =
        |start: usize, is_part: fn(&u8) -> bool| start + bytes[start..].iter().take_while(|byte| is_part(byte)).count();
    let is_sure_end = |length: usize| bytes.get(length).is_none_or(|byte| b" \n,;+-*/^_(){}[]=".contains(byte));
    match bytes {
        [b',', ..] => Some((TokenKind::Comma, 1)),
        [b';', ..] => Some((TokenKind::Semicolon, 1)),
        [b'\n', ..] => Some((TokenKind::LineBreak, 1)),
        [b')' | b'}' | b']', ..] => Some((TokenKind::Closing, 1)),
        [b'(', b'*', ..] => None,
        [b'(' | b'{' | b'[', ..] => Some((TokenKind::Opening, 1)),
        [b'+' | b'-' | b'*' | b'/' | b'^' | b'_' | b'=', next, ..] => {
            (next.is_ascii_alphanumeric() || b" \n({".contains(next)).then_some((TokenKind::Operator, 1))
        }
        [b'0'..=b'9', ..] => {
            let mut length = run_from(0, u8::is_ascii_digit);
            if bytes.get(length) == Some(&b'.') {
                length = run_from(length + 1, u8::is_ascii_digit);
            }
            is_sure_end(length).then_some((TokenKind::Number, length))
        }
        [b'a'..=b'z' | b'A'..=b'Z', ..] => {
            let length = run_from(0, u8::is_ascii_alphanumeric);
            (is_sure_end(length) && !is_reserved(&bytes[..length])).then_some((TokenKind::Word, length))
        }
        _ => None,
    }
}

#[rustfmt::skip]
fn is_reserved(word: &[u8]) -> bool {
    matches!(
        word,
        b"if" | b"then" | b"else" | b"for" | b"while" | b"in" | b"from" | b"to" | b"when" | b"list" | b"do" | b"try"
            | b"except" | b"new" | b"of" | b"break" | b"continue" | b"return" | b"throw" | b"catch" | b"trap"
            | b"shield" | b"TEST" | b"time" | b"timing" | b"elapsedTime" | b"elapsedTiming" | b"symbol" | b"local"
            | b"global" | b"threadLocal" | b"and" | b"or" | b"xor" | b"not" | b"SPACE"
    )
}
