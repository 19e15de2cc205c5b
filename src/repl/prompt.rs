//! The conversation at a terminal.

use colored::Colorize;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config};

use super::editor::Assistant;
use super::flags::Flags;
use super::history::HistoryFile;
use super::transcript::{Style, Transcript};
use super::tutorial;
use crate::language::{Error, Result, Symbol, output};

type Editor = rustyline::Editor<Assistant, FileHistory>;

const HISTORY_LENGTH: usize = 10_000;

pub fn converse(mut transcript: Transcript, flags: &Flags) -> Result<()> {
    let mut editor = editor().map_err(terminal_error)?;
    let history = HistoryFile::find();
    history.load(editor.history_mut());
    if std::io::IsTerminal::is_terminal(&std::io::stdout()) {
        transcript.style = Style::Terminal;
    }
    if !flags.silent {
        let version = format!("Torus {}", env!("CARGO_PKG_VERSION"));
        output::write(&format!("{}. Type help or tutorial to begin, and exit to leave.\n", version.bold()));
    }
    tutorial::go_by_steps();
    let (mut columns, mut entry) = (None, Vec::new());
    loop {
        // The print width follows the window, unless it is set later than the window is.
        let now = editor.dimensions().map(|(columns, _)| usize::from(columns)).filter(|_| flags.print_width.is_none());
        if let Some(width) = now.filter(|&width| std::mem::replace(&mut columns, now) != Some(width) && width > 20) {
            Symbol::global("printWidth").set((width - 1).into());
        }
        let prompt = transcript.prompt();
        output::flush();
        let lines = match editor.readline(&prompt) {
            Ok(lines) => lines,
            Err(ReadlineError::Interrupted) => {
                transcript.cancel();
                entry.clear();
                continue;
            }
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(cause)) if cause.kind() == std::io::ErrorKind::InvalidData => continue,
            Err(cause) => return Err(terminal_error(cause)),
        };
        let wants_step = lines.trim().is_empty() && !transcript.is_midway();
        let outcome = lines.split('\n').try_for_each(|line| transcript.feed(line));
        entry.push(lines);
        if !transcript.is_midway() {
            transcript.cancel();
            let _ = editor.add_history_entry(std::mem::take(&mut entry).join("\n").trim());
            history.append(editor.history_mut());
        }
        outcome?;
        tutorial::step(&mut transcript, wants_step)?;
    }
}

fn editor() -> rustyline::Result<Editor> {
    let config = Config::builder().completion_type(CompletionType::List).max_history_size(HISTORY_LENGTH)?.build();
    let mut editor = Editor::with_config(config)?;
    editor.set_helper(Some(Assistant::default()));
    Ok(editor)
}

fn terminal_error(cause: ReadlineError) -> Error {
    Error::new(format!("cannot use the terminal: {cause}"))
}
