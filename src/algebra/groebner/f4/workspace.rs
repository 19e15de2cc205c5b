//! Where a run's matrices are reduced, and recorded for other primes.

use std::sync::Arc;

use super::Basis;
use super::order_change::OrderChange;
use super::shape::Shape;
use crate::algebra::groebner::reduction::{Certainty, Goal, MacaulayMatrix, Pool, RankCheck, Stored};
use crate::algebra::groebner::table::{Monomials, Overflow};
use crate::algebra::polynomial::{Monomial, MonomialOrder, Packing};

enum Step {
    Reduce { matrix: MacaulayMatrix, goal: Goal, rows: Vec<Stored> },
    ChangeOrder { change: OrderChange, monomials: Vec<Monomial>, rows: Vec<Stored> },
}

/// The linear algebra of a computation, with the rows that each step gave.
#[derive(Default)]
pub struct Trace {
    steps: Vec<Step>,
    entry_count: usize,
}

impl Trace {
    /// A measure of the work in one replay.
    pub fn entry_count(&self) -> usize {
        self.entry_count
    }

    /// Fills a pool, which holds the generators at another prime, as the recorded run filled its own. `None` if the
    /// computation takes another course at this prime.
    pub fn replay(&self, mut pool: Box<dyn Pool>, check: RankCheck) -> Option<Box<dyn Pool>> {
        let mut follow = |step: &Step| match step {
            Step::Reduce { matrix, goal, rows } => pool.reduce_as_before(matrix, *goal, rows, check),
            Step::ChangeOrder { change, monomials, rows } => change
                .relations(&*pool)
                .is_ok_and(|found| found.monomials == *monomials && pool.store_as_before(found.rows, rows)),
        };
        self.steps.iter().all(&mut follow).then_some(pool)
    }
}

pub struct Workspace {
    pool: Box<dyn Pool>,
    certainty: Certainty,
    trace: Option<Trace>,
}

impl Workspace {
    pub fn new(pool: Box<dyn Pool>, certainty: Certainty) -> Self {
        Self { pool, certainty, trace: None }
    }

    pub fn recording(self) -> Self {
        Self { trace: Some(Trace::default()), ..self }
    }

    pub fn take_trace(&mut self) -> Trace {
        self.trace.take().unwrap_or_default()
    }

    pub fn into_pool(self) -> Box<dyn Pool> {
        self.pool
    }

    pub(super) fn reduce(&mut self, matrix: MacaulayMatrix, goal: Goal) -> Vec<Stored> {
        let rows = self.pool.reduce(&matrix, goal, self.certainty);
        self.record(matrix.entry_count(), Step::Reduce { matrix, goal, rows: rows.clone() });
        rows
    }

    /// The reduced basis for another order of a zero-dimensional ideal, whose standard monomials are `staircase`.
    pub fn change_order(
        &mut self,
        basis: Basis,
        staircase: Vec<Monomial>,
        order: &MonomialOrder,
        packing: Packing,
    ) -> Result<Basis, Overflow> {
        let work = staircase.len().pow(2);
        let change = OrderChange::new(basis, staircase, order.clone());
        let relations = change.relations(&*self.pool)?;
        let columns = Arc::new(Monomials::pack(&packing, relations.monomials.iter())?);
        let rows = self.pool.store(relations.rows);
        let elements = rows.iter().map(|row| Shape::of_row(&columns, row)).collect();
        self.record(work, Step::ChangeOrder { change, monomials: relations.monomials, rows });
        Ok(Basis::new(packing, elements))
    }

    fn record(&mut self, entry_count: usize, step: Step) {
        if let Some(trace) = &mut self.trace {
            trace.entry_count += entry_count;
            trace.steps.push(step);
        }
    }
}
