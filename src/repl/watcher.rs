//! The main thread watches while the interpreter works: for Ctrl-C, for the limits, and to show progress.

use std::io::IsTerminal;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use super::memory::Memory;
use super::screen::{self, Screen};
use crate::control::{self, Stop};
use crate::language::{Console, Error, Result, session};

const TICK: Duration = Duration::from_millis(10);
const PROGRESS_AFTER: Duration = Duration::from_secs(1);
/// How long a script may take to obey a stop. One multiplication of huge integers cannot be interrupted.
const PATIENCE: Duration = Duration::from_millis(200);
const INTERRUPTED_CODE: i32 = 130;

pub struct Bounds {
    pub time: Option<Duration>,
    pub memory: Option<u64>,
}

/// A script, or one statement at the prompt.
struct Work {
    start: Instant,
    /// Whether a stop ends the program anyway.
    is_last: bool,
    stop: Option<(Stop, Instant)>,
}

static WORK: Mutex<Option<Work>> = Mutex::new(None);

fn work() -> MutexGuard<'static, Option<Work>> {
    WORK.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Work {
    fn stop(&mut self, reason: Stop) {
        if self.stop.is_none() {
            control::request(reason.clone());
            self.stop = Some((reason, Instant::now()));
        }
    }
}

/// Runs one piece of work under the limits. Within other work, it is part of that.
pub fn timed(is_last: bool, run: impl FnOnce() -> Result<()>) -> Result<()> {
    if work().is_some() {
        return run();
    }
    *work() = Some(Work { start: Instant::now(), is_last, stop: None });
    let outcome = run();
    let stop = work().take().and_then(|work| work.stop);
    control::resume();
    screen::show_status("");
    match (outcome, stop) {
        (Err(error), Some((Stop::Interrupted, _))) if is_last => {
            super::diagnostic::report(&error);
            Err(Error::exit(INTERRUPTED_CODE))
        }
        (outcome, _) => outcome,
    }
}

/// [`session::guarded`], which ends the program once its output cannot be written.
pub fn guarded<T>(run: impl FnOnce() -> Result<T>) -> Result<T> {
    let outcome = session::guarded(run);
    screen::failure_code().map_or(outcome, |code| Err(Error::exit(code)))
}

fn interrupt() {
    match &mut *work() {
        Some(Work { stop: Some((_, asked)), .. }) if asked.elapsed() > Duration::from_secs(3) => {
            abandon(&Stop::Interrupted)
        }
        Some(work) => work.stop(Stop::Interrupted),
        None if std::io::stdin().is_terminal() => {}
        None => abandon(&Stop::Interrupted),
    }
}

fn abandon(reason: &Stop) -> ! {
    if let Some(code) = screen::failure_code() {
        std::process::exit(code);
    }
    Screen.write_error(&format!("error: {reason}\n"));
    std::process::exit(if *reason == Stop::Interrupted { INTERRUPTED_CODE } else { 1 })
}

/// Returns only if the interpreter has panicked outside any statement.
pub fn watch<T>(interpreter: &JoinHandle<T>, bounds: &Bounds) -> i32 {
    // Without a handler, Ctrl-C still ends the program.
    let _ = ctrlc::set_handler(interrupt);
    let shows_progress = screen::errors_take_escapes();
    std::thread::sleep(TICK);
    let allowed = Memory::allowed(bounds.memory);
    let mut tolerated = allowed;
    for tick in 0u64.. {
        if interpreter.is_finished() {
            break;
        }
        Screen.flush();
        if let Some(work) = &mut *work() {
            let (elapsed, used) = (work.start.elapsed(), Memory::in_use().unwrap_or_default());
            if bounds.time.is_some_and(|limit| elapsed > limit) {
                work.stop(Stop::TimeLimit);
            }
            if used.exceeds(tolerated) {
                work.stop(Stop::MemoryLimit);
                tolerated = allowed.raised_above(used);
            } else if !used.exceeds(allowed) {
                tolerated = allowed;
            }
            match &work.stop {
                Some((reason, asked)) if work.is_last && asked.elapsed() > PATIENCE => abandon(reason),
                _ if shows_progress && elapsed > PROGRESS_AFTER && tick % 10 == 0 => screen::show_status(&status(work)),
                _ => {}
            }
        }
        std::thread::sleep(TICK);
    }
    101
}

fn status(work: &Work) -> String {
    let doing = match work.stop {
        Some(_) => "stopping; Ctrl-C after three seconds quits Torus".into(),
        None => control::progress().unwrap_or_else(|| "working; Ctrl-C stops it".into()),
    };
    format!("  {} s: {doing}", work.start.elapsed().as_secs()).chars().take(78).collect()
}
