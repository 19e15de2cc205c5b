//! Gröbner bases of ideals and modules, as values.

mod explanation;
mod functions;
mod value;

pub use value::GroebnerBasis;

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic { name: "groebner", title: "Gröbner bases", sections: &[functions::BUILTINS] };
