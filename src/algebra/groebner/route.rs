//! The way to a reduced basis over a finite field by F4.
//!
//! F4 is at its best when the order starts with a degree or the input is homogeneous. In every other case a basis for
//! a degree order comes first. From there, a dense zero-dimensional ideal changes order by linear algebra. Any other is
//! homogenized, so that its Hilbert series is known and no degree runs away.

use std::sync::Arc;

use itertools::Itertools;

use super::f4::{Basis, Generator, Run, Task, Workspace};
use super::options::{Options, Outcome};
use super::problem::{LANE_WIDTHS, Problem, too_large};
use super::reduction::{self, Certainty, FiniteField};
use super::table::Overflow;
use crate::Result;
use crate::algebra::polynomial::{
    Grading, HilbertNumerator, Monomial, MonomialIdeal, MonomialOrder, Packing, Polynomial, Weighting,
};

/// The change of order by linear algebra holds dense matrices with this many rows at most.
const LARGEST_STAIRCASE: usize = 1 << 14;
/// Dense linear algebra pays unless the staircase is this many times as long as every element of the basis.
const STAIRCASE_A_TERM: usize = 64;
/// Lanes that hold the degree of any staircase.
const STAIRCASE_LANES: u32 = 16;

pub(super) fn finite_field_basis(problem: &Problem, field: FiniteField) -> Result<Outcome> {
    let coefficients = problem.generators.iter().flat_map(Polynomial::coefficients);
    let codes: Vec<_> = coefficients.map(|coefficient| field.code(coefficient)).collect();
    let certainty = if problem.options.certify { Certainty::Proved } else { Certainty::Probable };
    let (workspace, basis) = solve(problem, || Workspace::new(field.pool(&codes), certainty))?;
    let pool: Arc<dyn reduction::Pool> = workspace.into_pool().into();
    let polynomial = |element: usize| {
        let (pool, slots) = (pool.clone(), basis.slots(element));
        basis.polynomial(&problem.ring, element, move |term| field.scalar(pool.residue(slots.start + term)))
    };
    Ok(Outcome { elements: (0..basis.len()).map(polynomial).collect(), is_truncated: basis.is_truncated })
}

/// The reduced basis, by increasing leading monomial, and the workspace that has its coefficients. A fresh workspace
/// holds the coefficients of the generators, in sequence.
pub(super) fn solve(problem: &Problem, fresh_workspace: impl Fn() -> Workspace) -> Result<(Workspace, Basis)> {
    let mut generators = Vec::new();
    let mut start = reduction::FIRST_SLOT;
    for polynomial in &problem.generators {
        generators.push(Generator { monomials: polynomial.monomials().cloned().collect(), start });
        start += polynomial.term_count();
    }
    let narrowest = problem.narrowest_lanes();
    for exponent_bits in LANE_WIDTHS.into_iter().filter(|&bits| bits >= narrowest) {
        let mut route = Route { workspace: fresh_workspace(), problem, exponent_bits };
        if let Ok(basis) = route.reduced_basis(&generators) {
            return Ok((route.workspace, basis));
        }
    }
    Err(too_large())
}

/// The degree by which one run of F4 can select its pairs, if there is one that suits both the input and the order.
pub(super) fn direct_weighting(problem: &Problem) -> Option<Weighting> {
    let Problem { ring, options, .. } = problem;
    let graded = Weighting::of(ring);
    if options.degree_limit.is_some() || options.complete_through.is_some() || options.series.is_some() {
        return Some(graded);
    }
    match ring.order().leading_weighting() {
        Some(leading) if !options.seeks_generators() && problem.is_homogeneous_for(&leading) => Some(leading),
        _ if problem.is_homogeneous_for(&graded) => Some(graded),
        leading => leading,
    }
}

struct Route<'a> {
    workspace: Workspace,
    problem: &'a Problem,
    exponent_bits: u32,
}

type Attempt<T> = std::result::Result<T, Overflow>;

