//! Tests of the `torus` program, run as a user runs it.

mod scripts;
mod support;
