//! The main loop: select, preprocess, reduce, update.

use std::cmp::Reverse;
use std::sync::Arc;

use itertools::Itertools;
use rayon::prelude::*;

use super::pairs::{Pair, Pairs, Turn};
use super::preprocessing::{MatrixBuilder, Preprocessed, Reducers};
use super::shape::{Generator, Shape};
use super::{Basis, Workspace};
use crate::algebra::groebner::options::{Options, Origin};
use crate::algebra::groebner::reduction::Goal;
use crate::algebra::groebner::table::{Monomials, Overflow};
use crate::algebra::number::Integer;
use crate::algebra::polynomial::{Grading, HilbertNumerator, MonomialIdeal, MonomialOrder, Packing, Weighting};
use crate::control::report;

/// An element is long if it has this many terms more than a linear form can. Long ones share most of their reducers.
const LONG_ELEMENT: usize = 32;
/// While elements are short, the pairs are spread over about this many matrices, which then fit the cache.
const SHORT_MATRICES: usize = 64;
/// A matrix with fewer pairs than this costs more to set up than to reduce.
const FEWEST_PAIRS: usize = 64;

/// What one run is to compute.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub order: &'a MonomialOrder,
    /// The degree by which pairs are selected.
    pub weighting: &'a Weighting,
    pub options: &'a Options,
    /// The Hilbert series of a homogeneous ideal, where it is known beforehand.
    pub series: Option<&'a HilbertNumerator>,
}

/// A generator that waits for its turn.
struct Waiting {
    turn: Turn,
    shape: Shape,
}

pub struct Run<'a> {
    task: Task<'a>,
    packing: Packing,
    /// The next turn last.
    waiting: Vec<Waiting>,
    elements: Vec<Shape>,
    /// The elements that are no consequences of earlier ones.
    generators: Vec<usize>,
    has_long_element: bool,
    pairs: Pairs<'a>,
    /// By the Hilbert series, the leading monomials are complete below this degree.
    open_degree: i64,
}

impl<'a> Run<'a> {
    pub fn new(task: Task<'a>, exponent_bits: u32, generators: &[Generator]) -> Result<Self, Overflow> {
        let packing = Packing::new(task.order, exponent_bits).ok_or(Overflow)?;
        let mut pairs = Pairs::new(&packing, task.order, task.weighting, task.options);
        let mut waiting = Vec::new();
        for (index, generator) in generators.iter().enumerate() {
            let position = generator.monomials.first().map_or(0, |leading| task.order.position(leading));
            let origin = task.options.origin_of_generator(index, task.order, position);
            let turn = Turn { degree: generator.degree(task.weighting), origin };
            if task.options.admits_degree(turn.degree) {
                waiting.push(Waiting { turn, shape: Shape::of_generator(&packing, generator)? });
            } else {
                pairs.is_truncated = true;
            }
        }
        waiting.sort_by_key(|generator| Reverse(generator.turn));
        Ok(Self {
            task,
            packing,
            waiting,
            elements: Vec::new(),
            generators: Vec::new(),
            has_long_element: false,
            pairs,
            open_degree: 0,
        })
    }

    /// A minimal Gröbner basis, or the generators among its elements if those are sought.
    pub fn complete(mut self, workspace: &mut Workspace) -> Result<Basis, Overflow> {
        let mut was_fruitless = false;
        while let Some(turn) = self.next_turn() {
            report(|| {
                format!("F4: degree {}, {} pairs left, {} elements", turn.degree, self.pairs.len(), self.elements.len())
            });
            let generators = self.waiting.split_off(self.waiting.partition_point(|generator| generator.turn > turn));
            if turn.degree < self.open_degree {
                self.pairs.discard(turn);
                continue;
            }
            if self.task.options.is_complete_in(turn.degree) {
                self.pairs.discard(turn);
            }
            // After a matrix that gave nothing the next are likely to give nothing, so several are prepared at once.
            let ahead = if was_fruitless && generators.is_empty() { 2 * rayon::current_num_threads() } else { 1 };
            let batches = self.pairs.take(&self.packing, turn, self.pairs_a_matrix(), ahead);
            let new = self.reduce(batches, &generators, workspace)?;
            if let Some(unit) = new.last().filter(|shape| self.ends_the_run(shape)) {
                return Ok(Basis::new(self.packing, vec![unit.clone()]));
            }
            was_fruitless = new.is_empty();
            if !was_fruitless {
                self.update(new, turn.origin);
            }
        }
        let wanted = if self.task.options.seeks_generators() {
            self.generators
        } else {
            self.pairs.minimal_elements().collect()
        };
        let mut basis =
            Basis::new(self.packing, wanted.into_iter().map(|index| self.elements[index].clone()).collect());
        basis.is_truncated = self.pairs.is_truncated;
        Ok(basis)
    }

