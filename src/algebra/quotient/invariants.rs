//! Dimension, codimension and genus of the quotient by an ideal.

use super::QuotientIdeal;
use crate::Result;
use crate::algebra::number::Integer;

impl QuotientIdeal {
    /// The Krull dimension of the ring modulo the ideal; `None` for the zero ring.
    pub fn dimension(&self) -> Result<Option<usize>> {
        self.preimage().dimension()
    }

    /// The dimension of the ring less that of its quotient by the ideal; `None` for the whole ring.
    pub fn codimension(&self) -> Result<Option<usize>> {
        let Some(dimension) = self.dimension()? else { return Ok(None) };
        Ok(Self::zero(self.ring()).dimension()?.map(|whole| whole - dimension))
    }

    /// The codimension once the nonzero scalars are inverted, which differs only over the integers.
    pub fn generic_codimension(&self) -> Result<Option<usize>> {
        if self.ring().domain().is_field() {
            return self.codimension();
        }
        let Some(dimension) = self.basis()?.initial_ideal().dimension() else { return Ok(None) };
        Ok(self.ring().basis().initial_ideal().dimension().map(|whole| whole - dimension))
    }

    /// The arithmetic genus of the projective scheme.
    pub fn genus(&self) -> Result<Integer> {
        let polynomial = self.preimage().hilbert_numerator()?.hilbert_polynomial(self.ring().ambient().grading())?;
        let excess = polynomial.value(&Integer::ZERO) - Integer::ONE;
        let of_cone = self.basis()?.initial_ideal().dimension();
        Ok(if of_cone.is_some_and(|dimension| dimension.is_multiple_of(2)) { -excess } else { excess })
    }
}
