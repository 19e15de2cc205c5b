//! Smaller presentations of a quotient of a free module.

use itertools::Itertools;

use super::{FreeModule, SparseMatrix, Submodule};
use crate::Result;
use crate::algebra::linear::Matrix;

impl Submodule {
    /// A submodule of a smaller free module with the same quotient: a generator with a constant entry expresses one
    /// basis vector by the others. The presentation is minimal if it is homogeneous.
    pub fn pruned(&self) -> Result<Self> {
        let mut current = Self::new(self.ambient(), self.minimal_generators()?);
        let mut has_shrunk = false;
        while let Some(smaller) = current.without_a_unit()? {
            (current, has_shrunk) = (smaller, true);
        }
        if has_shrunk { current.pruned() } else { Ok(current) }
    }

    fn without_a_unit(&self) -> Result<Option<Self>> {
        let (ambient, matrix) = (self.ambient(), self.generators().to_dense());
        let mut places = (0..matrix.column_count()).cartesian_product((0..matrix.row_count()).rev());
        let unit = places.find_map(|(column, row)| {
            Some((row, column, ambient.ring().domain().invert(&matrix[(row, column)].as_constant()?)?))
        });
        let Some((pivot_row, pivot_column, inverse)) = unit else { return Ok(None) };
        let skipping = |index: usize, pivot: usize| index + usize::from(index >= pivot);
        let rest = Matrix::from_fn(matrix.row_count() - 1, matrix.column_count() - 1, |row, column| {
            let (row, column) = (skipping(row, pivot_row), skipping(column, pivot_column));
            &matrix[(row, column)] - &matrix[(row, pivot_column)] * matrix[(pivot_row, column)].scale(&inverse)
        });
        let mut degrees = ambient.degrees().to_vec();
        degrees.remove(pivot_row);
        let smaller = FreeModule::new(ambient.ring(), degrees);
        Ok(Some(Self::new(&smaller, smaller.reduce(SparseMatrix::from_dense(ambient.polynomial_ring(), &rest)))))
    }
}
