//! The equivariant test of divisibility, for many divisors at once.
//!
//! An increasing map keeps the order of the variables, so a search matches those of a divisor, largest first, with a
//! subsequence of those of the multiple. How far an index may move is bounded by its two neighbours among the indices
//! matched before it. Which those are depends on the divisor alone, and is worked out when it is stored.

use std::ops::ControlFlow;

use smallvec::SmallVec;

use super::super::monomial::{Monomial, Power, Variable};
use super::{Increasing, Shift, Slot, check_depth};
use crate::control::checkpoint;

/// An index of a stored monomial. Its neighbours are positions among the indices on the path from the root.
struct Constraint {
    slot: Slot,
    below: Option<usize>,
    above: Option<usize>,
}

struct Edge {
    variable: Variable,
    exponent: u64,
    constraints: Vec<Constraint>,
    /// The fewest variables after this one in a monomial that passes here.
    fewest_remaining: usize,
    target: usize,
}

#[derive(Default)]
struct Node {
    /// The numbers of the monomials that end here.
    ends: Vec<usize>,
    edges: Vec<Edge>,
}

/// Monomials by their powers, largest variable first. A search tends to find those stored earlier first.
pub(in super::super) struct Trie {
    nodes: Vec<Node>,
}

/// The indices matched so far, each with the distance it moves.
type Path = SmallVec<[(Slot, u64); 16]>;

impl Trie {
    pub(super) fn new<'a>(monoid: Increasing, monomials: impl Iterator<Item = (usize, &'a Monomial)>) -> Self {
        let mut trie = Self { nodes: vec![Node::default()] };
        monomials.for_each(|(number, monomial)| trie.insert(monoid, number, monomial));
        trie
    }

    fn insert(&mut self, monoid: Increasing, number: usize, monomial: &Monomial) {
        checkpoint();
        check_depth(monomial.powers().len());
        let (mut node, mut path) = (0, Vec::new());
        for (power, remaining) in monomial.powers().zip((0..monomial.powers().len()).rev()) {
            let (matched, fresh) = (path.len(), self.nodes.len());
            path.extend(power.indices().map(|(position, index)| monoid.slot(position, index)));
            let edges = &mut self.nodes[node].edges;
            let is_power = |edge: &&mut Edge| *edge.variable.0 == *power.variable && edge.exponent == power.exponent;
            if let Some(edge) = edges.iter_mut().find(is_power) {
                edge.fewest_remaining = edge.fewest_remaining.min(remaining);
                node = edge.target;
            } else {
                edges.push(Edge {
                    variable: power.to_variable(),
                    exponent: power.exponent,
                    constraints: (matched..path.len()).map(|at| Constraint::new(path[at], &path[..at])).collect(),
                    fewest_remaining: remaining,
                    target: fresh,
                });
                self.nodes.push(Node::default());
                node = fresh;
            }
        }
        self.nodes[node].ends.push(number);
    }

    pub(super) fn divisors<T>(
        &self,
        multiple: &Monomial,
        mut visit: impl FnMut(usize, Shift) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        let powers: SmallVec<[Power; 12]> = multiple.powers().collect();
        self.search(&self.nodes[0], &powers, &mut Path::new(), &mut visit)
    }

    fn search<T>(
        &self,
        node: &Node,
        powers: &[Power],
        path: &mut Path,
        visit: &mut impl FnMut(usize, Shift) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        checkpoint();
        for &number in &node.ends {
            visit(number, Shift::new(path.iter().copied()))?;
        }
        let matched = path.len();
        for edge in &node.edges {
            for (at, &power) in powers[..powers.len().saturating_sub(edge.fewest_remaining)].iter().enumerate() {
                if edge.matches(power, path) {
                    self.search(&self.nodes[edge.target], &powers[at + 1..], path, visit)?;
                }
                path.truncate(matched);
            }
        }
        ControlFlow::Continue(())
    }
}

impl Constraint {
    fn new(slot: Slot, earlier: &[Slot]) -> Self {
        let on_axis = || (0..earlier.len()).filter(|&at| earlier[at].axis == slot.axis);
        Self {
            slot,
            below: on_axis().filter(|&at| earlier[at] <= slot).max_by_key(|&at| earlier[at]),
            above: on_axis().filter(|&at| earlier[at] >= slot).min_by_key(|&at| earlier[at]),
        }
    }
}

impl Edge {
    /// Whether the path extends so as to carry this edge's power to a divisor of the given one. Extends it as it goes.
    #[inline]
    fn matches(&self, power: Power, path: &mut Path) -> bool {
        power.variable[0] == self.variable.0[0]
            && power.exponent >= self.exponent
            && self.constraints.iter().zip(&power.variable[1..]).all(|(constraint, image)| {
                let Some(distance) = image.checked_sub(constraint.slot.index) else { return false };
                let fits = constraint.below.is_none_or(|below| path[below].1 <= distance)
                    && constraint.above.is_none_or(|above| distance <= path[above].1);
                if fits {
                    path.push((constraint.slot, distance));
                }
                fits
            })
    }
}
