//! From text to a syntax tree.

mod literal;
mod operator;
mod parser;
mod scanner;
mod tree;

pub use operator::Operator;
pub use parser::parse;
pub use scanner::{Scanner, Statement, Token, TokenKind, tokens};
pub use tree::{Bracket, Command, Expression, Iteration, Literal, Loop, Quoting, Syntax};

use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "../grammar/torus.pest"]
    pub struct Grammar;
}