    fn next_turn(&self) -> Option<Turn> {
        let Task { order, options, .. } = self.task;
        let awaits_generator = self.waiting.iter().any(|generator| options.awaits(order, generator.turn.origin));
        if !awaits_generator && !self.pairs.has_source() {
            return None;
        }
        self.pairs.next_turn().into_iter().chain(self.waiting.last().map(|generator| generator.turn)).min()
    }

    /// The element 1 is the whole basis.
    fn ends_the_run(&self, element: &Shape) -> bool {
        !self.task.options.seeks_generators() && element.leading().iter().all(|&word| word == 0)
    }

    fn pairs_a_matrix(&self) -> usize {
        if self.has_long_element { usize::MAX } else { (self.pairs.len() / SHORT_MATRICES).max(FEWEST_PAIRS) }
    }

    /// The new elements from the first batch that gives any. The later batches go back among the pairs.
    fn reduce(
        &mut self,
        batches: Vec<Vec<Pair>>,
        generators: &[Waiting],
        workspace: &mut Workspace,
    ) -> Result<Vec<Shape>, Overflow> {
        let mut unused = self.preprocess(&batches, generators)?.into_iter().zip(batches);
        let mut new = Vec::new();
        while new.is_empty()
            && let Some((Preprocessed { matrix, free_monomials }, _)) = unused.next()
        {
            let columns = Arc::new(free_monomials);
            new.extend(workspace.reduce(matrix, Goal::Echelon).iter().map(|row| Shape::of_row(&columns, row)));
        }
        self.pairs.put_back(unused.flat_map(|(_, pairs)| pairs));
        Ok(new)
    }

    /// One matrix for each batch of pairs.
    fn preprocess(&self, batches: &[Vec<Pair>], generators: &[Waiting]) -> Result<Vec<Preprocessed>, Overflow> {
        let preferred = self.pairs.minimal_elements().sorted_unstable_by_key(|&element| self.preference(element));
        let reducers = Reducers::new(&self.packing, preferred.map(|element| &self.elements[element]).collect());
        let matrix = |pairs: &Vec<Pair>| {
            let mut builder = MatrixBuilder::new(&self.packing);
            for alike in pairs.chunk_by(|a, b| a.multiple == b.multiple) {
                let ends = alike.iter().flat_map(|pair| [pair.first, pair.second]);
                for element in ends.sorted_unstable_by_key(|&element| self.preference(element)).dedup() {
                    builder.add_half_of_pair(&self.elements[element], &alike[0].multiple);
                }
            }
            generators.iter().for_each(|generator| builder.add_target(&generator.shape, 0));
            builder.finish(&reducers)
        };
        batches.par_iter().map(matrix).collect()
    }

    /// The element with the least key makes the best pivot.
    fn preference(&self, element: usize) -> (usize, usize) {
        (self.elements[element].term_count(), element)
    }

    fn update(&mut self, new: Vec<Shape>, origin: Origin) {
        self.pairs.update(&self.packing, Monomials::collect(self.packing.width(), new.iter().map(Shape::leading)));
        let long = LONG_ELEMENT + self.packing.variable_count();
        self.has_long_element |= new.iter().any(|element| element.term_count() > long);
        if origin == Origin::Source {
            self.generators.extend(self.elements.len()..self.elements.len() + new.len());
        }
        self.elements.extend(new);
        // Short elements reduce to zero in less time than it takes to compare the series.
        if let Some(series) = self.task.series.filter(|_| self.has_long_element) {
            self.open_degree = self.first_difference_from(series);
        }
    }

    /// Below the first degree in which the series of the leading monomials differs from the true one, every pair
    /// reduces to zero (Traverso).
    fn first_difference_from(&self, series: &HilbertNumerator) -> i64 {
        let leading =
            self.pairs.minimal_elements().map(|element| self.packing.unpack(self.elements[element].leading()));
        let initial = MonomialIdeal::new(self.packing.variable_count(), leading);
        let mut excess = initial.hilbert_numerator(&Grading::by_weights(self.task.weighting.weights().to_vec()));
        excess.add_multiple(series, &Integer::NEG_ONE, &[0]);
        excess.terms().next().map_or(i64::MAX, |(degree, _)| degree[0])
    }
}
