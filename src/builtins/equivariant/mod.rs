//! Equivariant Gröbner bases.

mod bases;
mod construction;
mod elements;
mod explanation;
mod maps;

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic {
    name: "equivariant",
    title: "Equivariant Gröbner bases",
    sections: &[construction::BUILTINS, elements::BUILTINS, bases::BUILTINS, maps::BUILTINS],
};
