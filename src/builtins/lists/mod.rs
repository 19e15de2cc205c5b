//! Lists.

mod ranges;

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic { name: "lists", title: "Lists", sections: &[ranges::BUILTINS] };
