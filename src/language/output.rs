//! Standard output and standard error. All that the program prints passes through here.

use std::cell::RefCell;
use std::io::{ErrorKind, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Shared with the thread that makes output appear during a long computation, and shows its progress.
struct Screen {
    pending: Vec<u8>,
    shows_status: bool,
    is_midline: bool,
}

static SCREEN: Mutex<Screen> = Mutex::new(Screen { pending: Vec::new(), shows_status: false, is_midline: false });
const PENDING_BYTES: usize = 1 << 14;

thread_local! {
    static CAPTURED: RefCell<Option<String>> = const { RefCell::new(None) };
}

fn screen() -> MutexGuard<'static, Screen> {
    SCREEN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// If even standard error cannot be written, there is nobody to tell.
fn to_stderr(text: &str) {
    let _ = std::io::stderr().write_all(text.as_bytes());
}

impl Screen {
    fn erase_status(&mut self) {
        if std::mem::take(&mut self.shows_status) {
            to_stderr("\r\x1b[K");
        }
    }

    /// A reader that has gone, as `head` does, ends the program quietly.
    fn drain(&mut self) {
        let Some(&last) = self.pending.last() else { return };
        self.erase_status();
        self.is_midline = last != b'\n';
        let mut stdout = std::io::stdout().lock();
        match stdout.write_all(&self.pending).and_then(|()| stdout.flush()) {
            Ok(()) => self.pending.clear(),
            Err(cause) if cause.kind() == ErrorKind::BrokenPipe => std::process::exit(0),
            Err(cause) => {
                to_stderr(&format!("error: cannot write the output: {cause}\n"));
                std::process::exit(1)
            }
        }
    }
}

pub fn write(text: &str) {
    if CAPTURED.with_borrow_mut(|captured| captured.as_mut().map(|captured| captured.push_str(text))).is_none() {
        let mut screen = screen();
        screen.pending.extend_from_slice(text.as_bytes());
        if screen.pending.len() > PENDING_BYTES {
            screen.drain();
        }
    }
}

pub fn flush() {
    screen().drain();
}

pub fn write_error(text: &str) {
    let mut screen = screen();
    screen.drain();
    screen.erase_status();
    to_stderr(text);
}

/// Shows a line on the terminal until the next output, or removes it if the text is empty.
pub fn show_status(text: &str) {
    let mut screen = screen();
    screen.erase_status();
    if !text.is_empty() && !screen.is_midline {
        screen.shows_status = true;
        to_stderr(text);
    }
}

/// Runs something that does not unwind, and collects what it prints.
pub fn capture<T>(run: impl FnOnce() -> T) -> (T, String) {
    let outer = CAPTURED.replace(Some(String::new()));
    (run(), CAPTURED.replace(outer).unwrap_or_default())
}
