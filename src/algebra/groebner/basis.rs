//! A computed Gröbner basis.

use std::sync::Arc;

use super::{Options, driver};
use crate::Result;
use crate::algebra::polynomial::{Divisors, MonomialIdeal, Polynomial, PolynomialRing};

/// The reduced Gröbner basis of an ideal, in the order of its ring. A clone is cheap.
#[derive(Clone, Debug)]
pub struct GroebnerBasis {
    ring: PolynomialRing,
    divisors: Arc<Divisors>,
}

impl GroebnerBasis {
    pub fn new(ring: &PolynomialRing, generators: &[Polynomial]) -> Result<Self> {
        Self::with_options(ring, generators, &Options::default())
    }

    pub(crate) fn with_options(ring: &PolynomialRing, generators: &[Polynomial], options: &Options) -> Result<Self> {
        Ok(Self::forced(ring, driver::reduced_basis(ring, generators, options)?))
    }

    /// Takes the caller's word that these polynomials are a Gröbner basis, and keeps them as they are.
    pub fn forced(ring: &PolynomialRing, mut polynomials: Vec<Polynomial>) -> Self {
        polynomials.retain(|polynomial| !polynomial.is_zero());
        Self { ring: ring.clone(), divisors: Arc::new(Divisors::new(polynomials)) }
    }

    pub fn ring(&self) -> &PolynomialRing {
        &self.ring
    }

    /// The elements, each [normalized](Polynomial::normalized), by increasing leading monomial.
    pub fn polynomials(&self) -> &[Polynomial] {
        self.divisors.polynomials()
    }

    /// The elements, prepared for division with quotients.
    pub fn divisors(&self) -> &Divisors {
        &self.divisors
    }

    pub fn normal_form(&self, polynomial: &Polynomial) -> Polynomial {
        self.divisors.remainder(polynomial)
    }

    pub fn contains(&self, polynomial: &Polynomial) -> bool {
        self.normal_form(polynomial).is_zero()
    }

    pub fn initial_ideal(&self) -> MonomialIdeal {
        MonomialIdeal::of_leading_monomials(&self.ring, self.polynomials())
    }
}
