//! Few generators for the image of an ideal in a quotient ring.

use super::QuotientRing;
use crate::Result;
use crate::algebra::groebner::sorted_by_degree;
use crate::algebra::ideal::Ideal;
use crate::algebra::polynomial::Polynomial;

/// Generators of which none is a combination of the others within its own degree.
pub(super) fn minimal_generators(ring: &QuotientRing, preimage: &Ideal) -> Result<Vec<Polynomial>> {
    Ok(listed(ring, preimage.generators_by_degree(ring.basis().polynomials())?))
}

/// Generators of which none follows from those of lower degree.
pub(super) fn irredundant_generators(ring: &QuotientRing, preimage: &Ideal) -> Result<Vec<Polynomial>> {
    let relations = ring.basis().polynomials();
    // Over the integers, a basis can show a common divisor that no degree by degree search meets.
    if !ring.domain().is_field() {
        return Ok(listed(ring, preimage.generators_modulo(relations)?));
    }
    let reduced = preimage.derived(ring.ambient(), listed(ring, preimage.generators().to_vec()));
    Ok(listed(ring, reduced.independent_generators(relations)?))
}

/// The nonzero normal forms, by degree and then by leading monomial.
fn listed(ring: &QuotientRing, polynomials: Vec<Polynomial>) -> Vec<Polynomial> {
    sorted_by_degree(ring.ambient(), polynomials.into_iter().map(|polynomial| ring.reduce(polynomial)).collect())
}
