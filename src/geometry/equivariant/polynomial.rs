//! Polynomials in infinitely many variables.

use itertools::Itertools;

use super::monomial::Monomial;
use crate::algebra::polynomial::{Domain, Scalar};
use crate::control::checkpoint;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Term {
    pub coefficient: Scalar,
    pub monomial: Monomial,
}

/// An element of an [`InfiniteRing`](super::InfiniteRing). Arithmetic is done in a [`Truncation`](super::Truncation).
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct InfinitePolynomial {
    /// In decreasing order, with no zero coefficient.
    pub(super) terms: Vec<Term>,
}

impl InfinitePolynomial {
    /// The sum of terms, which may come in any order and repeat a monomial.
    pub(super) fn sum(domain: &Domain, terms: impl IntoIterator<Item = Term>) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_by(|a, b| b.monomial.cmp(&a.monomial));
        terms.dedup_by(|next, kept| {
            let repeated = next.monomial == kept.monomial;
            if repeated {
                kept.coefficient = domain.add(&kept.coefficient, &next.coefficient);
            }
            repeated
        });
        terms.retain(|term| !term.coefficient.is_zero());
        Self { terms }
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The largest index, or 0 if there is none.
    pub fn width(&self) -> u64 {
        self.monomials().map(Monomial::width).max().unwrap_or(0)
    }

    pub(super) fn degree(&self) -> u64 {
        self.monomials().map(Monomial::degree).max().unwrap_or(0)
    }

    pub(super) fn is_homogeneous(&self) -> bool {
        self.monomials().map(Monomial::degree).all_equal()
    }

    pub(super) fn monomials(&self) -> impl Iterator<Item = &Monomial> {
        self.terms.iter().map(|term| &term.monomial)
    }

    /// The leading monomial of a polynomial that is not zero.
    pub(super) fn lead(&self) -> &Monomial {
        &self.terms[0].monomial
    }

    /// Divided by its leading coefficient.
    pub fn monic(self, domain: &Domain) -> Self {
        match self.terms.first().and_then(|leading| domain.invert(&leading.coefficient)) {
            Some(inverse) if !inverse.is_one() => self.scaled(domain, &inverse),
            _ => self,
        }
    }

    fn scaled(mut self, domain: &Domain, factor: &Scalar) -> Self {
        for term in &mut self.terms {
            checkpoint();
            term.coefficient = domain.multiply(&term.coefficient, factor);
        }
        self
    }

    /// With each monomial replaced by its image under a map that keeps their order.
    pub(super) fn mapped(&self, image: impl Fn(&Monomial) -> Monomial) -> Self {
        checkpoint();
        let map = |term: &Term| Term { coefficient: term.coefficient.clone(), monomial: image(&term.monomial) };
        Self { terms: self.terms.iter().map(map).collect() }
    }

    /// The S-polynomial of two polynomials that are not zero, scaled as in Definition 2.4.
    pub(super) fn s_polynomial(&self, other: &Self, domain: &Domain) -> Self {
        let multiple = |of: &Self, partner: &Self, factor: &Scalar| {
            let cofactor = partner.lead().over(of.lead());
            of.mapped(|monomial| monomial.times(&cofactor)).scaled(domain, factor).terms
        };
        let first = multiple(self, other, &other.terms[0].coefficient);
        let second = multiple(other, self, &domain.negate(&self.terms[0].coefficient));
        Self::sum(domain, first.into_iter().chain(second))
    }
}
