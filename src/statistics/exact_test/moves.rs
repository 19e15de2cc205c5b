//! The moves of a walk.

use indexmap::IndexSet;
use itertools::{EitherOrBoth, Itertools};
use num_traits::{One, Signed, Zero};
use rustc_hash::FxBuildHasher;

use super::fiber::Fiber;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, RandomStream, Rational, Rationals};
use crate::control::checkpoint;
use crate::geometry::toric::Lattice;
use crate::{Error, Result};

/// A Markov basis is tried for a lattice of at most this rank, and given up when it outgrows this size. Within both it
/// takes less time than the walk.
const LARGEST_RANK: usize = 64;
const MOST_MARKOV_MOVES: usize = 1000;
/// Past this rank, shortening a basis takes longer than the walk.
const LARGEST_SHORTENED: usize = 300;
/// With this many short moves for each vector of a basis, even a sparse table has some that apply.
const MOVES_PER_DIMENSION: usize = 40;
/// The search for short moves ends after this many attempts for each one found.
const ATTEMPTS_PER_MOVE: usize = 50;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Change {
    pub cell: usize,
    pub amount: i64,
}

/// A table with statistics zero, by increasing cells. The first amount is positive.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Move(Vec<Change>);

impl Move {
    fn new(changes: impl Iterator<Item = Change>) -> Self {
        let mut changes = changes.filter(|change| change.amount != 0).collect_vec();
        let sign = changes.first().map_or(1, |first| first.amount.signum());
        for change in &mut changes {
            change.amount *= sign;
        }
        Self(changes)
    }

    fn of_row(row: &[Integer]) -> Result<Self> {
        let change = |cell| Some(Change { cell, amount: i32::try_from(&row[cell]).ok()?.into() });
        let changes: Option<Vec<_>> = row.iter().positions(|entry| !Zero::is_zero(entry)).map(change).collect();
        let changes = changes.ok_or_else(|| Error::limit("an exact test needs moves with entries below 2^31"))?;
        Ok(Self::new(changes.into_iter()))
    }

    pub fn changes(&self) -> &[Change] {
        &self.0
    }

    fn length(&self) -> i64 {
        self.0.iter().map(|change| change.amount.abs()).sum()
    }

    /// The shorter of the sum and the difference, by the sign of the inner product.
    fn combined_with(&self, other: &Self) -> Self {
        let pairs = || self.0.iter().merge_join_by(&other.0, |a, b| a.cell.cmp(&b.cell));
        let overlap: i64 = pairs().filter_map(EitherOrBoth::both).map(|(a, b)| (a.amount * b.amount).signum()).sum();
        let sign = if overlap > 0 { -1 } else { 1 };
        Self::new(pairs().map(|pair| {
            let signed = pair.map_any(|&a| a, |b| Change { cell: b.cell, amount: sign * b.amount });
            signed.reduce(|a, b| Change { cell: a.cell, amount: a.amount + b.amount })
        }))
    }
}

pub(super) enum Moves {
    /// They connect each fiber.
    Markov(Vec<Move>),
    /// They span the lattice, and so connect a fiber if negative entries are allowed on the way.
    Spanning(Vec<Move>),
}

impl Moves {
    /// A Markov basis if that is within reach.
    pub fn of(fiber: &Fiber) -> Result<Self> {
        let matrix = fiber.model().matrix();
        if fiber.dimension() > LARGEST_SHORTENED
            && let Some(basis) = fundamental_circuits(matrix)
        {
            return Self::spanning(&basis);
        }
        let basis = matrix.integer_kernel();
        if basis.row_count() <= LARGEST_RANK
            && let Some(markov) = Lattice::spanned_by(&basis).markov_basis_within(MOST_MARKOV_MOVES)
        {
            return Ok(Self::Markov(with_short_combinations(&markov)?));
        }
        Self::spanning(&basis)
    }

    /// From a basis of the lattice.
    pub fn spanning(basis: &Matrix<Integer>) -> Result<Self> {
        with_short_combinations(basis).map(Self::Spanning)
    }
}

/// The kernel's basis from an echelon form, if its entries are 0 and ±1, as for any two-way table. It then spans the lattice.
fn fundamental_circuits(matrix: &Matrix<Integer>) -> Option<Matrix<Integer>> {
    let kernel = matrix.integer_echelon_form().kernel(&Rationals);
    let is_short = |entry: &Rational| entry.is_zero() || entry.abs().is_one();
    kernel.entries().iter().all(is_short).then(|| kernel.map(Rational::to_integer))
}

/// The rows, and moves that come of adding two to get one that is no longer. A basis tends to lean on a few cells, and a
/// walk would stall when these are small.
fn with_short_combinations(rows: &Matrix<Integer>) -> Result<Vec<Move>> {
    let mut pool = Pool { moves: IndexSet::default(), by_cell: vec![Vec::new(); rows.column_count()] };
    for row in rows.rows() {
        pool.insert(Move::of_row(row)?);
    }
    let wanted = MOVES_PER_DIMENSION * rows.row_count().min(rows.column_count());
    let mut random = RandomStream::seeded(0);
    let mut attempts = 0;
    while pool.moves.len() < wanted && attempts < ATTEMPTS_PER_MOVE * pool.moves.len() {
        checkpoint();
        attempts += 1;
        let neighbors = &pool.by_cell[random.index(pool.by_cell.len())];
        if neighbors.is_empty() {
            continue;
        }
        let [first, second] = [(); 2].map(|()| &pool.moves[neighbors[random.index(neighbors.len())]]);
        let combination = first.combined_with(second);
        if (1..=first.length().max(second.length())).contains(&combination.length()) {
            pool.insert(combination);
        }
    }
    Ok(pool.moves.into_iter().collect())
}

struct Pool {
    moves: IndexSet<Move, FxBuildHasher>,
    /// The positions of the moves that change each cell.
    by_cell: Vec<Vec<usize>>,
}

impl Pool {
    fn insert(&mut self, new: Move) {
        let (position, is_new) = self.moves.insert_full(new);
        if is_new {
            for change in self.moves[position].changes() {
                self.by_cell[change.cell].push(position);
            }
        }
    }
}
