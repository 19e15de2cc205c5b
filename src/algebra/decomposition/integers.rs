//! Primes of polynomial rings over the integers (after Gianni, Trager and Zacharias).
//!
//! A prime meets the integers in zero or in a prime number. So it is the contraction of a prime over the rationals, or
//! of one over a prime field.

use itertools::Itertools;

use super::setting::{by_basis, sorted_by_prime};
use crate::Result;
use crate::algebra::factor::{factor_integer, is_prime_integer};
use crate::algebra::ideal::Ideal;
use crate::algebra::number::{Integer, PrimeField};
use crate::algebra::polynomial::Domain;
use crate::algebra::quotient::{QuotientRing, contraction_to_integers};

/// The ideal over the rationals for the characteristic zero, and otherwise modulo a prime number.
fn fiber(ideal: &Ideal, characteristic: &Integer) -> Result<Ideal> {
    let field = if characteristic.is_zero() {
        Domain::Rationals
    } else {
        Domain::Prime(PrimeField::new(u64::try_from(characteristic).unwrap_or(u64::MAX))?)
    };
    let ring = ideal.ring().with_domain(field);
    Ok(ideal.promoted(&ring).expect("the integers map to every field"))
}

pub(super) fn is_prime(ideal: &Ideal) -> Result<bool> {
    let quotient = QuotientRing::new(ideal)?;
    let characteristic = quotient.characteristic();
    if !quotient.has_relations() {
        return Ok(true);
    }
    if characteristic.is_zero() {
        let generic = fiber(ideal, &characteristic)?;
        return Ok(
            super::is_prime(&generic)? && ideal.contains_ideal(&contraction_to_integers(&generic, ideal.ring())?)?
        );
    }
    if !is_prime_integer(&characteristic) {
        return Ok(false);
    }
    Ok(quotient.basis().polynomials().len() == 1 || super::is_prime(&fiber(ideal, &characteristic)?)?)
}

/// A minimal prime that contains a prime number contains the annihilator of the torsion.
pub(super) fn minimal_primes(ideal: &Ideal) -> Result<Vec<Ideal>> {
    let ring = ideal.ring();
    let torsion = contraction_to_integers(&fiber(ideal, &Integer::ZERO)?, ring)?;
    let exponent = QuotientRing::new(&ideal.quotient(&torsion)?)?.characteristic();
    let characteristics = factor_integer(&exponent).into_keys().collect_vec();

    // Only a prime of characteristic zero can lie in one of another fiber, and those come first.
    let mut primes: Vec<Ideal> = Vec::new();
    for characteristic in [Integer::ZERO].iter().chain(&characteristics) {
        for prime in super::minimal_primes(&fiber(ideal, characteristic)?)? {
            let prime = by_basis(&contraction_to_integers(&prime, ring)?)?;
            if !contains_any(&prime, &primes)? {
                primes.push(prime);
            }
        }
    }
    sorted_by_prime(primes, |prime| prime)
}

fn contains_any(ideal: &Ideal, others: &[Ideal]) -> Result<bool> {
    for other in others {
        if ideal.contains_ideal(other)? {
            return Ok(true);
        }
    }
    Ok(false)
}
