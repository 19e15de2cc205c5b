//! Minimal generators.

use itertools::Itertools;

use super::encoding::Encoding;
use super::{SparseMatrix, Submodule};
use crate::Result;
use crate::algebra::groebner::{Options, independent_generators};
use crate::algebra::polynomial::{Polynomial, Weighting};

impl Submodule {
    /// Generators by increasing degree, none of which those of lower degree give. They are a minimal set if the
    /// generators are homogeneous, over a field.
    pub fn minimal_generators(&self) -> Result<SparseMatrix> {
        self.minimal_generators_modulo(&Self::zero(self.ambient()))
    }

    /// The same for the image in the quotient by another submodule.
    pub fn minimal_generators_modulo(&self, other: &Self) -> Result<SparseMatrix> {
        let ambient = self.ambient();
        if ambient.polynomial_ring().variable_count() == 0 {
            let basis = Self::new(ambient, other.remainder(self.generators())?).basis()?.columns();
            let remainders = other.remainder(&basis)?;
            return Ok(basis.select_columns(remainders.columns().iter().positions(|column| !column.is_zero())));
        }
        let options = Options { certify: self.options().certify || other.options().certify, ..Options::default() };
        let encoding = Encoding::new(ambient);
        let given = encoding.generators(other.generators());
        let minimal = independent_generators(encoding.ring(), &given, &encoding.encode(self.generators()), &options)?;
        Ok(by_degree_and_row(&encoding, minimal))
    }
}

/// Vectors as columns, in the sequence in which generators are listed.
pub(super) fn by_degree_and_row(encoding: &Encoding, mut vectors: Vec<Polynomial>) -> SparseMatrix {
    let weighting = Weighting::of(encoding.ring());
    let leading_row = |vector: &Polynomial| vector.leading_monomial().and_then(|leading| encoding.row(leading));
    vectors.sort_by_cached_key(|vector| (weighting.degree(vector), leading_row(vector)));
    encoding.nonzero_columns(&vectors)
}
