//! Numbered inputs and outputs, as Macaulay2 prints them.

use std::rc::Rc;

use colored::Colorize;

use super::{diagnostic, flush_files, help, json, watcher};
use crate::language::source::tidy;
use crate::language::syntax::{Scanner, Statement};
use crate::language::{Error, FileScope, Net, Place, Result, Source, Symbol, Value, output, session};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Plain,
    /// In color, and with huge results cut short.
    Terminal,
    Json,
}

pub struct Transcript {
    pub style: Style,
    scope: FileScope,
    number: usize,
    has_prompted: bool,
    input: Input,
}

/// Where lines come from, and those of the statement in progress.
#[derive(Default)]
struct Input {
    /// A script ends at its first error. Standard input, which has no name here, goes on.
    script: Option<String>,
    text: String,
    earlier_lines: usize,
    scanner: Scanner,
    has_ended: bool,
}

impl Input {
    fn source(&self) -> Rc<Source> {
        let name = self.script.clone().unwrap_or_else(|| "stdio".into());
        Rc::new(Source { name, text: self.text.clone(), first_line: self.earlier_lines + 1, is_library: false })
    }

    fn clear(&mut self) {
        self.earlier_lines += std::mem::take(&mut self.text).lines().count();
        self.scanner = Scanner::default();
    }
}

impl Transcript {
    pub fn new(style: Style) -> Self {
        Self { style, scope: FileScope::default(), number: 1, has_prompted: false, input: Input::default() }
    }

    pub fn scope(&mut self) -> &mut FileScope {
        &mut self.scope
    }

    pub fn is_midway(&self) -> bool {
        self.input.scanner.is_midway()
    }

    /// Drops the statement in progress, and prompts anew.
    pub fn cancel(&mut self) {
        self.input.clear();
        self.has_prompted = false;
    }

    /// `i1 : `, after writing a blank line, or as many spaces if that input has begun.
    pub fn prompt(&mut self) -> String {
        let prompt = format!("i{} : ", self.number);
        if std::mem::replace(&mut self.has_prompted, true) {
            return " ".repeat(prompt.len());
        }
        output::write("\n");
        prompt
    }

    /// Shows a line as if it had been typed, and runs it.
    pub fn echo(&mut self, line: &str) -> Result<()> {
        if self.style != Style::Json {
            let prompt = self.prompt();
            output::write(&format!("{prompt}{line}\n"));
        }
        self.feed(line)
    }

    /// Echoes a script, up to its first error.
    pub fn run_script(&mut self, script: &Source) -> Result<()> {
        let outer = std::mem::replace(&mut self.input, Input { script: Some(script.name.clone()), ..Input::default() });
        let outcome = script.text.lines().try_for_each(|line| match line.trim() {
            _ if self.input.has_ended => Ok(()),
            "" if !self.is_midway() => self.feed(line),
            _ => self.echo(line),
        });
        let outcome = outcome.and_then(|()| self.check_complete());
        self.input = outer;
        outcome
    }

    /// At the end of standard input.
    pub fn finish(&mut self) -> Result<()> {
        self.check_complete()?;
        if self.style == Style::Plain {
            let prompt = self.prompt();
            output::write(&(prompt + "\n"));
        }
        Ok(())
    }

    fn check_complete(&mut self) -> Result<()> {
        self.input.scanner.finish().or_else(|error| self.fail(error.leaving(&self.input.source()), None, ""))
    }

    /// Runs the statements that this line completes. An error comes back only if it ends the input.
    pub fn feed(&mut self, line: &str) -> Result<()> {
        let request = (!self.is_midway()).then(|| help::quoted_request(line)).flatten();
        self.input.text += &tidy(&format!("{}\n", request.as_deref().unwrap_or(line)));
        let mut source = None;
        while let Some(statement) = self.input.scanner.next_statement(&self.input.text).transpose() {
            let source = source.get_or_insert_with(|| self.input.source());
            let succeeded = match statement {
                Ok(statement) => self.run(source, &statement)?,
                Err(error) => self.fail(error.leaving(source), None, "").map(|()| false)?,
            };
            (self.number, self.has_prompted) = (self.number + 1, false);
            if !succeeded || self.input.has_ended {
                self.input.clear();
            }
        }
        if !self.is_midway() {
            self.input.clear();
        }
        Ok(())
    }

