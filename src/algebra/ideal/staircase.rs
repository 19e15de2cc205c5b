//! The quotient by a zero-dimensional ideal, as a vector space.

use super::Ideal;
use crate::algebra::polynomial::Monomial;
use crate::{Error, Result};

const MAXIMUM_DIMENSION: usize = 10_000;

impl Ideal {
    /// The standard monomials in increasing order: a basis of the quotient, which must have finite dimension.
    pub(crate) fn staircase(&self) -> Result<Vec<Monomial>> {
        let initial = self.groebner_basis()?.initial_ideal();
        if !initial.is_artinian() {
            return Err(Error::invalid("the ideal is not zero-dimensional: it has infinitely many solutions"));
        }
        let too_large =
            || Error::limit(format!("the degree of the ideal is too large: the limit is {MAXIMUM_DIMENSION}"));
        let mut staircase = initial.standard_monomials(MAXIMUM_DIMENSION).ok_or_else(too_large)?;
        staircase.sort_by(|a, b| self.ring().order().compare(a, b));
        Ok(staircase)
    }
}
