//! Torus: computational algebra and algebraic statistics.
//!
//! The mathematics is layered: [`statistics`] on [`geometry`] on [`algebra`]. It never prints and never sees a value of
//! the language, so a Rust program can call it directly. [`control`] stops and observes long computations.

pub mod algebra;
pub mod control;
mod error;
pub mod geometry;
pub mod statistics;

#[cfg(feature = "interpreter")]
mod builtins;
#[cfg(feature = "interpreter")]
mod language;
#[cfg(feature = "interpreter")]
pub mod repl;

pub use error::{Error, Result};
