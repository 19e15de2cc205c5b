//! Minimal generators, of ideals and of modules.

use itertools::Itertools;

use super::buchberger::{self, Budget};
use super::problem::Problem;
use super::{Extent, GroebnerBasis, Options};
use crate::Result;
use crate::algebra::polynomial::{Divisors, Monomial, Polynomial, PolynomialRing, Weighting};

/// The work that goes into finding the needless ones among inhomogeneous generators: some milliseconds.
const PRUNING: usize = 1 << 18;
/// In an order without a degree a reduction can also raise one, and the rounds need not come to rest.
const PRUNING_ROUNDS: usize = 8;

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
    let minimal = GroebnerBasis::with_options(ring, &generators, &options)?;
    Ok(sorted_by_degree(ring, minimal.polynomials().to_vec()))
}

/// The same without those that the lower ones give through higher degrees. The basis of some of the generators can be
/// far harder than that of all, so this is tried only while it is cheap.
pub fn independent_generators(
    ring: &PolynomialRing,
    given: &[Polynomial],
    candidates: &[Polynomial],
    options: &Options,
) -> Result<Vec<Polynomial>> {
    if Problem::new(ring, &[given, candidates].concat(), options).is_homogeneous() {
        return generators_by_degree(ring, given, candidates, options);
    }
    let start = if ring.domain().is_field() {
        candidates.to_vec()
    } else {
        generators_by_degree(ring, given, candidates, options)?
    };
    let mut generators = sorted_by_degree(ring, start);
    // A reduction can lower a degree, so this repeats.
    for _ in 0..PRUNING_ROUNDS {
        let Some(reduced) = reduced_by_lower(ring, given, &generators)? else { break };
        if reduced == generators {
            return Ok(reduced);
        }
        generators = reduced;
    }
    generators_by_degree(ring, given, &generators, options)
}

/// Each generator modulo those of lower degree and the smaller ones of its own. `None` if that is not cheap.
fn reduced_by_lower(
    ring: &PolynomialRing,
    given: &[Polynomial],
    generators: &[Polynomial],
) -> Result<Option<Vec<Polynomial>>> {
    let weighting = Weighting::of(ring);
    // Over the integers a division leaves too much, so each generator gets a basis of its own.
    let is_field = ring.domain().is_field();
    let groups = generators.chunk_by(|f, g| is_field && weighting.degree(f) == weighting.degree(g)).collect_vec();
    let mut kept = given.to_vec();
    for group in &groups {
        let lower = Problem::new(ring, &kept, &Options { certify: true, ..Options::default() });
        let Some(lower) = buchberger::basis_within(&lower, Budget(PRUNING / groups.len()))? else { return Ok(None) };
        let lower = GroebnerBasis::forced(ring, lower.elements);
        let remainders = group.iter().map(|generator| lower.normal_form(generator)).collect();
        // The first round makes the leading terms distinct, and the second clears the tails.
        kept.extend(reduced_in_turn(ring, reduced_in_turn(ring, remainders)));
    }
    Ok(Some(sorted_by_degree(ring, kept.split_off(given.len()))))
}

/// Each polynomial reduced by the smaller ones, without those that vanish.
fn reduced_in_turn(ring: &PolynomialRing, polynomials: Vec<Polynomial>) -> Vec<Polynomial> {
    let mut kept = Divisors::default();
    for polynomial in sorted_by_leading_monomial(ring, polynomials) {
        let remainder = kept.remainder(&polynomial);
        if !remainder.is_zero() {
            kept.push(remainder.normalized());
        }
    }
    kept.polynomials().to_vec()
}

fn sorted_by_leading_monomial(ring: &PolynomialRing, mut polynomials: Vec<Polynomial>) -> Vec<Polynomial> {
    fn leading(polynomial: &Polynomial) -> &Monomial {
        polynomial.leading_monomial().expect("the zeros were dropped")
    }
    polynomials.retain(|polynomial| !polynomial.is_zero());
    polynomials.sort_by(|f, g| ring.order().compare(leading(f), leading(g)));
    polynomials
}

/// Those that are not zero, by degree and then by leading monomial.
pub fn sorted_by_degree(ring: &PolynomialRing, polynomials: Vec<Polynomial>) -> Vec<Polynomial> {
    let weighting = Weighting::of(ring);
    let mut sorted = sorted_by_leading_monomial(ring, polynomials);
    sorted.sort_by_cached_key(|polynomial| weighting.degree(polynomial));
    sorted
}