impl Route<'_> {
    fn reduced_basis(&mut self, generators: &[Generator]) -> Attempt<Basis> {
        let Problem { ring, options, .. } = self.problem;
        let order = ring.order();
        let basis = match direct_weighting(self.problem) {
            Some(weighting) => {
                let series = options.series.clone().or_else(|| self.evident_series(&weighting, generators));
                self.run(Task { order, weighting: &weighting, options, series: series.as_ref() }, generators)?
            }
            None => self.through_a_degree_order(generators)?,
        };
        basis.retaining(|leading| options.keeps(order, leading)).interreduced(order, &mut self.workspace)
    }

    /// The Hilbert series of forms that are plainly a basis for the degree order, where the ring has another.
    fn evident_series(&self, weighting: &Weighting, generators: &[Generator]) -> Option<HilbertNumerator> {
        let Problem { ring, options, .. } = self.problem;
        let is_plain = ring.order().positions().is_none() && !options.seeks_generators();
        if !is_plain || ring.order().leading_degree().is_some() {
            return None;
        }
        let initial = coprime_leading_monomials(&ring.order().graded_by(weighting), generators)?;
        Some(series(&initial, weighting))
    }

    fn through_a_degree_order(&mut self, generators: &[Generator]) -> Attempt<Basis> {
        let Problem { ring, options, .. } = self.problem;
        let order = ring.order();
        let weighting = Weighting::of(ring);
        let task = Task { order, weighting: &weighting, options: &Options::default(), series: None };
        if coprime_leading_monomials(order, generators).is_some() {
            return self.run(task, generators);
        }
        let first = self.run(Task { order: &order.graded_by(&weighting), ..task }, generators)?;
        // The positions of a module are no variables, so its leading terms give no staircase and no series here.
        let initial = order.positions().is_none().then(|| first.initial_ideal());
        if let Some(staircase) = initial.as_ref().and_then(|initial| dense_staircase(initial, &first)) {
            let packing = Packing::new(order, self.exponent_bits.max(STAIRCASE_LANES)).ok_or(Overflow)?;
            return self.workspace.change_order(first, staircase, order, packing);
        }

        let last = ring.variable_count();
        let extended = weighting.extended();
        let homogenized = first.generators().map(|generator| generator.homogenized(&weighting)).collect_vec();
        let series =
            initial.map(|initial| series(&MonomialIdeal::new(last + 1, initial.generators().to_vec()), &extended));
        let homogenizing = order.then(&MonomialOrder::lex(1));
        let task = Task { order: &homogenizing, weighting: &extended, series: series.as_ref(), ..task };
        let wanted = self.run(task, &homogenized)?.retaining(|leading| options.keeps(order, leading));
        let packing = Packing::new(order, self.exponent_bits).ok_or(Overflow)?;
        Basis::minimal(packing, wanted.generators().map(|generator| generator.without(last)))
    }

    fn run(&mut self, task: Task, generators: &[Generator]) -> Attempt<Basis> {
        Run::new(task, self.exponent_bits, generators)?.complete(&mut self.workspace)
    }
}

fn series(initial: &MonomialIdeal, weighting: &Weighting) -> HilbertNumerator {
    initial.hilbert_numerator(&Grading::by_weights(weighting.weights().to_vec()))
}

/// The standard monomials, if there are finitely many and the change of order by linear algebra pays.
fn dense_staircase(initial: &MonomialIdeal, basis: &Basis) -> Option<Vec<Monomial>> {
    if !initial.is_artinian() || initial.is_whole_ring() {
        return None;
    }
    initial.standard_monomials(LARGEST_STAIRCASE.min(STAIRCASE_A_TERM * basis.most_terms()))
}

/// The ideal of the leading monomials if no two share a variable, which makes the generators a basis for this order.
fn coprime_leading_monomials(order: &MonomialOrder, generators: &[Generator]) -> Option<MonomialIdeal> {
    let leading =
        || generators.iter().filter_map(|generator| generator.monomials.iter().max_by(|a, b| order.compare(a, b)));
    let are_coprime = leading().flat_map(Monomial::support).all_unique();
    are_coprime.then(|| MonomialIdeal::new(order.variable_count(), leading().cloned()))
}
