//! The likelihood ideal of joint independence, in closed form.
//!
//! For each independent part take the matrix with one row for each of its states: the probabilities of the cells in
//! that state, and then the sum of their counts. The 2 × 2 minors of these matrices generate the ideal.

use itertools::Itertools;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::ToricModel;
use super::one_cycle::Partitions;
use super::sufficient_statistics::SufficientStatistics;
use crate::Result;
use crate::algebra::ideal::Ideal;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::{HilbertNumerator, Monomial, Polynomial, PolynomialRing};
use crate::control::checkpoint;

/// For each state of a part its cells, with the states of the other parts in one fixed sequence.
type Flattening = Vec<Vec<usize>>;

pub(super) struct JointIndependence {
    flattenings: Vec<Flattening>,
    /// For each cell, the state of each part.
    states: Vec<Vec<usize>>,
}

impl JointIndependence {
    /// From the matrix alone: its rows are the margins of some parts, and each choice of their states is one cell.
    pub fn recognize(model: &ToricModel) -> Option<Self> {
        let partitions = Partitions::of(model.matrix())?;
        let parts = partitions.in_order();
        let cell_count = model.cell_count();
        let states = (0..cell_count).map(|cell| parts.iter().map(|part| part[cell]).collect_vec()).collect_vec();
        let sizes = parts.iter().map(|part| part.iter().unique().count()).collect_vec();
        let is_product =
            sizes.iter().copied().fold(1, usize::saturating_mul) == cell_count && states.iter().all_unique();
        if !is_product || !model.scaling().iter().all(One::is_one) {
            return None;
        }
        let mut flattenings = sizes.iter().map(|&size| vec![Vec::new(); size]).collect_vec();
        for cell in (0..cell_count).sorted_by_key(|&cell| &states[cell]) {
            for (flattening, &state) in flattenings.iter_mut().zip(&states[cell]) {
                flattening[state].push(cell);
            }
        }
        Some(Self { flattenings, states })
    }

    /// With minimal generators and its Hilbert series.
    pub fn likelihood_ideal(&self, statistics: &SufficientStatistics) -> Result<Ideal> {
        let ring = statistics.whole_ring();
        let bilinear = Ideal::new(statistics.ring(), self.minors_with_counts(statistics)).trim()?;
        let mut generators = self.segre_quadrics(ring);
        generators.extend(bilinear.generators().iter().map(|f| statistics.expand(f)));
        generators.sort_by(|f, g| ring.order().compare(&f.terms()[0].monomial, &g.terms()[0].monomial));
        Ok(Ideal::new(ring, generators).with_hilbert_numerator(self.hilbert_numerator()))
    }

    fn minors_with_counts(&self, statistics: &SufficientStatistics) -> Vec<Polynomial> {
        let ring = statistics.ring();
        let mut minors = Vec::new();
        for flattening in &self.flattenings {
            let counts = flattening.iter().map(|cells| statistics.margin(cells)).collect_vec();
            for [first, second] in (0..flattening.len()).array_combinations() {
                for (&above, &below) in flattening[first].iter().zip(&flattening[second]) {
                    minors.push(ring.variable(above) * &counts[second] - ring.variable(below) * &counts[first]);
                }
            }
        }
        minors
    }

    /// A basis of the minors without counts: each product of two probabilities, less the smallest with its margins.
    fn segre_quadrics(&self, ring: &PolynomialRing) -> Vec<Polynomial> {
        let states = &self.states;
        let mut fibers = FxHashMap::<Vec<_>, Vec<_>>::default();
        for [first, second] in (0..self.states.len()).array_combinations() {
            checkpoint();
            let margins = states[first].iter().zip(&states[second]).map(|(a, b)| (a.min(b), a.max(b))).collect();
            fibers.entry(margins).or_default().push(Monomial::from_powers([(first, 1), (second, 1)]));
        }
        let mut quadrics = Vec::new();
        for mut fiber in fibers.into_values() {
            checkpoint();
            fiber.sort_by(|a, b| ring.order().compare(a, b));
            let smallest = ring.monomial(fiber.remove(0));
            quadrics.extend(fiber.into_iter().map(|product| ring.monomial(product) - &smallest));
        }
        quadrics
    }

    /// With the sums of counts as independent variables, the minors define a normal toric ring. That is Cohen–Macaulay,
    /// so the equations that all parts have one total are a regular sequence on it, and keep its h-vector.
    fn hilbert_numerator(&self) -> HilbertNumerator {
        let sizes = self.flattenings.iter().map(Vec::len).collect_vec();
        let dimension = 1 + sizes.iter().sum::<usize>();
        // The canonical module starts where a monomial can have every state of every part.
        let length = 1 + dimension - sizes.iter().max().unwrap_or(&0);
        let mut coefficients = hilbert_function(&sizes, length);
        for _ in 0..dimension {
            times_one_minus_variable(&mut coefficients);
        }
        for _ in 1..self.states.len() {
            coefficients.push(Integer::ZERO);
            times_one_minus_variable(&mut coefficients);
        }
        let mut numerator = HilbertNumerator::default();
        for (coefficient, degree) in coefficients.iter().zip(0..).filter(|(value, _)| !Zero::is_zero(*value)) {
            numerator.add_multiple(&HilbertNumerator::power(vec![0]), coefficient, &[degree]);
        }
        numerator
    }
}

/// The first values for the toric ring. A monomial with a probabilities, and s counts of some part, is any choice of
/// a + s states of that part, and likewise for the other parts.
fn hilbert_function(sizes: &[usize], length: usize) -> Vec<Integer> {
    let choices = sizes.iter().map(|&size| monomial_counts(size, length)).collect_vec();
    let mut values = vec![Integer::ZERO; length];
    for probabilities in 0..length {
        checkpoint();
        let by_counts = choices.iter().map(|counts| counts[probabilities..].to_vec()).reduce(truncated_product);
        for (value, summand) in values[probabilities..].iter_mut().zip(by_counts.unwrap_or_default()) {
            *value += summand;
        }
    }
    values
}

/// How many monomials in so many variables there are in each of the first degrees.
fn monomial_counts(variable_count: usize, length: usize) -> Vec<Integer> {
    let mut counts = vec![Integer::ONE];
    for degree in 1..length {
        counts.push(&counts[degree - 1] * (variable_count + degree - 1) / degree);
    }
    counts
}

/// Of two power series that are known equally far.
fn truncated_product(first: Vec<Integer>, second: Vec<Integer>) -> Vec<Integer> {
    (0..first.len()).map(|degree| (0..=degree).map(|low| &first[low] * &second[degree - low]).sum()).collect()
}

fn times_one_minus_variable(series: &mut [Integer]) {
    checkpoint();
    for degree in (1..series.len()).rev() {
        series[degree] = &series[degree] - &series[degree - 1];
    }
}
