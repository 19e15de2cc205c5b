//! Resolved code: the syntax tree with every name replaced by the place of its variable.

use std::rc::Rc;

use super::source::{Source, Span};
use super::syntax::Command;
use super::{Class, Function, Operator, Result, Symbol, Value};

pub enum Code {
    Constant(Value),
    /// Each kind of [`Variable`] is read by a node of its own, which saves a branch.
    Local(usize),
    Captured(usize),
    Fixed(Symbol),
    Quote(Variable),
    Assign(Box<Assignment>),
    Unary(Box<Link>),
    Binary(Box<Binary>),
    /// `a + b - c + ...`, flat so that its length costs no stack.
    Chain(Box<Code>, Box<[Link]>),
    /// `and`, `or` and `??`, which may skip their right operand.
    Lazy(Box<Binary>),
    /// The new value in `x += y`, with the function that holds any methods for `+=` itself.
    Update(Box<Binary>, Function),
    Call(Box<Application>),
    List(&'static Class, Box<[Code]>),
    Block(Box<[Code]>),
    If(Box<Conditional>),
    Loop(Box<Loop>),
    Try(Box<Attempt>),
    Command(Command, Box<Code>),
    Lambda(Rc<Lambda>),
    Primitive(Box<Primitive>),
}

#[derive(Clone, PartialEq)]
pub enum Variable {
    /// A slot in the frame of the running function.
    Local(usize),
    /// A variable of an enclosing function.
    Captured(usize),
    /// A global variable, or one local to a file.
    Fixed(Symbol),
}

pub enum Target {
    One(Variable),
    /// `(a, b) = ...`
    Parallel(Vec<Variable>),
}

pub struct Assignment {
    pub target: Target,
    pub value: Code,
    pub span: Span,
}

/// An operator and the operand that it brings.
pub struct Link {
    pub operator: Operator,
    pub operand: Code,
    pub span: Span,
}

pub struct Binary {
    pub operator: Operator,
    pub left: Code,
    pub right: Code,
    pub span: Span,
}

/// `f x` with one argument, or `f(a, b, ...)` with the items of the sequence, which is then never built.
pub struct Application {
    pub function: Code,
    pub arguments: Box<[Code]>,
    pub span: Span,
}

pub struct Conditional {
    pub condition: Condition,
    pub then: Code,
    pub otherwise: Code,
}

pub struct Condition {
    pub code: Code,
    pub span: Span,
}

pub struct Loop {
    pub iteration: Iteration,
    pub when: Option<Condition>,
    pub list: Option<Code>,
    pub body: Option<Code>,
    /// The slots of a `for` loop's own variables: new for each run of the loop, and shared by its passes.
    pub slots: std::ops::Range<usize>,
    pub span: Span,
}

pub enum Iteration {
    While(Condition),
    In { slot: usize, items: Code },
    Count { slot: usize, from: Code, to: Option<Code> },
}

pub struct Attempt {
    pub body: Code,
    pub then: Option<Code>,
    pub error: Option<Variable>,
    pub otherwise: Code,
}

/// Syntax whose operands are all simply evaluated: `new`, assignment to an element, installation of a method.
pub struct Primitive {
    pub run: fn(&[Value]) -> Result<Value>,
    pub operands: Box<[Code]>,
    pub span: Span,
}

/// The code of a function. A statement at top level is one without parameters.
pub struct Lambda {
    /// `None` for `x -> ...`, which takes whatever it is given as one value.
    pub arity: Option<usize>,
    /// The name of each slot of the frame. The parameters come first.
    pub slots: Vec<Rc<str>>,
    /// Where the enclosing function finds each captured variable.
    pub captures: Vec<Variable>,
    pub body: Code,
    pub source: Rc<Source>,
    pub span: Span,
}
