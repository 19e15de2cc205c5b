//! Markov and Gröbner bases by project-and-lift (Hemmecke and Malkin).
//!
//! At first only the pivot coordinates must be nonnegative, and any fiber is trivially connected. The others are made
//! nonnegative one at a time. A Gröbner basis whose moves raise the new coordinate connects the smaller fibers too.
//! Coordinates that are unbounded on the fibers never constrain a path, so only bounded ones enter a completion.

use itertools::Itertools;
use num_traits::{Signed, Zero};

use super::buchberger::{Completion, Goal, Truncation};
use super::entry::{Widening, negate};
use super::{sorted_rows, starts_positive};
use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use crate::geometry::toric::form::{Form, VectorOrder};
use crate::geometry::toric::lattice::{Lattice, degree};

impl Lattice {
    /// Moves that connect every fiber, none of which can be left out: minimal generators of the lattice ideal.
    pub fn markov_basis(&self, degree_limit: Option<u32>) -> Matrix<Integer> {
        self.minimal_moves(&Lifting::through_all_columns(self, degree_limit))
    }

    /// The same, unless a projection on the way needs more moves than this.
    pub(crate) fn markov_basis_within(&self, most_moves: usize) -> Option<Matrix<Integer>> {
        let moves = self.minimal_moves(&Lifting::within(self, None, most_moves)?);
        (moves.row_count() <= most_moves).then_some(moves)
    }

    fn minimal_moves(&self, lifting: &Lifting) -> Matrix<Integer> {
        let minimal = lifting.complete(&lifting.moves, &[], &lifting.order, &lifting.grading, Goal::MinimalGenerators);
        let mut moves = minimal.above(&lifting.invisible.connecting_basis(&lifting.unbounded()));
        let columns = (0..self.width()).collect_vec();
        for row in 0..moves.row_count() {
            if !starts_positive(moves.row(row), &columns) {
                negate(moves.row_mut(row));
            }
        }
        sorted_rows(&moves, &columns, |vector| is_within(vector, lifting.degree_limit))
    }

    /// The reduced Gröbner basis of the lattice ideal. The positive part of each move is its leading monomial.
    pub fn groebner_basis(&self, order: impl Into<VectorOrder>, degree_limit: Option<u32>) -> Matrix<Integer> {
        let lifting = Lifting::through_all_columns(self, degree_limit);
        let unbounded = lifting.unbounded();
        let generators = lifting.moves.above(&lifting.invisible.connecting_moves(&unbounded));
        let weights = if unbounded.is_empty() { lifting.grading.clone() } else { vec![Integer::ONE; self.width()] };
        let basis = lifting.complete(&generators, &unbounded, &order.into(), &weights, Goal::ReducedBasis);
        basis.select_rows(basis.rows().positions(|vector| is_within(vector, degree_limit)))
    }
}

fn is_within(vector: &[Integer], degree_limit: Option<u32>) -> bool {
    degree_limit.is_none_or(|limit| degree(vector) <= limit.into())
}

fn support(weights: &[Integer]) -> Vec<usize> {
    weights.iter().positions(|weight| !weight.is_zero()).collect()
}

struct Lifting<'a> {
    lattice: &'a Lattice,
    /// The coordinates that must be nonnegative so far.
    constrained: Vec<usize>,
    /// Those of them that are bounded on each fiber.
    bounded: Vec<usize>,
    /// Positive on the bounded coordinates, but for any that came free since it was found.
    grading: Vec<Integer>,
    /// The vectors that vanish on the bounded coordinates.
    invisible: Lattice,
    /// A Gröbner basis for `order` of the projection to the bounded coordinates.
    moves: Matrix<Integer>,
    order: VectorOrder,
    degree_limit: Option<u32>,
    most_moves: usize,
    truncations: Vec<Truncation>,
}

impl<'a> Lifting<'a> {
    fn through_all_columns(lattice: &'a Lattice, degree_limit: Option<u32>) -> Self {
        Self::within(lattice, degree_limit, usize::MAX).expect("there is no limit on the moves")
    }

