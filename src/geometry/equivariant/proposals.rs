//! Elements of an ideal, found in a truncation or in another order.
//!
//! On inhomogeneous input Buchberger's algorithm passes through degrees and coefficients far larger than those of the
//! result. The ordinary engine has ways around that, so its basis for a narrow truncation goes in first. That basis is
//! certified to lie in the ideal, and is trusted for nothing else.

use itertools::Itertools;

use super::polynomial::Term;
use super::{InfinitePolynomial, InfiniteRing, Limits, TermOrder, Truncation};
use crate::algebra::groebner::{GroebnerBasis, Options};

/// A truncation with more variables or generators repeats too much work that symmetry saves.
const MOST_VARIABLES: usize = 32;
const MOST_GENERATORS: u64 = 2000;

/// Better generators for a lexicographic run: the basis in a graded order, where that is sure to be finite. Truncations
/// of the original generators are often far more complicated than the ideal.
pub(super) fn graded_generators(
    ring: &InfiniteRing,
    generators: &[InfinitePolynomial],
) -> Option<Vec<InfinitePolynomial>> {
    if ring.order() != TermOrder::Lex || ring.orbits().iter().any(|orbit| orbit.arity() > 1) {
        return None;
    }
    let reordered = |polynomials: &[InfinitePolynomial], order| {
        let term = |term: &Term| Term { monomial: term.monomial.with_order(order), ..term.clone() };
        polynomials.iter().map(|f| InfinitePolynomial::sum(ring.domain(), f.terms.iter().map(term))).collect_vec()
    };
    let graded = TermOrder::GradedReverseLex;
    let basis = ring.with_order(graded).groebner_basis(&reordered(generators, graded), Limits::default()).ok()?;
    Some(reordered(&basis, TermOrder::Lex))
}

/// The ordinary basis of the orbits within the narrowest truncation that holds the polynomials; nothing if that is large.
pub(super) fn proposals(ring: &InfiniteRing, polynomials: &[InfinitePolynomial]) -> Option<Vec<InfinitePolynomial>> {
    let width = polynomials.iter().map(InfinitePolynomial::width).max()?;
    if polynomials.iter().map(|polynomial| ring.image_count(polynomial, width)).fold(0, u64::saturating_add)
        > MOST_GENERATORS
    {
        return None;
    }
    let orbit = ring.orbit(polynomials, width).ok()?;
    let truncation = Truncation::holding(ring, &orbit);
    if truncation.variables().len() > MOST_VARIABLES {
        return None;
    }
    let generators = orbit.iter().filter_map(|polynomial| truncation.restrict(polynomial)).collect_vec();
    let basis =
        GroebnerBasis::with_options(truncation.ring(), &generators, &Options { certify: true, ..Options::default() });
    Some(basis.ok()?.polynomials().iter().map(|element| truncation.include(element)).collect())
}
