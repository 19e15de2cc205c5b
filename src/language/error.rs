//! Why an evaluation ended early: a failure, or a jump on its way to its target.

use std::rc::Rc;

use super::source::{Place, Source, Span};
use super::{Object, Symbol, Type, Value, class};
use crate::control::Stop;

pub type Result<T> = std::result::Result<T, Error>;

/// One word wide, so that a `Result<Value>` is no larger than a value.
pub struct Error(pub(super) Box<Signal>);

pub(super) enum Signal {
    Failure(Box<Failure>),
    Break(Value),
    Continue(Option<Value>),
    Return(Value),
    Throw(Value),
    Exit(i32),
}

/// An error to show to the user.
#[derive(Default)]
pub struct Failure {
    pub message: String,
    pub notes: Vec<String>,
    pub is_syntax: bool,
    /// Where it happened, and then the calls that led there.
    pub places: Vec<Place>,
    /// Symbols without a value among the operands: each may be a typo.
    pub(super) suspects: Vec<Symbol>,
    /// A value that stands where a variable's name should.
    pub(super) culprit: Option<Value>,
    /// The place in the function now being left.
    pub(super) span: Option<Span>,
}

impl Error {
    /// A failure worded for the user: lower case, no full stop, naming the cause.
    #[cold]
    pub fn new(message: impl Into<String>) -> Self {
        Self::signal(Signal::Failure(Box::new(Failure { message: message.into(), ..Failure::default() })))
    }

    /// "expected `what`, not" and a short account of the value.
    #[cold]
    pub fn expected(what: &str, found: &Value) -> Self {
        Self::new(format!("expected {what}, not {}", found.summary())).suspecting(std::slice::from_ref(found))
    }

    /// A value stands where a variable's name should. If a variable in the call holds it, the message names that.
    pub fn not_a_variable(found: &Value) -> Self {
        Self::expected("the name of a variable", found).amend(|failure| failure.culprit = Some(found.clone()))
    }

    /// Ends the program with an exit code.
    pub fn exit(code: i32) -> Self {
        Self::signal(Signal::Exit(code))
    }

    /// Adds a line of advice under the message.
    pub fn note(self, note: impl Into<String>) -> Self {
        self.amend(|failure| failure.notes.push(note.into()))
    }

    /// The value of a `break`, for built-in loops such as `scan`. Anything else passes on.
    pub fn into_break(self) -> Result<Value> {
        match *self.0 {
            Signal::Break(value) => Ok(value),
            _ => Err(self),
        }
    }

    /// The value of a `continue`, for built-in loops such as `merge`. Anything else passes on.
    pub fn into_continue(self) -> Result<Option<Value>> {
        match *self.0 {
            Signal::Continue(value) => Ok(value),
            _ => Err(self),
        }
    }

    /// The failure, unless this is a jump or an exit.
    pub fn failure(&self) -> Option<&Failure> {
        match &*self.0 {
            Signal::Failure(failure) => Some(failure),
            _ => None,
        }
    }

    pub fn exit_code(&self) -> Option<i32> {
        match *self.0 {
            Signal::Exit(code) => Some(code),
            _ => None,
        }
    }

    /// What `trap` and `except` hand to the user.
    pub(super) fn into_value(self) -> Value {
        Caught(self.failure().map(|failure| failure.message.clone()).unwrap_or_default()).into()
    }

    pub(super) fn signal(signal: Signal) -> Self {
        Self(Box::new(signal))
    }

    pub(super) fn syntax(message: impl Into<String>) -> Self {
        Self::new(message).amend(|failure| failure.is_syntax = true)
    }

    pub(super) fn amend(mut self, change: impl FnOnce(&mut Failure)) -> Self {
        if let Signal::Failure(failure) = &mut *self.0 {
            change(failure);
        }
        self
    }

    pub(super) fn suspecting(self, operands: &[Value]) -> Self {
        self.amend(|failure| failure.suspects.extend(operands.iter().filter_map(Value::unassigned_symbol)))
    }

    /// Points at a span of the function being run, unless something narrower was pointed at.
    #[cold]
    pub(super) fn at(self, span: Span) -> Self {
        self.amend(|failure| failure.span = failure.span.or(Some(span)))
    }

    /// Points at a whole statement, if nothing within it was pointed at.
    pub fn located(self, source: &Rc<Source>, statement: Span) -> Self {
        if self.failure().is_some_and(|failure| failure.places.is_empty()) {
            self.at(statement).leaving(source)
        } else {
            self
        }
    }

    /// Leaves a function or statement of the given source.
    pub fn leaving(self, source: &Rc<Source>) -> Self {
        const LONGEST_TRACE: usize = 12;
        self.amend(|failure| {
            if let Some(span) = failure.span.take().filter(|_| !source.is_library) {
                let is_new =
                    failure.places.iter().all(|place| place.span != span || !Rc::ptr_eq(&place.source, source));
                if is_new && failure.places.len() < LONGEST_TRACE {
                    failure.places.push(Place { source: source.clone(), span });
                }
            }
        })
    }
}

/// The message of a failure, as a value.
struct Caught(String);

impl Object for Caught {
    fn class(&self) -> Type {
        Type::of(&class::ERROR)
    }

    fn text(&self) -> Result<String> {
        Ok(self.0.clone())
    }
}

impl From<crate::Error> for Error {
    fn from(refusal: crate::Error) -> Self {
        Self::new(refusal.to_string())
    }
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        Self::new(stop.to_string())
    }
}

/// Returns from the function with a failure whose message is formatted as by `format!`.
macro_rules! bail {
    ($($message:tt)+) => { return Err($crate::language::Error::new(format!($($message)+))) };
}
pub(crate) use bail;
