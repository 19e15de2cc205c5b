//! Fraction-free Gaussian elimination (Bareiss). Each entry on the way is a minor, so each division is exact.

use itertools::Itertools;

use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::{Polynomial, PolynomialRing};
use crate::control::{checkpoint, report};

pub(super) struct Elimination {
    pub rank: usize,
    /// A nonzero minor of that size: the determinant, if the matrix is square and has full rank.
    pub minor: Polynomial,
}

pub(super) fn eliminate(ring: &PolynomialRing, matrix: &Matrix<Polynomial>) -> Elimination {
    let mut rows = matrix.rows().map(<[_]>::to_vec).collect_vec();
    let (mut rank, mut minor, mut is_odd) = (0, ring.one(), false);
    while let Some((row, column)) = simplest_entry(&rows) {
        report(|| format!("fraction-free elimination: pivot {}", rank + 1));
        let mut pivot_row = rows.remove(row);
        let pivot = pivot_row.remove(column);
        for other in &mut rows {
            let factor = other.remove(column);
            for (entry, above) in other.iter_mut().zip(&pivot_row) {
                checkpoint();
                let multiple = &*entry * &pivot - &factor * above;
                *entry = multiple.exact_quotient(&minor).expect("Sylvester's identity makes the division exact");
            }
        }
        (rank, minor, is_odd) = (rank + 1, pivot, is_odd ^ ((row + column) % 2 == 1));
    }
    Elimination { rank, minor: if is_odd { -minor } else { minor } }
}

/// The row and column of a nonzero entry with the fewest terms, and then the lowest degree.
fn simplest_entry(rows: &[Vec<Polynomial>]) -> Option<(usize, usize)> {
    let places = (0..rows.len()).cartesian_product(0..rows.first()?.len());
    places.filter(|&(row, column)| !rows[row][column].is_zero()).min_by_key(|&(row, column)| {
        let entry = &rows[row][column];
        (entry.term_count(), entry.leading_monomial().map(|monomial| monomial.total_degree()))
    })
}
