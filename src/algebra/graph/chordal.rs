//! Chordal graphs: perfect elimination orders.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;

use super::Graph;
use crate::control;

impl Graph {
    pub fn is_chordal(&self) -> bool {
        self.perfect_search().is_some()
    }

    /// An order in which the later neighbors of each vertex form a clique, if the graph is chordal.
    pub(super) fn perfect_elimination_order(&self) -> Option<Vec<usize>> {
        Some(self.perfect_search()?.into_iter().rev().collect())
    }

    /// Tarjan and Yannakakis's maximum cardinality search, if each vertex's earlier neighbors form a clique.
    fn perfect_search(&self) -> Option<Vec<usize>> {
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
            visits.push(vertex);
        }
        Some(visits)
    }
}