    /// Whether the statement succeeded.
    fn run(&mut self, source: &Rc<Source>, statement: &Statement) -> Result<bool> {
        let (place, is_json) = (Place { source: source.clone(), span: statement.span }, self.style == Style::Json);
        let mut record = None;
        let mut run = || {
            let outcome = watcher::timed(false, || {
                watcher::guarded(|| {
                    let value = self.evaluate(&place)?;
                    flush_files()?;
                    record = is_json.then(|| json::success(&value)).transpose()?;
                    if is_json { Ok(()) } else { self.show(&value, statement.silent) }
                })
            });
            // A stop that is still requested ends the script, and the files are flushed then.
            if let Ok(Err(lost)) = crate::control::guard(flush_files) {
                diagnostic::report(&lost);
            }
            outcome.map_err(|error| error.located(source, statement.span))
        };
        let (outcome, printed) = if is_json { output::capture(run) } else { (run(), String::new()) };
        if let Err(error) = outcome {
            return self.fail(error, Some(&place), &printed).map(|()| false);
        }
        record.inspect(|record| output::write(&json::record(record.clone(), Some(&place), &printed)));
        Ok(true)
    }

    fn evaluate(&mut self, place: &Place) -> Result<Value> {
        let Some(value) = session::run_statement(&place.source, place.span, &mut self.scope)? else {
            self.input.has_ended = true;
            return if self.input.script.is_some() { Ok(Value::Null) } else { Err(Error::exit(0)) };
        };
        if !value.is_null() {
            for (older, newer) in [("oooo", "ooo"), ("ooo", "oo")] {
                Symbol::global(older).set(Symbol::global(newer).value());
            }
            [&format!("o{}", self.number), "oo"].into_iter().for_each(|name| Symbol::global(name).set(value.clone()));
        }
        Ok(value)
    }

    fn fail(&self, error: Error, statement: Option<&Place>, printed: &str) -> Result<()> {
        match error.failure() {
            None => {
                if !printed.is_empty() {
                    output::write(&json::record(json::success(&Value::Null)?, statement, printed));
                }
                return Err(error);
            }
            Some(failure) if self.style == Style::Json => {
                output::write(&json::record(json::failure(failure), statement, printed));
            }
            Some(_) => drop(diagnostic::report(&error)),
        }
        if self.input.script.is_some() { Err(Error::exit(1)) } else { Ok(()) }
    }

    fn show(&self, value: &Value, silent: bool) -> Result<()> {
        if value.is_null() {
            return Ok(());
        }
        if !silent {
            let width = Symbol::global("printWidth").value().to::<usize>().unwrap_or(0);
            self.show_line('=', value.wrapped_net(width.saturating_sub(format!("o{} = ", self.number).len()))?);
        }
        if (!silent || value.object().is_some_and(|object| object.shows_class_when_silent()))
            && let Some(class) = value.class_line()?
        {
            self.show_line(':', class);
        }
        Ok(())
    }

    fn show_line(&self, sign: char, net: Net) {
        const MOST_LINES: usize = 60;
        const MOST_COLUMNS: usize = 2000;
        let label = format!("o{} {sign} ", self.number);
        let net = net.enclosed(&label, "");
        if self.style != Style::Terminal {
            return output::write(&format!("\n{net}\n"));
        }
        let is_cut = net.lines().len() > MOST_LINES || net.width() > MOST_COLUMNS;
        output::write("\n");
        for line in net.lines().iter().take(if is_cut { MOST_LINES / 2 } else { MOST_LINES }) {
            let line: String = line.chars().take(MOST_COLUMNS).collect();
            output::write(&match line.strip_prefix(&label) {
                Some(rest) => format!("{}{rest}\n", label.blue().bold()),
                None => line + "\n",
            });
        }
        if is_cut {
            let advice = format!("... cut short, of {} lines; print o{} shows it all", net.lines().len(), self.number);
            output::write(&format!("{}{}\n", " ".repeat(label.len()), advice.dimmed()));
        }
    }
}
