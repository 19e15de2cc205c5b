//! Exact treedepth: a ranking for trees, bounds, and a search over minimal separators.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::vertex_set::{MOST_WORDS, SmallGraph, VertexSet, too_large_to_search};
use super::{Elimination, Graph};
use crate::{Result, control};

impl Graph {
    /// The least height of an elimination tree.
    pub fn treedepth(&self) -> Result<usize> {
        let mut depth = 0;
        let mut parts = vec![(self.clone(), 0)];
        while let Some((part, above)) = parts.pop() {
            let size = part.vertex_count();
            // A vertex adjacent to all others is the root of some best tree.
            let universal = (0..size).filter(|&vertex| part.neighbors(vertex).len() + 1 == size).collect_vec();
            let components = part.components_without(&universal);
            let above = above + universal.len();
            depth = depth.max(above);
            if universal.is_empty() && components.len() == 1 {
                depth = above + part.treedepth_from(depth - above)?;
            } else {
                parts.extend(components.iter().map(|component| (part.induced(component), above)));
            }
        }
        Ok(depth)
    }

    /// The larger of `lower` and the treedepth of this connected graph.
    fn treedepth_from(&self, lower: usize) -> Result<usize> {
        if self.edge_count() < self.vertex_count() {
            return Ok(lower.max(self.depth_of_spanning_tree()));
        }
        let lower = lower.max(self.contraction_degeneracy() + 1).max(self.depth_of_spanning_tree());
        let upper = self.treedepth_bound();
        match self.vertex_count().div_ceil(64) {
            _ if upper <= lower => Ok(lower),
            ..=1 => Ok(DepthSearch::<1>::between(self, lower, upper)),
            2..=3 => Ok(DepthSearch::<3>::between(self, lower, upper)),
            4..=MOST_WORDS => Ok(DepthSearch::<MOST_WORDS>::between(self, lower, upper)),
            _ => Err(too_large_to_search("treedepth", lower, upper)),
        }
    }

    /// The treedepth of a breadth-first tree of this connected graph, by Schäffer's ranking. Each vertex takes the least
    /// rank that is not visible below it and hides every rank that two of its children show.
    fn depth_of_spanning_tree(&self) -> usize {
        let mut visible: Vec<Option<u64>> = vec![None; self.vertex_count()];
        let mut shown = 0;
        for vertex in self.breadth_first(0, &mut vec![false; self.vertex_count()]).into_iter().rev() {
            let (mut once, mut twice) = (0u64, 0u64);
            for ranks in self.neighbors(vertex).iter().filter_map(|&child| visible[child].take()) {
                twice |= once & ranks;
                once |= ranks;
            }
            // The carry of the sum sets the least free rank and clears those below it.
            shown = (once | u64::MAX.unbounded_shr(twice.leading_zeros())) + 1;
            visible[vertex] = Some(shown);
        }
        shown.ilog2() as usize + 1
    }

    /// An upper bound on the treedepth, by nested dissection along greedy eliminations.
    pub fn treedepth_bound(&self) -> usize {
        let mut bound = 0;
        let mut parts = self.components().iter().map(|component| (self.induced(component), 0)).collect_vec();
        while let Some((part, above)) = parts.pop() {
            let separator = part.balanced_separator();
            let above = above + separator.len();
            bound = bound.max(above);
            parts.extend(part.components_without(&separator).iter().map(|component| (part.induced(component), above)));
        }
        bound.min(Elimination::greedy(self).height())
    }

    /// Of the separators in a greedy elimination of this connected graph, the one that cuts off most for its size.
    fn balanced_separator(&self) -> Vec<usize> {
        let (elimination, size) = (Elimination::greedy(self), self.vertex_count());
        let mut below = vec![1; size];
        let (mut best, mut best_gain) = (elimination.order(), 0);
        for &vertex in elimination.order() {
            let separator = elimination.later_neighbors(vertex);
            let gain = below[vertex].min(size - below[vertex] - separator.len());
            if gain * best.len() > best_gain * separator.len() {
                (best, best_gain) = (separator, gain);
            }
            if let Some(parent) = elimination.parent(vertex) {
                below[parent] += below[vertex];
            }
        }
        best.to_vec()
    }
}

#[derive(Clone, Copy)]
struct Bounds {
    lower: usize,
    upper: usize,
}

/// A connected graph that is not complete has a best tree that starts with a minimal separator (Deogun, Kloks, Kratsch
/// and Müller). The search remembers what it learns of each connected subgraph.
struct DepthSearch<const WORDS: usize> {
    graph: SmallGraph<WORDS>,
    known: FxHashMap<VertexSet<WORDS>, Bounds>,
}

/// A minimal separator with two components that it bounds entirely.
#[derive(Clone, Copy)]
struct Cut<const WORDS: usize> {
    near: VertexSet<WORDS>,
    separator: VertexSet<WORDS>,
    far: VertexSet<WORDS>,
    /// The part of the separator that stays while the near side grows.
    fixed: VertexSet<WORDS>,
}

