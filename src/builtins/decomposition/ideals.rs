//! Radicals, primes and primary components of ideals.

use std::cmp::Ordering;

use super::factoring::require_exact;
use crate::algebra::{decomposition, ideal};
use crate::builtins::ideals::Ideal;
use crate::builtins::rings::Ring;
use crate::language::{Builtin, Options, Result, Value, call, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "radical",
        "The ideal of the elements that have a power in I.",
        "R = QQ[x, y]; radical ideal(x^2 + 2*x*y + y^2, x*y^3)",
        &[form!(|I: &Ideal| radical(I))],
    )
    .ignoring(&[("CompleteIntersection", "null"), ("Strategy", "null"), ("Unmixed", "false")]),
    Builtin::function(
        "radicalContainment",
        "Whether a power of f lies in I.",
        "R = QQ[x, y]; radicalContainment(x + y, ideal(x^2, y^2))",
        &[form!(|f: &Value, I: &Ideal| radical_contains(I, f))],
    )
    .ignoring(&[("Strategy", "null")]),
    Builtin::function(
        "minimalPrimes",
        "The minimal primes over I, which are the irreducible components of its variety, by increasing codimension.",
        "R = QQ[a..d]; minimalPrimes ideal(a*c - b^2, a*d - b*c)",
        &[form!(|I: &Ideal, options: &Options| minimal_primes(I, options))],
    )
    .options(&[("CodimensionLimit", "infinity")])
    .ignoring(&[("MinimalGenerators", "true"), ("Strategy", "null"), ("Verbosity", "0")]),
    Builtin::alias("decompose", "minimalPrimes"),
    Builtin::alias("minprimes", "minimalPrimes"),
    Builtin::function(
        "associatedPrimes",
        "The associated primes of an ideal, or of the zero ideal of a ring, by increasing codimension.",
        "R = QQ[x, y]; associatedPrimes ideal(x^2, x*y)",
        &[
            form!(|I: &Ideal, options: &Options| associated_primes(I, options)),
            form!(|R: Ring, options: &Options| associated_primes(&Ideal::zero(&R), options)),
        ],
    )
    .options(&[("CodimensionLimit", "infinity")])
    .ignoring(&[("MinimalGenerators", "true"), ("Strategy", "null")]),
    Builtin::alias("ass", "associatedPrimes"),
    Builtin::function(
        "primaryDecomposition",
        "Primary ideals that intersect to I, none of them needless, in the sequence of associatedPrimes.",
        "R = QQ[x, y]; primaryDecomposition ideal(x^2, x*y)",
        &[form!(|I: &Ideal| primary_decomposition(I))],
    )
    .ignoring(&[("MinimalGenerators", "true"), ("Strategy", "null")]),
    Builtin::function(
        "isPrime",
        "Whether an ideal is prime.",
        "R = QQ[x, y]; isPrime ideal(x^2 + 1, y^2 - 2)",
        &[form!(|I: &Ideal| decomposition::is_prime(exact(I)?)?)],
    ),
    Builtin::function(
        "isPrimary",
        "Whether an ideal is primary, or primary to the prime P.",
        "R = QQ[x, y]; isPrimary ideal(x^2, x*y, y^3)",
        &[form!(|Q: &Ideal| decomposition::is_primary(exact(Q)?)?), form!(|Q: &Ideal, P: &Ideal| is_primary_to(Q, P))],
    )
    .ignoring(&[("Strategy", "null")]),
];

fn exact(ideal: &Ideal) -> Result<&ideal::Ideal> {
    require_exact(ideal.ring())?;
    Ok(ideal.flat())
}

/// An ideal of the flat ring that contains the relations, as one of the ring and class of `original`.
fn like(original: &Ideal, flat: ideal::Ideal) -> Ideal {
    let ring = original.ring();
    if ring.has_relations() {
        Ideal::minimal(ring, flat)
    } else {
        Ideal::from_flat(ring, flat).classed_like(&[original])
    }
}

fn radical(ideal: &Ideal) -> Result<Ideal> {
    let radical = like(ideal, decomposition::radical(ideal.flat())?);
    let is_of_monomials = ideal.ring().domain().is_field() && ideal.generators().iter().all(|f| f.term_count() <= 1);
    if ideal.is_monomial() || !is_of_monomials {
        return Ok(radical);
    }
    // Monomials come in the sequence of a `MonomialIdeal`.
    Ok(Ideal::new(ideal.ring(), radical.as_monomial().generators().to_vec()))
}

fn radical_contains(ideal: &Ideal, element: &Value) -> Result<bool> {
    Ok(ideal.flat().radical_contains(&ideal.ring().polynomial(element)?)?)
}

fn minimal_primes(ideal: &Ideal, options: &Options) -> Result<Vec<Ideal>> {
    within_limit(ideal, decomposition::minimal_primes(exact(ideal)?)?, options)
}

fn associated_primes(ideal: &Ideal, options: &Options) -> Result<Vec<Ideal>> {
    within_limit(ideal, decomposition::associated_primes(exact(ideal)?)?, options)
}

/// The primes whose codimension is at most the option `CodimensionLimit`.
fn within_limit(ideal: &Ideal, primes: Vec<ideal::Ideal>, options: &Options) -> Result<Vec<Ideal>> {
    let (limit, mut kept) = (options.get::<Value>("CodimensionLimit")?, Vec::new());
    for prime in primes.into_iter().map(|prime| like(ideal, prime)) {
        let exceeds =
            || call("codim", &[prime.clone().into()])?.compare(&limit).map(|order| order.is_some_and(Ordering::is_gt));
        if options.given("CodimensionLimit").is_none() || !exceeds()? {
            kept.push(prime);
        }
    }
    Ok(kept)
}

fn primary_decomposition(ideal: &Ideal) -> Result<Vec<Ideal>> {
    let components = decomposition::primary_decomposition(exact(ideal)?)?;
    Ok(components.into_iter().map(|component| like(ideal, component.primary)).collect())
}

fn is_primary_to(ideal: &Ideal, prime: &Ideal) -> Result<bool> {
    let [ideal, prime] = Ideal::pair(&ideal.clone().into(), &prime.clone().into())?;
    Ok(decomposition::is_primary(exact(&ideal)?)? && radical(&ideal)?.equals(&prime)?)
}
