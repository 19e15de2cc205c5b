//! `factor`, and primality of ring elements.

use num_traits::Signed;

use crate::algebra::decomposition::{ElementFactorization, FactorialRing, is_prime_element};
use crate::algebra::factor::{self, Factor};
use crate::algebra::number::{Field, Integer, Rational};
use crate::algebra::polynomial::{Domain, MonomialOrder, Polynomial, Scalar};
use crate::builtins::rings::expression::{MINUS, divide, power, product};
use crate::builtins::rings::{Ring, RingElement};
use crate::language::{Builtin, Result, Value, bail, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "factor",
        "A number, polynomial or fraction as a product of powers of primes. A constant factor comes last.",
        "R = QQ[x, y]; factor(2*x^4 - 2*y^4)",
        &[
            form!(|n: Integer| factor_integer(&n)),
            form!(|q: Rational| divide(factor_integer(q.numer()), factor_integer(q.denom()))),
            form!(|f: &RingElement| factor_element(f)),
        ],
    ),
    Builtin::function(
        "isPrime",
        "Whether a ring element generates a prime ideal.",
        "R = QQ[x]; isPrime(x^4 + 1)",
        &[form!(|f: &RingElement| is_prime(f))],
    ),
];

/// The coefficients of a ring over `RR` or `CC` are kept as rationals, over which less splits.
pub(super) fn require_exact(ring: &Ring) -> Result<()> {
    if ring.tower().any(|level| level.is_inexact()) {
        bail!("Torus does not factor or decompose over RR or CC: use QQ or a number field");
    }
    Ok(())
}

fn factor_integer(n: &Integer) -> Value {
    let powers = factor::factor_integer(n).into_iter().map(|(prime, exponent)| power(prime, exponent));
    let zero = n.is_zero().then(|| power(0, 1));
    let magnitude = product(powers.chain(zero).collect());
    if n.is_negative() { Value::list_of_class(&MINUS, vec![magnitude]) } else { magnitude }
}

fn factor_element(f: &RingElement) -> Result<Value> {
    let ring = f.ring();
    match (ring.fraction_parts(f.polynomial()), ring.base()) {
        (Some([numerator, denominator]), Some(base)) => {
            Ok(divide(factor_polynomial(&base, &numerator)?, factor_polynomial(&base, &denominator)?))
        }
        _ => factor_polynomial(ring, f.polynomial()),
    }
}

/// The ring as one with unique factorization, or a refusal in the name of a function.
pub(super) fn factorial_ring(function: &str, ring: &Ring) -> Result<FactorialRing> {
    let Some(factorial) = FactorialRing::recognize(ring.quotient_ring())? else {
        bail!("{function} needs polynomials over ZZ or a field, and {} has other relations: lift first", ring.name());
    };
    Ok(factorial)
}

/// As in Macaulay2, an element of a quotient of a polynomial ring over ZZ or a field is factored as its normal form,
/// unless the relations only extend that field.
fn ring_to_factor_in(ring: &Ring, f: &Polynomial) -> Result<FactorialRing> {
    let relations = ring.relations().generators();
    let is_constrained = |variable: &usize| relations.iter().any(|relation| relation.involves(*variable));
    if ring.cover().has_relations() {
        return factorial_ring("factor", ring);
    }
    if !f.support().iter().all(is_constrained)
        && let Some(factorial) = FactorialRing::recognize(ring.quotient_ring())?
    {
        return Ok(factorial);
    }
    Ok(FactorialRing::from(ring.flat()))
}

fn factor_polynomial(ring: &Ring, f: &Polynomial) -> Result<Value> {
    require_exact(ring)?;
    let factorial = ring_to_factor_in(ring, f)?;
    let ElementFactorization { mut unit, mut factors } = factorial.factor(f)?;
    for Factor { base, multiplicity } in &mut factors {
        let scale = ring.flat().constant(customary_scale(base));
        unit *= ring.power(&scale, &-Integer::from(*multiplicity))?;
        *base *= scale;
    }
    factors.sort_by(|a, b| factor::compare(&a.base, &b.base));
    if !unit.is_one() {
        factors.push(Factor { base: unit, multiplicity: 1 });
    }
    Ok(product(factors.into_iter().map(|factor| power(ring.element(factor.base), factor.multiplicity)).collect()))
}

/// What turns a monic factor into the associate that Macaulay2 shows.
fn customary_scale(monic: &Polynomial) -> Scalar {
    let (domain, lex) = (monic.domain(), MonomialOrder::lex(monic.ring().variable_count()));
    match domain {
        Domain::Prime(field) => {
            let first = monic.terms().iter().max_by(|a, b| lex.compare(&a.monomial, &b.monomial));
            let inverse = first.and_then(|term| field.invert(&term.coefficient.as_residue()?)).unwrap_or(1);
            Scalar::Residue(field.symmetric(inverse).unsigned_abs())
        }
        Domain::Fractions(fractions) => fractions.embed(&fractions.common_denominator(monic).normalized()).into(),
        _ => domain.one(),
    }
}

fn is_prime(f: &RingElement) -> Result<bool> {
    require_exact(f.ring())?;
    Ok(is_prime_element(f.ring().quotient_ring(), f.polynomial())?)
}
