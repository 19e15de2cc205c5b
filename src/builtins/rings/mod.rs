//! Rings and their elements.

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic { name: "rings", title: "Rings and their elements", sections: &[] };
