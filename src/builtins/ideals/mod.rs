//! Ideals and Gröbner bases.

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic { name: "ideals", title: "Ideals and Gröbner bases", sections: &[] };
