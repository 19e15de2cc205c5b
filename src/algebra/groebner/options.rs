//! What a caller may ask of a Gröbner basis computation.

use std::ops::Range;

use crate::algebra::polynomial::{HilbertNumerator, Monomial};

/// Variations on computing a Gröbner basis. The default is the whole basis of an ideal, by the fastest route.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// Take a route that proves the result, in place of one that fails with probability below 2^-50.
    pub certify: bool,
    /// Leave out the pairs and generators above this degree, measured by the positive weights of the ring's grading.
    pub degree_limit: Option<i64>,
    /// The variables that stand for the basis vectors of a free module. A generator has exactly one of them in each
    /// term, to the first power; or it has none at all, and is a relation that holds in every position.
    pub positions: Range<usize>,
    /// Return only the elements without these variables, which the ring's order must eliminate.
    pub eliminated: Vec<usize>,
    /// The Hilbert series of homogeneous generators, for the positive weights of the ring's grading, if it is known.
    pub series: Option<HilbertNumerator>,
}

impl Options {
    /// The basis vector in a monomial of a module.
    pub(super) fn position(&self, monomial: &Monomial) -> Option<usize> {
        monomial.support().find(|variable| self.positions.contains(variable))
    }

    /// Whether two leading monomials with these positions have an S-polynomial.
    pub(super) fn positions_agree(first: Option<usize>, second: Option<usize>) -> bool {
        first == second || first.is_none() || second.is_none()
    }

    pub(super) fn admits_degree(&self, degree: i64) -> bool {
        self.degree_limit.is_none_or(|limit| degree <= limit)
    }

    /// Whether the element with this leading monomial belongs in the result.
    pub(super) fn keeps(&self, leading: &Monomial) -> bool {
        leading.support().all(|variable| !self.eliminated.contains(&variable))
    }
}
