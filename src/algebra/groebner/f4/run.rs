//! The main loop: select, preprocess, reduce, update.

use std::cmp::Reverse;
use std::sync::Arc;

use itertools::Itertools;
use rayon::prelude::*;

use super::pairs::{Pair, Pairs};
use super::preprocessing::{MatrixBuilder, Preprocessed, Reducers};
use super::shape::{Generator, Shape};
use super::table::Monomials;
use super::{Basis, Overflow, Workspace};
use crate::algebra::groebner::Options;
use crate::algebra::groebner::reduction::Goal;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::{Grading, HilbertNumerator, MonomialIdeal, Packing};
use crate::control::report;

/// A generator that waits for the run to reach its degree.
struct Waiting {
    degree: i64,
    shape: Shape,
}

pub struct Run<'a> {
    packing: Packing,
    weights: &'a [i64],
    /// By decreasing degree.
    waiting: Vec<Waiting>,
    elements: Vec<Shape>,
    has_long_element: bool,
    pairs: Pairs<'a>,
    /// The Hilbert series of a homogeneous ideal, where it is known beforehand.
    series: Option<HilbertNumerator>,
    /// Below this degree the leading monomials are complete.
    open_degree: i64,
}

impl<'a> Run<'a> {
    /// `weights` give the degree by which pairs are selected.
    pub fn new(
        packing: Packing,
        weights: &'a [i64],
        options: &'a Options,
        generators: &[Generator],
        series: Option<HilbertNumerator>,
    ) -> Result<Self, Overflow> {
        let wait = |generator: &Generator| {
            Ok(Waiting { degree: generator.degree(weights), shape: Shape::of_generator(&packing, generator)? })
        };
        let mut waiting = generators.iter().map(wait).collect::<Result<Vec<_>, _>>()?;
        waiting.retain(|generator| options.admits_degree(generator.degree));
        waiting.sort_by_key(|generator| Reverse(generator.degree));
        let pairs = Pairs::new(&packing, weights, options);
        Ok(Self {
            packing,
            weights,
            waiting,
            elements: Vec::new(),
            has_long_element: false,
            pairs,
            series,
            open_degree: 0,
        })
    }

    /// A minimal Gröbner basis.
    pub fn complete(mut self, workspace: &mut Workspace) -> Result<Basis, Overflow> {
        let mut was_fruitless = false;
        while let Some(degree) =
            self.pairs.least_degree().into_iter().chain(self.waiting.last().map(|last| last.degree)).min()
        {
            report(|| {
                format!("F4: degree {degree}, {} pairs left, {} elements", self.pairs.len(), self.elements.len())
            });
            let generators =
                self.waiting.split_off(self.waiting.partition_point(|generator| generator.degree > degree));
            // After a matrix that gave nothing the next are likely to give nothing, so several are prepared at once.
            let ahead = if was_fruitless && generators.is_empty() { 2 * rayon::current_num_threads() } else { 1 };
            let batches = self.pairs.take(&self.packing, degree, self.pairs_a_matrix(), ahead);
            if degree < self.open_degree {
                continue;
            }
            let matrices = self.preprocess(&batches, &generators)?;
            let (mut unused, mut new) = (matrices.into_iter().zip(batches), Vec::new());
            while new.is_empty()
                && let Some((Preprocessed { matrix, free_monomials }, _)) = unused.next()
            {
                let columns = Arc::new(free_monomials);
                new.extend(workspace.reduce(matrix, Goal::Echelon).iter().map(|row| Shape::of_row(&columns, row)));
            }
            self.pairs.put_back(unused.flat_map(|(_, pairs)| pairs));
            if let Some(unit) = new.last().filter(|shape| shape.leading().iter().all(|&word| word == 0)) {
                return Ok(Basis::new(self.packing, vec![unit.clone()]));
            }
            was_fruitless = new.is_empty();
            if !was_fruitless {
                self.update(new);
            }
        }
        let minimal = self.pairs.minimal_elements().map(|element| self.elements[element].clone()).collect();
        Ok(Basis::new(self.packing, minimal))
    }

    /// Long elements should share their reducers in one matrix. Short ones share few, and then several matrices that
    /// fit the cache beat a large one.
    fn pairs_a_matrix(&self) -> usize {
        if self.has_long_element { usize::MAX } else { (self.pairs.len() / 64).max(64) }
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
    fn preference(&self, element: usize) -> impl Ord + use<> {
        (self.elements[element].term_count(), element)
    }

    fn update(&mut self, new: Vec<Shape>) {
        self.pairs.update(&self.packing, Monomials::collect(self.packing.width(), new.iter().map(Shape::leading)));
        self.has_long_element |= new.iter().any(|element| element.term_count() > 32 + self.weights.len());
        self.elements.extend(new);
        // Up to the first degree in which the two series differ, every pair reduces to zero (Traverso). Short
        // elements do that in less time than it takes to compare the series.
        if let Some(series) = self.series.as_ref().filter(|_| self.has_long_element) {
            let leading =
                self.pairs.minimal_elements().map(|element| self.packing.unpack(self.elements[element].leading()));
            let initial = MonomialIdeal::new(self.weights.len(), leading);
            let mut excess = initial.hilbert_numerator(&Grading::by_weights(self.weights.to_vec()));
            excess.add_multiple(series, &Integer::NEG_ONE, &[0]);
            self.open_degree = excess.terms().next().map_or(i64::MAX, |(degree, _)| degree[0]);
        }
    }
}
