//! Standard output and standard error. All that the program prints passes through here.

use std::cell::RefCell;
use std::io::{ErrorKind, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Output that is not yet written. Another thread may [`flush`] it, so that it appears during a long computation.
static PENDING: Mutex<Vec<u8>> = Mutex::new(Vec::new());
const PENDING_BYTES: usize = 1 << 14;

thread_local! {
    static CAPTURED: RefCell<Option<String>> = const { RefCell::new(None) };
}

fn pending() -> MutexGuard<'static, Vec<u8>> {
    PENDING.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn write(text: &str) {
    if CAPTURED.with_borrow_mut(|captured| captured.as_mut().map(|captured| captured.push_str(text))).is_none() {
        let mut pending = pending();
        pending.extend_from_slice(text.as_bytes());
        if pending.len() > PENDING_BYTES {
            drain(&mut pending);
        }
    }
}

pub fn flush() {
    drain(&mut pending());
}

/// A reader that has gone, as `head` does, ends the program quietly.
fn drain(pending: &mut Vec<u8>) {
    if pending.is_empty() {
        return;
    }
    let mut stdout = std::io::stdout().lock();
    match stdout.write_all(pending).and_then(|()| stdout.flush()) {
        Ok(()) => pending.clear(),
        Err(cause) if cause.kind() == ErrorKind::BrokenPipe => std::process::exit(0),
        Err(cause) => {
            let _ = writeln!(std::io::stderr(), "error: cannot write the output: {cause}");
            std::process::exit(1)
        }
    }
}

pub fn write_error(text: &str) {
    flush();
    let _ = std::io::stderr().write_all(text.as_bytes());
}

/// Runs something and collects what it prints.
pub fn capture<T>(run: impl FnOnce() -> T) -> (T, String) {
    let outer = CAPTURED.replace(Some(String::new()));
    (run(), CAPTURED.replace(outer).unwrap_or_default())
}
