//! Gröbner bases over the rationals, from their images at random primes.
//!
//! One run records its matrices as a trace (Traverso); each further prime repeats only their linear algebra. The first
//! replays also check that no rank is higher and no coefficient vanished by accident, which exposes an unlucky first
//! prime. An unlucky later prime leaves the trace and is dropped.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rayon::prelude::*;

use super::f4::{Basis, Trace, Workspace};
use super::options::Outcome;
use super::problem::Problem;
use super::reduction::{Certainty, FiniteField, Pool, RankCheck};
use super::remaindering::{Images, PRIME_BITS, Remaindering, witnesses_needed};
use super::route;
use crate::Result;
use crate::algebra::number::{Field, Integer, PrimeField, RandomPrimes, bit_length};
use crate::algebra::polynomial::{Polynomial, Scalar};
use crate::control::report;

/// Below this many entries in all matrices together, threads cost more than they save.
const PARALLEL_ENTRIES: usize = 5000;
/// Between two attempts at reconstruction the number of primes grows by this part, which bounds the needless ones.
const BATCH_SHARE: usize = 16;

pub(super) fn rational_basis(problem: &Problem) -> Result<Outcome> {
    lift_from(problem, &mut RandomPrimes::with_bits(PRIME_BITS))
}

pub(super) fn lift_from(problem: &Problem, primes: &mut RandomPrimes) -> Result<Outcome> {
    let generators = problem.generators.iter().map(Polynomial::normalized).collect();
    let problem = Problem { generators, ..problem.clone() };
    let coefficients = problem.generators.iter().flat_map(Polynomial::coefficients).filter_map(Scalar::as_integer);
    let input = Input { coefficients: coefficients.collect() };
    loop {
        let field = primes.draw();
        let fresh_workspace = || Workspace::new(input.pool(field), Certainty::Probable).recording();
        let (mut workspace, basis) = route::solve(&problem, fresh_workspace)?;
        let mut lift = Lift::new(&input, workspace.take_trace(), &basis);
        lift.include(field, &*workspace.into_pool());
        if let Some(elements) = lift.complete(primes) {
            let polynomial = |(element, integers): (usize, Vec<Integer>)| {
                basis.polynomial(&problem.ring, element, move |term| integers[term].clone().into())
            };
            let elements = elements.into_iter().enumerate().map(polynomial).collect();
            return Ok(Outcome { elements, is_truncated: basis.is_truncated });
        }
    }
}

/// The coefficients of all generators, in sequence.
struct Input<'a> {
    coefficients: Vec<&'a Integer>,
}

impl Input<'_> {
    fn pool(&self, field: PrimeField) -> Box<dyn Pool> {
        let residues: Vec<_> = self.coefficients.iter().map(|integer| field.integer(integer)).collect();
        FiniteField::Prime(field).pool(&residues)
    }

    fn height(&self) -> usize {
        self.coefficients.iter().map(|integer| bit_length(integer)).max().unwrap_or(0)
    }
}

enum Element {
    Pending(Images),
    Lifted(Vec<Integer>),
}

struct Lift<'a> {
    input: &'a Input<'a>,
    trace: Trace,
    basis: &'a Basis,
    fields: Vec<PrimeField>,
    elements: Vec<Element>,
}

impl<'a> Lift<'a> {
    fn new(input: &'a Input, trace: Trace, basis: &'a Basis) -> Self {
        let elements = (0..basis.len()).map(|_| Element::Pending(Images::default())).collect();
        Self { input, trace, basis, fields: Vec::new(), elements }
    }

    /// The integer coefficients of each element; `None` if the trace turns out to be that of an unlucky prime.
    fn complete(mut self, primes: &mut RandomPrimes) -> Option<Vec<Vec<Integer>>> {
        let height = self.input.height();
        let mut checked = 0;
        loop {
            let witnesses = witnesses_needed(height.max(self.fields.len() * PRIME_BITS as usize));
            if checked < witnesses {
                let missing = witnesses - checked;
                if self.replay(primes, missing, RankCheck::Full) < missing {
                    return None;
                }
                checked = witnesses;
            }
            let pending = self.reconstruct(witnesses);
            if pending == 0 {
                break;
            }
            report(|| {
                format!("lifting to QQ: {} primes, {pending} of {} elements left", self.fields.len(), self.basis.len())
            });
            let batch = (1 + self.fields.len() / BATCH_SHARE).next_multiple_of(rayon::current_num_threads());
            if self.replay(primes, batch, RankCheck::KnownRank) == 0 {
                return None;
            }
        }
        self.elements
            .into_iter()
            .map(|element| if let Element::Lifted(integers) = element { Some(integers) } else { None })
            .collect()
    }

    /// Tries `count` more primes, and returns how many of them followed the trace.
    fn replay(&mut self, primes: &mut RandomPrimes, count: usize, check: RankCheck) -> usize {
        let before = self.fields.len();
        let fields: Vec<_> = primes.take(count).collect();
        let together = if self.trace.entry_count() < PARALLEL_ENTRIES { 1 } else { 2 * rayon::current_num_threads() };
        for fields in fields.chunks(together) {
            let replay = |&field: &PrimeField| Some((field, self.trace.replay(self.input.pool(field), check)?));
            for (field, pool) in fields.par_iter().filter_map(replay).collect::<Vec<_>>() {
                self.include(field, &*pool);
            }
        }
        self.fields.len() - before
    }

    fn include(&mut self, field: PrimeField, pool: &dyn Pool) {
        self.fields.push(field);
        for (index, element) in self.elements.iter_mut().enumerate() {
            if let Element::Pending(images) = element {
                images.push(pool.residues(self.basis.slots(index)));
            }
        }
    }

    /// Lifts elements until one needs more primes, and returns how many are left. Later ones tend to be larger.
    fn reconstruct(&mut self, witnesses: usize) -> usize {
        let remaindering = Remaindering::new(&self.fields, witnesses);
        let stuck = AtomicBool::new(false);
        let attempt = |element: &mut Element| match element {
            Element::Pending(images) if !stuck.load(Relaxed) => match remaindering.primitive_multiple(images) {
                Some(integers) => *element = Element::Lifted(integers),
                None => stuck.store(true, Relaxed),
            },
            _ => {}
        };
        if self.trace.entry_count() < PARALLEL_ENTRIES {
            self.elements.iter_mut().for_each(attempt);
        } else {
            self.elements.iter_mut().par_bridge().for_each(attempt);
        }
        self.elements.iter().filter(|element| matches!(element, Element::Pending(_))).count()
    }
}
