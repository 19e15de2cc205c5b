//! Lists.

mod editing;
mod enumeration;
mod folding;
mod items;
mod iterators;
mod mapping;
mod operators;
mod ordering;
mod ranges;
mod scripted;
mod vertical;

pub(super) use folding::{product, sum};
pub(super) use items::{holds, kept};

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic {
    name: "lists",
    title: "Lists",
    sections: &[
        ranges::BUILTINS,
        operators::BUILTINS,
        editing::BUILTINS,
        mapping::BUILTINS,
        folding::BUILTINS,
        ordering::BUILTINS,
        enumeration::BUILTINS,
        scripted::BUILTINS,
        iterators::BUILTINS,
        vertical::BUILTINS,
    ],
};
