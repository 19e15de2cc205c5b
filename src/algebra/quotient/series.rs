//! Hilbert series as rational functions, and the arithmetic of Hilbert polynomials.

use crate::algebra::ideal::HilbertPolynomial;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::{Grading, HilbertNumerator};

/// A numerator over the product of 1 - T^step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    pub numerator: HilbertNumerator,
    pub steps: Vec<Vec<i64>>,
}

impl HilbertSeries {
    /// With one factor in the denominator for each variable.
    pub fn new(numerator: &HilbertNumerator, grading: &Grading) -> Self {
        let steps = (0..grading.matrix().column_count()).map(|variable| grading.degree_of_variable(variable));
        Self { numerator: numerator.clone(), steps: steps.collect() }
    }

    /// The generating function of the values of a polynomial from degree zero on.
    pub fn of_polynomial(polynomial: &HilbertPolynomial) -> Self {
        let count = polynomial.dimension().map_or(0, |dimension| dimension + 1);
        let one = HilbertNumerator::power(vec![0]);
        let mut numerator = HilbertNumerator::default();
        // Horner's rule in 1 - T, whose highest power goes with the lowest dimension.
        for dimension in 0..count {
            numerator.add_multiple(&numerator.clone(), &Integer::NEG_ONE, &[1]);
            if let Some(multiple) = polynomial.multiple_of(dimension) {
                numerator.add_multiple(&one, multiple, &[0]);
            }
        }
        Self { numerator, steps: vec![vec![1]; count] }
    }

    /// Without the factors of the denominator that divide the numerator.
    pub fn reduced(self) -> Self {
        let mut reduced = Self { numerator: self.numerator, steps: Vec::new() };
        for step in self.steps {
            match reduced.numerator.over_one_minus(&step) {
                Some(quotient) => reduced.numerator = quotient,
                None => reduced.steps.push(step),
            }
        }
        reduced
    }
}

impl HilbertPolynomial {
    /// That of the largest projective space in it; `None` for the zero polynomial.
    pub fn dimension(&self) -> Option<usize> {
        self.multiples().next_back().map(|(dimension, _)| dimension)
    }

    /// The multiple of the largest projective space in it.
    pub fn degree(&self) -> Integer {
        self.multiples().next_back().map_or(Integer::ZERO, |(_, multiple)| multiple.clone())
    }

    /// How often it contains the projective space of a dimension, if at all.
    pub fn multiple_of(&self, dimension: usize) -> Option<&Integer> {
        self.multiples().find(|&(other, _)| other == dimension).map(|(_, multiple)| multiple)
    }

    pub fn times(&self, factor: &Integer) -> Self {
        Self::new(self.multiples().map(|(dimension, multiple)| (dimension, factor * multiple)))
    }

    pub fn plus(&self, other: &Self) -> Self {
        let all = self.multiples().chain(other.multiples());
        Self::new(all.map(|(dimension, multiple)| (dimension, multiple.clone())))
    }
}
