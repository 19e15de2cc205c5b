//! Hilbert series of quotients by monomial ideals.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::{Degree, Grading, Monomial, MonomialIdeal};
use crate::algebra::graph::UnionFind;
use crate::algebra::number::Integer;
use crate::control::checkpoint;

/// The numerator of a Hilbert series over the product of 1 - T^deg(x) for all variables x: a Laurent polynomial with
/// one variable for each component of a degree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct HilbertNumerator(BTreeMap<Vec<i64>, Integer>);

impl HilbertNumerator {
    /// The single term T^degree.
    pub fn power(degree: Vec<i64>) -> Self {
        Self(BTreeMap::from([(degree, Integer::ONE)]))
    }

    /// Degrees and nonzero coefficients, by lexicographically increasing degree.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&[i64], &Integer)> {
        self.0.iter().map(|(degree, coefficient)| (&degree[..], coefficient))
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// Adds factor · T^shift · other.
    pub fn add_multiple(&mut self, other: &Self, factor: &Integer, shift: &[i64]) {
        for (degree, coefficient) in other.terms() {
            self.add_term((&Degree::from(degree) + &Degree::from(shift)).to_vec(), coefficient * factor);
        }
    }

    fn add_term(&mut self, degree: Vec<i64>, coefficient: Integer) {
        let sum = self.0.remove(&degree).unwrap_or_default() + coefficient;
        if !Zero::is_zero(&sum) {
            self.0.insert(degree, sum);
        }
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = Self::default();
        other.terms().for_each(|(degree, coefficient)| product.add_multiple(self, coefficient, degree));
        product
    }

    /// For a grading of rank one: the numerator after one more variable of this degree and a relation that defines it.
    pub fn with_defined_variable(&self, degree: i64) -> Self {
        let mut product = self.clone();
        product.add_multiple(self, &Integer::NEG_ONE, &[degree]);
        product
    }

    /// The inverse of [`Self::with_defined_variable`].
    pub fn without_defined_variable(mut self, degree: i64) -> Self {
        let mut quotient = Self::default();
        while let Some((lowest, coefficient)) = self.0.pop_first() {
            checkpoint();
            self.add_term(vec![lowest[0] + degree], coefficient.clone());
            quotient.add_term(lowest, coefficient);
        }
        quotient
    }

    /// The numerator for the grading by the value of a linear form on each degree.
    pub fn coarsened(&self, form: &[i64]) -> Self {
        let mut coarse = Self::default();
        for (degree, coefficient) in self.terms() {
            let value = Degree::from(degree).weight(form);
            coarse.add_term(vec![value], coefficient.clone());
        }
        coarse
    }

    /// For a grading of rank one: how often 1 - T divides the numerator, which is the codimension, and the value at
    /// T = 1 of the quotient, which is the degree. `None` for the zero numerator.
    pub fn codimension_and_degree(&self) -> Option<(usize, Integer)> {
        // The k-th coefficient of the expansion in powers of 1 - T is (-1)^k Σ c · binomial(e, k).
        let mut summands: Vec<_> = self.terms().map(|(degree, coefficient)| (degree[0], coefficient.clone())).collect();
        for order in 0..summands.len() {
            checkpoint();
            let value: Integer = summands.iter().map(|(_, summand)| summand).sum();
            if !Zero::is_zero(&value) {
                return Some((order, value));
            }
            for (exponent, summand) in &mut summands {
                *summand = &*summand * (Integer::from(order) - *exponent) / (order + 1);
            }
        }
        None
    }
}

impl MonomialIdeal {
    /// The numerator of the Hilbert series of the quotient ring, by Bigatti's pivots: for any monomial p,
    /// N(I) = N(I + p) + T^deg(p) · N(I : p).
    pub fn hilbert_numerator(&self, grading: &Grading) -> HilbertNumerator {
        Pivoting { grading, known: FxHashMap::default() }.numerator(self.generators().to_vec())
    }
}

struct Pivoting<'a> {
    grading: &'a Grading,
    /// Structured ideals, such as those of minors, meet the same connected components again and again.
    known: FxHashMap<Vec<Monomial>, HilbertNumerator>,
}

impl Pivoting<'_> {
    /// How many components are remembered before all are forgotten.
    const MEMORY: usize = 1 << 14;

    /// Generators in disjoint variables multiply their numerators.
    fn numerator(&mut self, generators: Vec<Monomial>) -> HilbertNumerator {
        checkpoint();
        let mut product = HilbertNumerator::power(vec![0; self.grading.rank()]);
        for component in self.components(generators) {
            if let [only] = &component[..] {
                product.add_multiple(&product.clone(), &Integer::NEG_ONE, &self.grading.degree(only));
            } else {
                product = product.times(&self.connected_numerator(component));
            }
        }
        product
    }

    fn connected_numerator(&mut self, generators: Vec<Monomial>) -> HilbertNumerator {
        if let Some(numerator) = self.known.get(&generators) {
            return numerator.clone();
        }
        let pivot = self.pivot(&generators);
        let quotient =
            MonomialIdeal::new(self.variable_count(), generators.iter().map(|generator| generator.colon(&pivot)));
        let sum = generators.iter().filter(|generator| !pivot.divides(generator)).chain([&pivot]).cloned().collect();
        let mut numerator = self.numerator(sum);
        numerator.add_multiple(
            &self.numerator(quotient.generators().to_vec()),
            &Integer::ONE,
            &self.grading.degree(&pivot),
        );
        if self.known.len() == Self::MEMORY {
            self.known.clear();
        }
        self.known.insert(generators, numerator.clone());
        numerator
    }

    fn variable_count(&self) -> usize {
        self.grading.matrix().column_count()
    }

    /// The most frequent variable, to its median exponent among the generators that are not powers of it.
    fn pivot(&self, generators: &[Monomial]) -> Monomial {
        let mut frequencies = vec![0_usize; self.variable_count()];
        generators.iter().flat_map(Monomial::support).for_each(|variable| frequencies[variable] += 1);
        let variable = frequencies.iter().position_max().expect("a connected component has variables");
        let mixed = generators.iter().filter(|generator| generator.powers().len() > 1);
        let exponents: Vec<_> =
            mixed.map(|generator| generator.exponent(variable)).filter(|&e| e > 0).sorted().collect();
        Monomial::power_of(variable, exponents[exponents.len() / 2])
    }

    /// The generators, grouped by chains of shared variables.
    fn components(&self, generators: Vec<Monomial>) -> Vec<Vec<Monomial>> {
        let mut linked = UnionFind::new(self.variable_count());
        for (a, b) in generators.iter().flat_map(|generator| generator.support().tuple_windows()) {
            linked.union(a, b);
        }
        let mut components = BTreeMap::<_, Vec<_>>::new();
        for generator in generators {
            let label = generator.support().next().map(|variable| linked.find(variable));
            components.entry(label).or_default().push(generator);
        }
        components.into_values().collect()
    }
}
