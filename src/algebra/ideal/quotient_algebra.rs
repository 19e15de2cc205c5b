//! The quotient by a zero-dimensional ideal, as a vector space.

use indexmap::IndexSet;

use super::Ideal;
use crate::algebra::groebner::GroebnerBasis;
use crate::algebra::linear::Matrix;
use crate::algebra::number::Field;
use crate::algebra::polynomial::{Monomial, Polynomial, Scalar};
use crate::{Error, Result};

/// Dense matrices on the quotient have this many rows at most.
const MAXIMUM_DIMENSION: usize = 10_000;

/// A finite-dimensional quotient of a polynomial ring, with the standard monomials as its basis.
#[derive(Clone, Debug)]
pub struct QuotientAlgebra {
    relations: GroebnerBasis,
    basis: Vec<Monomial>,
    positions: IndexSet<Monomial>,
}

impl QuotientAlgebra {
    pub fn new(ideal: &Ideal) -> Result<Self> {
        let relations = ideal.groebner_basis()?.clone();
        let initial = relations.initial_ideal();
        if !initial.is_artinian() {
            return Err(Error::invalid("the ideal is not zero-dimensional: it has infinitely many solutions"));
        }
        let mut basis = initial.standard_monomials(MAXIMUM_DIMENSION).ok_or_else(|| {
            Error::limit(format!("the degree of the ideal is too large: the limit is {MAXIMUM_DIMENSION}"))
        })?;
        basis.sort_by(|a, b| ideal.ring().order().compare(a, b));
        Ok(Self { relations, positions: basis.iter().cloned().collect(), basis })
    }

    pub fn dimension(&self) -> usize {
        self.basis.len()
    }

    /// In increasing order.
    pub fn basis(&self) -> &[Monomial] {
        &self.basis
    }

    pub fn coordinates(&self, polynomial: &Polynomial) -> Vec<Scalar> {
        let mut coordinates = vec![polynomial.domain().zero(); self.dimension()];
        for term in self.relations.normal_form(polynomial).into_terms() {
            coordinates[self.positions.get_index_of(&term.monomial).expect("a normal form is standard")] =
                term.coefficient;
        }
        coordinates
    }

    /// Column j holds the coordinates of the product with basis element j.
    pub fn multiplication_matrix(&self, factor: &Polynomial) -> Matrix<Scalar> {
        let factor = self.relations.normal_form(factor);
        let products = self.basis.iter().map(|monomial| self.coordinates(&factor.times_monomial(monomial)));
        Matrix::from_rows(self.dimension(), products).transpose()
    }
}
