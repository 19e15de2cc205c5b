//! Toric ideals and lattices.

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic { name: "toric", title: "Toric ideals and lattices", sections: &[] };
