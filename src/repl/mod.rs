//! The command line and the prompt.

mod diagnostic;
mod editor;
pub mod embedding;
mod flags;
mod help;
mod history;
mod json;
mod memory;
mod prompt;
mod reference;
mod screen;
mod transcript;
mod tutorial;
mod watcher;

use std::io::{BufRead, IsTerminal, Read};
use std::sync::LazyLock;

use clap::Parser;
use flags::Flags;
use screen::Screen;
use transcript::{Style, Transcript};

use crate::builtins::{TOPICS, enter_file, flush_files};
use crate::control::Flag;
use crate::language::{
    Catalog, Console, Error, FileScope, Result, Session, Source, Symbol, Topic, Value, limits, session, source,
};

static TOPIC: Topic = Topic { name: "prompt", title: "The prompt", sections: &[help::BUILTINS, tutorial::BUILTINS] };
static CATALOG: LazyLock<Catalog> = LazyLock::new(|| Catalog::new(TOPICS.iter().copied().chain([&TOPIC])));

/// Runs the program and gives its exit code.
pub fn main() -> i32 {
    let flags = Flags::parse();
    if let Some(bytes) = memory::address_space() {
        limits::set_address_space(bytes);
    }
    if screen::is_dumb() {
        colored::control::set_override(false);
    }
    let bounds = watcher::Bounds { time: flags.time_limit, memory: flags.memory_limit };
    let interpreter = std::thread::Builder::new().stack_size(limits::stack_bytes()).spawn(move || {
        limits::mark_stack();
        // The session is alone in the process, so it takes the flag that rayon's global pool obeys.
        let session = Session::new(&CATALOG, Screen, Flag::process().clone());
        let code = session.enter(|| finish(run(&flags)));
        // Freeing every value would only delay the end.
        std::process::exit(code)
    });
    match interpreter {
        Ok(interpreter) => watcher::watch(&interpreter, &bounds),
        Err(cause) => diagnostic::report(&Error::new(format!("cannot reserve the interpreter's stack: {cause}"))),
    }
}

/// Finishes the open files and the output, and gives the exit code. It is 0 only if nothing was lost.
fn finish(outcome: Result<()>) -> i32 {
    let flushed = {
        let _obeying = Flag::detached().obey();
        flush_files()
    };
    let codes = [outcome, flushed].map(|outcome| outcome.map_or_else(|error| diagnostic::report(&error), |()| 0));
    Screen.flush();
    codes.into_iter().chain(screen::failure_code()).find(|&code| code != 0).unwrap_or(0)
}

fn run(flags: &Flags) -> Result<()> {
    if flags.list_examples {
        reference::list_examples();
        return Ok(());
    }
    if let Some(folder) = &flags.write_reference {
        return reference::write(folder).map_err(|cause| Error::new(format!("cannot write the reference: {cause}")));
    }
    if let Some(threads) = flags.threads.map(usize::from).or_else(memory::most_threads) {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build_global();
        pool.map_err(|cause| Error::new(format!("cannot start {threads} threads: {cause}")))?;
    }
    if let Some(width) = flags.print_width {
        Symbol::global("printWidth").set(width.into());
    }
    let style = if flags.json { Style::Json } else { Style::Plain };
    let mut transcript = Transcript::new(style);
    if !flags.code.is_empty() || !flags.command_line().is_empty() {
        match watcher::timed(!flags.interactive, || run_scripts(flags, &mut transcript)) {
            Err(error) if flags.interactive && error.exit_code().is_none() => drop(diagnostic::report(&error)),
            outcome if !flags.interactive || outcome.is_err() => return outcome,
            _ => {}
        }
    }
    if std::io::stdin().is_terminal() && !flags.json {
        prompt::converse(transcript, flags)
    } else {
        run_piped(transcript)
    }
}

fn run_scripts(flags: &Flags, transcript: &mut Transcript) -> Result<()> {
    let mut run = |source: Source| {
        if flags.echo || flags.json { transcript.run_script(&source) } else { run_script(source, transcript.scope()) }
    };
    flags.code.iter().try_for_each(|code| run(Source::new("-e", code)))?;
    let Some(script) = flags.command_line().first() else { return Ok(()) };
    Symbol::global("scriptCommandLine").set(Value::list(flags.command_line().iter().map(String::as_str)));
    let _current = enter_file(script.as_ref());
    run(if script == "-" {
        Source::new("stdio", &all_input(&mut std::io::stdin())?)
    } else {
        Source::read(script.as_ref())?
    })
}

fn run_script(source: Source, scope: &mut FileScope) -> Result<()> {
    let outcome = session::run_source_with(source, |source, span| {
        watcher::guarded(|| session::run_statement(source, span, scope)).map_err(|error| error.located(source, span))
    });
    outcome.map(drop)
}

/// Answers each line as it arrives, and goes on after an error.
fn run_piped(mut transcript: Transcript) -> Result<()> {
    let mut input = std::io::stdin().lock();
    // UTF-16 cannot be cut into lines before it is decoded.
    let is_wide = input.fill_buf().is_ok_and(|start| start.iter().take(2).any(|byte| matches!(byte, 0 | 0xFE | 0xFF)));
    if is_wide {
        all_input(&mut input)?.lines().try_for_each(|line| transcript.echo(line))?;
    }
    // The lock is released between lines, for a statement that reads its own input.
    drop(input);
    let mut line = Vec::new();
    while std::io::stdin().lock().read_until(b'\n', &mut line).is_ok_and(|length| length > 0) {
        source::decode(&std::mem::take(&mut line)).lines().try_for_each(|line| transcript.echo(line))?;
    }
    transcript.finish()
}

fn all_input(input: &mut impl Read) -> Result<String> {
    let mut bytes = Vec::new();
    let read = input.take(limits::STRING_LENGTH as u64).read_to_end(&mut bytes);
    read.map(|_| source::decode(&bytes)).map_err(|cause| Error::new(format!("cannot read the input: {cause}")))
}
