//! Exact treewidth: reduction rules and bounds, then a search for the widths between the bounds.

use std::collections::BTreeSet;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::elimination::Remainder;
use super::vertex_set::{Block, MOST_WORDS, SmallGraph, VertexSet, too_large_to_search};
use super::{Elimination, Graph};
use crate::{Result, control};

impl Graph {
    /// The least width of an elimination.
    pub fn treewidth(&self) -> Result<usize> {
        if let Some(order) = self.perfect_elimination_order() {
            return Ok(Elimination::new(self, order).width());
        }
        let mut width = self.contraction_degeneracy();
        let core = self.without_almost_simplicial_vertices(width);
        for component in core.components() {
            width = core.induced(&component).treewidth_from(width)?;
        }
        Ok(width)
    }

    /// The larger of `lower` and the treewidth of this connected graph.
    fn treewidth_from(&self, lower: usize) -> Result<usize> {
        let upper = Elimination::greedy(self).width();
        for width in lower..upper {
            let suffices = match self.vertex_count().div_ceil(64) {
                ..=1 => WidthSearch::<1>::succeeds(self, width),
                2..=3 => WidthSearch::<3>::succeeds(self, width),
                4..=MOST_WORDS => WidthSearch::<MOST_WORDS>::succeeds(self, width),
                _ => return Err(too_large_to_search("treewidth", lower, upper)),
            };
            if suffices {
                return Ok(width);
            }
        }
        Ok(lower.max(upper))
    }

    /// A lower bound on the treewidth: the largest minimum degree in a greedy chain of minors (Bodlaender, Koster and
    /// Wolle). A vertex of least degree merges into the neighbor with which it shares the fewest others.
    pub(super) fn contraction_degeneracy(&self) -> usize {
        let mut minor = Remainder::of(self);
        let mut queue: BTreeSet<_> = (0..self.vertex_count()).map(|vertex| (minor.degree(vertex), vertex)).collect();
        let mut bound = 0;
        while let Some((degree, vertex)) = queue.pop_first().filter(|_| queue.len() > bound) {
            bound = bound.max(degree);
            for &other in &minor.neighbors[vertex] {
                queue.remove(&(minor.degree(other), other));
            }
            let former = minor.isolate(vertex);
            if let Some(&target) = former.iter().min_by_key(|&&v| minor.neighbors[v].intersection(&former).count()) {
                former.iter().filter(|&&other| other != target).for_each(|&other| minor.join(target, other));
            }
            queue.extend(former.into_iter().map(|other| (minor.degree(other), other)));
        }
        bound
    }

    /// Eliminates vertices of degree at most `lower` whose neighbors, but for one, form a clique. That is a contraction,
    /// so it keeps the larger of `lower` and the treewidth.
    fn without_almost_simplicial_vertices(&self, lower: usize) -> Self {
        let mut rest = Remainder::of(self);
        let mut queue: BTreeSet<_> = (0..self.vertex_count()).collect();
        while let Some(vertex) = queue.pop_first() {
            control::checkpoint();
            let covers_fill =
                |&exception: &usize| rest.missing_edges(vertex).all(|(a, b)| a == exception || b == exception);
            if rest.degree(vertex) <= lower && rest.neighbors[vertex].iter().any(covers_fill) {
                queue.extend(rest.eliminate(vertex));
            }
        }
        let edges =
            rest.neighbors.iter().enumerate().flat_map(|(vertex, others)| others.iter().map(move |&v| (vertex, v)));
        Self::new(self.vertex_count(), edges)
    }
}

/// Tamaki's positive-instance driven dynamic programming over potential maximal cliques, for a connected graph.
///
/// A block is feasible if it can be eliminated within the width. It is inbound if another component with the same
/// boundary has a smaller least vertex, and outbound otherwise. Only feasible inbound blocks are ever built.
struct WidthSearch<const WORDS: usize> {
    graph: SmallGraph<WORDS>,
    width: usize,
    feasible: FxHashSet<VertexSet<WORDS>>,
    /// Feasible inbound blocks that have not yet been combined with the outbound ones.
    agenda: Vec<Block<WORDS>>,
    /// Blocks whose boundaries are unions of boundaries of feasible blocks.
    outbound: Vec<Block<WORDS>>,
    /// The sets that have been tried as bags, or as boundaries of outbound blocks.
    tried: FxHashSet<VertexSet<WORDS>>,
    /// Potential maximal cliques, under a block that must be feasible before they are.
    waiting: FxHashMap<VertexSet<WORDS>, Vec<VertexSet<WORDS>>>,
    is_solved: bool,
}

