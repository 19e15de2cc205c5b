//! Pictures. Each kind makes a [`scene::Scene`], which is drawn in the terminal or as SVG.

mod curve;
mod functions;
mod lattice;
mod network;
mod point;
mod scene;
mod svg;
mod terminal;
mod triangle;

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic { name: "plot", title: "Plots", sections: &[functions::BUILTINS] };
