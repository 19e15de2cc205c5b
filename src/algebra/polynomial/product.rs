//! Products of polynomials with many terms.

use super::{Polynomial, Term};

/// The product of two polynomials of one ring.
pub(super) fn product(left: &Polynomial, right: &Polynomial) -> Polynomial {
    let (short, long) = if left.term_count() <= right.term_count() { (left, right) } else { (right, left) };
    left.ring().sum(short.terms().iter().map(|Term { coefficient, monomial }| long.times_term(coefficient, monomial)))
}
