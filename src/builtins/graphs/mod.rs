//! Graphs.

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic { name: "graphs", title: "Graphs", sections: &[] };
