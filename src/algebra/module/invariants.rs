//! The rank, dimension, Hilbert series and ideals of a module.

use super::{Subquotient, minors, rank_over};
use crate::algebra::ideal::Ideal;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::{Grading, HilbertNumerator};
use crate::{Error, Result};

impl Subquotient {
    /// The dimension over the field of fractions. The ring must be a domain.
    pub fn rank(&self) -> Result<usize> {
        let with_relations = match self.given_generators() {
            Some(_) => rank_over(self.ring(), self.span().generators())?,
            None => self.ambient().rank(),
        };
        Ok(with_relations.saturating_sub(rank_over(self.ring(), self.relations().entries())?))
    }

    /// The Krull dimension; `None` for the zero module.
    pub fn dimension(&self) -> Result<Option<usize>> {
        self.syzygy_module()?.cokernel_dimension()
    }

    /// The numerator of the Hilbert series.
    pub fn hilbert_numerator(&self) -> Result<HilbertNumerator> {
        if self.given_generators().is_none() || !self.is_homogeneous() {
            return self.syzygy_module()?.cokernel_numerator();
        }
        // A homogeneous subquotient is the difference of two quotients, which spares its syzygies.
        let mut numerator = self.relation_span().cokernel_numerator()?;
        numerator.add_multiple(&self.span().cokernel_numerator()?, &Integer::NEG_ONE, &self.ambient().zero_degree());
        Ok(numerator)
    }

    /// The multiplicity, in the grading by a linear form that is positive on the degrees of the variables.
    pub fn degree(&self, heft: &[i64]) -> Result<Integer> {
        Ok(multiplicity(&self.hilbert_numerator()?.coarsened(heft)))
    }

    /// The dimension over the field of coefficients; `None` if it is infinite.
    pub fn length(&self) -> Result<Option<Integer>> {
        if !self.ring().domain().is_field() {
            return Err(Error::invalid("the length of a module needs coefficients in a field"));
        }
        let mut length = Integer::ZERO;
        for ideal in self.syzygy_module()?.initial_ideals()? {
            if !ideal.is_artinian() {
                return Ok(None);
            }
            length += multiplicity(&ideal.hilbert_numerator(&Grading::standard(ideal.variable_count())));
        }
        Ok(Some(length))
    }

    /// In the ambient ring, so with the ring's relations.
    pub fn annihilator(&self) -> Result<Ideal> {
        self.relation_span().conductor(self.generators().entries())
    }

    /// The ideal of the minors of a presentation, whose size is the number of generators less the index. The ring's
    /// relations are not among its generators.
    pub fn fitting_ideal(&self, index: i64) -> Result<Ideal> {
        let ring = self.ring().ambient();
        // It depends only on the module, and each generator that is spared makes the minors smaller.
        let presentation = self.presentation()?.without_unit_entries();
        let size = usize::try_from(presentation.target().rank() as i128 - i128::from(index)).unwrap_or(0);
        Ok(Ideal::new(ring, minors(ring, &presentation.entries().to_dense(), size)?))
    }
}

fn multiplicity(numerator: &HilbertNumerator) -> Integer {
    numerator.codimension_and_degree().map_or(Integer::ZERO, |(_, degree)| degree)
}
