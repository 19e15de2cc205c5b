//! Lie algebras of symmetries.

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic { name: "lie", title: "Lie algebras of symmetries", sections: &[] };
