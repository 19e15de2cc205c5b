//! Buchberger's algorithm with sugar, on packed monomials, one pair at a time and without fractions.
//!
//! It serves where F4 does not: over the integers and over rational functions, on small problems, for preimages, and in
//! orders without a degree, where one pair at a time often keeps the degrees far lower. Only `specialization` uses chance.

mod coefficients;
mod element;
mod pairs;
mod parameters;
mod reducers;
mod reduction;
mod remainder;
mod run;
mod specialization;

use coefficients::{Coefficients, Integers, Residues, Scalars};
use parameters::Parameters;
pub(super) use remainder::Remainders;
use run::Run;

use super::options::{Options, Outcome};
use super::problem::{LANE_WIDTHS, Problem, too_large};
use super::table::Overflow;
use crate::algebra::polynomial::{Domain, Packing};
use crate::{Error, Result};

/// How much work a run may still do, in products of machine words or the like. It does not depend on the clock, so a
/// small problem always takes the same route.
#[derive(Clone, Copy)]
pub(super) struct Budget(pub usize);

impl Budget {
    pub const UNLIMITED: Self = Self(usize::MAX);

    #[inline]
    fn spend(&mut self, work: usize) -> Attempt<()> {
        if self.0 == usize::MAX {
            return Ok(());
        }
        self.0 = self.0.checked_sub(work).ok_or(Halt::OverBudget)?;
        Ok(())
    }
}

/// Why a run ended early.
#[derive(Debug)]
enum Halt {
    Overflow,
    OverBudget,
    /// The ring that was declared to be a field is none.
    ZeroDivisor,
}

impl From<Overflow> for Halt {
    fn from(_: Overflow) -> Self {
        Self::Overflow
    }
}

type Attempt<T> = std::result::Result<T, Halt>;

pub(super) fn basis(problem: &Problem) -> Result<Outcome> {
    Ok(basis_within(problem, Budget::UNLIMITED)?.expect("no run exhausts an unlimited budget"))
}

/// `None` if the budget does not suffice.
pub(super) fn basis_within(problem: &Problem, budget: Budget) -> Result<Option<Outcome>> {
    for bits in LANE_WIDTHS.into_iter().filter(|&bits| bits >= problem.narrowest_lanes()) {
        let Some(packing) = Packing::new(problem.ring.order(), bits) else { break };
        match attempt(problem, &packing, budget) {
            Ok(outcome) => return Ok(Some(outcome)),
            Err(Halt::Overflow) => {}
            Err(Halt::OverBudget) => return Ok(None),
            Err(Halt::ZeroDivisor) => {
                return Err(Error::invalid("the coefficients are no field: a leading coefficient is a zero divisor"));
            }
        }
    }
    Err(too_large())
}

fn attempt(problem: &Problem, packing: &Packing, budget: Budget) -> Attempt<Outcome> {
    fn complete(
        coefficients: &impl Coefficients,
        problem: &Problem,
        packing: &Packing,
        budget: Budget,
    ) -> Attempt<Outcome> {
        Run::new(coefficients, problem, packing, budget)?.complete()
    }
    match problem.ring.domain() {
        Domain::Integers => complete(&Integers::Euclidean, problem, packing, budget),
        Domain::Rationals => complete(&Integers::Numerators, problem, packing, budget),
        Domain::Prime(field) => complete(&Residues(*field), problem, packing, budget),
        Domain::Fractions(fractions) if fractions.relations().is_empty() => {
            let Options { certify, .. } = problem.options;
            let guide = if certify { None } else { specialization::guide(problem, packing, budget)? };
            let parameters = Parameters::new(fractions.clone());
            let run = Run::new(&parameters, problem, packing, budget)?;
            match guide {
                Some(guide) => run.follow(&guide),
                None => run.complete(),
            }
        }
        domain => complete(&Scalars(domain.clone()), problem, packing, budget),
    }
}
