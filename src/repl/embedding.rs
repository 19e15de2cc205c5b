//! The least client of a session: it runs text and gives text back. The tests of sessions drive the interpreter by it.
//!
//! It is no part of the library that later releases keep.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

use rayon::{ThreadPoolBuildError, ThreadPoolBuilder};

use super::CATALOG;
use crate::control::{self, Flag, Stop};
use crate::language::{
    self, Console, FileScope, Function, Meaning, Object, Session, Source, Symbol, Type, class, limits, session,
};

/// Runs `work` where interpreters can live: with their stack, and in a thread pool that obeys their stops.
pub fn with_threads<T: Send>(count: usize, work: impl FnOnce() -> T + Send) -> Result<T, ThreadPoolBuildError> {
    let pool = ThreadPoolBuilder::new().num_threads(count).stack_size(limits::stack_bytes());
    control::with_own_pool(pool, || {
        limits::mark_stack();
        work()
    })
}

/// Every built-in name but those of the settings, which have a value of their own.
pub fn builtin_names() -> impl Iterator<Item = &'static str> {
    CATALOG.names().filter(|name| {
        let declarations = CATALOG.declarations(name).unwrap_or_default();
        !declarations.iter().any(|builtin| matches!(builtin.meaning, Meaning::Variable(_)))
    })
}

/// Stops one interpreter, from any thread.
#[derive(Clone)]
pub struct Stopper(Flag);

impl Default for Stopper {
    fn default() -> Self {
        Self(Flag::process().child())
    }
}

impl Stopper {
    /// The request stands until [`resume`](Self::resume).
    pub fn request(&self, reason: Stop) {
        self.0.request(reason);
    }

    pub fn resume(&self) {
        self.0.resume();
    }
}

#[derive(Debug, PartialEq, Eq)]
pub struct Failure {
    /// `name:line:column`, or nothing.
    pub place: String,
    pub message: String,
}

impl Failure {
    fn of(error: &language::Error) -> Self {
        let Some(failure) = error.failure() else {
            return Self { place: String::new(), message: "the code asked to exit".into() };
        };
        let place = failure.places.first().map(ToString::to_string).unwrap_or_default();
        Self { place, message: failure.message.clone() }
    }
}

pub struct Interpreter {
    session: Session,
    printed: Recording,
}

impl Interpreter {
    pub fn new(stopper: &Stopper) -> Self {
        let printed = Recording::default();
        Self { session: Session::new(&CATALOG, printed.clone(), stopper.0.clone()), printed }
    }

    /// Runs code as a file, and gives the text of its last value.
    pub fn run(&self, code: &str) -> Result<String, Failure> {
        let run = || session::run_source(Source::new("code", code), &mut FileScope::default())?.text();
        self.session.enter(|| session::guarded(run).map_err(|error| Failure::of(&error)))
    }

    /// What it has printed since the last call, on standard output and standard error.
    pub fn take_printed(&self) -> String {
        self.printed.0.take()
    }

    /// Defines a global function that calls back. Its value holds what `call` gives, for as long as the value lives.
    pub fn define(&self, name: &str, call: Box<dyn Fn() -> Box<dyn Any>>) {
        let function = Function::native(move |_| Ok(Opaque { _contents: call() }.into()));
        self.session.enter(|| Symbol::global(name).set(function.into()));
    }
}

#[derive(Clone, Default)]
struct Recording(Rc<RefCell<String>>);

impl Console for Recording {
    fn write(&self, text: &str) {
        self.0.borrow_mut().push_str(text);
    }

    fn write_error(&self, text: &str) {
        self.write(text);
    }
}

struct Opaque {
    _contents: Box<dyn Any>,
}

impl Object for Opaque {
    fn class(&self) -> Type {
        Type::of(&class::THING)
    }

    fn text(&self) -> language::Result<String> {
        Ok("opaque".into())
    }
}
