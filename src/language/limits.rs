//! The limits of the interpreter. `docs/limits.md` states them for users.

use std::cell::Cell;

use super::{Error, Result};
use crate::control::{self, Stop};

/// Brackets and right-nested operators within one statement.
pub const NESTING: usize = 10_000;
/// Keywords within one statement, each of which may nest in the one before.
pub const KEYWORDS: usize = 100_000;
/// The power of ten in a real literal with a precision.
pub const DECIMAL_EXPONENT: u64 = 1_000_000;
/// Elements of a list.
pub const LIST_LENGTH: usize = 50_000_000;
/// Bytes of a string or a source file.
pub const STRING_LENGTH: usize = 1 << 30;
/// Binary digits of an integer.
pub const INTEGER_BITS: usize = 1 << 28;

/// The size of the interpreter's stack. Only the part in use takes memory.
pub const STACK_BYTES: usize = 512 << 20;
/// The part that recursion may use. The rest is for the parser and the mathematics.
const RECURSION_BYTES: usize = 256 << 20;

thread_local! {
    static STACK_FLOOR: Cell<usize> = const { Cell::new(0) };
}

#[inline(always)]
fn stack_position() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}

/// Notes the start of the stack. The thread must have [`STACK_BYTES`] of it.
pub fn mark_stack() {
    STACK_FLOOR.set(stack_position().saturating_sub(RECURSION_BYTES));
}

#[inline(always)]
pub(super) fn stack_is_exhausted() -> bool {
    stack_position() < STACK_FLOOR.get()
}

/// For every function that recurses as deep as the user's code or data does. It also lets Ctrl-C act.
#[inline(always)]
pub fn descend() -> Result<()> {
    control::checkpoint();
    if stack_is_exhausted() { Err(too_deep()) } else { Ok(()) }
}

#[cold]
fn too_deep() -> Error {
    Error::new("the recursion is too deep")
}

/// [`descend`], for recursion that cannot return an error.
#[inline]
pub(super) fn descend_or_stop() {
    control::checkpoint();
    if stack_is_exhausted() {
        control::stop(Stop::TooLarge("this value is nested too deeply".into()));
    }
}

/// Refuses a list that would be too long to hold. `None` is a length that overflowed.
pub fn list_length(length: impl Into<Option<usize>>) -> Result<usize> {
    let length = length.into().filter(|&length| length <= LIST_LENGTH);
    length.ok_or_else(|| Error::new(format!("a list can hold at most {LIST_LENGTH} elements")))
}
