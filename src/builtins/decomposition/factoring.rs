//! `factor`, and primality of ring elements.

use num_traits::Signed;

use crate::algebra::decomposition;
use crate::algebra::factor::{self, Factor, Factorization};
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
    if ring.is_inexact() {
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

/// In a quotient ring, the factors of the normal form.
fn factor_polynomial(ring: &Ring, f: &Polynomial) -> Result<Value> {
    require_exact(ring)?;
    let (domain, Factorization { mut unit, mut factors }) = (f.domain(), factor::factor(f)?);
    for Factor { base, multiplicity } in &mut factors {
        let scale = customary_scale(base);
        unit = domain.divide(&unit, &domain.power(&scale, (*multiplicity).into())).unwrap_or(unit);
        *base = base.scale(&scale);
    }
    factors.sort_by(|a, b| factor::compare(&a.base, &b.base));
    factors.extend((!unit.is_one()).then(|| Factor { base: f.ring().constant(unit), multiplicity: 1 }));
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
        Domain::Fractions(fractions) => {
            let denominators = monic.coefficients().filter_map(Scalar::as_fraction).map(|c| c.denominator());
            fractions
                .embed(&denominators.fold(fractions.ring().one(), |common, next| factor::lcm(&common, next)))
                .into()
        }
        _ => domain.one(),
    }
}

fn is_prime(f: &RingElement) -> Result<bool> {
    let (ring, f) = (f.ring(), f.polynomial());
    require_exact(ring)?;
    if ring.has_relations() {
        return Ok(decomposition::is_prime(&ring.relations().with(f))?);
    }
    let Factorization { unit, factors } = factor::factor(f)?;
    Ok(match &factors[..] {
        [] => {
            f.is_zero()
                || !f.domain().is_field() && unit.as_integer().is_some_and(|n| factor::is_prime_integer(&n.abs()))
        }
        [only] => only.multiplicity == 1 && f.domain().invert(&unit).is_some(),
        _ => false,
    })
}
