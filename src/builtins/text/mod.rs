//! Text.

mod printing;

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic { name: "text", title: "Text", sections: &[printing::BUILTINS] };
