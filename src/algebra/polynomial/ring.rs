//! Polynomial rings and their gradings.

use std::sync::Arc;

use super::{Domain, Monomial, MonomialOrder, Polynomial, Scalar, Term};
use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;

/// A degree in ZZ^d for each variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grading {
    /// One row a component of the degree, one column a variable.
    degrees: Matrix<i64>,
}

impl Grading {
    /// From a matrix with one column a variable.
    pub fn new(degrees: Matrix<i64>) -> Self {
        Self { degrees }
    }

    /// Every variable has degree 1.
    pub fn standard(variable_count: usize) -> Self {
        Self::by_weights(vec![1; variable_count])
    }

    pub fn by_weights(weights: Vec<i64>) -> Self {
        Self::new(Matrix::from_rows(weights.len(), [weights]))
    }

    /// The number of components of a degree.
    pub fn rank(&self) -> usize {
        self.degrees.row_count()
    }

    pub fn matrix(&self) -> &Matrix<i64> {
        &self.degrees
    }

    pub fn degree_of_variable(&self, variable: usize) -> Vec<i64> {
        self.degrees.column(variable).copied().collect()
    }

    pub fn degree(&self, monomial: &Monomial) -> Vec<i64> {
        self.degrees.rows().map(|weights| monomial.weighted_degree(weights)).collect()
    }

    /// A small linear form that is positive on the degree of every variable, by the perceptron algorithm. `None` if
    /// its bounded search finds none.
    pub fn heft(&self) -> Option<Vec<i64>> {
        const CORRECTIONS: usize = 1 << 14;
        let unit = |component: usize| (0..self.rank()).map(|other| i64::from(other == component)).collect::<Vec<_>>();
        let offender = |form: &[i64]| self.weights(form).iter().position(|&weight| weight <= 0);
        let mut form = vec![1; self.rank()];
        if let Some(simple) = (0..self.rank()).map(unit).chain([form.clone()]).find(|form| offender(form).is_none()) {
            return Some(simple);
        }
        for _ in 0..CORRECTIONS {
            let Some(variable) = offender(&form) else { return Some(form) };
            if self.degrees.column(variable).all(|&entry| entry == 0) {
                break;
            }
            form.iter_mut()
                .zip(self.degrees.column(variable))
                .for_each(|(entry, step)| *entry = entry.saturating_add(*step));
        }
        None
    }

    /// The value of a linear form on the degree of each variable.
    pub fn weights(&self, form: &[i64]) -> Vec<i64> {
        let weight = |variable| {
            self.degrees.column(variable).zip(form).map(|(a, b)| a.saturating_mul(*b)).fold(0, i64::saturating_add)
        };
        (0..self.degrees.column_count()).map(weight).collect()
    }

    /// Positive weights under which whatever is homogeneous stays so; all 1 where there is no heft.
    pub fn positive_weights(&self) -> Vec<i64> {
        self.heft().map_or_else(|| vec![1; self.degrees.column_count()], |form| self.weights(&form))
    }
}

#[derive(Debug, PartialEq)]
struct Structure {
    domain: Domain,
    order: MonomialOrder,
    grading: Grading,
}

/// A polynomial ring. Its variables are the numbers from 0; names belong to the language.
///
/// A clone is cheap. Rings with the same coefficients, order and grading are equal.
#[derive(Clone, Debug)]
pub struct PolynomialRing(Arc<Structure>);

impl PartialEq for PolynomialRing {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl Eq for PolynomialRing {}

impl PolynomialRing {
    /// With the standard grading and graded reverse lexicographic order.
    pub fn new(domain: Domain, variable_count: usize) -> Self {
        Self::ordered(domain, MonomialOrder::graded_reverse_lex(variable_count))
    }

    /// With the standard grading.
    pub fn ordered(domain: Domain, order: MonomialOrder) -> Self {
        let grading = Grading::standard(order.variable_count());
        Self::graded(domain, order, grading)
    }

