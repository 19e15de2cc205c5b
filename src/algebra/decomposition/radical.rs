//! The radical, without factoring where there is a way.

use itertools::Itertools;

use super::generic_fiber::MinimalPolynomial;
use super::minimal::{minimal_primes, primes_over};
use super::monomial::{as_ideal, as_monomial_ideal};
use super::setting::{Setting, by_basis, intersection};
use crate::Result;
use crate::algebra::factor::squarefree_part;
use crate::algebra::ideal::Ideal;

pub fn radical(ideal: &Ideal) -> Result<Ideal> {
    if !ideal.ring().domain().is_field() {
        return by_basis(&intersection(ideal.ring(), &minimal_primes(ideal)?)?);
    }
    if let Some(monomials) = as_monomial_ideal(ideal) {
        return Ok(as_ideal(ideal.ring(), &monomials.radical()));
    }
    let setting = Setting::of(ideal)?;
    let ring = setting.ideal.ring();
    let generators = setting.ideal.generators().iter().filter(|f| !f.is_zero()).map(squarefree_part);
    let ideal = setting.ideal.derived(ring, generators.collect::<Result<Vec<_>>>()?);
    let initial = ideal.groebner_basis()?.initial_ideal();
    let radical = if ideal.generators().len() == 1 || initial == initial.radical() {
        ideal
    } else if initial.is_artinian() {
        zero_dimensional_radical(by_basis(&ideal)?)?
    } else {
        intersection(ring, &primes_over(&ideal)?)?
    };
    setting.restored(&radical)
}

/// Over a perfect field, an ideal with a square-free equation in each variable is radical (Seidenberg).
fn zero_dimensional_radical(mut ideal: Ideal) -> Result<Ideal> {
    let variables = (0..ideal.ring().variable_count()).collect_vec();
    for variable in ideal.ring().variables().iter().rev() {
        let minimal = MinimalPolynomial::of(variable, &ideal, &variables)?;
        let reduced = squarefree_part(&minimal.polynomial)?;
        if reduced.total_degree() < minimal.polynomial.total_degree() {
            ideal = by_basis(&minimal.imposing(&reduced, &ideal)?)?;
        }
        if ideal.degree()? == reduced.total_degree().into() {
            break;
        }
    }
    Ok(ideal)
}
