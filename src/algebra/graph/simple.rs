//! Undirected graphs without loops or repeated edges.

use itertools::Itertools;

use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use crate::control;

/// A simple graph on the vertices `0..vertex_count`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Graph {
    /// Each list is increasing.
    neighbors: Vec<Vec<usize>>,
}

impl Graph {
    /// Loops and repetitions are dropped.
    pub fn new(vertex_count: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut neighbors = vec![Vec::new(); vertex_count];
        for (first, second) in edges.into_iter().filter(|(first, second)| first != second) {
            control::checkpoint();
            neighbors[first].push(second);
            neighbors[second].push(first);
        }
        for list in &mut neighbors {
            control::checkpoint();
            list.sort_unstable();
            list.dedup();
        }
        Self { neighbors }
    }

    /// Two vertices are adjacent when one of the sets holds both.
    pub fn from_cliques(vertex_count: usize, cliques: &[Vec<usize>]) -> Self {
        let mut cliques_at = vec![Vec::new(); vertex_count];
        for clique in cliques {
            clique.iter().for_each(|&vertex| cliques_at[vertex].push(clique));
        }
        let mut last_seen_from = vec![None; vertex_count];
        let neighbors_of = |vertex: usize| {
            control::checkpoint();
            let others = cliques_at[vertex].iter().copied().flatten().copied().filter(|&other| other != vertex);
            others.filter(|&other| last_seen_from[other].replace(vertex) != Some(vertex)).sorted_unstable().collect()
        };
        Self { neighbors: (0..vertex_count).map(neighbors_of).collect() }
    }

    /// The graph on the columns of a matrix, adjacent when some row is nonzero in both.
    pub fn of_columns(matrix: &Matrix<Integer>) -> Self {
        let supports = matrix.rows().map(|row| row.iter().positions(|entry| !entry.is_zero()).collect());
        Self::from_cliques(matrix.column_count(), &supports.collect_vec())
    }

    /// The graph on the rows of a matrix, adjacent when some column is nonzero in both.
    pub fn of_rows(matrix: &Matrix<Integer>) -> Self {
        Self::of_columns(&matrix.transpose())
    }

    pub fn vertex_count(&self) -> usize {
        self.neighbors.len()
    }

    pub fn edge_count(&self) -> usize {
        self.neighbors.iter().map(Vec::len).sum::<usize>() / 2
    }

    /// In increasing order.
    pub fn neighbors(&self, vertex: usize) -> &[usize] {
        &self.neighbors[vertex]
    }

    pub fn are_adjacent(&self, first: usize, second: usize) -> bool {
        self.neighbors[first].binary_search(&second).is_ok()
    }

    /// In lexicographic order, each with its smaller vertex first.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        let pairs = self.neighbors.iter().enumerate().flat_map(|(first, list)| list.iter().map(move |&v| (first, v)));
        pairs.filter(|(first, second)| first < second)
    }

    /// One row for each vertex and one column for each edge.
    pub fn incidence_matrix(&self) -> Matrix<Integer> {
        let edges = self.edges().collect_vec();
        Matrix::from_fn(self.vertex_count(), edges.len(), |vertex, edge| {
            u8::from(edges[edge].0 == vertex || edges[edge].1 == vertex).into()
        })
    }

    /// The subgraph on these increasing vertices, renumbered from 0.
    pub fn induced(&self, vertices: &[usize]) -> Self {
        let renumbered = |&vertex: &usize| {
            control::checkpoint();
            self.neighbors[vertex].iter().filter_map(|other| vertices.binary_search(other).ok()).collect()
        };
        Self { neighbors: vertices.iter().map(renumbered).collect() }
    }

    /// The connected components, each increasing, in lexicographic order.
    pub fn components(&self) -> Vec<Vec<usize>> {
        self.components_without(&[])
    }

    /// The connected components of what is left when these vertices are removed.
    pub(super) fn components_without(&self, removed: &[usize]) -> Vec<Vec<usize>> {
        let mut seen = vec![false; self.vertex_count()];
        removed.iter().for_each(|&vertex| seen[vertex] = true);
        let searches = (0..self.vertex_count()).map(|start| self.breadth_first(start, &mut seen));
        searches.filter(|found| !found.is_empty()).update(|found| found.sort_unstable()).collect()
    }

    /// The unseen vertices that unseen paths reach from `start`, nearest first. They are seen afterwards.
    pub(super) fn breadth_first(&self, start: usize, seen: &mut [bool]) -> Vec<usize> {
        let mut is_new = |vertex: &usize| !std::mem::replace(&mut seen[*vertex], true);
        let mut found = Vec::from_iter(Some(start).filter(&mut is_new));
        let mut next = 0;
        while let Some(&vertex) = found.get(next) {
            control::checkpoint();
            found.extend(self.neighbors[vertex].iter().copied().filter(&mut is_new));
            next += 1;
        }
        found
    }
}
