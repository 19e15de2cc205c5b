//! The language: syntax, name resolution, evaluation, values and display.
