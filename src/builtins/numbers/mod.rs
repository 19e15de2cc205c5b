//! Numbers.

mod arithmetic;
mod elementary;
mod inexact;
mod infinite;
mod integers;
mod notation;
mod number;
mod parts;
pub(super) mod random;
mod twister;

pub(super) use infinite::{INFINITE_NUMBER, infinity};
pub(super) use number::exact;

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic {
    name: "numbers",
    title: "Numbers",
    sections: &[
        arithmetic::BUILTINS,
        integers::BUILTINS,
        parts::BUILTINS,
        inexact::BUILTINS,
        elementary::BUILTINS,
        infinite::BUILTINS,
        notation::BUILTINS,
        random::BUILTINS,
    ],
};
