//! Plots.

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic { name: "plot", title: "Plots", sections: &[] };
