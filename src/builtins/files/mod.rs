//! Printing and files.

mod paths;
mod streams;
pub mod writing;

pub(super) use paths::{failure, path, read, replace_file};
pub(super) use streams::FILE;
pub use streams::flush_files;

use crate::language::Topic;

pub(super) static TOPIC: Topic =
    Topic { name: "files", title: "Printing and files", sections: &[streams::BUILTINS, paths::BUILTINS] };