impl<const WORDS: usize> DepthSearch<WORDS> {
    fn between(graph: &Graph, lower: usize, upper: usize) -> usize {
        let mut search = Self { graph: SmallGraph::of(graph), known: FxHashMap::default() };
        (lower..upper).find(|&depth| search.fits(search.graph.vertices, depth)).unwrap_or(upper)
    }

    /// Whether a connected set has treedepth at most `depth`.
    fn fits(&mut self, part: VertexSet<WORDS>, depth: usize) -> bool {
        if part.len() <= depth {
            return true;
        }
        control::report(|| format!("treedepth: {} subgraphs", self.known.len()));
        let Bounds { lower, upper } = self.known.get(&part).copied().unwrap_or_else(|| self.first_bounds(part));
        let fits = upper <= depth || (lower <= depth && self.splits(part, depth));
        let learned = if fits {
            Bounds { lower, upper: upper.min(depth) }
        } else {
            Bounds { lower: lower.max(depth + 1), upper }
        };
        self.known.insert(part, learned);
        fits
    }

    fn splits(&mut self, part: VertexSet<WORDS>, depth: usize) -> bool {
        // A set that is too deep under one separator is too deep under any other, no smaller, that leaves it whole.
        let mut obstacles: Vec<(VertexSet<WORDS>, usize)> = Vec::new();
        let separators = self.minimal_separators(part, depth - 1);
        separators.into_iter().any(|separator| {
            let size = separator.len();
            if obstacles.iter().rev().take(64).any(|&(set, least_size)| size >= least_size && !set.meets(separator)) {
                return false;
            }
            let components = self.graph.components(part - separator).map(|block| block.vertices).collect_vec();
            let mut largest_first = components.into_iter().sorted_by_key(|set| std::cmp::Reverse(set.len()));
            let obstacle = largest_first.find(|&component| !self.fits(component, depth - size));
            obstacles.extend(obstacle.map(|set| (set, size)));
            obstacle.is_none()
        })
    }

    /// The lower bound is the contraction degeneracy, or comes from the length of a greedy path.
    fn first_bounds(&self, part: VertexSet<WORDS>) -> Bounds {
        let mut neighbors = self.graph.neighbors.iter().map(|&set| set & part).collect_vec();
        let (mut rest, mut width) = (part, 0);
        while let Some(vertex) = rest.iter().min_by_key(|&v| neighbors[v].len()).filter(|_| rest.len() > width + 1) {
            let (former, single) = (neighbors[vertex], VertexSet::single(vertex));
            width = width.max(former.len());
            rest = rest - single;
            let Some(target) = former.iter().min_by_key(|&other| (neighbors[other] & former).len()) else { break };
            for other in former.iter() {
                let gained = if other == target { former } else { VertexSet::single(target) };
                neighbors[other] = (neighbors[other] | gained) - single - VertexSet::single(other);
            }
        }
        let (mut unvisited, mut choices) = (part, part);
        while let Some(next) = choices.iter().min_by_key(|&vertex| (self.graph.neighbors[vertex] & unvisited).len()) {
            unvisited = unvisited - VertexSet::single(next);
            choices = self.graph.neighbors[next] & unvisited;
        }
        Bounds { lower: 1 + width.max((part - unvisited).len().ilog2() as usize), upper: part.len() }
    }

    /// The minimal separators of a connected set with at most `most` vertices, the most promising first. Takata's
    /// enumeration, which grows the smaller side from its least vertex.
    fn minimal_separators(&self, part: VertexSet<WORDS>, most: usize) -> Vec<VertexSet<WORDS>> {
        let mut found = Vec::new();
        let mut earlier = VertexSet::EMPTY;
        for seed in part.iter() {
            let mut cuts = Vec::new();
            let grow = |cuts: &mut Vec<Cut<WORDS>>, far_side: VertexSet<WORDS>, fixed: VertexSet<WORDS>| {
                for block in self.graph.components(far_side).filter(|block| fixed.is_subset(block.boundary)) {
                    let separator = block.boundary & part;
                    let near = self.graph.component(seed, part - separator).vertices;
                    if !near.meets(earlier) {
                        cuts.push(Cut { near, separator, far: block.vertices, fixed: fixed | (separator & earlier) });
                    }
                }
            };
            grow(&mut cuts, part - self.graph.neighbors[seed] - VertexSet::single(seed), VertexSet::EMPTY);
            while let Some(Cut { near, separator, far, mut fixed }) = cuts.pop() {
                control::checkpoint();
                let excess = separator.len().saturating_sub(most);
                if near.len() + excess > far.len() {
                    continue;
                }
                if excess == 0 {
                    found.push((far.len() + 2 * separator.len(), separator));
                }
                for vertex in (separator - fixed).iter() {
                    if fixed.len() > most {
                        break;
                    }
                    grow(&mut cuts, far - self.graph.neighbors[vertex], fixed);
                    fixed = fixed | VertexSet::single(vertex);
                }
            }
            earlier = earlier | VertexSet::single(seed);
        }
        found.into_iter().sorted_unstable().dedup().map(|(_, separator)| separator).collect()
    }
}
