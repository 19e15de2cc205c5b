//! Simple graphs, their chordal structure, treewidth and treedepth.

mod chordal;
mod cliques;
mod elimination;
mod simple;
#[cfg(test)]
mod tests;
mod treedepth;
mod treewidth;
mod union_find;
mod vertex_set;

pub use elimination::Elimination;
pub(crate) use elimination::inverse_permutation;
pub use simple::Graph;
pub use union_find::UnionFind;
