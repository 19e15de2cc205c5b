//! Families of varieties.

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic { name: "families", title: "Families of varieties", sections: &[] };
