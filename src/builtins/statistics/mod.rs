//! Statistics: random variables, models, their likelihood geometry, estimates, tests and tables.

mod estimation;
mod likelihood;
mod model;
mod observations;
mod random_variable;
mod table;
mod table_file;

pub(super) use model::ToricVariety;
pub(super) use random_variable::RandomVariable;

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic {
    name: "statistics",
    title: "Statistics",
    sections: &[
        random_variable::BUILTINS,
        model::BUILTINS,
        likelihood::BUILTINS,
        estimation::BUILTINS,
        table::BUILTINS,
    ],
};