    /// # Panics
    /// If the order and the grading are for different numbers of variables.
    pub fn graded(domain: Domain, order: MonomialOrder, grading: Grading) -> Self {
        assert_eq!(order.variable_count(), grading.matrix().column_count());
        Self(Arc::new(Structure { domain, order, grading }))
    }

    pub fn with_order(&self, order: MonomialOrder) -> Self {
        Self::graded(self.domain().clone(), order, self.grading().clone())
    }

    pub fn with_domain(&self, domain: Domain) -> Self {
        Self::graded(domain, self.order().clone(), self.grading().clone())
    }

    pub fn with_grading(&self, grading: Grading) -> Self {
        Self::graded(self.domain().clone(), self.order().clone(), grading)
    }

    /// A ring to work in, with `count` more variables of degree 1 after these, graded by this ring's positive weights
    /// and in reverse lexicographic order by those. [`Polynomial::in_ring`] goes there and back.
    pub fn with_more_variables(&self, count: usize) -> Self {
        let mut weights = self.grading().positive_weights();
        weights.resize(self.variable_count() + count, 1);
        Self::weighted(self.domain().clone(), weights)
    }

    /// Graded by positive weights, and in reverse lexicographic order by those.
    pub fn weighted(domain: Domain, weights: Vec<i64>) -> Self {
        Self::graded(domain, MonomialOrder::weighted_reverse_lex(weights.clone()), Grading::by_weights(weights))
    }

    #[inline]
    pub fn domain(&self) -> &Domain {
        &self.0.domain
    }

    #[inline]
    pub fn order(&self) -> &MonomialOrder {
        &self.0.order
    }

    pub fn grading(&self) -> &Grading {
        &self.0.grading
    }

    pub fn variable_count(&self) -> usize {
        self.order().variable_count()
    }

    pub fn zero(&self) -> Polynomial {
        Polynomial::from_sorted_terms(self, Vec::new())
    }

    pub fn one(&self) -> Polynomial {
        self.monomial(Monomial::one())
    }

    pub fn integer(&self, value: impl Into<Integer>) -> Polynomial {
        self.constant(self.domain().integer(&value.into()))
    }

    pub fn constant(&self, value: Scalar) -> Polynomial {
        self.term(value, Monomial::one())
    }

    pub fn variable(&self, variable: usize) -> Polynomial {
        debug_assert!(variable < self.variable_count());
        self.monomial(Monomial::variable(variable))
    }

    pub fn variables(&self) -> Vec<Polynomial> {
        (0..self.variable_count()).map(|variable| self.variable(variable)).collect()
    }

    pub fn monomial(&self, monomial: Monomial) -> Polynomial {
        self.term(self.domain().one(), monomial)
    }

    pub fn term(&self, coefficient: Scalar, monomial: Monomial) -> Polynomial {
        if coefficient.is_zero() {
            return self.zero();
        }
        Polynomial::from_sorted_terms(self, vec![Term { coefficient, monomial }])
    }

    /// The sum of any number of polynomials of this ring, in about linear time.
    pub fn sum(&self, summands: impl IntoIterator<Item = Polynomial>) -> Polynomial {
        // As in a merge sort, only sums of like size meet.
        let mut partial_sums: Vec<Polynomial> = Vec::new();
        for mut sum in summands {
            while let Some(earlier) = partial_sums.pop_if(|earlier| earlier.term_count() <= 2 * sum.term_count()) {
                sum = earlier + sum;
            }
            partial_sums.push(sum);
        }
        partial_sums.into_iter().rev().reduce(|sum, earlier| earlier + sum).unwrap_or_else(|| self.zero())
    }

    pub fn product(&self, factors: impl IntoIterator<Item = Polynomial>) -> Polynomial {
        factors.into_iter().reduce(|product, factor| product * factor).unwrap_or_else(|| self.one())
    }
}
