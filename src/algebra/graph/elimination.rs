//! Eliminating vertices one by one: chordal completions and elimination trees.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::Graph;
use crate::control;

/// The chordal completion that an order of the vertices induces.
#[derive(Clone, Debug)]
pub struct Elimination {
    order: Vec<usize>,
    /// For each vertex, its neighbors in the completion that come after it, earliest first.
    later_neighbors: Vec<Vec<usize>>,
}

impl Elimination {
    /// `order` must list each vertex once.
    pub fn new(graph: &Graph, order: Vec<usize>) -> Self {
        let position = inverse_permutation(&order);
        let mut later_neighbors: Vec<Vec<usize>> = vec![Vec::new(); order.len()];
        for &vertex in &order {
            control::checkpoint();
            let mut later = std::mem::take(&mut later_neighbors[vertex]);
            later.extend(graph.neighbors(vertex).iter().filter(|&&other| position[other] > position[vertex]));
            later.sort_by_key(|&other| position[other]);
            later.dedup();
            if let Some((&parent, inherited)) = later.split_first() {
                later_neighbors[parent].extend(inherited);
            }
            later_neighbors[vertex] = later;
        }
        Self { order, later_neighbors }
    }

    /// An elimination of small width. It adds no edge to a chordal graph.
    pub fn greedy(graph: &Graph) -> Self {
        let Some(order) = graph.perfect_elimination_order() else {
            let by_degree = Self::new(graph, Remainder::of(graph).greedy_order(Remainder::degree));
            if by_degree.width() > WIDEST_FOR_FILL {
                return by_degree;
            }
            let by_fill = Self::new(graph, Remainder::of(graph).greedy_order(Remainder::fill));
            return std::cmp::min_by_key(by_fill, by_degree, Self::width);
        };
        Self::new(graph, order)
    }

    pub fn order(&self) -> &[usize] {
        &self.order
    }

    pub(super) fn later_neighbors(&self, vertex: usize) -> &[usize] {
        &self.later_neighbors[vertex]
    }

    /// The parent in the elimination tree, which has one root for each connected component.
    pub fn parent(&self, vertex: usize) -> Option<usize> {
        self.later_neighbors[vertex].first().copied()
    }

    /// The elimination tree, on the positions in the order.
    pub fn forest(&self) -> Graph {
        let position = inverse_permutation(&self.order);
        let branches = self.order.iter().filter_map(|&vertex| Some((position[vertex], position[self.parent(vertex)?])));
        Graph::new(self.order.len(), branches)
    }

    pub fn completion(&self) -> Graph {
        let edges_at = |vertex: usize| self.later_neighbors[vertex].iter().map(move |&other| (vertex, other));
        Graph::new(self.order.len(), (0..self.order.len()).flat_map(edges_at))
    }

    /// One less than the clique number of the completion.
    pub fn width(&self) -> usize {
        self.later_neighbors.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// The most vertices on a path to a root.
    pub(super) fn height(&self) -> usize {
        let mut depths = vec![0; self.order.len()];
        for &vertex in self.order.iter().rev() {
            depths[vertex] = 1 + self.parent(vertex).map_or(0, |parent| depths[parent]);
        }
        depths.into_iter().max().unwrap_or(0)
    }
}

pub(crate) fn inverse_permutation(images: &[usize]) -> Vec<usize> {
    let mut inverse = vec![0; images.len()];
    images.iter().enumerate().for_each(|(index, &image)| inverse[image] = index);
    inverse
}

/// Counting the fill of a vertex costs the square of its degree, so past this the degree stands in for it.
const WIDEST_FOR_FILL: usize = 40;

/// A graph from which vertices are being taken.
pub(super) struct Remainder {
    pub neighbors: Vec<BTreeSet<usize>>,
}

impl Remainder {
    pub fn of(graph: &Graph) -> Self {
        Self { neighbors: (0..graph.vertex_count()).map(|v| graph.neighbors(v).iter().copied().collect()).collect() }
    }

    pub fn degree(&self, vertex: usize) -> usize {
        self.neighbors[vertex].len()
    }

    /// The edges that eliminating the vertex would add.
    pub fn missing_edges(&self, vertex: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
        let around = &self.neighbors[vertex];
        let pairs = around.iter().flat_map(move |&first| around.range(..first).map(move |&second| (first, second)));
        pairs.filter(|(first, second)| !self.neighbors[*first].contains(second))
    }

    fn fill(&self, vertex: usize) -> usize {
        let degree = self.degree(vertex);
        if degree > WIDEST_FOR_FILL { degree * degree } else { self.missing_edges(vertex).count() }
    }

    pub fn join(&mut self, first: usize, second: usize) {
        self.neighbors[first].insert(second);
        self.neighbors[second].insert(first);
    }

    /// Removes the edges at a vertex, and returns its former neighbors.
    pub fn isolate(&mut self, vertex: usize) -> BTreeSet<usize> {
        control::checkpoint();
        let former = std::mem::take(&mut self.neighbors[vertex]);
        for &other in &former {
            self.neighbors[other].remove(&vertex);
        }
        former
    }

    /// Makes the neighbors of a vertex a clique without it, and returns them.
    pub fn eliminate(&mut self, vertex: usize) -> BTreeSet<usize> {
        for (first, second) in self.missing_edges(vertex).collect_vec() {
            self.join(first, second);
        }
        self.isolate(vertex)
    }

    /// Each time eliminates the vertex of least cost. Costs are renewed only next to the vertex eliminated.
    fn greedy_order(mut self, cost: fn(&Self, usize) -> usize) -> Vec<usize> {
        let mut costs = (0..self.neighbors.len()).map(|vertex| cost(&self, vertex)).collect_vec();
        let mut queue: BTreeSet<_> = costs.iter().copied().zip(0..).collect();
        let mut order = Vec::new();
        while let Some((_, vertex)) = queue.pop_first() {
            order.push(vertex);
            if self.degree(vertex) == queue.len() {
                break;
            }
            for other in self.eliminate(vertex) {
                queue.remove(&(costs[other], other));
                costs[other] = cost(&self, other);
                queue.insert((costs[other], other));
            }
        }
        order.extend(queue.into_iter().map(|(_, vertex)| vertex));
        order
    }
}
