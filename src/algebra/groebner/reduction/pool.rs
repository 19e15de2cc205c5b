//! The coefficients of one computation at one prime, in numbered slots.

use std::ops::Range;
use std::sync::Arc;

use super::arithmetic::Arithmetic;
use super::matrix::{MacaulayMatrix, SparseRow};
use super::quotient_space::{QuotientSpace, Vectors};
use super::strategy::{Reduction, Search};

/// The slot that holds 1.
pub const ONE_SLOT: usize = 0;
/// The slot of the first coefficient of the input.
pub const FIRST_SLOT: usize = 1;

/// What to make of the targets of a matrix.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// The reduced echelon form of their remainders.
    Echelon,
    /// The remainder of each, stored after a 1, as the tail of a monic polynomial.
    Tails,
}

#[derive(Clone, Copy)]
pub enum Certainty {
    Proved,
    /// Random combinations of the rows may stand for them.
    Probable,
}

/// How far a replay trusts the recorded ranks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RankCheck {
    /// It would notice a higher rank.
    Full,
    /// It looks no further than the recorded rank.
    KnownRank,
}

/// A row whose coefficients fill the slots from `start` on.
#[derive(Clone)]
pub struct Stored {
    pub columns: Arc<[u32]>,
    pub start: usize,
}

/// A growing list of field elements, and the linear algebra that appends to it.
pub trait Pool: Send + Sync {
    fn residue(&self, slot: usize) -> u64;
    fn residues(&self, slots: Range<usize>) -> Vec<u64>;

    /// Reduces a matrix and stores the rows. Their columns count from the first free one.
    fn reduce(&mut self, matrix: &MacaulayMatrix, goal: Goal, certainty: Certainty) -> Vec<Stored>;
    fn store(&mut self, rows: Vec<SparseRow<u64>>) -> Vec<Stored>;

    /// Like [`Self::reduce`], into the layout that another prime gave. False if the rows do not fit it.
    fn reduce_as_before(&mut self, matrix: &MacaulayMatrix, goal: Goal, before: &[Stored], check: RankCheck) -> bool;
    fn store_as_before(&mut self, rows: Vec<SparseRow<u64>>, before: &[Stored]) -> bool;

    /// The remainder of each target, without storing it.
    fn remainders(&self, matrix: &MacaulayMatrix) -> Vec<SparseRow<u64>>;
    fn quotient_space(&self, dimension: usize, variable_count: usize) -> Box<dyn QuotientSpace>;
}

pub(super) struct Slots<A: Arithmetic> {
    arithmetic: A,
    slots: Vec<A::Element>,
}

impl<A: Arithmetic> Slots<A> {
    pub fn new(arithmetic: A, input: &[u64]) -> Self {
        Self { arithmetic, slots: [1].iter().chain(input).map(|&residue| arithmetic.encode(residue)).collect() }
    }

    fn reduction<'a>(&'a self, matrix: &'a MacaulayMatrix) -> Reduction<'a, A> {
        Reduction { arithmetic: self.arithmetic, matrix, slots: &self.slots }
    }

    fn rows(&self, matrix: &MacaulayMatrix, goal: Goal, search: Search) -> Vec<SparseRow<A::Element>> {
        match goal {
            Goal::Echelon => self.reduction(matrix).echelon_form(search),
            Goal::Tails => self.reduction(matrix).remainders(),
        }
    }

    fn encoded(&self, rows: Vec<SparseRow<u64>>) -> Vec<SparseRow<A::Element>> {
        rows.into_iter().map(|row| row.map(|residue| self.arithmetic.encode(residue))).collect()
    }

    fn begin_row(&mut self, goal: Goal) {
        if goal == Goal::Tails {
            self.slots.push(self.slots[ONE_SLOT]);
        }
    }

    fn append(&mut self, rows: Vec<SparseRow<A::Element>>, goal: Goal) -> Vec<Stored> {
        let append = |row: SparseRow<A::Element>| {
            self.begin_row(goal);
            let start = self.slots.len();
            self.slots.extend(row.coefficients);
            Stored { columns: row.columns.into(), start }
        };
        rows.into_iter().map(append).collect()
    }

    /// An entry may vanish at this prime, but not a pivot, and none may appear.
    fn append_as_before(&mut self, rows: Vec<SparseRow<A::Element>>, goal: Goal, before: &[Stored]) -> bool {
        let fits = |(row, before): (&SparseRow<A::Element>, &Stored)| {
            self.begin_row(goal);
            if row.columns[..] == before.columns[..] {
                self.slots.extend(&row.coefficients);
                return true;
            }
            let mut entries = row.entries().peekable();
            let entry = |&column: &u32| entries.next_if(|entry| entry.0 == column as usize).unwrap_or_default().1;
            self.slots.extend(before.columns.iter().map(entry));
            entries.next().is_none() && (goal == Goal::Tails || row.columns[0] == before.columns[0])
        };
        rows.len() == before.len() && rows.iter().zip(before).all(fits)
    }
}

impl<A: Arithmetic> Pool for Slots<A> {
    fn residue(&self, slot: usize) -> u64 {
        self.arithmetic.decode(self.slots[slot])
    }

    fn residues(&self, slots: Range<usize>) -> Vec<u64> {
        self.slots[slots].iter().map(|&element| self.arithmetic.decode(element)).collect()
    }

    fn reduce(&mut self, matrix: &MacaulayMatrix, goal: Goal, certainty: Certainty) -> Vec<Stored> {
        let search = match certainty {
            Certainty::Proved => Search::Exhaustive,
            Certainty::Probable => Search::Random { expected_rank: None },
        };
        let rows = self.rows(matrix, goal, search);
        self.append(rows, goal)
    }

    fn store(&mut self, rows: Vec<SparseRow<u64>>) -> Vec<Stored> {
        self.append(self.encoded(rows), Goal::Echelon)
    }

    fn reduce_as_before(&mut self, matrix: &MacaulayMatrix, goal: Goal, before: &[Stored], check: RankCheck) -> bool {
        let search = match check {
            RankCheck::Full => Search::Random { expected_rank: Some(before.len()) },
            RankCheck::KnownRank if before.is_empty() => return true,
            RankCheck::KnownRank => Search::UpTo { rank: before.len() },
        };
        let rows = self.rows(matrix, goal, search);
        self.append_as_before(rows, goal, before)
    }

    fn store_as_before(&mut self, rows: Vec<SparseRow<u64>>, before: &[Stored]) -> bool {
        self.append_as_before(self.encoded(rows), Goal::Echelon, before)
    }

    fn remainders(&self, matrix: &MacaulayMatrix) -> Vec<SparseRow<u64>> {
        let decode = |row: SparseRow<A::Element>| row.map(|element| self.arithmetic.decode(element));
        self.reduction(matrix).remainders().into_iter().map(decode).collect()
    }

    fn quotient_space(&self, dimension: usize, variable_count: usize) -> Box<dyn QuotientSpace> {
        Box::new(Vectors::new(self.arithmetic, dimension, variable_count))
    }
}
