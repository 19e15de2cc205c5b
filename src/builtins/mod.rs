//! The built-in functions, one folder a topic. A topic may use those before it in [`TOPICS`].

mod core;
mod decomposition;
mod equivariant;
mod exchange;
mod families;
mod files;
mod graphs;
mod groebner;
mod ideals;
mod lie;
mod lists;
mod matrices;
mod numbers;
mod plot;
mod rings;
mod statistics;
mod tables;
mod text;
mod toric;

pub use self::core::enter_file;
pub use self::files::{flush_files, writing};
use crate::language::Topic;

pub static TOPICS: &[&Topic] = &[
    &core::TOPIC,
    &lists::TOPIC,
    &tables::TOPIC,
    &text::TOPIC,
    &numbers::TOPIC,
    &files::TOPIC,
    &rings::TOPIC,
    &ideals::TOPIC,
    &matrices::TOPIC,
    &groebner::TOPIC,
    &decomposition::TOPIC,
    &toric::TOPIC,
    &graphs::TOPIC,
    &lie::TOPIC,
    &equivariant::TOPIC,
    &statistics::TOPIC,
    &families::TOPIC,
    &exchange::TOPIC,
    &plot::TOPIC,
];
