//! Products of matrices of polynomials, and a few standard matrices.

use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::{Polynomial, PolynomialRing, Scalar};
use crate::control::checkpoint;

pub fn identity(ring: &PolynomialRing, size: usize) -> Matrix<Polynomial> {
    let (zero, one) = (ring.zero(), ring.one());
    Matrix::from_fn(size, size, |row, column| if row == column { one.clone() } else { zero.clone() })
}

/// The entries as scalars, if all are constant.
pub fn constants(matrix: &Matrix<Polynomial>) -> Option<Matrix<Scalar>> {
    matrix.try_map(|entry| entry.as_constant().ok_or(())).ok()
}

/// # Panics
/// If the shapes do not fit.
pub fn product(ring: &PolynomialRing, left: &Matrix<Polynomial>, right: &Matrix<Polynomial>) -> Matrix<Polynomial> {
    assert_eq!(left.column_count(), right.row_count());
    if let Some((left, right)) = constants(left).and_then(|left| Some((left, constants(right)?))) {
        return left.product(&right, ring.domain()).map(|entry| ring.constant(entry.clone()));
    }
    let row_of_product = |row| {
        let factors: Vec<_> = nonzero_entries(row).collect();
        (0..right.column_count()).map(move |column| {
            checkpoint();
            let pairs = factors.iter().map(|&(inner, factor)| (factor, &right[(inner, column)]));
            ring.sum(pairs.filter(|(_, entry)| !entry.is_zero()).map(|(factor, entry)| factor * entry))
        })
    };
    Matrix::from_rows(right.column_count(), left.rows().map(row_of_product))
}

/// The partial derivatives, with one row a variable and one column a polynomial.
pub fn jacobian(polynomials: &[Polynomial], variables: &[usize]) -> Matrix<Polynomial> {
    Matrix::from_fn(variables.len(), polynomials.len(), |row, column| polynomials[column].derivative(variables[row]))
}

pub(super) fn nonzero_entries(row: &[Polynomial]) -> impl Iterator<Item = (usize, &Polynomial)> + Clone {
    row.iter().enumerate().filter(|(_, entry)| !entry.is_zero())
}
