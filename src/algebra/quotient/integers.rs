//! Ideals with integer coefficients, and their fibers over the rationals and the prime fields.

use crate::Result;
use crate::algebra::ideal::Ideal;
use crate::algebra::number::{Integer, lcm};
use crate::algebra::polynomial::{Domain, PolynomialRing, Scalar};

/// The polynomials with integer coefficients whose images lie in an ideal over the rationals or a prime field.
///
/// Over the rationals, a basis without denominators generates them once its leading coefficients are inverted (Gianni,
/// Trager and Zacharias).
pub fn contraction_to_integers(ideal: &Ideal, ring: &PolynomialRing) -> Result<Ideal> {
    if let Domain::Prime(field) = ideal.ring().domain() {
        let lift = |scalar: &Scalar| Some(Integer::from(field.symmetric(scalar.as_residue()?)).into());
        let lifts = ideal.generators().iter().filter_map(|generator| generator.map_coefficients(ring, lift));
        return Ok(ideal.derived(ring, [ring.integer(field.prime())].into_iter().chain(lifts)));
    }
    let basis = ideal.groebner_basis()?.polynomials();
    let leading_coefficients = basis.iter().filter_map(|element| element.leading_coefficient()?.as_integer());
    let denominator = leading_coefficients.fold(Integer::ONE, |multiple, leading| lcm(&multiple, leading));
    ideal.derived(ring, basis.iter().map(|element| element.in_ring(ring))).saturate_by(&ring.integer(denominator))
}
