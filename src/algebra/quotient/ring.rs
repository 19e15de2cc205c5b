//! A polynomial ring modulo relations.

use crate::Result;
use crate::algebra::groebner::GroebnerBasis;
use crate::algebra::ideal::Ideal;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::{Divisors, Domain, Polynomial, PolynomialRing};

/// A polynomial ring modulo an ideal. Its elements are the polynomials of the ambient ring in normal form.
///
/// A clone is cheap. Rings with the same ambient ring and the same reduced relations are equal.
#[derive(Clone, Debug)]
pub struct QuotientRing {
    relations: Ideal,
    basis: GroebnerBasis,
    /// The relations as they were given. A proof starts from these, since the basis may rest on random primes.
    given: Ideal,
    pub(super) inverses: Inverses,
}

/// Whether the second half of the variables stand for the inverses of the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Inverses {
    Absent,
    /// With no other relation.
    Laurent,
    LaurentQuotient,
}

impl QuotientRing {
    pub fn new(relations: &Ideal) -> Result<Self> {
        Ok(Self { given: relations.clone(), ..Self::from_basis(relations.groebner_basis()?.clone()) })
    }

    /// The quotient by the ideal with this reduced basis.
    pub fn from_basis(basis: GroebnerBasis) -> Self {
        let relations = Ideal::from_basis(basis.clone());
        Self { given: relations.clone(), relations, basis, inverses: Inverses::Absent }
    }

    /// The quotient by more elements. `preimage` is the ideal that they generate with the relations.
    pub(super) fn modulo(&self, elements: &[Polynomial], preimage: &Ideal) -> Result<Self> {
        let inverses = if self.has_inverses() { Inverses::LaurentQuotient } else { Inverses::Absent };
        Ok(Self { given: self.with_given_relations(elements), inverses, ..Self::new(preimage)? })
    }

    /// The ideal of the ambient ring that some elements generate with the relations as they were given.
    pub(super) fn with_given_relations(&self, elements: &[Polynomial]) -> Ideal {
        &Ideal::new(self.ambient(), elements.to_vec()) + &self.given
    }

    /// The polynomials over this ring. `ambient` has the new variables and then this ring's, in the same order.
    pub fn adjoin(&self, ambient: &PolynomialRing) -> Self {
        let count = ambient.variable_count() - self.ambient().variable_count();
        let shifted = |relation: &Polynomial| relation.renamed(ambient, |variable| count + variable);
        let basis = GroebnerBasis::forced(ambient, self.basis.polynomials().iter().map(shifted).collect());
        let given = Ideal::new(ambient, self.given.generators().iter().map(shifted));
        Self { given, ..Self::from_basis(basis) }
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
        if self.inverses == Inverses::Laurent {
            return polynomial.map_monomials(self.ambient(), |monomial| monomial.colon(&self.reciprocal(monomial)));
        }
        self.basis.normal_form(&polynomial)
    }

    pub fn one(&self) -> Polynomial {
        self.reduce(self.ambient().one())
    }

    /// The elements of a basis in the ambient ring whose leading terms are not those of relations.
    pub fn new_elements(&self, basis: &GroebnerBasis) -> Vec<Polynomial> {
        let leading_term = |f: &Polynomial| Polynomial::from_terms(self.ambient(), f.leading_term().cloned());
        let of_relations = Divisors::new(self.basis.polynomials().iter().map(leading_term));
        let is_new = |f: &&Polynomial| !of_relations.remainder(&leading_term(f)).is_zero();
        basis.polynomials().iter().filter(is_new).cloned().collect()
    }

    /// Whether it consists of the scalars alone, and these form a field.
    pub fn is_coefficient_field(&self) -> bool {
        self.ambient().variable_count() == 0 && self.domain().is_field() && !self.has_relations()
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
