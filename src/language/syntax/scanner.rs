//! Finds where a statement ends, in text that may still be arriving.

use std::ops::Range;

use pest::Parser;

use super::{Grammar, Operator, Rule};
use crate::language::source::Span;
use crate::language::{Error, Result, limits};

#[derive(Clone, Copy, PartialEq, Eq)]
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

pub struct Token {
    pub kind: TokenKind,
    pub range: Range<usize>,
}

/// The tokens of `text` from the byte `start` on.
pub fn tokens(text: &str, mut start: usize) -> impl Iterator<Item = Token> {
    let lines = std::iter::from_fn(move || {
        let line = Grammar::parse(Rule::line, &text[start..]).ok()?.next().filter(|line| !line.as_str().is_empty())?;
        let offset = start;
        start += line.as_str().len();
        Some(line.into_inner().map(move |pair| {
            let span = pair.as_span();
            Token { kind: kind(pair.as_rule()), range: offset + span.start()..offset + span.end() }
        }))
    });
    lines.flatten()
}

fn kind(rule: Rule) -> TokenKind {
    match rule {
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
    }
}

/// The extent of a whole statement.
pub struct Statement {
    pub span: Span,
    /// Whether a semicolon follows, which keeps the value from being shown.
    pub silent: bool,
}

/// Cuts a text into statements. The text may grow by whole lines between calls; none is read twice.
#[derive(Default)]
pub struct Scanner {
    position: usize,
    span: Option<Span>,
    open_brackets: Vec<Span>,
    /// The `if`, `for` and `while` outside brackets that still wait for their `then`, `list` or `do`.
    open_keywords: usize,
    keywords: usize,
    needs_operand: bool,
    quoting: bool,
    unfinished: Option<Span>,
}

impl Scanner {
    /// The next statement that the text holds whole.
    pub fn next_statement(&mut self, text: &str) -> Result<Option<Statement>> {
        self.unfinished = None;
        for token in tokens(text, self.position) {
            let span = Span::from(token.range.clone());
            if token.kind == TokenKind::Unfinished {
                self.unfinished = Some(Span { end: span.start + 1, ..span });
                break;
            }
            self.position = token.range.end;
            let silent = token.kind == TokenKind::Semicolon && !self.quoting;
            let ends = silent || token.kind == TokenKind::LineBreak && !self.needs_operand && self.open_keywords == 0;
            if ends && self.open_brackets.is_empty() {
                if let Some(span) = self.restart() {
                    return Ok(Some(Statement { span, silent }));
                }
            } else if !matches!(token.kind, TokenKind::Comment | TokenKind::LineBreak) {
                self.accept(token.kind, &text[token.range], span).map_err(|error| error.at(span))?;
            }
        }
        Ok(None)
    }

    /// Whether a statement has begun and not ended.
    pub fn is_midway(&self) -> bool {
        self.span.is_some() || self.unfinished.is_some()
    }

    /// Checks that the text, now at its end, leaves no statement open.
    pub fn finish(&self) -> Result<()> {
        let (message, span) = match (self.unfinished, self.open_brackets.last(), self.span) {
            (Some(span), ..) => ("this string or comment is never closed", span),
            (_, Some(&span), _) => ("this bracket is never closed", span),
            (.., Some(span)) => ("the input ends in the middle of this statement", span),
            _ => return Ok(()),
        };
        Err(Error::syntax(message).at(span))
    }

    fn restart(&mut self) -> Option<Span> {
        std::mem::replace(self, Self { position: self.position, ..Self::default() }).span
    }

    fn accept(&mut self, kind: TokenKind, text: &str, span: Span) -> Result<()> {
        self.span = Some(self.span.map_or(span, |start| start.to(span)));
        self.needs_operand = false;
        if std::mem::take(&mut self.quoting) && !matches!(kind, TokenKind::Opening | TokenKind::Closing) {
            return Ok(());
        }
        match kind {
            TokenKind::Opening => self.open_brackets.push(span),
            TokenKind::Closing if self.open_brackets.pop().is_none() => {
                return Err(Error::syntax(format!("`{text}` closes nothing")));
            }
            TokenKind::Operator => self.needs_operand = !Operator::spelled(text).is_some_and(Operator::is_postfix),
            TokenKind::Keyword => self.accept_keyword(text),
            _ => {}
        }
        if self.open_brackets.len() > limits::NESTING || self.keywords > limits::KEYWORDS {
            return Err(Error::syntax("this statement is nested too deeply"));
        }
        Ok(())
    }

    fn accept_keyword(&mut self, keyword: &str) {
        self.keywords += 1;
        self.needs_operand = !matches!(keyword, "break" | "continue" | "return" | "throw");
        self.quoting = matches!(keyword, "symbol" | "local" | "global" | "threadLocal");
        match keyword {
            _ if !self.open_brackets.is_empty() => {}
            "if" | "for" | "while" => self.open_keywords += 1,
            "then" | "list" | "do" => self.open_keywords = self.open_keywords.saturating_sub(1),
            _ => {}
        }
    }
}
