//! Linear forms on integer vectors, and monomial orders as lists of them.

use num_traits::Signed;

use crate::algebra::number::Integer;
use crate::algebra::polynomial::{Comparison, MonomialOrder};

/// A linear form, as its nonzero coefficients by increasing coordinate.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Form(Vec<(usize, Integer)>);

impl Form {
    pub fn new(coefficients: impl IntoIterator<Item = Integer>) -> Self {
        Self(coefficients.into_iter().enumerate().filter(|(_, coefficient)| !coefficient.is_zero()).collect())
    }

    pub fn coordinate(index: usize) -> Self {
        Self(vec![(index, Integer::ONE)])
    }

    pub fn negated_coordinate(index: usize) -> Self {
        Self(vec![(index, Integer::NEG_ONE)])
    }

    pub fn terms(&self) -> &[(usize, Integer)] {
        &self.0
    }

    pub fn at(&self, vector: &[Integer]) -> Integer {
        self.0.iter().map(|(index, coefficient)| coefficient * &vector[*index]).sum()
    }

    pub fn coefficients(&self, length: usize) -> Vec<Integer> {
        let mut coefficients = vec![Integer::ZERO; length];
        self.0.iter().for_each(|(index, coefficient)| coefficients[*index] = coefficient.clone());
        coefficients
    }
}

/// An order on the vectors of each fiber: the first form that tells two apart decides.
#[derive(Clone, Debug, Default)]
pub struct VectorOrder(pub(super) Vec<Form>);

impl From<&MonomialOrder> for VectorOrder {
    fn from(order: &MonomialOrder) -> Self {
        let forms = |comparison: &Comparison| match comparison {
            Comparison::Weight(weights) => vec![Form::new(weights.iter().map(|&weight| weight.into()))],
            Comparison::Lex(range) => range.clone().map(Form::coordinate).collect(),
            Comparison::ReverseLex(range) => range.clone().rev().map(Form::negated_coordinate).collect(),
        };
        Self(order.comparisons().iter().flat_map(forms).collect())
    }
}

impl VectorOrder {
    pub(super) fn is_positive(&self, vector: &[Integer]) -> bool {
        self.0
            .iter()
            .map(|form| form.at(vector))
            .find(|value| !value.is_zero())
            .is_some_and(|value| value.is_positive())
    }

    /// One weight vector that has the sign of the order on all vectors with entries at most `bound` in absolute value
    /// (Cifuentes and Onn, Lemma 4.1).
    pub(super) fn weights(&self, length: usize, bound: &Integer) -> Vec<Integer> {
        let mut weights = vec![Integer::ZERO; length];
        let mut scale = Integer::ONE;
        for form in self.0.iter().rev() {
            crate::control::checkpoint();
            form.0.iter().for_each(|(index, coefficient)| weights[*index] += coefficient * &scale);
            scale *= form.0.iter().map(|(_, coefficient)| coefficient.abs()).sum::<Integer>() * bound + 1;
        }
        weights
    }
}
