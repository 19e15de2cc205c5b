//! What is left to reduce, narrowest first.

use std::collections::{BTreeMap, VecDeque};

use itertools::Itertools;
use rayon::prelude::*;

use super::InfinitePolynomial;
use super::basis::OrbitBasis;
use super::criteria::{is_shortcut, necessary_lcm};
use super::monoid::{Monoid, Partner};
use crate::control::report;

/// When a task is due. Each width holds finitely much work, so every task gets its turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Stage {
    pub width: u64,
    pub degree: u64,
}

/// Images of two elements of the basis.
pub(super) struct Pair<M: Monoid> {
    pub numbers: [usize; 2],
    pub maps: [M::Map; 2],
}

/// A polynomial of the ideal that has to reduce to zero.
pub(super) enum Task<M: Monoid> {
    Generator(InfinitePolynomial),
    /// An element that left the basis, with the number it had.
    Removed(usize, InfinitePolynomial),
    /// Two images of one element with the same leading monomial.
    Ambiguity(Pair<M>),
    Overlap {
        pair: Pair<M>,
        /// The basis's next number when the chain criterion was tried. With a newer basis it may succeed.
        examined_at: usize,
    },
}

impl<M: Monoid> Task<M> {
    fn is_necessary(&self, basis: &OrbitBasis<M>) -> bool {
        match self {
            Self::Generator(_) | Self::Removed(..) => true,
            Self::Ambiguity(pair) => basis.contains(pair.numbers[0]),
            Self::Overlap { pair, examined_at } => {
                pair.numbers.iter().all(|&number| basis.contains(number))
                    && (*examined_at == basis.next_number() || necessary_lcm(basis, pair.numbers, &pair.maps).is_some())
            }
        }
    }
}

/// The tasks of a run. The overlaps of two elements are enumerated one width at a time, when that width is due.
pub(super) struct Agenda<M: Monoid> {
    tasks: BTreeMap<Stage, VecDeque<Task<M>>>,
    /// For each element, those of no higher degree with which it has overlaps still to be enumerated.
    partners: Vec<Vec<Partner>>,
}

impl<M: Monoid> Agenda<M> {
    pub fn new() -> Self {
        Self { tasks: BTreeMap::new(), partners: Vec::new() }
    }

    /// How many tasks have been enumerated and wait.
    pub fn waiting(&self) -> usize {
        self.tasks.values().map(VecDeque::len).sum()
    }

    pub fn push(&mut self, width: u64, degree: u64, task: Task<M>) {
        self.tasks.entry(Stage { width, degree }).or_default().push_back(task);
    }

    /// Takes on the pairs of the newest element of the basis.
    pub fn admit(&mut self, basis: &OrbitBasis<M>, newest: usize) {
        let element = basis.element(newest);
        for maps in basis.monoid.ambiguities(element) {
            let pair = Pair { numbers: [newest; 2], maps };
            self.push(element.width() + 1, element.lead().degree(), Task::Ambiguity(pair));
        }
        self.partners.resize_with(newest + 1, Vec::new);
        for (number, partners) in self.partners.iter_mut().enumerate() {
            partners.retain(|partner| basis.contains(number) && basis.contains(partner.number));
        }
        // The S-polynomial of two monomials is zero.
        for (number, other) in basis.elements().filter(|(_, other)| other.terms.len() + element.terms.len() > 2) {
            let width = Some(element.lead().width().max(other.lead().width()));
            for [later, earlier] in [[newest, number], [number, newest]].into_iter().dedup() {
                let lead = basis.element(earlier).lead();
                if lead.degree() <= basis.element(later).lead().degree() {
                    self.partners[later].push(Partner { number: earlier, lead: lead.clone(), width });
                }
            }
        }
    }

    /// Up to `count` tasks of the first stage that has any left.
    pub fn next(&mut self, basis: &OrbitBasis<M>, count: usize) -> Option<(Stage, Vec<Task<M>>)> {
        loop {
            let unexplored = self.partners.iter().flatten().filter_map(|partner| partner.width).min();
            if let Some(width) =
                unexplored.filter(|&width| self.tasks.keys().next().is_none_or(|due| width <= due.width))
            {
                self.explore(basis, width);
                continue;
            }
            let (stage, mut waiting) = self.tasks.pop_first()?;
            let tasks = waiting.drain(..count.min(waiting.len())).collect_vec();
            if !waiting.is_empty() {
                self.tasks.insert(stage, waiting);
            }
            let tasks: Vec<_> = tasks.into_par_iter().filter(|task| task.is_necessary(basis)).collect();
            if !tasks.is_empty() {
                return Some((stage, tasks));
            }
        }
    }

    /// Enumerates the overlaps whose least common multiple has this width.
    fn explore(&mut self, basis: &OrbitBasis<M>, width: u64) {
        let explore = |(later, partners): (usize, &mut Vec<Partner>)| {
            let mut due = partners.extract_if(.., |partner| partner.width == Some(width)).collect_vec();
            let mut found = Vec::new();
            if !due.is_empty() {
                report(|| format!("width {width}: finding pairs, {} in the basis", basis.elements().count()));
                let visit = |earlier, maps| {
                    let numbers = [later, earlier];
                    found.extend(necessary_lcm(basis, numbers, &maps).map(|lcm| (Pair { numbers, maps }, lcm)));
                };
                let lead = basis.element(later).lead();
                basis.monoid.overlaps(lead, &mut due, |lead, multiple| is_shortcut(basis, lead, multiple), visit);
                partners.extend(due.into_iter().filter(|partner| partner.width.is_some()));
            }
            found
        };
        let mut found: Vec<_> =
            self.partners.par_iter_mut().enumerate().with_max_len(1).flat_map_iter(explore).collect();
        // Pairs with the same indices in their multiple tend to meet the same monomials, so they go next to each other.
        found.sort_by_cached_key(|(_, lcm)| lcm.indices().map(|(_, index)| index).sorted().collect_vec());
        for (pair, lcm) in found {
            self.push(width, lcm.degree(), Task::Overlap { pair, examined_at: basis.next_number() });
        }
    }
}
