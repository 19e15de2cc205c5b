//! The equivariant Buchberger criterion (Theorem 2.5) and algorithm (Algorithm 2.8).

use std::borrow::Cow;

use itertools::Itertools;
use rayon::prelude::*;

use super::basis::OrbitBasis;
use super::monoid::Monoid;
use super::packed::PackedReducer;
use super::pairs::{Agenda, Pair, Stage, Task};
use super::proposals::{graded_generators, proposals};
use super::reduction::Reducer;
use super::{Extent, Image, InfinitePolynomial, InfiniteRing};
use crate::control::report;
use crate::{Error, Result};

/// Where a run gives up: at the first polynomial past a limit that the criteria leave it to reduce.
#[derive(Clone, Copy, Debug, Default)]
pub struct Limits {
    /// On the largest index of a generator, or of the least common multiple of a pair.
    pub width: Option<u64>,
    /// On the degree of the same.
    pub degree: Option<u64>,
}

/// Where a polynomial of the ideal came from.
#[derive(Clone, Debug)]
pub enum Origin {
    Generator,
    /// It was the element with this number, until a newer one divided its leading monomial.
    Removed(usize),
    /// It is the S-polynomial of these images.
    Pair([Image; 2]),
}

/// One reduction in a run. The remainders that are not zero, made monic, are the elements 0, 1, 2, … of the basis.
#[derive(Clone, Debug)]
pub struct Step {
    pub origin: Origin,
    pub polynomial: InfinitePolynomial,
    pub remainder: InfinitePolynomial,
}

/// How many tasks are reduced by the same basis at most. Batches grow to this while they find nothing new.
const LARGEST_BATCH: usize = 1 << 14;
/// The tasks of one share of a batch reuse each other's reducers, and several shares keep the threads evenly busy.
const SHARES_A_THREAD: usize = 4;
const SMALLEST_SHARE: usize = 16;

struct Run<M: Monoid> {
    ring: InfiniteRing,
    basis: OrbitBasis<M>,
    agenda: Agenda<M>,
    limits: Limits,
}

impl<M: Monoid> Run<M> {
    fn new(monoid: M, ring: &InfiniteRing, limits: Limits) -> Self {
        let basis = OrbitBasis::new(monoid, ring.domain(), &[]);
        Self { ring: ring.clone(), basis, agenda: Agenda::new(), limits }
    }

    fn add_generator(&mut self, generator: &InfinitePolynomial) {
        self.agenda.push(generator.width(), generator.degree(), Task::Generator(generator.clone()));
    }

    fn insert(&mut self, polynomial: InfinitePolynomial) {
        let newest = self.basis.next_number();
        for (number, removed) in self.basis.insert(polynomial) {
            self.agenda.push(0, 0, Task::Removed(number, removed));
        }
        self.agenda.admit(&self.basis, newest);
    }

    fn images(&self, pair: &Pair<M>) -> [Image; 2] {
        [0, 1].map(|side| {
            let number = pair.numbers[side];
            Image { number, polynomial: self.basis.monoid.carry(&pair.maps[side], self.basis.element(number)) }
        })
    }

