//! Tests of the `torus` program, as a user runs it.
