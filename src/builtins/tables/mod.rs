//! Hash tables and sets.

mod entries;
mod key_order;
mod sets;

pub(super) use key_order::ordered_pairs;

use crate::language::Topic;

pub(super) static TOPIC: Topic =
    Topic { name: "tables", title: "Hash tables and sets", sections: &[entries::BUILTINS, sets::BUILTINS] };
