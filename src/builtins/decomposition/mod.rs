//! Factoring and decomposition.

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic { name: "decomposition", title: "Factoring and decomposition", sections: &[] };
