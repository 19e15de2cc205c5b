//! Hash tables and sets.

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic { name: "tables", title: "Hash tables and sets", sections: &[] };
