//! Running statements and whole sources.

use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;

use crate::control;
use crate::language::error::Signal;
use crate::language::evaluate::Closure;
use crate::language::resolve::{FileScope, resolve};
use crate::language::source::{Source, Span};
use crate::language::syntax::{Scanner, parse};
use crate::language::{Error, Result, Symbol, Value, class, limits};

/// Parses, resolves and evaluates the statement at `span`. `None` if it is `end`, which stops the reading of a file.
pub fn run_statement(source: &Rc<Source>, span: Span, scope: &mut FileScope) -> Result<Option<Value>> {
    let run = |scope| {
        limits::descend()?;
        let value = Closure::statement(resolve(parse(&source.text, span)?, scope, source)?).call(&[])?;
        if value.class().is(&class::COMMAND) { value.call(&[]) } else { Ok(value) }
    };
    let value = run(scope).map_err(|error| stray_jump(error).leaving(source).located(source, span))?;
    Ok(Some(value).filter(|value| !matches!(value, Value::Symbol(symbol) if *symbol == Symbol::global("end"))))
}

/// Turns a stop into an error. So too a panic, which is a fault in Torus and no reason to lose the user's work.
pub fn guarded<T>(run: impl FnOnce() -> Result<T>) -> Result<T> {
    match panic::catch_unwind(AssertUnwindSafe(|| control::guard(run))) {
        Ok(outcome) => outcome?,
        Err(_) => Err(Error::new("internal fault in Torus").note("please report it, with the input that led here")),
    }
}

fn stray_jump(error: Error) -> Error {
    match *error.0 {
        Signal::Break(_) => Error::new("break is outside any loop"),
        Signal::Continue(_) => Error::new("continue is outside any loop"),
        Signal::Throw(_) => Error::new("throw is outside any catch"),
        _ => error,
    }
}

/// Runs each statement in turn, until the first error. The value is that of the last.
pub fn run_source(source: Source, scope: &mut FileScope) -> Result<Value> {
    run_source_with(source, |source, span| run_statement(source, span, scope))
}

/// Hands each statement to `run`, until that gives an error or `None`.
pub fn run_source_with(
    source: Source,
    mut run: impl FnMut(&Rc<Source>, Span) -> Result<Option<Value>>,
) -> Result<Value> {
    let (source, mut scanner, mut last) = (Rc::new(source), Scanner::default(), Value::Null);
    while let Some(statement) = scanner.next_statement(&source.text).map_err(|error| error.leaving(&source))? {
        match run(&source, statement.span)? {
            Some(value) => last = if statement.silent { Value::Null } else { value },
            None => return Ok(last),
        }
    }
    scanner.finish().map_err(|error| error.leaving(&source))?;
    Ok(last)
}

fn library_source(text: &str) -> Source {
    Source { is_library: true, ..Source::new("standard library", text) }
}

/// Evaluates text in which every name has its built-in meaning.
pub(in crate::language) fn library_value(text: &str) -> Result<Value> {
    run_source(library_source(text), &mut FileScope::library())
}

/// Runs a file of the standard library, and gives the values of the names that it exports.
pub(in crate::language) fn load_library(text: &str, exports: &[&str]) -> Result<Vec<Value>> {
    let mut scope = FileScope::library();
    let symbols: Vec<_> = exports.iter().map(|&name| scope.declare(name, Symbol::private(name))).collect();
    run_source(library_source(text), &mut scope)?;
    Ok(symbols.iter().map(Symbol::value).collect())
}
