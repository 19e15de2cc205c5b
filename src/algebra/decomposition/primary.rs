//! Associated primes and primary decomposition, layer by layer from the minimal primes (after Noro).
//!
//! If Q is the intersection of the localizations of I at the primes found so far, the minimal primes of I : Q are the
//! next associated primes. No redundant component is ever computed.

use itertools::Itertools;

use super::frame::{Frame, independent_variables, saturation};
use super::minimal::primes_over;
use super::monomial::{as_monomial_ideal, primary_components};
use super::setting::{Setting, by_basis, intersection, sorted_by_prime};
use crate::Result;
use crate::algebra::ideal::Ideal;
use crate::control::report;

#[derive(Clone, Debug)]
pub struct PrimaryComponent {
    pub primary: Ideal,
    /// Its radical.
    pub prime: Ideal,
}

/// An irredundant primary decomposition, with the components of largest dimension first.
pub fn primary_decomposition(ideal: &Ideal) -> Result<Vec<PrimaryComponent>> {
    if let Some(monomials) = as_monomial_ideal(ideal) {
        return Ok(primary_components(ideal.ring(), &monomials));
    }
    let setting = Setting::of(ideal)?;
    let (all, mut components) = (localizations(&setting)?, Vec::new());
    for local in &all {
        let primary = setting.restored(&local.component(&all)?)?;
        components.push(PrimaryComponent { primary, prime: setting.restored(&local.prime)? });
    }
    sorted_by_prime(components, |component| &component.prime)
}

/// In the sequence of the [primary decomposition](primary_decomposition).
pub fn associated_primes(ideal: &Ideal) -> Result<Vec<Ideal>> {
    if let Some(monomials) = as_monomial_ideal(ideal) {
        return Ok(primary_components(ideal.ring(), &monomials).into_iter().map(|component| component.prime).collect());
    }
    let setting = Setting::of(ideal)?;
    let primes = localizations(&setting)?.iter().map(|local| setting.restored(&local.prime)).try_collect()?;
    sorted_by_prime(primes, |prime| prime)
}

pub fn is_primary(ideal: &Ideal) -> Result<bool> {
    if let Some(monomials) = as_monomial_ideal(ideal) {
        return Ok(primary_components(ideal.ring(), &monomials).len() == 1);
    }
    let setting = Setting::of(ideal)?;
    let primes = primes_over(&setting.ideal)?;
    match &kept(&setting, &primes)?[..] {
        [only] => ideal.equals(&setting.restored(&localized(&setting.ideal, only, &primes)?)?),
        _ => Ok(false),
    }
}

fn kept(setting: &Setting, primes: &[Ideal]) -> Result<Vec<Ideal>> {
    primes
        .iter()
        .filter_map(|prime| setting.keeps(prime).map(|keeps| keeps.then(|| prime.clone())).transpose())
        .collect()
}

/// An associated prime, with the intersection of the primary components that lie in it.
struct Localization {
    prime: Ideal,
    ideal: Ideal,
}

fn localizations(setting: &Setting) -> Result<Vec<Localization>> {
    let (ideal, ring) = (&setting.ideal, setting.ideal.ring());
    let (mut found, mut primes, mut layer) = (Vec::new(), Vec::new(), primes_over(ideal)?);
    if ideal.equals(&intersection(ring, &layer)?)? {
        return Ok(kept(setting, &layer)?
            .into_iter()
            .map(|prime| Localization { ideal: prime.clone(), prime })
            .collect());
    }
    let mut covered = Ideal::whole_ring(ring);
    loop {
        primes.extend(layer.iter().cloned());
        let before = found.len();
        for prime in kept(setting, &layer)? {
            report(|| format!("associated primes: {} found", found.len()));
            found.push(Localization { ideal: localized(ideal, &prime, &primes)?, prime });
        }
        if found.len() == before {
            return Ok(found);
        }
        covered = intersection(ring, found[before..].iter().map(|local| &local.ideal))?.intersect(&covered)?;
        let basis = ideal.groebner_basis()?;
        let missing = ideal.derived(ring, covered.generators().iter().filter(|f| !basis.contains(f)).cloned());
        layer = primes_over(&ideal.quotient(&missing)?)?;
    }
}

/// The intersection of the components of the ideal that lie in a prime. Each other associated prime must contain the
/// prime, or contain one of `others` that does not lie in it.
fn localized(ideal: &Ideal, prime: &Ideal, others: &[Ideal]) -> Result<Ideal> {
    let (mut local, basis) = (hull(ideal, prime)?, prime.groebner_basis()?);
    for other in others {
        let outside = other.generators().iter().filter(|f| !basis.contains(f));
        if let Some(separator) = outside.min_by_key(|f| (f.term_count(), f.total_degree()))
            && other.contains_ideal(&local)?
        {
            local = saturation(&local, separator)?.unwrap_or(local);
        }
    }
    Ok(local)
}

/// The ideal without its components of lower dimension than a prime, and perhaps without others not in that prime.
fn hull(ideal: &Ideal, prime: &Ideal) -> Result<Ideal> {
    Frame::over(ideal, independent_variables(prime)?)?.contraction(ideal)
}

impl Localization {
    /// For an embedded prime, the hull of the ideal plus high enough powers of the prime's generators.
    fn component(&self, all: &[Self]) -> Result<Ideal> {
        let mut inner = Vec::new();
        for other in all.iter().filter(|other| !std::ptr::eq(*other, self)) {
            inner.extend(self.prime.contains_ideal(&other.prime)?.then_some(&other.ideal));
        }
        if inner.is_empty() {
            return Ok(self.ideal.clone());
        }
        let (ring, prime) = (self.ideal.ring(), self.prime.trim()?);
        let (inner, mut exponent) = (intersection(ring, inner)?, 1);
        loop {
            let powers = prime.derived(ring, prime.generators().iter().map(|f| f.pow(exponent)));
            let candidate = hull(&(&self.ideal + &powers), &self.prime)?;
            if self.ideal.contains_ideal(&candidate.intersect(&inner)?)? {
                return by_basis(&candidate);
            }
            exponent += 1 + exponent / 3;
        }
    }
}
