//! Matrices and modules.

mod arithmetic;
mod bases;
mod calculus;
mod change_of_ring;
mod construction;
mod determinants;
mod division;
mod floating;
mod hom;
mod invariants;
mod linear_algebra;
mod maps;
mod modules;
mod mutable;
mod parts;
mod special;
mod submodules;
mod terms;
mod value;
mod vectors;

pub(super) use arithmetic::scalar_on;
pub(super) use terms::{initial_forms, leading_terms};
pub use value::{Certainty, Element, MATRIX, MatrixValue, Module, Vector};

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic {
    name: "matrices",
    title: "Matrices and modules",
    sections: &[
        construction::BUILTINS,
        special::BUILTINS,
        parts::BUILTINS,
        arithmetic::BUILTINS,
        determinants::BUILTINS,
        linear_algebra::BUILTINS,
        floating::BUILTINS,
        mutable::BUILTINS,
        vectors::BUILTINS,
        terms::BUILTINS,
        calculus::BUILTINS,
        change_of_ring::BUILTINS,
        division::BUILTINS,
        modules::BUILTINS,
        submodules::BUILTINS,
        maps::BUILTINS,
        hom::BUILTINS,
        bases::BUILTINS,
        invariants::BUILTINS,
    ],
};
