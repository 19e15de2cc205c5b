//! Ideals and Gröbner bases.

mod explanation;
mod generators;
mod groebner;
pub mod hilbert;
mod ideal;
mod maps;
mod monomial;
mod operations;
mod options;
pub mod shorthand;

pub use groebner::{GROEBNER_BASIS, GroebnerBasis};
pub use ideal::{IDEAL, Ideal};

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic {
    name: "ideals",
    title: "Ideals and Gröbner bases",
    sections: &[
        operations::BUILTINS,
        generators::BUILTINS,
        groebner::BUILTINS,
        hilbert::BUILTINS,
        monomial::BUILTINS,
        maps::BUILTINS,
    ],
};
