//! Long formulas: polynomials, lists and matrices that stand in a script as megabytes of text.
//!
//! A tree takes a hundred times the size of its text. So a long stretch that has only operands, brackets and ordinary
//! operators is read straight from the tokens into postfix steps, and the grammar sees one operand in its place. Any
//! doubt leaves the stretch to the grammar, which also words the errors.

use rustc_hash::FxHashMap;

use super::tokens::Tokens;
use super::{Bracket, Expression, Literal, Operator, Syntax, Token, TokenKind, literal, tokens};
use crate::control;
use crate::language::source::Span;

/// Below this many bytes a tree costs little, and its errors point at whole operands.
const SHORTEST: usize = 4096;
/// Data is flat. This bounds how often a stretch is read again, after the brackets around it have failed.
const DEEPEST: usize = 24;

/// An expression in postfix order.
pub struct Formula {
    pub steps: Vec<Step>,
    /// Each distinct name, and each literal that has no step of its own.
    pub operands: Vec<Expression>,
    pub reals: Vec<f64>,
    pub span: Span,
}

/// An instruction for a stack of values. `at` is where its token begins.
#[derive(Clone, Copy)]
pub enum Step {
    Integer(i32),
    Real(u32),
    Operand(u32),
    Unary {
        operator: Operator,
        at: u32,
    },
    Binary {
        operator: Operator,
        at: u32,
    },
    List {
        bracket: Bracket,
        count: u32,
    },
    Product {
        count: u8,
        at: u32,
    },
    /// Begins a sum with the top value. The terms go into it one by one, so that they never wait on the stack.
    OpenSum,
    Term {
        sign: Operator,
        at: u32,
    },
    CloseSum {
        at: u32,
    },
}

/// The long formulas within the statement at `span`, in order.
pub fn long_formulas(text: &str, span: Span) -> Vec<Formula> {
    let text = &text[..span.end as usize];
    let mut formulas = Vec::new();
    let mut next = Some(Start::Expression(span.start as usize));
    while let Some(start) = next {
        let (Start::Expression(position) | Start::List(position)) = start;
        if text.len() - position < SHORTEST {
            break;
        }
        let reader = Reader::new(text, position);
        let formula = match start {
            Start::Expression(_) => reader.whole_expression(),
            Start::List(_) => reader.list(),
        };
        next = match (formula, start) {
            (Some(formula), _) => {
                let end = formula.span.end as usize;
                if formula.span.range().len() >= SHORTEST {
                    formulas.push(formula);
                }
                next_start(text, end)
            }
            (None, Start::List(brace)) => Some(Start::Expression(brace + 1)),
            (None, Start::Expression(_)) => next_start(text, position),
        };
    }
    formulas
}

/// A place where a formula may begin that no operator before it can take a part of.
#[derive(Clone, Copy)]
enum Start {
    Expression(usize),
    /// A list in braces is one operand, whatever surrounds it.
    List(usize),
}

fn next_start(text: &str, position: usize) -> Option<Start> {
    let mut tokens = tokens(text, position).filter(is_significant);
    loop {
        let token = tokens.next()?;
        match (token.kind, &text[token.range.clone()]) {
            (TokenKind::Keyword, "symbol" | "local" | "global" | "threadLocal") => drop(tokens.next()),
            (TokenKind::Opening, "{") => return Some(Start::List(token.range.start)),
            (TokenKind::Opening | TokenKind::Comma | TokenKind::Semicolon, _)
            | (TokenKind::Operator, "=" | ":=" | "->" | "<-")
            | (TokenKind::Keyword, "return" | "then" | "else" | "in" | "list" | "do" | "time" | "elapsedTime") => {
                return Some(Start::Expression(token.range.end));
            }
            _ => {}
        }
    }
}

fn is_significant(token: &Token) -> bool {
    !matches!(token.kind, TokenKind::Comment | TokenKind::LineBreak)
}

