//! Minimal generators, of ideals and of modules.

use super::buchberger::{self, Budget};
use super::problem::Problem;
use super::{Extent, GroebnerBasis, Options};
use crate::Result;
use crate::algebra::polynomial::{Polynomial, PolynomialRing, Weighting};

/// The work that goes into finding the needless ones among inhomogeneous generators: some milliseconds.
const PRUNING: usize = 1 << 18;

/// Generators of what the candidates add to the given polynomials, by increasing degree, of which none is a combination
/// of the earlier ones within its own degree. They are minimal for forms over a field. Nothing is computed past the
/// largest degree of a candidate.
pub fn generators_by_degree(
    ring: &PolynomialRing,
    given: &[Polynomial],
    candidates: &[Polynomial],
    options: &Options,
) -> Result<Vec<Polynomial>> {
    let weighting = Weighting::of(ring);
    if !given.iter().chain(candidates).all(|polynomial| weighting.is_homogeneous(polynomial)) {
        let extended = ring.homogenizing();
        let homogenize =
            |all: &[Polynomial]| all.iter().map(|f| weighting.homogenized(f, &extended)).collect::<Vec<_>>();
        let forms = generators_by_degree(&extended, &homogenize(given), &homogenize(candidates), options)?;
        return Ok(forms.iter().map(|form| form.dehomogenized(ring.variable_count()).in_ring(ring)).collect());
    }
    let Some(largest) = candidates.iter().map(|candidate| weighting.degree(candidate)).max() else {
        return Ok(Vec::new());
    };
    let options = Options { degree_limit: Some(largest), ..options.clone() };
    let mut generators = [given, candidates].concat();
    if !ring.domain().is_field() {
        // Of 4x and 6x neither follows from the other, yet 2x generates both, and stands in their basis.
        generators = [given, GroebnerBasis::with_options(ring, &generators, &options)?.polynomials()].concat();
    }
    let options = Options { extent: Extent::Generators { given: given.len() }, ..options };
    let mut minimal = GroebnerBasis::with_options(ring, &generators, &options)?.polynomials().to_vec();
    minimal.sort_by_cached_key(|generator| weighting.degree(generator));
    Ok(minimal)
}

/// The same without those that the earlier ones give through higher degrees. The basis of some of the generators can be
/// far harder than that of all, so this is tried only while it is cheap.
pub fn independent_generators(
    ring: &PolynomialRing,
    given: &[Polynomial],
    candidates: &[Polynomial],
    options: &Options,
) -> Result<Vec<Polynomial>> {
    let generators = generators_by_degree(ring, given, candidates, options)?;
    if Problem::new(ring, &[given, candidates].concat(), options).is_homogeneous() {
        return Ok(generators);
    }
    let mut kept = given.to_vec();
    for (index, generator) in generators.iter().enumerate() {
        let Some(basis) =
            buchberger::basis_within(&Problem::new(ring, &kept, options), Budget(PRUNING / generators.len()))?
        else {
            kept.extend_from_slice(&generators[index..]);
            break;
        };
        let remainder = GroebnerBasis::forced(ring, basis.elements).normal_form(generator);
        if !remainder.is_zero() {
            kept.push(remainder.normalized());
        }
    }
    Ok(kept.split_off(given.len()))
}
