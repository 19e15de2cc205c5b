//! Branch and bound, least bound first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use itertools::Itertools;
use num_traits::Signed;

use super::{Interval, Simplex};
use crate::algebra::number::{Integer, Rational};
use crate::control;

/// The best integer point so far.
pub(super) struct Incumbent {
    pub point: Vec<Integer>,
    pub cost: Integer,
}

/// The cost of a point is `offset + step · variable`, where the variable is an integer at integer points.
pub(super) struct Objective {
    pub variable: usize,
    pub offset: Integer,
    pub step: Integer,
}

impl Objective {
    /// The least cost that an integer point can have, when the relaxation is at its optimum.
    pub fn bound(&self, relaxation: &Simplex) -> Integer {
        &self.offset + &self.step * relaxation.value(self.variable).ceil().numer()
    }
}

pub(super) enum Rule {
    /// Splits the range of the most fractional coordinate in two.
    MostFractional,
    /// Tries the values of each of this many lattice coordinates in turn, from the last, as in Lenstra's algorithm.
    Hyperplanes(usize),
}

/// Narrower bounds on one variable, on top of those of the parent.
struct Restriction {
    parent: Option<usize>,
    variable: usize,
    bounds: Interval,
}

/// The largest is explored first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Node {
    bound: Reverse<Integer>,
    depth: usize,
    restriction: Reverse<Option<usize>>,
}

pub(super) struct Search {
    /// Its objective is bounded below.
    relaxation: Simplex,
    objective: Objective,
    /// The variables that hold the coordinates of a point.
    coordinates: Range<usize>,
    rule: Rule,
    restrictions: Vec<Restriction>,
    open: BinaryHeap<Node>,
}

impl Search {
    /// `bound` is a lower bound on the cost.
    pub fn new(
        relaxation: Simplex,
        objective: Objective,
        coordinates: Range<usize>,
        rule: Rule,
        bound: Integer,
    ) -> Self {
        let root = Node { bound: Reverse(bound), depth: 0, restriction: Reverse(None) };
        Self { relaxation, objective, coordinates, rule, restrictions: Vec::new(), open: [root].into() }
    }

    /// Explores up to this many nodes, and tells whether `best` is now known to be optimal.
    pub fn advance(&mut self, nodes: usize, best: &mut Option<Incumbent>) -> bool {
        for _ in 0..nodes {
            let Some(node) = self.open.pop().filter(|node| improves(&node.bound.0, best)) else { return true };
            control::report(|| format!("integer program: {} open nodes, bound {}", self.open.len(), node.bound.0));
            let path =
                std::iter::successors(node.restriction.0, |&index| self.restrictions[index].parent).collect_vec();
            let mut former = Vec::new();
            for Restriction { variable, bounds, .. } in path.into_iter().rev().map(|index| &self.restrictions[index]) {
                former.push((*variable, self.relaxation.bounds(*variable).clone()));
                self.relaxation.set_bounds(*variable, bounds.clone());
            }
            self.explore(node, best);
            former.into_iter().rev().for_each(|(variable, bounds)| self.relaxation.set_bounds(variable, bounds));
        }
        false
    }

    fn explore(&mut self, node: Node, best: &mut Option<Incumbent>) {
        let objective = self.objective.variable;
        if !self.relaxation.make_feasible(objective) || self.relaxation.minimize(objective).is_err() {
            return;
        }
        let bound = self.objective.bound(&self.relaxation);
        if !improves(&bound, best) {
            return;
        }
        let Some(variable) = self.branching_variable() else {
            let point = self.coordinates.clone().map(|variable| self.relaxation.value(variable).to_integer()).collect();
            *best = Some(Incumbent { point, cost: bound });
            return;
        };
        for (bounds, deepens) in self.branches(variable).into_iter().filter(|(bounds, _)| !bounds.is_empty()) {
            let (depth, restriction) = (node.depth + usize::from(deepens), Reverse(Some(self.restrictions.len())));
            self.open.push(Node { bound: Reverse(bound.clone()), depth, restriction });
            self.restrictions.push(Restriction { parent: node.restriction.0, variable, bounds });
        }
    }

    /// `None` at an integer point.
    fn branching_variable(&self) -> Option<usize> {
        let values = self.coordinates.clone().map(|variable| (variable, self.relaxation.value(variable)));
        let mut fractional = values.filter(|(_, value)| !value.is_integer());
        match self.rule {
            Rule::MostFractional => fractional.min_by_key(|(_, value)| -(value - value.round()).abs()).map(|(v, _)| v),
            Rule::Hyperplanes(rank) => fractional
                .next()
                .and_then(|_| (0..rank).rfind(|&variable| !self.relaxation.bounds(variable).is_point())),
        }
    }

    /// Parts of the variable's range, the most promising first, each with whether it counts as a level of depth.
    fn branches(&self, variable: usize) -> Vec<(Interval, bool)> {
        let Interval { lower, upper } = self.relaxation.bounds(variable);
        let below = |value: Integer| Interval { lower: lower.clone(), upper: Some(value - 1) };
        let above = |value: Integer| Interval { lower: Some(value + 1), upper: upper.clone() };
        let value: Rational = self.relaxation.value(variable);
        let [floor, ceiling, nearest] = [value.floor(), value.ceil(), value.round()].map(|value| value.to_integer());
        match self.rule {
            Rule::MostFractional if nearest == floor => vec![(below(ceiling), true), (above(floor), true)],
            Rule::MostFractional => vec![(above(floor), true), (below(ceiling), true)],
            Rule::Hyperplanes(_) => {
                let adjacent = [nearest, floor.clone(), ceiling.clone()].into_iter().unique();
                let planes = adjacent.map(|value| (Interval::point(value), true));
                planes.chain([(below(floor), false), (above(ceiling), false)]).collect()
            }
        }
    }
}

pub(super) fn improves(bound: &Integer, best: &Option<Incumbent>) -> bool {
    best.as_ref().is_none_or(|best| *bound < best.cost)
}
