//! Statistics.

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic { name: "statistics", title: "Statistics", sections: &[] };
