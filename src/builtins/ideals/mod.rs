//! Ideals.

mod generators;
pub mod hilbert;
mod ideal;
mod maps;
mod monomial;
mod operations;
mod options;
pub mod shorthand;

pub use ideal::{IDEAL, Ideal, standard_multiple};

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic {
    name: "ideals",
    title: "Ideals",
    sections: &[operations::BUILTINS, generators::BUILTINS, hilbert::BUILTINS, monomial::BUILTINS, maps::BUILTINS],
};
