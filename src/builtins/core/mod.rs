//! The language.

mod display;
mod functions;
mod loading;
mod methods;
mod symbols;
mod syntax;
mod types;

pub use loading::enter_file;

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic {
    name: "core",
    title: "The language",
    sections: &[
        syntax::BUILTINS,
        types::BUILTINS,
        methods::BUILTINS,
        functions::BUILTINS,
        symbols::BUILTINS,
        display::BUILTINS,
        loading::BUILTINS,
    ],
};
