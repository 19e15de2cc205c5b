//! Pfaffians of skew-symmetric matrices.

use rustc_hash::FxHashMap;

use super::expansion::Subset;
use super::minors::subsets;
use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::{Polynomial, PolynomialRing};
use crate::control::checkpoint;
use crate::{Error, Result};

/// The expansion recurses once for every two rows.
const SIZE_LIMIT: usize = 1000;

/// The nonzero Pfaffians of the principal submatrices of one size, in colexicographic order.
pub fn pfaffians(ring: &PolynomialRing, matrix: &Matrix<Polynomial>, size: usize) -> Result<Vec<Polynomial>> {
    if matrix.transpose() != matrix.map(|entry| -entry) {
        return Err(Error::invalid("a Pfaffian needs a skew-symmetric matrix"));
    }
    if size % 2 == 1 || size > matrix.row_count() {
        return Ok(Vec::new());
    }
    if size > SIZE_LIMIT {
        return Err(Error::limit(format!("a Pfaffian may have at most {SIZE_LIMIT} rows")));
    }
    let mut expansion = Expansion { ring, matrix, known: FxHashMap::default() };
    let pfaffians = subsets(matrix.row_count(), size)?.into_iter().map(|rows| expansion.pfaffian(rows.into()));
    Ok(pfaffians.filter(|pfaffian| !pfaffian.is_zero()).collect())
}

struct Expansion<'a> {
    ring: &'a PolynomialRing,
    matrix: &'a Matrix<Polynomial>,
    known: FxHashMap<Subset, Polynomial>,
}

impl Expansion<'_> {
    /// Along the first row.
    fn pfaffian(&mut self, rows: Subset) -> Polynomial {
        checkpoint();
        let (ring, matrix) = (self.ring, self.matrix);
        let Some((&first, others)) = rows.split_first() else { return ring.one() };
        if let Some(known) = self.known.get(&rows) {
            return known.clone();
        }
        let partners = others.iter().enumerate().filter(|&(_, &partner)| !matrix[(first, partner)].is_zero());
        let pfaffian = ring.sum(partners.map(|(place, &partner)| {
            let entry = if place % 2 == 0 { &matrix[(first, partner)] } else { &matrix[(partner, first)] };
            entry * self.pfaffian(others.iter().copied().filter(|&row| row != partner).collect())
        }));
        self.known.insert(rows, pfaffian.clone());
        pfaffian
    }
}
