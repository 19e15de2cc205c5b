//! Tests of the `torus` program, run as a user runs it.

mod bad_input;
mod command_line;
mod fuzzing;
mod imports;
mod messages;
mod reference;
mod scripts;
mod session;
mod support;
#[cfg(unix)]
mod system;
mod tables;
#[cfg(unix)]
mod terminal;