    fn polynomial<'a>(&self, task: &'a Task<M>) -> Cow<'a, InfinitePolynomial> {
        match task {
            Task::Generator(polynomial) | Task::Removed(_, polynomial) => Cow::Borrowed(polynomial),
            Task::Ambiguity(pair) | Task::Overlap { pair, .. } => {
                let [first, second] = self.images(pair);
                Cow::Owned(first.polynomial.s_polynomial(&second.polynomial, &self.basis.domain))
            }
        }
    }

    /// The remainders that are not zero.
    fn remainders(&self, stage: Stage, tasks: &[Task<M>]) -> Vec<InfinitePolynomial> {
        let waiting = self.agenda.waiting() + tasks.len();
        let size = self.basis.elements().count();
        let reduce_all = |tasks: &[Task<M>]| {
            let mut packed = PackedReducer::new(&self.ring, &self.basis, stage.degree);
            let mut general = Reducer::new(&self.basis);
            let reduce = |task| {
                report(|| {
                    format!("width {}, degree {}: {waiting} pairs left, {size} in the basis", stage.width, stage.degree)
                });
                let terms = &self.polynomial(task).terms;
                let remainder = packed.as_mut().and_then(|packed| packed.remainder(terms));
                remainder.unwrap_or_else(|| general.remainder(terms, Extent::AllTerms))
            };
            tasks.iter().map(reduce).filter(|remainder| !remainder.is_zero()).collect_vec()
        };
        let share = tasks.len().div_ceil(SHARES_A_THREAD * rayon::current_num_threads()).max(SMALLEST_SHARE);
        tasks.par_chunks(share).flat_map_iter(reduce_all).collect()
    }

    fn next(&mut self, count: usize) -> Result<Option<(Stage, Vec<Task<M>>)>> {
        let next = self.agenda.next(&self.basis, count);
        next.map(|(stage, tasks)| self.check_limits(stage).map(|()| (stage, tasks))).transpose()
    }

    fn check_limits(&self, stage: Stage) -> Result<()> {
        let limit = match self.limits {
            Limits { width: Some(limit), .. } if stage.width > limit => format!("width limit {limit}"),
            Limits { degree: Some(limit), .. } if stage.degree > limit => format!("degree limit {limit}"),
            _ => return Ok(()),
        };
        Err(Error::limit(format!(
            "stopped at the {limit} before a basis was proved: the basis so far has size {}, and the next polynomial \
             to reduce has width {} and degree {}",
            self.basis.elements().count(),
            stage.width,
            stage.degree
        )))
    }

    /// Given a ring, it takes [`proposals`] from its truncations.
    fn complete(&mut self, propose_in: Option<&InfiniteRing>) -> Result<()> {
        let mut batch = 1;
        while let Some((stage, tasks)) = self.next(batch)? {
            let mut remainders = self.remainders(stage, &tasks);
            batch = if remainders.is_empty() { LARGEST_BATCH.min(2 * batch) } else { batch.div_ceil(4) };
            remainders.sort_by(|a, b| a.lead().cmp(b.lead()));
            let known = || self.basis.elements().map(|(_, element)| element).chain(&remainders).cloned().collect_vec();
            let proposed = propose_in.filter(|_| !remainders.is_empty()).and_then(|ring| proposals(ring, &known()));
            for remainder in proposed.into_iter().flatten().chain(remainders) {
                let remainder = Reducer::new(&self.basis).remainder(&remainder.terms, Extent::AllTerms);
                if !remainder.is_zero() {
                    self.insert(remainder);
                }
            }
        }
        Ok(())
    }

    fn complete_by_steps(&mut self, mut observe: impl FnMut(Step)) -> Result<()> {
        while let Some(task) = self.next(1)?.and_then(|(_, mut tasks)| tasks.pop()) {
            let origin = match &task {
                Task::Generator(_) => Origin::Generator,
                Task::Removed(number, _) => Origin::Removed(*number),
                Task::Ambiguity(pair) | Task::Overlap { pair, .. } => Origin::Pair(self.images(pair)),
            };
            let polynomial = self.polynomial(&task).into_owned();
            let remainder = Reducer::new(&self.basis).remainder(&polynomial.terms, Extent::AllTerms);
            observe(Step { origin, polynomial, remainder: remainder.clone() });
            if !remainder.is_zero() {
                self.insert(remainder);
            }
        }
        Ok(())
    }

    fn reduced_basis(&self) -> Vec<InfinitePolynomial> {
        let mut reducer = Reducer::new(&self.basis);
        let reduce = |(_, element): (usize, &InfinitePolynomial)| {
            let mut reduced = reducer.remainder(&element.terms[1..], Extent::AllTerms);
            reduced.terms.insert(0, element.terms[0].clone());
            reduced
        };
        self.basis.elements().map(reduce).sorted_by(|a, b| a.lead().cmp(b.lead())).collect()
    }
}

impl InfiniteRing {
    /// The reduced, monic equivariant Gröbner basis of the ideal that the orbits of the generators generate, by
    /// increasing leading monomial. There need not be a finite one, and then only a limit or a stop ends the run.
    pub fn groebner_basis(&self, generators: &[InfinitePolynomial], limits: Limits) -> Result<Vec<InfinitePolynomial>> {
        let mut run = Run::new(self.monoid(), self, limits);
        // The ordinary engine would not stop at a degree limit.
        let wants_proposals = limits.degree.is_none() && !generators.iter().all(InfinitePolynomial::is_homogeneous);
        let graded = (wants_proposals && limits.width.is_none()).then(|| graded_generators(self, generators)).flatten();
        graded.as_deref().unwrap_or(generators).iter().for_each(|generator| run.add_generator(generator));
        run.complete(wants_proposals.then_some(self))?;
        Ok(run.reduced_basis())
    }

    /// The same [basis](Self::groebner_basis), found one reduction at a time, each of which is shown to `observe`.
    pub fn groebner_basis_by_steps(
        &self,
        generators: &[InfinitePolynomial],
        limits: Limits,
        observe: impl FnMut(Step),
    ) -> Result<Vec<InfinitePolynomial>> {
        let mut run = Run::new(self.monoid(), self, limits);
        generators.iter().for_each(|generator| run.add_generator(generator));
        run.complete_by_steps(observe)?;
        Ok(run.reduced_basis())
    }

    /// Whether the orbits of these polynomials are a Gröbner basis. That is so if those with minimal leading monomials
    /// pass the criterion and reduce the others to zero.
    pub fn is_groebner_basis(&self, polynomials: &[InfinitePolynomial]) -> bool {
        let mut run = Run::new(self.monoid(), self, Limits::default());
        let nonzero = polynomials.iter().filter(|polynomial| !polynomial.is_zero());
        for polynomial in nonzero.sorted_by_key(|polynomial| polynomial.lead()) {
            match run.basis.divisor(polynomial.lead()) {
                Some(_) => run.add_generator(polynomial),
                None => run.insert(polynomial.clone()),
            }
        }
        while let Some((stage, tasks)) = run.agenda.next(&run.basis, LARGEST_BATCH) {
            if !run.remainders(stage, &tasks).is_empty() {
                return false;
            }
        }
        true
    }
}
