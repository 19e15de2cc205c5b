//! Exterior powers of modules and maps, the Koszul complex, and symmetric powers of a row.

use super::minors::{check_count, exterior_power, place_of, subsets};
use super::sparse::check_size;
use super::{Column, FreeMap, FreeModule, ModuleMap, SparseMatrix, Subquotient};
use crate::Result;
use crate::algebra::polynomial::Polynomial;
use crate::control::checkpoint;

impl FreeModule {
    /// Its basis vectors stand for the [`subsets`] of this module's. It is zero for a negative exponent.
    pub fn exterior_power(&self, exponent: i64) -> Result<Self> {
        let Ok(size) = usize::try_from(exponent) else { return Ok(Self::of_rank(self.ring(), 0)) };
        let degree =
            |subset: Vec<usize>| subset.iter().fold(self.zero_degree(), |sum, &row| &sum + &self.degrees()[row]);
        Ok(Self::new(self.ring(), subsets(self.rank(), size)?.into_iter().map(degree)))
    }
}

impl Subquotient {
    /// A quotient of that of the cover.
    pub fn exterior_power(&self, exponent: i64) -> Result<Self> {
        let cover = self.cover().exterior_power(exponent)?;
        if self.is_free() || exponent <= 0 || cover.rank() == 0 {
            return Ok(Self::free(&cover));
        }
        let relations = wedges_with_basis(self.presentation()?.entries(), exponent as usize - 1)?;
        Ok(Self::cokernel(&FreeMap::with_target(&cover, relations)))
    }
}

impl ModuleMap {
    /// Its entries are the minors.
    pub fn exterior_power(&self, exponent: i64) -> Result<Self> {
        let target = self.target().exterior_power(exponent)?;
        let source = self.source().exterior_power(exponent)?;
        let Ok(size) = usize::try_from(exponent) else {
            return Ok(Self::between(&target, &source, target.cover().matrix([])));
        };
        let minors = exterior_power(self.entries(), size)?;
        Ok(Self::between(&target, &source, minors).with_degree(self.degree().times(exponent)))
    }
}

impl FreeMap {
    /// For a map with one row, the differential of its Koszul complex out of an exterior power of its source.
    pub fn koszul(&self, exponent: i64) -> Result<Self> {
        let target = self.source().exterior_power(exponent.saturating_sub(1))?;
        let source = self.source().exterior_power(exponent)?;
        if source.rank() == 0 || exponent <= 0 {
            let zero = SparseMatrix::zero(target.polynomial_ring(), target.rank(), source.rank());
            return Ok(Self::of_reduced(&target, &source, zero));
        }
        // Contraction with the row is the transpose of the exterior product with it.
        let wedges = wedges_with_basis(&self.entries().transpose(), exponent as usize - 1)?;
        Ok(Self::new(&target, &source, wedges.transpose()))
    }

    /// For a map with one row, the row of all products of so many entries, in lexicographic sequence.
    pub fn symmetric_power(&self, exponent: usize) -> Self {
        let (ring, entries) = (self.target().ring(), self.entries().row_entries(0));
        let mut products = vec![Product { last_factor: 0, value: ring.ambient().one() }];
        for _ in 0..exponent {
            checkpoint();
            let count = products.iter().map(|product| entries.len() - product.last_factor).sum();
            check_size(1, count, count);
            let mut longer = Vec::with_capacity(count);
            for Product { last_factor, value } in products {
                for (next, factor) in entries.iter().enumerate().skip(last_factor) {
                    checkpoint();
                    longer.push(Product { last_factor: next, value: ring.reduce(&value * factor) });
                }
            }
            products = longer;
        }
        Self::row(ring, &products.into_iter().map(|product| product.value).collect::<Vec<_>>())
    }
}

struct Product {
    last_factor: usize,
    value: Polynomial,
}

/// The exterior product of each column with each basis vector of the exterior power of this size.
fn wedges_with_basis(matrix: &SparseMatrix, size: usize) -> Result<SparseMatrix> {
    let smaller = subsets(matrix.row_count(), size)?;
    let larger = subsets(matrix.row_count(), size + 1)?;
    check_count(smaller.len() as f64 * matrix.column_count().max(matrix.nonzero_count()) as f64)?;
    let wedge = |column: &Column, subset: &[usize]| {
        Column::from_sorted(column.entries().filter_map(|(row, entry)| {
            let passed = subset.binary_search(&row).err()?;
            let union = [&subset[..passed], &[row], &subset[passed..]].concat();
            Some((place_of(&union, &larger), if passed % 2 == 0 { entry.clone() } else { -entry }))
        }))
    };
    let columns = matrix.columns().iter().flat_map(|column| smaller.iter().map(move |subset| wedge(column, subset)));
    Ok(SparseMatrix::from_columns(matrix.ring(), larger.len(), columns))
}
