//! Chordal graphs: perfect elimination orders and junction trees.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;

use super::Graph;
use crate::control;

/// The maximal cliques of a chordal graph, in an order with the running intersection property.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct JunctionTree {
    /// Each is increasing.
    pub cliques: Vec<Vec<usize>>,
    /// What each clique shares with all those before it. That lies within one of them, and is empty where a connected
    /// component starts.
    pub separators: Vec<Vec<usize>>,
}

/// A step of a search through the vertices.
struct Visit {
    vertex: usize,
    /// In the order of their visits.
    earlier_neighbors: Vec<usize>,
}

impl Graph {
    pub fn is_chordal(&self) -> bool {
        self.perfect_search().is_some()
    }

    /// An order in which the later neighbors of each vertex form a clique, if the graph is chordal.
    pub(super) fn perfect_elimination_order(&self) -> Option<Vec<usize>> {
        Some(self.perfect_search()?.iter().rev().map(|visit| visit.vertex).collect())
    }

    /// `None` if the graph is not chordal. The algorithm is Blair and Peyton's.
    pub fn junction_tree(&self) -> Option<JunctionTree> {
        let mut tree = JunctionTree { cliques: Vec::new(), separators: Vec::new() };
        for Visit { vertex, mut earlier_neighbors } in self.perfect_search()? {
            match tree.cliques.last_mut() {
                Some(clique) if clique.len() == earlier_neighbors.len() => clique.push(vertex),
                _ => {
                    earlier_neighbors.sort_unstable();
                    tree.cliques.push([&earlier_neighbors[..], &[vertex]].concat());
                    tree.separators.push(earlier_neighbors);
                }
            }
        }
        tree.cliques.iter_mut().for_each(|clique| clique.sort_unstable());
        Some(tree)
    }

    /// Tarjan and Yannakakis's maximum cardinality search, if each vertex's earlier neighbors form a clique.
    fn perfect_search(&self) -> Option<Vec<Visit>> {
        let mut earlier_neighbors = vec![Some(Vec::new()); self.vertex_count()];
        let mut queue: BinaryHeap<_> = (0..self.vertex_count()).map(|vertex| (0, Reverse(vertex))).collect();
        let mut visits = Vec::new();
        while let Some((_, Reverse(vertex))) = queue.pop() {
            control::checkpoint();
            let Some(earlier) = earlier_neighbors[vertex].take() else { continue };
            if let Some(&last) = earlier.last()
                && !earlier.iter().dropping_back(1).all(|&other| self.are_adjacent(last, other))
            {
                return None;
            }
            for &neighbor in self.neighbors(vertex) {
                if let Some(list) = &mut earlier_neighbors[neighbor] {
                    list.push(vertex);
                    queue.push((list.len(), Reverse(neighbor)));
                }
            }
            visits.push(Visit { vertex, earlier_neighbors: earlier });
        }
        Some(visits)
    }
}
