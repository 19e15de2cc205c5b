//! Matrices and modules.

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic { name: "matrices", title: "Matrices and modules", sections: &[] };
