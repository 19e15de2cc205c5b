//! Rings, their elements, and maps between them.
//!
//! Every ring computes in one flat polynomial ring modulo relations, and remembers how it was built. That tower decides
//! what promotes to it and how its elements are written.

mod arithmetic;
mod construction;
mod division;
mod element;
mod element_functions;
pub mod expression;
mod formula;
mod infinite;
mod long_sums;
mod map;
mod map_functions;
mod monoid;
mod monoid_record;
mod monoid_syntax;
mod notation;
mod promotion;
mod random;
mod ring;
mod ring_functions;
mod weights;

pub use element::{OuterTerm, RingElement};
pub use formula::Formula;
pub use infinite::{Subring, indices_of};
pub use map::RingMap;
pub use monoid::Monoid;
pub use monoid_record::MonoidRecord;
pub use monoid_syntax::{integer_vector, leaves, order_blocks, variable_name};
pub use ring::{Construction, Ring};

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic {
    name: "rings",
    title: "Rings and their elements",
    sections: &[
        ring_functions::BUILTINS,
        arithmetic::BUILTINS,
        element_functions::BUILTINS,
        map_functions::BUILTINS,
        random::BUILTINS,
        expression::BUILTINS,
    ],
};
