//! The main thread watches while the interpreter works.

use std::thread::JoinHandle;
use std::time::Duration;

use crate::language::output;

/// Returns only if the interpreter has panicked.
pub fn watch<T>(interpreter: &JoinHandle<T>) -> i32 {
    while !interpreter.is_finished() {
        std::thread::sleep(Duration::from_millis(20));
        output::flush();
    }
    101
}
