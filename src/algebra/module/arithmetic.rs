//! A few dense matrices of polynomials.

use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::{Polynomial, PolynomialRing, Scalar};

pub fn identity(ring: &PolynomialRing, size: usize) -> Matrix<Polynomial> {
    let (zero, one) = (ring.zero(), ring.one());
    Matrix::from_fn(size, size, |row, column| if row == column { one.clone() } else { zero.clone() })
}

/// The entries as scalars, if all are constant.
pub fn constants(matrix: &Matrix<Polynomial>) -> Option<Matrix<Scalar>> {
    matrix.try_map(|entry| entry.as_constant().ok_or(())).ok()
}

/// The partial derivatives, with one row a variable and one column a polynomial.
pub fn jacobian(polynomials: &[Polynomial], variables: &[usize]) -> Matrix<Polynomial> {
    Matrix::from_fn(variables.len(), polynomials.len(), |row, column| polynomials[column].derivative(variables[row]))
}

pub(super) fn nonzero_entries(row: &[Polynomial]) -> impl Iterator<Item = (usize, &Polynomial)> + Clone {
    row.iter().enumerate().filter(|(_, entry)| !entry.is_zero())
}
