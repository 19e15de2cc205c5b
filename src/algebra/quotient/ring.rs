//! A polynomial ring modulo relations.

use crate::Result;
use crate::algebra::groebner::GroebnerBasis;
use crate::algebra::ideal::Ideal;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::{Domain, Monomial, Polynomial, PolynomialRing, Scalar};

/// A polynomial ring modulo an ideal. Its elements are the polynomials of the ambient ring in normal form.
///
/// A clone is cheap. Rings with the same ambient ring and the same reduced relations are equal.
#[derive(Clone, Debug)]
pub struct QuotientRing {
    relations: Ideal,
    basis: GroebnerBasis,
    /// Whether the second half of the variables are the inverses of the first, and there is no other relation.
    is_laurent: bool,
}

impl QuotientRing {
    pub fn new(relations: &Ideal) -> Result<Self> {
        if !relations.ring().domain().is_field() {
            return Ok(Self::from_basis(relations.strong_basis()));
        }
        Ok(Self::from_basis(relations.groebner_basis()?.clone()))
    }

    /// The quotient by the ideal with this reduced basis.
    pub fn from_basis(basis: GroebnerBasis) -> Self {
        // The algorithms for fields must not take a strong basis over the integers for one of theirs.
        let is_monic = |f: &Polynomial| f.leading_coefficient().is_some_and(Scalar::is_one);
        let relations = if basis.ring().domain().is_field() || basis.polynomials().iter().all(is_monic) {
            Ideal::from_basis(basis.clone())
        } else {
            Ideal::new(basis.ring(), basis.polynomials().to_vec())
        };
        Self { relations, basis, is_laurent: false }
    }

    /// The Laurent polynomials in the first half of the variables, whose inverses are the second half.
    pub fn laurent(ambient: &PolynomialRing) -> Self {
        let count = ambient.variable_count() / 2;
        let relation = |variable| ambient.variable(variable) * ambient.variable(count + variable) - ambient.one();
        let basis = GroebnerBasis::forced(ambient, (0..count).rev().map(relation).collect());
        Self { is_laurent: true, ..Self::from_basis(basis) }
    }

    /// The polynomials over this ring. `ambient` has the new variables and then this ring's, in the same order.
    pub fn adjoin(&self, ambient: &PolynomialRing) -> Self {
        let count = ambient.variable_count() - self.ambient().variable_count();
        let shifted = |relation: &Polynomial| relation.renamed(ambient, |variable| count + variable);
        Self::from_basis(GroebnerBasis::forced(ambient, self.basis.polynomials().iter().map(shifted).collect()))
    }

    /// The polynomial ring that this is a quotient of.
    pub fn ambient(&self) -> &PolynomialRing {
        self.relations.ring()
    }

    pub fn domain(&self) -> &Domain {
        self.ambient().domain()
    }

    /// The ideal of the ambient ring that this is the quotient by. Its generators are its reduced basis.
    pub fn relations(&self) -> &Ideal {
        &self.relations
    }

    /// The reduced basis of the relations.
    pub fn basis(&self) -> &GroebnerBasis {
        &self.basis
    }

    pub fn has_relations(&self) -> bool {
        !self.basis.polynomials().is_empty()
    }

    /// The normal form modulo the relations.
    pub fn reduce(&self, polynomial: Polynomial) -> Polynomial {
        if !self.has_relations() {
            return polynomial;
        }
        if self.is_laurent {
            return polynomial.map_monomials(self.ambient(), |monomial| monomial.colon(&self.reciprocal(monomial)));
        }
        if !self.domain().is_field() {
            return polynomial.balanced_division(self.basis.polynomials()).remainder;
        }
        self.basis.normal_form(&polynomial)
    }

    /// The inverse of a monomial in a ring of Laurent polynomials.
    fn reciprocal(&self, monomial: &Monomial) -> Monomial {
        let count = self.ambient().variable_count();
        monomial.renamed(|variable| (variable + count / 2) % count)
    }

    pub fn characteristic(&self) -> Integer {
        if self.domain().is_field() {
            return self.domain().characteristic().into();
        }
        let least = self.basis.polynomials().first().and_then(Polynomial::as_constant);
        least.and_then(|constant| constant.as_integer().cloned()).unwrap_or(Integer::ZERO)
    }
}

impl From<&PolynomialRing> for QuotientRing {
    fn from(ring: &PolynomialRing) -> Self {
        Self::from_basis(GroebnerBasis::forced(ring, Vec::new()))
    }
}

impl PartialEq for QuotientRing {
    fn eq(&self, other: &Self) -> bool {
        self.ambient() == other.ambient() && self.basis.polynomials() == other.basis.polynomials()
    }
}

impl Eq for QuotientRing {}