/// Precedence climbing, as in the parser. Each method gives `None` if the text is no formula.
struct Reader<'a> {
    text: &'a str,
    tokens: Tokens<'a>,
    next: Option<Token>,
    formula: Formula,
    operand_numbers: FxHashMap<&'a str, u32>,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str, start: usize) -> Self {
        let mut tokens = tokens(text, start);
        let next = tokens.find(is_significant);
        let span = next.as_ref().map_or(start..start, |first| first.range.clone()).into();
        let formula = Formula { steps: Vec::new(), operands: Vec::new(), reals: Vec::new(), span };
        Self { text, tokens, next, formula, operand_numbers: FxHashMap::default(), depth: 0 }
    }

    fn whole_expression(mut self) -> Option<Formula> {
        self.expression(0)?;
        let is_whole = self.next.as_ref().is_none_or(|next| match next.kind {
            TokenKind::Closing | TokenKind::Comma | TokenKind::Semicolon => true,
            TokenKind::Keyword => matches!(self.spelling(next), "then" | "else" | "when" | "list" | "do"),
            _ => false,
        });
        is_whole.then_some(self.formula)
    }

    fn list(mut self) -> Option<Formula> {
        self.operand(0)?;
        let is_assigned_to = self.next.as_ref().is_some_and(|next| matches!(self.spelling(next), "=" | ":="));
        (!is_assigned_to).then_some(self.formula)
    }

    fn spelling(&self, token: &Token) -> &'a str {
        &self.text[token.range.clone()]
    }

    fn take(&mut self) -> Option<Token> {
        let token = std::mem::replace(&mut self.next, self.tokens.find(is_significant))?;
        self.formula.span.end = token.range.end as u32;
        Some(token)
    }

    fn emit(&mut self, step: Step) {
        self.formula.steps.push(step);
    }

    /// The operator that a token spells, unless it needs more than the values of its operands.
    fn operator(&self, token: &Token) -> Option<Operator> {
        Operator::spelled(self.spelling(token)).filter(|operator| operator.is_ordinary() && *operator != Operator::Not)
    }

    /// Reads up to the first operator whose precedence is at most `level`.
    fn expression(&mut self, level: u8) -> Option<()> {
        control::checkpoint();
        self.depth += 1;
        if self.depth > DEEPEST {
            return None;
        }
        let start = self.next.as_ref()?.range.start as u32;
        self.operand(level)?;
        while let Some(next) = &self.next {
            let at = next.range.start as u32;
            let operator = match next.kind {
                TokenKind::Operator => self.operator(next)?,
                // After an operand, square brackets have a precedence of their own.
                TokenKind::Opening if self.spelling(next) == "[" => return None,
                TokenKind::Number | TokenKind::Word | TokenKind::String | TokenKind::Opening => Operator::Adjacent,
                _ => break,
            };
            let binding = operator.binding();
            if binding.precedence <= level {
                break;
            }
            match operator {
                Operator::Plus | Operator::Minus => self.sum(at)?,
                Operator::Times => self.product(at)?,
                Operator::Adjacent => {
                    self.expression(binding.infix?)?;
                    self.emit(Step::Binary { operator, at: start });
                }
                _ if binding.postfix => {
                    self.take();
                    self.emit(Step::Unary { operator, at });
                }
                _ => {
                    self.right_operand(operator)?;
                    self.emit(Step::Binary { operator, at });
                }
            }
        }
        self.depth -= 1;
        Some(())
    }

    /// Passes over the operator, which is the next token, and reads its right operand.
    fn right_operand(&mut self, operator: Operator) -> Option<()> {
        self.take();
        self.expression(operator.binding().infix?)
    }

    fn next_operator(&self) -> Option<(Operator, u32)> {
        let next = self.next.as_ref().filter(|next| next.kind == TokenKind::Operator)?;
        Some((self.operator(next)?, next.range.start as u32))
    }

    fn sum(&mut self, at: u32) -> Option<()> {
        self.emit(Step::OpenSum);
        while let Some((sign @ (Operator::Plus | Operator::Minus), at)) = self.next_operator() {
            self.right_operand(sign)?;
            self.emit(Step::Term { sign, at });
        }
        self.emit(Step::CloseSum { at });
        Some(())
    }

    fn product(&mut self, at: u32) -> Option<()> {
        let mut count = 1;
        while count < u8::MAX && matches!(self.next_operator(), Some((Operator::Times, _))) {
            self.right_operand(Operator::Times)?;
            count += 1;
        }
        self.emit(Step::Product { count, at });
        Some(())
    }

    fn operand(&mut self, level: u8) -> Option<()> {
        let token = self.take()?;
        let step = match (token.kind, self.spelling(&token)) {
            (TokenKind::Operator, _) => {
                let operator = self.operator(&token)?;
                let first_step = self.formula.steps.len();
                self.expression(operator.binding().prefix?.max(level))?;
                if let (Operator::Minus, [Step::Integer(integer)]) = (operator, &mut self.formula.steps[first_step..]) {
                    *integer = -*integer;
                    return Some(());
                }
                Step::Unary { operator, at: token.range.start as u32 }
            }
            (TokenKind::Opening, "(") => match self.items(")")? {
                1 => return Some(()),
                count => Step::List { bracket: Bracket::Round, count },
            },
            (TokenKind::Opening, "{") => Step::List { bracket: Bracket::Curly, count: self.items("}")? },
            (TokenKind::Opening, "[") => Step::List { bracket: Bracket::Square, count: self.items("]")? },
            (TokenKind::Number, digits) if let Ok(integer) = digits.parse() => Step::Integer(integer),
            (TokenKind::Number | TokenKind::Word | TokenKind::String, _) => self.atom(&token)?,
            _ => return None,
        };
        self.emit(step);
        Some(())
    }

    /// Reads up to and over the closing bracket, and counts the items.
    fn items(&mut self, closing: &str) -> Option<u32> {
        if self.spelling(self.next.as_ref()?) == closing {
            self.take();
            return Some(0);
        }
        let mut count = 0;
        loop {
            self.expression(0)?;
            count += 1;
            let after = self.take()?;
            if after.kind != TokenKind::Comma {
                return (self.spelling(&after) == closing).then_some(count);
            }
        }
    }

    fn atom(&mut self, token: &Token) -> Option<Step> {
        let spelling = self.spelling(token);
        if let Some(&number) = self.operand_numbers.get(spelling) {
            return Some(Step::Operand(number));
        }
        let syntax = match token.kind {
            TokenKind::Word => Syntax::Name(literal::name(spelling)),
            TokenKind::String => Syntax::Literal(literal::string(spelling).ok()?),
            _ => Syntax::Literal(literal::number(spelling).ok()?),
        };
        if let Syntax::Literal(Literal::Real(real)) = syntax {
            self.formula.reals.push(real);
            return Some(Step::Real(self.formula.reals.len() as u32 - 1));
        }
        let number = self.formula.operands.len() as u32;
        self.operand_numbers.insert(spelling, number);
        self.formula.operands.push(Expression::new(syntax, token.range.clone().into()));
        Some(Step::Operand(number))
    }
}
