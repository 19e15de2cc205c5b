//! Graded free modules over a polynomial ring modulo relations.

use itertools::Itertools;

use super::arithmetic::nonzero_entries;
use crate::Result;
use crate::algebra::groebner::GroebnerBasis;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::{Monomial, Polynomial, PolynomialRing};

/// An element of the group that grades a ring.
pub type Degree = Vec<i64>;

/// A free module over the quotient of a polynomial ring by an ideal of relations. Its elements are columns.
///
/// Terms are compared by their monomials, and of two with the same monomial the one in the later row is larger.
#[derive(Clone, Debug)]
pub struct FreeModule {
    relations: Ideal,
    degrees: Vec<Degree>,
}

impl FreeModule {
    /// With basis vectors of these degrees.
    pub fn new(relations: &Ideal, degrees: Vec<Degree>) -> Self {
        Self { relations: relations.clone(), degrees }
    }

    /// With basis vectors of degree zero.
    pub fn of_rank(relations: &Ideal, rank: usize) -> Self {
        Self::new(relations, vec![vec![0; relations.ring().grading().rank()]; rank])
    }

    pub fn ring(&self) -> &PolynomialRing {
        self.relations.ring()
    }

    pub fn relations(&self) -> &Ideal {
        &self.relations
    }

    pub(super) fn basis_of_relations(&self) -> Result<GroebnerBasis> {
        if self.ring().domain().is_field() {
            self.relations.groebner_basis().cloned()
        } else {
            Ok(self.relations.strong_basis())
        }
    }

    pub fn rank(&self) -> usize {
        self.degrees.len()
    }

    pub fn degrees(&self) -> &[Degree] {
        &self.degrees
    }

    /// The row of the largest term of a column, and its monomial.
    pub fn leading_term<'a>(&self, column: impl Iterator<Item = &'a Polynomial>) -> Option<(usize, &'a Monomial)> {
        let leading = column.enumerate().filter_map(|(row, entry)| Some((row, entry.leading_monomial()?)));
        leading.max_by(|(_, a), (_, b)| self.ring().order().compare(a, b))
    }

    /// The free module that the columns map homogeneously to this one, if they are homogeneous: each basis vector has
    /// the largest degree of a term in its column.
    pub fn source_of(&self, columns: &Matrix<Polynomial>) -> Self {
        let largest = |a: Degree, b: Degree| a.into_iter().zip(b).map(|(a, b)| a.max(b)).collect();
        let degree = |column| {
            let degrees = self.entry_degrees(column);
            degrees.reduce(largest).unwrap_or_else(|| vec![0; self.ring().grading().rank()])
        };
        Self::new(&self.relations, columns.transpose().rows().map(degree).collect())
    }

    /// Whether the relations are homogeneous, and all terms in each column have one degree.
    pub fn is_homogeneous(&self, columns: &Matrix<Polynomial>) -> bool {
        self.relations.is_homogeneous()
            && columns.entries().iter().all(Polynomial::is_homogeneous)
            && columns.transpose().rows().all(|column| self.entry_degrees(column).all_equal())
    }

    fn entry_degrees(&self, column: &[Polynomial]) -> impl Iterator<Item = Degree> {
        nonzero_entries(column).map(|(row, entry)| {
            entry.degree().into_iter().zip(&self.degrees[row]).map(|(a, b)| a.saturating_add(*b)).collect()
        })
    }

    pub(super) fn direct_sum(&self, other: &Self) -> Self {
        Self::new(&self.relations, [&self.degrees[..], &other.degrees].concat())
    }
}
