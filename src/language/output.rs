//! All that a session prints passes through here, on its way to the console that its client handed in.

use std::cell::RefCell;

use super::session;

/// The standard streams of a session. A console that can no longer be written to should stop the session by its flag.
pub trait Console {
    /// Standard output, which may be held back until a [`flush`](Self::flush).
    fn write(&self, text: &str);

    /// Errors, warnings and notices, which come after all output so far.
    fn write_error(&self, text: &str);

    fn flush(&self) {}

    /// The rest of standard input.
    fn read_to_end(&self) -> std::io::Result<Vec<u8>> {
        Ok(Vec::new())
    }
}

pub(super) struct Output {
    console: Box<dyn Console>,
    captured: RefCell<Option<String>>,
}

impl Output {
    pub fn to(console: impl Console + 'static) -> Self {
        Self { console: Box::new(console), captured: RefCell::default() }
    }
}

pub fn write(text: &str) {
    let output = &session::current().output;
    if let Some(captured) = &mut *output.captured.borrow_mut() {
        captured.push_str(text);
        return;
    }
    output.console.write(text);
}

pub fn flush() {
    session::current().output.console.flush();
}

pub fn write_error(text: &str) {
    session::current().output.console.write_error(text);
}

/// Tells of a guess that could change a result.
pub fn notice(text: &str) {
    write_error(&format!("notice: {text}\n"));
}

pub fn read_input() -> std::io::Result<Vec<u8>> {
    session::current().output.console.read_to_end()
}

/// Runs something that does not unwind, and collects what it prints.
pub fn capture<T>(run: impl FnOnce() -> T) -> (T, String) {
    let captured = &session::current().output.captured;
    let outer = captured.replace(Some(String::new()));
    let outcome = run();
    (outcome, captured.replace(outer).unwrap_or_default())
}
