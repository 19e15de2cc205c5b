//! The size of the quotient of a free module by a submodule, from its leading terms.

use super::{ModuleTerm, Submodule};
use crate::Result;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::{HilbertNumerator, MonomialIdeal, Polynomial, Scalar};

impl Submodule {
    /// For each row, the ideal of the leading monomials in it, with those of the ring's relations.
    pub fn initial_ideals(&self) -> Result<Vec<MonomialIdeal>> {
        self.leading_monomials_where(|_| true)
    }

    /// The same for the leading terms whose coefficients are units. The other monomials generate the quotient.
    pub(super) fn monic_initial_ideals(&self) -> Result<Vec<MonomialIdeal>> {
        let domain = self.ambient().ring().domain();
        self.leading_monomials_where(|coefficient| domain.is_field() || coefficient.is_one())
    }

    fn leading_monomials_where(&self, is_counted: impl Fn(&Scalar) -> bool) -> Result<Vec<MonomialIdeal>> {
        let ambient = self.ambient();
        let relations = ambient.ring().basis().polynomials().iter().filter_map(Polynomial::leading_term);
        let of_relations = relations.filter(|term| is_counted(&term.coefficient)).map(|term| term.monomial.clone());
        let mut rows = vec![of_relations.collect::<Vec<_>>(); ambient.rank()];
        for ModuleTerm { row, term } in self.leading_terms()? {
            if is_counted(&term.coefficient) {
                rows[row].push(term.monomial);
            }
        }
        Ok(rows.into_iter().map(|row| MonomialIdeal::new(ambient.polynomial_ring().variable_count(), row)).collect())
    }

    /// The numerator of the Hilbert series of the quotient of the free module by this submodule.
    pub fn cokernel_numerator(&self) -> Result<HilbertNumerator> {
        let mut numerator = HilbertNumerator::default();
        for (ideal, shift) in self.initial_ideals()?.iter().zip(self.ambient().degrees()) {
            numerator.add_multiple(
                &ideal.hilbert_numerator(self.ambient().polynomial_ring().grading()),
                &Integer::ONE,
                shift,
            );
        }
        Ok(numerator)
    }

    /// The Krull dimension of the quotient of the free module by this submodule; `None` if that is zero.
    pub fn cokernel_dimension(&self) -> Result<Option<usize>> {
        let largest = |ideals: Vec<MonomialIdeal>| ideals.iter().filter_map(MonomialIdeal::dimension).max();
        let generic = largest(self.initial_ideals()?);
        if self.ambient().ring().domain().is_field() {
            return Ok(generic);
        }
        // Over the integers, the terms with coefficient 1 give the largest dimension modulo a prime.
        Ok(generic.map(|dimension| dimension + 1).max(largest(self.leading_monomials_where(Scalar::is_one)?)))
    }
}
