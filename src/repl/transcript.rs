//! Numbered inputs and outputs, as Macaulay2 prints them.

use std::rc::Rc;

use super::diagnostic;
use crate::control;
use crate::language::source::{Span, tidy};
use crate::language::syntax::Scanner;
use crate::language::{Error, FileScope, Net, Result, Source, Symbol, Value, output, session};

pub struct Transcript {
    scope: FileScope,
    number: usize,
    /// The lines of the statement in progress, and how many came before them.
    text: String,
    earlier_lines: usize,
    scanner: Scanner,
    has_prompted: bool,
}

impl Transcript {
    pub fn new(scope: FileScope) -> Self {
        Self {
            scope,
            number: 1,
            text: String::new(),
            earlier_lines: 0,
            scanner: Scanner::default(),
            has_prompted: false,
        }
    }

    /// `i1 : ` after a blank line, or as many spaces if that input has begun.
    pub fn prompt(&mut self) -> String {
        let prompt = format!("i{} : ", self.number);
        if std::mem::replace(&mut self.has_prompted, true) { " ".repeat(prompt.len()) } else { format!("\n{prompt}") }
    }

    /// Runs the statements that this line completes. Only an exit comes back as an error.
    pub fn feed(&mut self, line: &str) -> Result<()> {
        self.text += &tidy(&format!("{line}\n"));
        let mut source = None;
        loop {
            let statement = self.scanner.next_statement(&self.text).transpose();
            let Some(statement) = statement else { break };
            let source = source.get_or_insert_with(|| self.source());
            let outcome = statement.map_err(|error| error.leaving(source)).and_then(|statement| {
                let outcome = control::guard(|| self.run(source, statement.span, statement.silent));
                outcome.unwrap_or_else(|stop| Err(Error::from(stop).at(statement.span).leaving(source)))
            });
            (self.number, self.has_prompted) = (self.number + 1, false);
            match outcome {
                Ok(()) => {}
                Err(error) if error.exit_code().is_some() => return Err(error),
                Err(error) => {
                    diagnostic::report(&error);
                    self.scanner = Scanner::default();
                    break;
                }
            }
        }
        if !self.scanner.is_midway() {
            self.earlier_lines += std::mem::take(&mut self.text).lines().count();
            self.scanner = Scanner::default();
        }
        Ok(())
    }

    fn source(&self) -> Rc<Source> {
        Rc::new(Source {
            name: "stdio".into(),
            text: self.text.clone(),
            first_line: self.earlier_lines + 1,
            is_library: false,
        })
    }

    fn run(&mut self, source: &Rc<Source>, span: Span, silent: bool) -> Result<()> {
        let value = session::run_statement(source, span, &mut self.scope)?.ok_or_else(|| Error::exit(0))?;
        if value.is_null() {
            return Ok(());
        }
        let label = format!("o{}", self.number);
        for (older, newer) in [("oooo", "ooo"), ("ooo", "oo")] {
            Symbol::global(older).set(Symbol::global(newer).value());
        }
        [&label, "oo"].into_iter().for_each(|name| Symbol::global(name).set(value.clone()));
        if !silent {
            let width = Symbol::global("printWidth").value().to::<usize>().unwrap_or(0).saturating_sub(label.len() + 3);
            output::write(&format!("\n{}\n", value.wrapped_net(width)?.enclosed(&format!("{label} = "), "")));
        }
        let shows_class = !silent
            || matches!(value, Value::Object(_))
                && value.object().is_some_and(|object| object.shows_class_when_silent());
        if let Some(class) = shows_class.then(|| value.class_line()).transpose()?.flatten() {
            output::write(&format!("\n{}\n", Net::beside([format!("{label} : ").into(), class])));
        }
        Ok(())
    }
}
