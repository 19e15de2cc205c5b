//! Exchange with other programs.

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic { name: "exchange", title: "Exchange with other programs", sections: &[] };
