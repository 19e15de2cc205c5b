//! Families of ideals, their loci, and group actions.

mod action;
mod loci;
mod point;
mod set;

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic {
    name: "families",
    title: "Families of ideals and group actions",
    sections: &[set::BUILTINS, action::BUILTINS, loci::BUILTINS],
};
