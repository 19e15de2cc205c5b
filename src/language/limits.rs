//! The limits of the interpreter. `docs/limits.md` states them for users.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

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

/// The size of the interpreter's stack, if the address space has room. Only the part in use takes memory.
const STACK_BYTES: usize = 512 << 20;
/// The address space that the code and the empty heaps of a few threads take.
const PROGRAM_BYTES: usize = 256 << 20;

static ADDRESS_SPACE: AtomicUsize = AtomicUsize::new(usize::MAX);

thread_local! {
    static STACK_FLOOR: Cell<usize> = const { Cell::new(0) };
}

/// Tells how much address space the system allows the process, before any interpreter starts.
pub fn set_address_space(bytes: u64) {
    ADDRESS_SPACE.store(usize::try_from(bytes).unwrap_or(usize::MAX), Relaxed);
}

/// The size of the interpreter's stack. Recursion may use half; the rest is for the parser and the mathematics.
pub fn stack_bytes() -> usize {
    STACK_BYTES.min(ADDRESS_SPACE.load(Relaxed) / 4)
}

/// Stops before one block that the address space could not hold beside a copy, since a refused allocation aborts.
pub fn check_allocation(bytes: usize) {
    let space = ADDRESS_SPACE.load(Relaxed);
    let room = (space - stack_bytes()).saturating_sub(PROGRAM_BYTES).max(space / 8);
    if bytes > room / 2 {
        control::stop(Stop::MemoryLimit);
    }
}

#[inline(always)]
fn stack_position() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}

/// Notes the start of the stack. The thread must have [`stack_bytes`] of it.
pub fn mark_stack() {
    STACK_FLOOR.set(stack_position().saturating_sub(stack_bytes() / 2));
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
    check_allocation(length.unwrap_or(0) * size_of::<super::Value>());
    length.ok_or_else(|| Error::new(format!("a list can hold at most {LIST_LENGTH} elements")))
}
