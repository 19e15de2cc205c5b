//! Numbers.

mod arithmetic;

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic { name: "numbers", title: "Numbers", sections: &[arithmetic::BUILTINS] };
