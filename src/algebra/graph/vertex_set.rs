//! Sets of vertices in a few machine words, for the exponential searches.

use std::ops::{BitAnd, BitOr, Sub};

use super::Graph;
use crate::Error;

/// The exact searches take graphs of up to `64 * MOST_WORDS` vertices.
pub(super) const MOST_WORDS: usize = 16;

pub(super) fn too_large_to_search(parameter: &str, lower: usize, upper: usize) -> Error {
    Error::limit(format!(
        "the {parameter} of a part of this graph is between {lower} and {upper}, and the exact search is limited to {} \
         vertices: Strategy => Heuristic gives an upper bound",
        64 * MOST_WORDS
    ))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct VertexSet<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> VertexSet<WORDS> {
    pub const EMPTY: Self = Self([0; WORDS]);

    pub fn single(vertex: usize) -> Self {
        let mut set = Self::EMPTY;
        set.0[vertex / 64] = 1 << (vertex % 64);
        set
    }

    pub fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn is_empty(self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    pub fn is_subset(self, other: Self) -> bool {
        (self - other).is_empty()
    }

    pub fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    pub fn first(self) -> Option<usize> {
        let word = self.0.iter().position(|&word| word != 0)?;
        Some(64 * word + self.0[word].trailing_zeros() as usize)
    }

    pub fn iter(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || self.first().inspect(|vertex| self.0[vertex / 64] &= self.0[vertex / 64] - 1))
    }
}

impl<const WORDS: usize> FromIterator<usize> for VertexSet<WORDS> {
    fn from_iter<I: IntoIterator<Item = usize>>(vertices: I) -> Self {
        vertices.into_iter().fold(Self::EMPTY, |set, vertex| set | Self::single(vertex))
    }
}

impl<const WORDS: usize> BitOr for VertexSet<WORDS> {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }
}

impl<const WORDS: usize> BitAnd for VertexSet<WORDS> {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }
}

impl<const WORDS: usize> Sub for VertexSet<WORDS> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & !other.0[word]))
    }
}

/// A connected set of vertices, with the vertices next to it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Block<const WORDS: usize> {
    pub vertices: VertexSet<WORDS>,
    pub boundary: VertexSet<WORDS>,
}

/// A graph of at most `64 * WORDS` vertices.
pub(super) struct SmallGraph<const WORDS: usize> {
    pub vertices: VertexSet<WORDS>,
    pub neighbors: Vec<VertexSet<WORDS>>,
}

impl<const WORDS: usize> SmallGraph<WORDS> {
    pub fn of(graph: &Graph) -> Self {
        let vertices = 0..graph.vertex_count();
        let neighbors = vertices.clone().map(|vertex| graph.neighbors(vertex).iter().copied().collect()).collect();
        Self { vertices: vertices.collect(), neighbors }
    }

    /// The component of a vertex in the subgraph on `within`, with its boundary in the whole graph.
    pub fn component(&self, vertex: usize, within: VertexSet<WORDS>) -> Block<WORDS> {
        let (mut vertices, mut reached) = (VertexSet::EMPTY, VertexSet::EMPTY);
        let mut frontier = VertexSet::single(vertex);
        while !frontier.is_empty() {
            vertices = vertices | frontier;
            reached = frontier.iter().fold(reached, |reached, next| reached | self.neighbors[next]);
            frontier = (reached & within) - vertices;
        }
        Block { vertices, boundary: reached - vertices }
    }

    /// The components of the subgraph on `within`, by their least vertices.
    pub fn components(&self, mut within: VertexSet<WORDS>) -> impl Iterator<Item = Block<WORDS>> {
        std::iter::from_fn(move || {
            let block = self.component(within.first()?, within);
            within = within - block.vertices;
            Some(block)
        })
    }
}
