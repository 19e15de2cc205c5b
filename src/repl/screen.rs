//! The standard streams of the process, as the console of its session.

use std::io::{ErrorKind, IsTerminal, Read, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::control::{self, Stop};
use crate::language::Console;

/// Output is held back up to this size, or until the watcher's next tick.
const PENDING_BYTES: usize = 1 << 14;
/// What a shell reports of a program that a closed pipe has ended: 128 and the number of `SIGPIPE`.
const CLOSED_PIPE_CODE: i32 = 141;

pub struct Screen;

/// Shared with the thread that makes output appear during a long computation, and shows its progress.
struct State {
    pending: Vec<u8>,
    shows_status: bool,
    is_midline: bool,
    failure_code: Option<i32>,
}

static STATE: Mutex<State> =
    Mutex::new(State { pending: Vec::new(), shows_status: false, is_midline: false, failure_code: None });

fn state() -> MutexGuard<'static, State> {
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// If even standard error cannot be written, there is nobody to tell.
fn to_stderr(text: &str) {
    let _ = std::io::stderr().write_all(text.as_bytes());
}

impl State {
    fn erase_status(&mut self) {
        if std::mem::take(&mut self.shows_status) {
            to_stderr("\r\x1b[K");
        }
    }

    fn drain(&mut self) {
        let Some(&last) = self.pending.last() else { return };
        self.erase_status();
        self.is_midline = last != b'\n';
        let mut stdout = std::io::stdout().lock();
        if self.failure_code.is_none()
            && let Err(cause) = stdout.write_all(&self.pending).and_then(|()| stdout.flush())
        {
            self.fail(&cause);
        }
        self.pending.clear();
    }

    /// Stops the work, whose output nobody would see. A reader that has gone, as `head` does, needs no message.
    fn fail(&mut self, cause: &std::io::Error) {
        if cause.kind() == ErrorKind::BrokenPipe {
            self.failure_code = Some(CLOSED_PIPE_CODE);
        } else {
            to_stderr(&format!("error: cannot write the output: {cause}\n"));
            self.failure_code = Some(1);
        }
        control::request(Stop::Interrupted);
    }
}

impl Console for Screen {
    fn write(&self, text: &str) {
        let mut state = state();
        state.pending.extend_from_slice(text.as_bytes());
        if state.pending.len() > PENDING_BYTES {
            state.drain();
        }
    }

    fn write_error(&self, text: &str) {
        let mut state = state();
        state.drain();
        state.erase_status();
        to_stderr(text);
    }

    fn flush(&self) {
        state().drain();
    }

    fn read_to_end(&self) -> std::io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        std::io::stdin().read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

/// The exit code that the program must end with, once output has been lost.
pub fn failure_code() -> Option<i32> {
    state().failure_code
}

/// Shows a line on the terminal until the next output, or removes it if the text is empty.
pub fn show_status(text: &str) {
    let mut state = state();
    state.erase_status();
    if !text.is_empty() && !state.is_midline {
        state.shows_status = true;
        to_stderr(text);
    }
}

/// Whether the terminal says that it knows no escape codes.
pub fn is_dumb() -> bool {
    std::env::var_os("TERM").is_some_and(|terminal| terminal == "dumb")
}

/// Whether standard error is a terminal that can show colors and a line of progress.
pub fn errors_take_escapes() -> bool {
    std::io::stderr().is_terminal() && !is_dumb()
}