type Blocks<const WORDS: usize> = SmallVec<[Block<WORDS>; 4]>;

impl<const WORDS: usize> WidthSearch<WORDS> {
    fn succeeds(graph: &Graph, width: usize) -> bool {
        let mut search = Self {
            graph: SmallGraph::of(graph),
            width,
            feasible: FxHashSet::default(),
            agenda: Vec::new(),
            outbound: Vec::new(),
            tried: FxHashSet::default(),
            waiting: FxHashMap::default(),
            is_solved: false,
        };
        for vertex in 0..graph.vertex_count() {
            search.try_set(search.graph.neighbors[vertex] | VertexSet::single(vertex));
        }
        while !search.is_solved {
            control::report(|| format!("treewidth {width}: {} blocks", search.feasible.len()));
            let Some(block) = search.agenda.pop() else { return false };
            search.combine(block);
        }
        true
    }

    fn combine(&mut self, block: Block<WORDS>) {
        for bag in self.waiting.remove(&block.vertices).unwrap_or_default() {
            self.settle(bag, &self.components_around(bag));
        }
        let around = self.outbound.iter().filter(|outer| block.vertices.is_subset(outer.vertices));
        let unions = around.map(|outer| outer.boundary | block.boundary).filter(|union| union.len() <= self.width + 1);
        for union in unions.collect_vec() {
            self.try_set(union);
        }
        self.try_set(block.boundary);
    }

    fn components_around(&self, set: VertexSet<WORDS>) -> Blocks<WORDS> {
        self.graph.components(self.graph.vertices - set).collect()
    }

    /// Takes a set as the boundary of an outbound block or as a potential maximal clique, if it is either.
    fn try_set(&mut self, set: VertexSet<WORDS>) {
        if set.len() > self.width + 1 || !self.tried.insert(set) {
            return;
        }
        control::checkpoint();
        let components = self.components_around(set);
        match components.iter().find(|block| block.boundary == set) {
            Some(&outer) if set.len() <= self.width => {
                self.outbound.push(outer);
                for vertex in set.iter() {
                    self.try_bag(set | (self.graph.neighbors[vertex] & outer.vertices));
                }
            }
            None if self.is_completed_by(set, &components) => self.settle(set, &components),
            _ => {}
        }
    }

    fn try_bag(&mut self, bag: VertexSet<WORDS>) {
        if bag.len() <= self.width + 1 && !self.tried.contains(&bag) {
            let components = self.components_around(bag);
            if components.iter().all(|block| block.boundary != bag) && self.is_completed_by(bag, &components) {
                self.tried.insert(bag);
                self.settle(bag, &components);
            }
        }
    }

    /// Whether any two vertices of the set are adjacent, or next to one of the components.
    fn is_completed_by(&self, set: VertexSet<WORDS>, components: &[Block<WORDS>]) -> bool {
        set.iter().all(|vertex| {
            let single = VertexSet::single(vertex);
            let boundaries = components.iter().map(|block| block.boundary).filter(|boundary| boundary.meets(single));
            set.is_subset(boundaries.fold(self.graph.neighbors[vertex] | single, |reached, more| reached | more))
        })
    }

    /// A potential maximal clique and the feasible blocks under it make a feasible block, bounded by its outlet.
    fn settle(&mut self, bag: VertexSet<WORDS>, components: &[Block<WORDS>]) {
        let is_outbound = |block: &&Block<WORDS>| {
            let mut rivals = self.graph.components(self.graph.vertices - block.boundary);
            rivals.find(|rival| rival.boundary == block.boundary).is_some_and(|first| first.vertices == block.vertices)
        };
        let outlet =
            components.iter().filter(is_outbound).fold(VertexSet::EMPTY, |outlet, block| outlet | block.boundary);
        let mut vertices = bag - outlet;
        for block in components.iter().filter(|block| !block.boundary.is_subset(outlet)) {
            if !self.feasible.contains(&block.vertices) {
                return self.waiting.entry(block.vertices).or_default().push(bag);
            }
            vertices = vertices | block.vertices;
        }
        self.is_solved |= outlet.is_empty();
        if self.feasible.insert(vertices) {
            self.agenda.push(Block { vertices, boundary: outlet });
        }
    }
}