    fn within(lattice: &'a Lattice, degree_limit: Option<u32>, most_moves: usize) -> Option<Self> {
        let grading = lattice.grading_on(&(0..lattice.width()).collect_vec());
        let pivots = lattice.pivot_columns();
        let (constrained, mut remaining): (Vec<_>, Vec<_>) =
            support(&grading).into_iter().partition(|c| pivots.contains(c));
        let mut lifting = Self {
            lattice,
            invisible: lattice.vanishing_on(&[], &constrained),
            constrained,
            bounded: Vec::new(),
            grading: vec![Integer::ZERO; lattice.width()],
            moves: lattice.basis().select_rows([]),
            order: VectorOrder::default(),
            degree_limit,
            most_moves,
            truncations: Vec::new(),
        };
        while let Some(cheapest) = remaining.iter().map(|&column| lifting.cost(column)).position_min() {
            let column = remaining.remove(cheapest);
            lifting.lift(column);
            if lifting.moves.row_count() > most_moves {
                return None;
            }
        }
        lifting.regrade(grading);
        Some(lifting)
    }

    /// How many moves lower this coordinate, and how many change it.
    fn cost(&self, column: usize) -> (usize, usize) {
        crate::control::checkpoint();
        let entries = self.moves.column(column).chain(self.invisible.basis().column(column));
        (entries.clone().filter(|entry| entry.is_positive()).count(), entries.filter(|entry| !entry.is_zero()).count())
    }

    fn lift(&mut self, column: usize) {
        let is_determined = self.invisible.basis().column(column).all(Zero::is_zero);
        self.constrained.push(column);
        if is_determined && !self.moves.column(column).any(Signed::is_positive) {
            return self.bounded.push(column);
        }
        if is_determined {
            if self.bounded.iter().any(|&bounded| self.grading[bounded].is_zero()) {
                self.regrade(self.lattice.grading_on(&self.bounded));
            }
            self.order = raising(column, &self.bounded);
            self.moves = self.complete(&self.moves, &[], &self.order, &self.grading, Goal::ReducedBasis);
            return self.bounded.push(column);
        }
        let grading = self.lattice.grading_on(&self.constrained);
        if grading[column].is_zero() {
            return;
        }
        let free = self.constrained.iter().copied().filter(|other| *other != column && !self.bounded.contains(other));
        let newly_bounded = free.filter(|&other| !grading[other].is_zero()).collect_vec();
        let generators = self.moves.above(&self.invisible.connecting_moves(&newly_bounded));
        self.order = raising(column, &[&self.bounded[..], &newly_bounded].concat());
        self.moves = self.complete(&generators, &newly_bounded, &self.order, &grading, Goal::ReducedBasis);
        self.bounded = support(&grading);
        self.invisible = self.invisible.vanishing_on(&self.bounded, &self.constrained);
        self.regrade(grading);
    }

    /// A monomial within the degree limit has at most the limit times the largest weight in any grading.
    fn regrade(&mut self, grading: Vec<Integer>) {
        if let (Some(limit), Some(heaviest)) = (self.degree_limit, grading.iter().max()) {
            self.truncations.push(Truncation { degree: heaviest * limit, grading: grading.clone() });
        }
        self.grading = grading;
    }

    fn complete(
        &self,
        generators: &Matrix<Integer>,
        unbounded: &[usize],
        order: &VectorOrder,
        weights: &[Integer],
        goal: Goal,
    ) -> Matrix<Integer> {
        Completion {
            generators,
            bounded: &self.bounded,
            unbounded,
            order,
            weights,
            truncations: &self.truncations,
            goal,
            most_vectors: self.most_moves,
        }
        .run()
    }

    fn unbounded(&self) -> Vec<usize> {
        self.grading.iter().positions(Zero::is_zero).collect()
    }
}

/// The order in which reduction raises one coordinate, with ties broken reverse lexicographically in the variables.
fn raising(column: usize, variables: &[usize]) -> VectorOrder {
    VectorOrder(std::iter::once(&column).chain(variables.iter().rev()).map(|&c| Form::negated_coordinate(c)).collect())
}
