//! Equivariant Gröbner bases.

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic { name: "equivariant", title: "Equivariant Gröbner bases", sections: &[] };
