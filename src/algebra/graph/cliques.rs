//! Maximal cliques.

use itertools::Itertools;

use super::Graph;
use crate::control;

/// The maximal cliques that extend `clique` by candidates, and that no excluded vertex extends.
struct Branch {
    clique: Vec<usize>,
    candidates: Vec<usize>,
    excluded: Vec<usize>,
}

impl Graph {
    /// Each increasing, in lexicographic order. An isolated vertex is a clique.
    ///
    /// Bron and Kerbosch's algorithm, with Tomita's choice of pivot.
    pub fn maximal_cliques(&self) -> Vec<Vec<usize>> {
        let with_least_vertex = |vertex: usize| {
            let (excluded, candidates) = self.neighbors(vertex).iter().partition(|&&other| other < vertex);
            Branch { clique: vec![vertex], candidates, excluded }
        };
        let mut branches = (0..self.vertex_count()).map(with_least_vertex).collect_vec();
        let mut cliques = Vec::new();
        while let Some(Branch { clique, mut candidates, mut excluded }) = branches.pop() {
            let reach = |&pivot: &usize| self.neighbors_among(pivot, &candidates).len();
            let Some(pivot) = candidates.iter().chain(&excluded).copied().max_by_key(reach) else {
                cliques.push(clique.into_iter().sorted_unstable().collect());
                continue;
            };
            for vertex in candidates.clone().into_iter().filter(|&vertex| !self.are_adjacent(pivot, vertex)) {
                branches.push(Branch {
                    clique: [&clique[..], &[vertex]].concat(),
                    candidates: self.neighbors_among(vertex, &candidates),
                    excluded: self.neighbors_among(vertex, &excluded),
                });
                candidates.retain(|&other| other != vertex);
                excluded.push(vertex);
            }
        }
        cliques.sort_unstable();
        cliques
    }

    fn neighbors_among(&self, vertex: usize, others: &[usize]) -> Vec<usize> {
        control::checkpoint();
        others.iter().copied().filter(|&other| self.are_adjacent(vertex, other)).collect()
    }
}
