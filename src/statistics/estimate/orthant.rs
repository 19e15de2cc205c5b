//! The parts of a variety that may have nonnegative points.

use itertools::Itertools;
use num_traits::Signed;

use crate::Result;
use crate::algebra::decomposition::minimal_primes;
use crate::algebra::ideal::Ideal;
use crate::algebra::polynomial::{Monomial, Polynomial};

/// The prime ideals of the components, less some that have no nonnegative point that is positive in these cells.
pub(super) fn components(ideal: &Ideal, positive: &[usize]) -> Result<Vec<Ideal>> {
    if is_ruled_out_by_signs(ideal, positive)? {
        return Ok(Vec::new());
    }
    let product = Monomial::from_powers(positive.iter().map(|&cell| (cell, 1)));
    let saturated = ideal.saturate_by(&ideal.ring().monomial(product))?;
    let mut kept = Vec::new();
    for prime in minimal_primes(&saturated)? {
        if !is_ruled_out_by_signs(&prime, positive)? {
            kept.push(prime);
        }
    }
    Ok(kept)
}

/// The same for points that are positive in all cells.
pub(super) fn positive_components(ideal: &Ideal) -> Result<Vec<Ideal>> {
    components(ideal, &(0..ideal.ring().variable_count()).collect_vec())
}

/// Whether an equation plainly fails at every nonnegative point that is positive in these cells.
pub(super) fn is_ruled_out_by_signs(ideal: &Ideal, positive: &[usize]) -> Result<bool> {
    let is_positive = |monomial: &Monomial| monomial.support().all(|cell| positive.contains(&cell));
    let cannot_vanish = |f: &Polynomial| has_one_sign(f) && f.monomials().any(is_positive);
    Ok(ideal.generators().iter().any(cannot_vanish) || ideal.groebner_basis()?.polynomials().iter().any(cannot_vanish))
}

/// Whether all the rational coefficients have the same sign.
pub(super) fn has_one_sign(f: &Polynomial) -> bool {
    f.coefficients().map(|coefficient| coefficient.as_rational().map(Signed::is_positive)).all_equal()
}
