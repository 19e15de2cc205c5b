//! Factoring and decomposition.

mod divisors;
mod factoring;
mod ideals;

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic {
    name: "decomposition",
    title: "Factoring and decomposition",
    sections: &[factoring::BUILTINS, divisors::BUILTINS, ideals::BUILTINS],
};
