//! Determinants, by whichever of three methods promises the least work.

use itertools::Itertools;

use super::arithmetic::constants;
use super::elimination::eliminate;
use super::expansion::Expansion;
use super::interpolation::DegreeBounds;
use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::{Monomial, Polynomial, PolynomialRing};

/// Up to this size nothing beats the expansion.
const SMALL: usize = 4;

/// Expands by minors where the matrix is sparse or has many variables, interpolates where it is dense in a few, and
/// eliminates where neither will do.
///
/// # Panics
/// If the matrix is not square.
pub fn determinant(ring: &PolynomialRing, matrix: &Matrix<Polynomial>) -> Polynomial {
    assert!(matrix.is_square());
    if let Some(scalars) = constants(matrix) {
        return ring.constant(scalars.determinant(&ring.domain().field_of_fractions()));
    }
    let (size, expansion) = (matrix.row_count(), Expansion::new(matrix));
    if size <= SMALL {
        return expansion.determinant(ring);
    }
    let affine = Dehomogenized::new(matrix);
    let bounds = DegreeBounds::new(&affine.matrix);
    let term_bound = |minor_size: usize| bounds.monomial_count(minor_size as f64 / size as f64);

    // Costs are in products of terms. A step of scalar elimination is far cheaper than one.
    let elimination_cost: f64 = (1..size).map(|step| 3.0 * ((size - step) as f64 * term_bound(step)).powi(2)).sum();
    let interpolation_cost = if bounds.fit_characteristic(ring.domain().characteristic()) {
        let size = size as f64;
        bounds.monomial_count(1.0) * (4.0 * size.powi(2) + size.powi(3) / 30.0 + 4.0 * bounds.sum())
    } else {
        f64::INFINITY
    };
    if expansion.costs_less_than(elimination_cost.min(interpolation_cost), term_bound) {
        expansion.determinant(ring)
    } else if interpolation_cost < elimination_cost.min(INTERPOLATION_LIMIT) {
        let field = ring.with_domain(ring.domain().fraction_field());
        let determinant = bounds.interpolate(&field, &affine.matrix.map(|entry| entry.in_ring(&field)));
        affine.homogenize(&determinant.in_ring(ring))
    } else {
        let elimination = eliminate(ring, matrix);
        if elimination.rank == size { elimination.minor } else { ring.zero() }
    }
}

/// A grid that costs more would never be finished, whereas elimination gains from whatever sparsity there is.
const INTERPOLATION_LIMIT: f64 = 1e10;

/// A matrix with one variable set to 1, if its determinant is plainly homogeneous.
struct Dehomogenized {
    matrix: Matrix<Polynomial>,
    /// The variable, and the degree of the determinant.
    restoring: Option<(usize, u32)>,
}

impl Dehomogenized {
    fn new(matrix: &Matrix<Polynomial>) -> Self {
        let variable =
            matrix.entries().iter().flat_map(Polynomial::monomials).find_map(|monomial| monomial.support().next());
        match variable.zip(degree_by_rows(matrix).or_else(|| degree_by_rows(&matrix.transpose()))) {
            Some((variable, degree)) => {
                Self { matrix: matrix.map(|entry| entry.dehomogenized(variable)), restoring: Some((variable, degree)) }
            }
            None => Self { matrix: matrix.clone(), restoring: None },
        }
    }

    fn homogenize(&self, determinant: &Polynomial) -> Polynomial {
        let Some((variable, degree)) = self.restoring else { return determinant.clone() };
        determinant.map_monomials(determinant.ring(), |monomial| {
            monomial * &Monomial::power_of(variable, degree - monomial.total_degree() as u32)
        })
    }
}

/// The sum of the degrees of the rows, if all terms in a row have the same.
fn degree_by_rows(matrix: &Matrix<Polynomial>) -> Option<u32> {
    matrix.rows().try_fold(0_u32, |sum, row| {
        let degree = row.iter().flat_map(Polynomial::monomials).map(Monomial::total_degree).all_equal_value().ok()?;
        sum.checked_add(degree.try_into().ok()?)
    })
}
