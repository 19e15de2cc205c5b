//! From text to a syntax tree.

mod formula;
mod literal;
mod operator;
mod parser;
mod scanner;
mod tokens;
mod tree;

pub use formula::{Formula, Step};
pub use operator::Operator;
pub use parser::parse;
pub use scanner::{Scanner, Statement};
pub use tokens::{Token, TokenKind, tokens};
pub use tree::{Bracket, Command, Expression, Iteration, Literal, Loop, Quoting, Syntax};

use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "../grammar/torus.pest"]
    pub struct Grammar;
}
