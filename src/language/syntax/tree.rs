//! The syntax tree.

use std::rc::Rc;

use super::{Formula, Operator};
use crate::algebra::number::{Integer, Rational};
use crate::language::source::Span;
use crate::language::{Class, class};

/// A piece of syntax and where it stands.
#[derive(Clone)]
pub struct Expression {
    pub syntax: Box<Syntax>,
    pub span: Span,
}

impl Expression {
    pub fn new(syntax: Syntax, span: Span) -> Self {
        Self { syntax: Box::new(syntax), span }
    }
}

#[derive(Clone)]
pub enum Syntax {
    /// The gap in `(1,,2)` or after the semicolon in `(a;)`.
    Nothing,
    Literal(Literal),
    Name(String),
    Quotation(Quoting, String),
    /// Items between commas. One item in parentheses is that item, not a sequence.
    Brackets(Bracket, Vec<Expression>),
    Block(Vec<Expression>),
    Unary(Operator, Expression),
    Binary(Operator, Expression, Expression),
    /// `x += y` and its kin.
    Augmented(Operator, Expression, Expression),
    If {
        condition: Expression,
        then: Expression,
        otherwise: Option<Expression>,
    },
    Loop(Box<Loop>),
    Try {
        body: Expression,
        then: Option<Expression>,
        error: Option<String>,
        otherwise: Option<Expression>,
    },
    New {
        class: Expression,
        parent: Option<Expression>,
        from: Option<Expression>,
    },
    Command(Command, Expression),
    Formula(Rc<Formula>),
}

#[derive(Clone)]
pub enum Literal {
    Integer(Integer),
    Real(f64),
    /// `1.5p100`: a real number with its precision in bits.
    Precise(Rational, Integer),
    String(String),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Curly,
    Square,
    Angle,
}

impl Bracket {
    /// The class of the lists that it makes.
    pub fn class(self) -> &'static Class {
        match self {
            Self::Round => &class::SEQUENCE,
            Self::Curly => &class::LIST,
            Self::Square => &class::ARRAY,
            Self::Angle => &class::ANGLE_BAR_LIST,
        }
    }
}

#[derive(Clone, Copy)]
pub enum Quoting {
    Symbol,
    Local,
    Global,
}

/// A keyword that governs the expression after it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Command {
    Break,
    Continue,
    Return,
    Throw,
    Catch,
    Trap,
    Shield,
    Test,
    Time,
    Timing,
    ElapsedTime,
    ElapsedTiming,
}

/// A `for` or `while` loop.
#[derive(Clone)]
pub struct Loop {
    pub iteration: Iteration,
    pub when: Option<Expression>,
    pub list: Option<Expression>,
    pub body: Option<Expression>,
}

#[derive(Clone)]
pub enum Iteration {
    While(Expression),
    In { variable: String, items: Expression },
    Count { variable: String, from: Option<Expression>, to: Option<Expression> },
}
