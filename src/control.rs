//! Interruption, limits and progress, for every long loop.
//!
//! A loop calls [`checkpoint`]. Once a stop has been [requested](request), the call unwinds to the nearest [`guard`],
//! through thread pools too, and prints nothing. Unwinding keeps `&f * &g` an infallible expression though it can be
//! interrupted. Like the signal that causes it, a request is for the whole process.

mod flag;
mod race;

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

pub(crate) use flag::{Flag, with_own_pool};
use flag::{LISTENERS, REQUESTS};
pub(crate) use race::race;

/// Why a computation was cut short.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    #[error("interrupted")]
    Interrupted,
    #[error("the time limit was reached")]
    TimeLimit,
    #[error("the memory limit was reached")]
    MemoryLimit,
    /// An operator met a value that it cannot represent, such as an exponent past 2^31.
    #[error("{0}")]
    TooLarge(String),
}

static GUARDS: AtomicUsize = AtomicUsize::new(0);

/// Asks every running computation to stop. The request stands until [`resume`].
pub fn request(reason: Stop) {
    Flag::process().request(reason);
}

/// Withdraws a request to stop, and forgets the last report of progress.
pub fn resume() {
    Flag::process().resume();
}

/// Stops here if that was requested. One relaxed load: cheap enough for all but the innermost loops.
#[inline]
pub fn checkpoint() {
    if REQUESTS.load(Relaxed) != 0 {
        stop_if_requested_here();
    }
}

#[cold]
#[inline(never)]
fn stop_if_requested_here() {
    if let Some(reason) = Flag::current().requested() {
        stop(reason);
    }
}

/// Abandons the current computation.
///
/// # Panics
/// Outside any [`guard`], where an unwinding without a message would hide the reason.
#[cold]
pub(crate) fn stop(reason: Stop) -> ! {
    assert!(GUARDS.load(Relaxed) > 0, "{reason}");
    panic::resume_unwind(Box::new(reason))
}

/// Runs a computation that may be stopped.
pub fn guard<T>(computation: impl FnOnce() -> T) -> Result<T, Stop> {
    GUARDS.fetch_add(1, Relaxed);
    let outcome = panic::catch_unwind(AssertUnwindSafe(computation));
    GUARDS.fetch_sub(1, Relaxed);
    outcome.map_err(|payload| payload.downcast().map_or_else(|other| panic::resume_unwind(other), |stop| *stop))
}

/// Runs another crate's code, which has no checkpoints. If it `is_long`, it gets a thread that a stop leaves behind.
#[inline]
pub(crate) fn interruptibly<T: Send + 'static>(is_long: bool, computation: impl FnOnce() -> T + Send + 'static) -> T {
    if is_long { on_another_thread(computation) } else { computation() }
}

#[cold]
fn on_another_thread<T: Send + 'static>(computation: impl FnOnce() -> T + Send + 'static) -> T {
    let (sender, receiver) = mpsc::channel();
    if std::thread::Builder::new().spawn(move || sender.send(computation()).is_ok()).is_err() {
        stop(Stop::MemoryLimit);
    }
    loop {
        match receiver.recv_timeout(Duration::from_millis(20)) {
            Ok(outcome) => return outcome,
            Err(RecvTimeoutError::Timeout) => checkpoint(),
            Err(RecvTimeoutError::Disconnected) => stop(Stop::TooLarge("the computation could not be finished".into())),
        }
    }
}

/// A [`checkpoint`] that also says how far the work has come. `describe` runs only when someone is watching.
#[inline]
pub(crate) fn report(describe: impl FnOnce() -> String) {
    checkpoint();
    if LISTENERS.load(Relaxed) != 0 {
        let flag = Flag::current();
        if flag.has_listener() {
            flag.report(&describe());
        }
    }
}

/// The latest report of progress, for a thread that polls while another computes. Each call asks for a fresh one.
pub fn progress() -> Option<String> {
    Flag::process().progress()
}
