//! The choice of a route, by the coefficients, the order and the size of the input. docs/groebner.md has the table.

use super::buchberger::{self, Budget};
use super::options::{Extent, Options, Outcome};
use super::problem::Problem;
use super::reduction::FiniteField;
use super::{certificate, flattening, lifting, route};
use crate::Result;
use crate::algebra::polynomial::{Domain, Polynomial, Weighting};
use crate::control::race;

/// What Buchberger's algorithm may spend before anything else is set up: about the time that it takes to draw primes
/// and lift a tiny basis, or to start the threads of a race.
const SMALL_PROBLEM: Budget = Budget(4000);
/// A few milliseconds, which cover the examples that anyone reads.
const SMALL_GRAPH: Budget = Budget(100_000);
/// The routes of a race give different preimages, so it starts only after about a tenth of a second.
const REPEATABLE_IMAGE: Budget = Budget(3_000_000);

/// A way to solve a problem other than one run of Buchberger's algorithm.
type Route = fn(&Problem) -> Result<Outcome>;

pub(super) fn solve(problem: &Problem) -> Result<Outcome> {
    if let Some(elements) = evident_basis(problem) {
        return Ok(Outcome { elements, is_truncated: false });
    }
    if let Some(outcome) = over_the_base(problem)? {
        return Ok(outcome);
    }
    if problem.options.extent == Extent::Image {
        return image_with_preimages(problem);
    }
    if let Some(outcome) = buchberger::basis_within(problem, SMALL_PROBLEM)? {
        return Ok(outcome);
    }
    let Some(route) = route_by_matrices(problem).or_else(|| route_over_integers(problem)) else {
        return buchberger::basis(problem);
    };
    if is_made_for_matrices(problem) {
        return route(problem);
    }
    let mut favourite = problem.clone();
    if favourite.options.seeks_generators() && !problem.is_homogeneous() {
        favourite.options.extent = Extent::Basis;
    }
    let rival = problem.clone();
    race(move || route(&favourite), move || buchberger::basis(&rival))
}

/// Where the whole basis of a graph is cheap, its kernel makes each preimage the least. Where the image alone is
/// dear, F4 may still find the whole basis sooner.
fn image_with_preimages(problem: &Problem) -> Result<Outcome> {
    let whole = Problem { options: Options { extent: Extent::Whole, ..problem.options.clone() }, ..problem.clone() };
    if let Some(outcome) = buchberger::basis_within(&whole, SMALL_GRAPH)? {
        return Ok(outcome);
    }
    let Some(route) = route_by_matrices(&whole) else { return buchberger::basis(problem) };
    if let Some(outcome) = buchberger::basis_within(problem, REPEATABLE_IMAGE)? {
        return Ok(outcome);
    }
    let rival = problem.clone();
    race(move || route(&whole), move || buchberger::basis(&rival))
}

/// One polynomial is a basis.
fn evident_basis(problem: &Problem) -> Option<Vec<Polynomial>> {
    let Problem { ring, generators, options } = problem;
    if generators.len() > 1 || options.extent != Extent::Basis || options.degree_limit.is_some() {
        return None;
    }
    let is_kept = |f: &&Polynomial| f.leading_monomial().is_some_and(|leading| options.keeps(ring.order(), leading));
    Some(generators.iter().filter(is_kept).map(Polynomial::normalized).collect())
}

/// A basis stays one when the field grows, so generators with coefficients in a subfield are treated there.
fn over_the_base(problem: &Problem) -> Result<Option<Outcome>> {
    let domain = problem.ring.domain();
    let Some(base) = domain.base() else { return Ok(None) };
    let Some(smaller) = problem.with_coefficients(base.fraction_field(), |scalar| domain.descend(scalar)) else {
        return Ok(None);
    };
    let Outcome { elements, is_truncated } = solve(&smaller)?;
    let promote = |element: &Polynomial| element.promoted(&problem.ring).expect("a subfield is included").monic();
    Ok(Some(Outcome { elements: elements.iter().map(promote).collect(), is_truncated }))
}

fn route_by_matrices(problem: &Problem) -> Option<Route> {
    let Options { certify, degree_limit, extent, .. } = problem.options;
    let is_partial = degree_limit.is_some() || extent != Extent::Basis;
    // Without a grading, the whole basis can stand for generators only if they are not taken modulo given ones.
    let has_elimination = problem.ring.order().positions().is_some_and(|positions| positions.eliminates_some());
    let needs_sugar = is_partial && !problem.is_homogeneous() && (degree_limit.is_some() || !has_elimination);
    if needs_sugar {
        return None;
    }
    match problem.ring.domain() {
        Domain::Integers => None,
        Domain::Rationals if !certify => Some(lifting::rational_basis),
        domain if FiniteField::is_available(domain) => Some(over_a_finite_field),
        _ if is_partial => None,
        Domain::Rationals => Some(certificate::certified_basis),
        _ => Some(|problem| flattening::basis(problem, solve)),
    }
}

/// In an order without a degree, a basis for a degree order can keep the coefficients far smaller as a start.
fn route_over_integers(problem: &Problem) -> Option<Route> {
    let is_whole_basis = *problem.ring.domain() == Domain::Integers && problem.options.extent == Extent::Basis;
    (is_whole_basis && route::direct_weighting(problem).is_none()).then_some(through_a_degree_order)
}

fn through_a_degree_order(problem: &Problem) -> Result<Outcome> {
    let Problem { ring, generators, options } = problem;
    let graded = ring.with_order(ring.order().graded_by(&Weighting::of(ring)));
    let generators: Vec<_> = generators.iter().map(|generator| generator.in_ring(&graded)).collect();
    let first = buchberger::basis(&Problem::new(&graded, &generators, &Options::default()))?;
    let generators: Vec<_> = first.elements.iter().map(|element| element.in_ring(ring)).collect();
    buchberger::basis(&Problem::new(ring, &generators, options))
}

fn over_a_finite_field(problem: &Problem) -> Result<Outcome> {
    match FiniteField::of(problem.ring.domain()) {
        Some(field) => route::finite_field_basis(problem, field),
        None => buchberger::basis(problem),
    }
}

/// Whether F4 does the work in one run, in the field itself or its images. Nothing is known to beat it there.
fn is_made_for_matrices(problem: &Problem) -> bool {
    let domain = problem.ring.domain();
    let has_kernel = FiniteField::is_available(domain) || *domain == Domain::Rationals && !problem.options.certify;
    has_kernel && route::direct_weighting(problem).is_some()
}
