//! Few generators for the image of an ideal in a quotient ring.

use std::cmp::Ordering;

use itertools::Itertools;

use super::QuotientRing;
use crate::Result;
use crate::algebra::ideal::Ideal;
use crate::algebra::polynomial::{Divisors, Polynomial};

/// Generators of which none is a combination of the others within its own degree.
pub(super) fn minimal_generators(ring: &QuotientRing, preimage: &Ideal) -> Result<Vec<Polynomial>> {
    let relations = ring.basis().polynomials();
    let found = if preimage.is_homogeneous() {
        preimage.generators_modulo(relations)?
    } else {
        preimage.generators_by_degree(relations)?
    };
    Ok(by_degree(ring, found))
}

/// Generators of which none follows from those of lower degree. Reducing one can lower its degree, so this repeats.
pub(super) fn irredundant_generators(ring: &QuotientRing, preimage: &Ideal) -> Result<Vec<Polynomial>> {
    // Over the integers, 4x and 6x give way to 2x, which only a basis shows.
    if !ring.domain().is_field() {
        return Ok(by_degree(ring, preimage.generators_modulo(ring.basis().polynomials())?));
    }
    let weights = ring.ambient().grading().positive_weights();
    let mut generators = by_degree(ring, preimage.generators().to_vec());
    loop {
        let mut kept = Vec::new();
        for same_degree in generators.chunk_by(|f, g| f.weighted_degree(&weights) == g.weighted_degree(&weights)) {
            let lower = preimage.derived(ring.ambient(), ring.basis().polynomials().iter().chain(&kept).cloned());
            let remainders = same_degree.iter().map(|generator| lower.normal_form(generator)).try_collect()?;
            // The first round makes the leading terms distinct, and the second clears the tails.
            kept.extend(reduced_in_turn(reduced_in_turn(remainders)));
        }
        let kept = by_degree(ring, kept);
        if kept == generators {
            return Ok(kept);
        }
        generators = kept;
    }
}

/// Each polynomial reduced by the smaller ones, without those that vanish.
fn reduced_in_turn(mut polynomials: Vec<Polynomial>) -> Vec<Polynomial> {
    polynomials.retain(|polynomial| !polynomial.is_zero());
    polynomials.sort_by(by_leading_monomial);
    let mut kept = Divisors::default();
    for polynomial in polynomials {
        let remainder = kept.remainder(&polynomial);
        if !remainder.is_zero() {
            kept.push(remainder.normalized());
        }
    }
    kept.polynomials().to_vec()
}

/// The nonzero normal forms, by degree and then by leading monomial.
fn by_degree(ring: &QuotientRing, polynomials: Vec<Polynomial>) -> Vec<Polynomial> {
    let weights = ring.ambient().grading().positive_weights();
    let mut elements = polynomials.into_iter().map(|f| ring.reduce(f)).filter(|f| !f.is_zero()).collect_vec();
    elements.sort_by(by_leading_monomial);
    elements.sort_by_cached_key(|element| element.weighted_degree(&weights));
    elements
}

fn by_leading_monomial(f: &Polynomial, g: &Polynomial) -> Ordering {
    let leading = f.leading_monomial().zip(g.leading_monomial());
    leading.map_or(Ordering::Equal, |(a, b)| f.ring().order().compare(a, b))
}
