//! Finds where a statement ends, in text that may still be arriving.

use super::{Operator, TokenKind, tokens};
use crate::language::source::Span;
use crate::language::{Error, Result, limits};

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
