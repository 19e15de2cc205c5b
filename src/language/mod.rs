//! The language: syntax, name resolution, evaluation, values and display.
//!
//! A statement travels one way: [`syntax`] parses it, `resolve` finds its variables, `evaluate` runs it, and `dispatch`
//! hands its calls to the built-ins. All state belongs to a [`Session`].

pub mod absent;
mod advice;
mod catalog;
mod code;
mod cycles;
mod declaration;
mod dispatch;
pub mod display;
mod elements;
mod error;
mod evaluate;
pub mod globals;
pub mod limits;
mod operators;
pub mod output;
mod primitives;
mod resolve;
pub mod session;
pub mod source;
pub mod syntax;
mod value;

pub use advice::nearest_name;
pub use catalog::Catalog;
pub use cycles::{Trace, TracedCell, Tracer};
pub(crate) use declaration::form;
pub use declaration::{Argument, Builtin, Form, Meaning, Options, Outcome, Parameter, Rest, Topic};
pub use dispatch::{Generic, Style, check_options, overridden, split_options};
pub use display::Net;
pub use elements::position;
pub(crate) use error::bail;
pub use error::{Error, Failure, Result};
pub use evaluate::processor_seconds;
pub use globals::{builtin, call};
pub use operators::{binary, sum_in_pairs, unary};
pub use output::Console;
pub use primitives::construct;
pub use resolve::FileScope;
pub use session::{PerSession, Session};
pub use source::{Place, Source};
pub use syntax::Operator;
pub use value::{
    Attributes, Class, Comparison, FromValue, Function, HasClass, IndexedVariable, IndexedVariableTable, List,
    MutableList, Name, Object, Precedence, Symbol, Table, Type, Value, class, hash_of,
};
