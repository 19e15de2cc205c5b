//! Graphs and their decompositions.
