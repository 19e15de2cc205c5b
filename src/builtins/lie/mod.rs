//! Lie algebras of symmetries.

mod algebras;
mod hidden;
mod value;

use crate::language::Topic;

pub(super) static TOPIC: Topic =
    Topic { name: "lie", title: "Lie algebras of symmetries", sections: &[algebras::BUILTINS, hidden::BUILTINS] };
