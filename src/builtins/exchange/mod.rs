//! Exchange with other programs, and with later sessions.

mod json;
mod msolve;
mod record;
mod restoring;
mod saved_file;
mod saving;

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic {
    name: "exchange",
    title: "Saving and exchange",
    sections: &[saved_file::BUILTINS, json::BUILTINS, msolve::BUILTINS],
};
