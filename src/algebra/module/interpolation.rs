//! Determinants in few variables, from their values on a grid.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::arithmetic::constants;
use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::{Monomial, Polynomial, PolynomialRing, Scalar, Term};
use crate::control::checkpoint;

/// For each variable in a square matrix, a bound on its exponent in the determinant.
pub(super) struct DegreeBounds(Vec<(usize, u64)>);

impl DegreeBounds {
    /// The smaller of the sum over the rows, and the sum over the columns, of the largest exponent there.
    pub fn new(matrix: &Matrix<Polynomial>) -> Self {
        let (by_rows, by_columns) = (summed_exponents(matrix), summed_exponents(&matrix.transpose()));
        Self(by_rows.into_iter().map(|(variable, sum)| (variable, sum.min(by_columns[&variable]))).collect())
    }

    /// About how many monomials are within the bounds for a minor that takes this share of the rows.
    pub fn monomial_count(&self, share: f64) -> f64 {
        self.0.iter().map(|&(_, bound)| (bound as f64 * share).ceil() + 1.0).product()
    }

    pub fn sum(&self) -> f64 {
        self.0.iter().map(|&(_, bound)| bound as f64).sum()
    }

    /// Whether the integers up to each bound are distinct in this characteristic.
    pub fn fit_characteristic(&self, characteristic: u64) -> bool {
        characteristic == 0 || self.0.iter().all(|&(_, bound)| bound < characteristic)
    }

    /// The determinant, over a field that [fits](Self::fit_characteristic).
    pub fn interpolate(&self, ring: &PolynomialRing, matrix: &Matrix<Polynomial>) -> Polynomial {
        interpolate(ring, matrix, &self.0)
    }
}

fn summed_exponents(matrix: &Matrix<Polynomial>) -> BTreeMap<usize, u64> {
    let mut sums = BTreeMap::new();
    for row in matrix.rows() {
        checkpoint();
        let largest =
            row.iter().flat_map(Polynomial::monomials).fold(Monomial::one(), |lcm, monomial| lcm.lcm(monomial));
        for power in largest.powers() {
            *sums.entry(power.variable()).or_default() += u64::from(power.exponent());
        }
    }
    sums
}

/// Newton's divided differences in one variable after another, at the points 0, 1, 2, ….
fn interpolate(ring: &PolynomialRing, matrix: &Matrix<Polynomial>, bounds: &[(usize, u64)]) -> Polynomial {
    let Some((&(variable, bound), others)) = bounds.split_first() else {
        return ring.constant(
            constants(matrix).expect("each variable has a value").determinant(&ring.domain().field_of_fractions()),
        );
    };
    let field = ring.domain();
    let point = |index: usize| field.integer(&Integer::from(index));
    let value_at = |index| {
        let point = point(index);
        interpolate(ring, &matrix.map(|entry| specialized(entry, variable, &point)), others)
    };
    let mut differences = (0..=bound as usize).map(value_at).collect_vec();
    for order in 1..differences.len() {
        let inverse = field.invert(&point(order)).expect("the points are distinct");
        for index in (order..differences.len()).rev() {
            differences[index] = (&differences[index] - &differences[index - 1]).scale(&inverse);
        }
    }
    differences.into_iter().enumerate().rfold(ring.zero(), |sum, (index, difference)| {
        sum * (ring.variable(variable) - ring.constant(point(index))) + difference
    })
}

fn specialized(polynomial: &Polynomial, variable: usize, value: &Scalar) -> Polynomial {
    if !polynomial.involves(variable) {
        return polynomial.clone();
    }
    let field = polynomial.domain();
    let specialize = |term: &Term| Term {
        coefficient: field.multiply(&term.coefficient, &field.power(value, term.monomial.exponent(variable).into())),
        monomial: term.monomial.restricted_to(|other| other != variable),
    };
    Polynomial::from_terms(polynomial.ring(), polynomial.terms().iter().map(specialize))
}
