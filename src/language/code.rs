//! Resolved code: the syntax tree with every name replaced by the place of its variable.

use std::rc::Rc;

use super::source::{Source, Span};
use super::syntax::{self, Command};
use super::{Class, Function, Operator, Result, Symbol, Trace, Tracer, Value};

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
    Formula(Box<Formula>),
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

/// A long formula, and the code for each of its operands.
pub struct Formula {
    pub syntax: Rc<syntax::Formula>,
    pub operands: Box<[Code]>,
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

// Code holds the variables that are local to its file, and those can hold a function with that very code.

impl Trace for Lambda {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.body);
    }
}

impl Trace for Code {
    fn trace(&self, tracer: &mut Tracer) {
        match self {
            Self::Local(_) | Self::Captured(_) => return,
            Self::Constant(value) => tracer.visit(value),
            Self::Fixed(symbol) => tracer.visit(symbol),
            Self::Quote(variable) => tracer.visit(variable),
            Self::Assign(node) => tracer.visit(&node.target).visit(&node.value),
            Self::Unary(link) => tracer.visit(&**link),
            Self::Binary(node) | Self::Lazy(node) => tracer.visit(&node.left).visit(&node.right),
            Self::Chain(first, links) => tracer.visit(&**first).visit(&**links),
            Self::Update(node, methods) => tracer.visit(&node.left).visit(&node.right).visit(methods),
            Self::Call(node) => tracer.visit(&node.function).visit(&*node.arguments),
            Self::List(_, codes) | Self::Block(codes) => tracer.visit(&**codes),
            Self::If(node) => tracer.visit(&node.condition).visit(&node.then).visit(&node.otherwise),
            Self::Loop(node) => tracer.visit(&node.iteration).visit(&node.when).visit(&node.list).visit(&node.body),
            Self::Try(node) => tracer.visit(&node.body).visit(&node.then).visit(&node.error).visit(&node.otherwise),
            Self::Command(_, operand) => tracer.visit(&**operand),
            Self::Lambda(lambda) => tracer.visit(lambda),
            Self::Formula(node) => tracer.visit(&*node.operands),
            Self::Primitive(node) => tracer.visit(&*node.operands),
        };
    }
}

impl Trace for Variable {
    fn trace(&self, tracer: &mut Tracer) {
        if let Self::Fixed(symbol) = self {
            tracer.visit(symbol);
        }
    }
}

impl Trace for Target {
    fn trace(&self, tracer: &mut Tracer) {
        match self {
            Self::One(variable) => tracer.visit(variable),
            Self::Parallel(variables) => tracer.visit(variables),
        };
    }
}

impl Trace for Link {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.operand);
    }
}

impl Trace for Condition {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.code);
    }
}

impl Trace for Iteration {
    fn trace(&self, tracer: &mut Tracer) {
        match self {
            Self::While(condition) => tracer.visit(condition),
            Self::In { items, .. } => tracer.visit(items),
            Self::Count { from, to, .. } => tracer.visit(from).visit(to),
        };
    }
}
