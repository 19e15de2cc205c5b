//! The size of the quotient of a free module by a submodule, from its leading terms.

use super::Submodule;
use crate::Result;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::{HilbertNumerator, MonomialIdeal};

impl Submodule {
    /// For each row, the ideal of the leading monomials in it, with those of the ring's relations.
    pub fn initial_ideals(&self) -> Result<Vec<MonomialIdeal>> {
        let ambient = self.ambient();
        let of_relations = ambient.relations().groebner_basis()?.initial_ideal().generators().to_vec();
        let mut rows = vec![of_relations; ambient.rank()];
        let basis = self.groebner_basis()?;
        for (row, monomial) in (0..basis.column_count()).filter_map(|column| ambient.leading_term(basis.column(column)))
        {
            rows[row].push(monomial.clone());
        }
        Ok(rows.into_iter().map(|row| MonomialIdeal::new(ambient.ring().variable_count(), row)).collect())
    }

    /// The numerator of the Hilbert series of the quotient of the free module by this submodule.
    pub fn cokernel_numerator(&self) -> Result<HilbertNumerator> {
        let mut numerator = HilbertNumerator::default();
        for (ideal, shift) in self.initial_ideals()?.iter().zip(self.ambient().degrees()) {
            numerator.add_multiple(&ideal.hilbert_numerator(self.ambient().ring().grading()), &Integer::ONE, shift);
        }
        Ok(numerator)
    }

    /// The Krull dimension of the quotient of the free module by this submodule; `None` if that is zero.
    pub fn cokernel_dimension(&self) -> Result<Option<usize>> {
        Ok(self.initial_ideals()?.iter().filter_map(MonomialIdeal::dimension).max())
    }
}
