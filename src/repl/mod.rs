//! The command line and the prompt.

mod diagnostic;
mod flags;
mod transcript;
mod watcher;

use std::io::BufRead;

use clap::Parser;
use flags::Flags;
use transcript::Transcript;

use crate::builtins::{CurrentFile, TOPICS};
use crate::language::{Error, FileScope, Result, Source, Symbol, Value, globals, limits, output, session, source};

/// Runs the program and gives its exit code.
pub fn main() -> i32 {
    let flags = Flags::parse();
    if let Some(threads) = flags.threads {
        // This fails only if the pool exists already, and nothing has run yet.
        let _ = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
    }
    let interpreter = std::thread::Builder::new().stack_size(limits::STACK_BYTES).spawn(move || {
        globals::install(TOPICS);
        let code = run(&flags).map_or_else(|error| diagnostic::report(&error), |()| 0);
        output::flush();
        // Freeing every value would only delay the end.
        std::process::exit(code)
    });
    match interpreter {
        Ok(interpreter) => watcher::watch(&interpreter),
        Err(cause) => diagnostic::report(&Error::new(format!("cannot reserve the interpreter's stack: {cause}"))),
    }
}

fn run(flags: &Flags) -> Result<()> {
    if flags.list_examples {
        for builtin in TOPICS.iter().flat_map(|topic| topic.builtins().map(move |builtin| (topic.name, builtin))) {
            output::write(&format!("{}\n", serde_json::json!([builtin.0, builtin.1.name, builtin.1.example])));
        }
        return Ok(());
    }
    if let Some(width) = flags.print_width {
        Symbol::global("printWidth").set(width.into());
    }
    let mut scope = FileScope::default();
    for code in &flags.code {
        run_script(Source::new("-e", code), &mut scope)?;
    }
    if let Some(script) = flags.script.first() {
        Symbol::global("scriptCommandLine").set(Value::list(flags.script.iter().map(String::as_str)));
        let _current = CurrentFile::enter(script.as_ref());
        run_script(Source::read(script.as_ref())?, &mut scope)?;
    }
    if flags.code.is_empty() && flags.script.is_empty() {
        let mut transcript = Transcript::new(scope);
        for line in std::io::stdin().lock().split(b'\n').map_while(std::io::Result::ok) {
            let line = source::decode(&line);
            let line = line.trim_end_matches('\n');
            output::write(&format!("{}{line}\n", transcript.prompt()));
            transcript.feed(line)?;
        }
        output::write(&format!("{}\n", transcript.prompt()));
    }
    Ok(())
}

fn run_script(source: Source, scope: &mut FileScope) -> Result<()> {
    session::run_source_with(source, |source, span| {
        let outcome = crate::control::guard(|| session::run_statement(source, span, scope));
        outcome.unwrap_or_else(|stop| Err(Error::from(stop).at(span).leaving(source)))
    })
    .map(drop)
}
