//! Text.

mod nets;
mod patterns;
mod strings;
mod tex;

pub(super) use nets::side_by_side;
pub(super) use tex::tex;

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic {
    name: "text",
    title: "Text",
    sections: &[strings::BUILTINS, patterns::BUILTINS, nets::BUILTINS, tex::BUILTINS],
};
