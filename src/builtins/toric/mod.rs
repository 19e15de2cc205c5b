//! Toric ideals and lattices.

mod bases;
mod bounded_kernel;
mod files;
mod normal_forms;
mod options;

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic {
    name: "toric",
    title: "Toric ideals and lattices",
    sections: &[bases::BUILTINS, normal_forms::BUILTINS, bounded_kernel::BUILTINS, files::BUILTINS],
};
