//! Graphs.

mod functions;
mod value;

pub(super) use value::Graph;

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic { name: "graphs", title: "Graphs", sections: &[functions::BUILTINS] };
