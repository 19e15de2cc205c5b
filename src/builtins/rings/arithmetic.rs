//! The operators on ring elements, and the passage of elements between rings.

use itertools::Itertools;

use super::element::compare_polynomials;
use super::monoid_syntax::variable_name;
use super::{Ring, RingElement};
use crate::algebra::number::{Integer, Rational};
use crate::algebra::polynomial::Polynomial;
use crate::algebra::quotient::ElementDivision;
use crate::language::class::{CONSTANT, INDEXED_VARIABLE, LIST, NUMBER, RING_ELEMENT, SEQUENCE, SYMBOL, ZZ};
use crate::language::{Builtin, Error, Name, Options, Result, Value, bail, call, form};

/// Two operands in their common ring.
pub(super) fn operands(a: &Value, b: &Value) -> Result<(Ring, Polynomial, Polynomial)> {
    let ring = Ring::containing(a)?.common(&Ring::containing(b)?)?;
    let (a, b) = (ring.polynomial(a)?, ring.polynomial(b)?);
    Ok((ring, a, b))
}

fn add(a: &Value, b: &Value, operation: fn(Polynomial, Polynomial) -> Polynomial) -> Result<Value> {
    let (ring, a, b) = operands(a, b)?;
    // Over a field a sum of normal forms is one.
    Ok(if ring.domain().is_field() { ring.reduced_element(operation(a, b)) } else { ring.element(operation(a, b)) })
}

fn equal(a: &Value, b: &Value) -> Result<bool> {
    let (_, a, b) = operands(a, b)?;
    Ok(a == b)
}

fn quotient_and_remainder(a: &Value, b: &Value) -> Result<(Value, Value)> {
    let (ring, a, b) = operands(a, b)?;
    let ElementDivision { quotient, remainder } = ring.quotient_ring().divide(&a, &b)?;
    Ok((ring.reduced_element(quotient), ring.reduced_element(remainder)))
}

/// Variables from one name to another. They stay elements of a ring that has them all.
fn range(operator: &str, first: &Value, last: &Value) -> Result<Value> {
    let range = call(operator, &[variable_name(first)?.into(), variable_name(last)?.into()])?;
    let Some(ring) = Ring::of(first).zip(Ring::of(last)).and_then(|(a, b)| a.common(&b).ok()) else { return Ok(range) };
    let names = range.spread().iter().filter_map(|item| variable_name(item).ok()).collect_vec();
    let ring = ring.with_variables_named(&names);
    let inside = |item: &Value| Some(ring.generator_value(ring.position_of(&variable_name(item).ok()?)?));
    Ok(range.spread().iter().map(inside).collect::<Option<Vec<_>>>().map_or(range.clone(), Value::sequence))
}

/// `x_1` while x is a variable of some ring, so that the next ring can have it.
fn subscripted(stem: &Value, index: &Value) -> Result<Name> {
    match variable_name(stem) {
        Ok(Name::Plain(symbol)) => Ok(Name::indexed(symbol, index)),
        _ => Err(Error::expected("a symbol before the subscript", stem)),
    }
}

fn promote(value: &Value, ring: &Ring) -> Result<Value> {
    match value.as_list() {
        Some(items) => items.iter().map(|item| promote(item, ring)).collect::<Result<Vec<_>>>().map(Value::list),
        None if *ring == Ring::containing(value)? && !value.is_a(&CONSTANT) => Ok(value.clone()),
        None if ring.unbounded().is_some() && value.class() == *ring.class() => Ok(value.clone()),
        None => Ok(ring.reduced_element(ring.polynomial(value)?)),
    }
}

/// The fraction with the least denominator that rounds to this machine number, by its continued fraction.
fn simplest_fraction(decimal: &Rational, real: f64) -> Rational {
    let (mut rest, mut convergents) = (decimal.clone(), [(Integer::ZERO, Integer::ONE), (Integer::ONE, Integer::ZERO)]);
    loop {
        let (whole, [before, last]) = (rest.floor().to_integer(), convergents);
        let next = (&whole * &last.0 + before.0, &whole * &last.1 + before.1);
        let fraction = Rational::new(next.0.clone(), next.1.clone());
        if rest.is_integer() || Value::from(&fraction).to::<f64>().is_ok_and(|nearest| nearest == real) {
            return fraction;
        }
        (rest, convergents) = ((rest - whole).recip(), [last, next]);
    }
}

fn lifted(value: &Value, ring: &Ring) -> Result<Option<Value>> {
    let source = Ring::containing(value)?;
    let polynomial = source.polynomial(value)?;
    if !source.tower().contains(ring) {
        bail!(
            "{} is not built on {}, so nothing lifts there; sub moves an element by names",
            source.name(),
            ring.name()
        );
    }
    let lift = ring.lift(&source, &polynomial).map(|lift| ring.reduced_element(lift));
    Ok(match (lift, value) {
        (Some(Value::Rational(decimal)), Value::Real(real)) => Some(simplest_fraction(&decimal, *real).into()),
        (lift, _) => lift,
    })
}

fn lift(value: &Value, ring: &Ring, verify: bool) -> Result<Value> {
    if let Some(items) = value.as_list() {
        return items.iter().map(|item| lift(item, ring, verify)).try_collect().map(|items: Vec<_>| items.into());
    }
    match lifted(value, ring)? {
        None if verify => bail!("{} does not come from {}", value.summary(), ring.name()),
        lift => Ok(lift.into()),
    }
}

/// An operator between a ring element and another, or a number on either side.
macro_rules! operator {
    ($name:literal, $help:literal, $example:literal, |$f:ident, $g:ident| $body:expr $(, $more:expr)*) => {
        Builtin::function($name, $help, $example, &[
            form!(|#[class(RING_ELEMENT)] $f: &Value, #[class(RING_ELEMENT, NUMBER)] $g: &Value| $body),
            form!(|#[class(NUMBER)] $f: &Value, #[class(RING_ELEMENT)] $g: &Value| $body),
            $($more),*
        ])
    };
}

fn modulo(integer: &Value, modulus: Integer) -> Result<Value> {
    promote(integer, &Ring::integers().modulo(vec![Ring::integers().flat().integer(modulus)])?)
}

pub static BUILTINS: &[Builtin] = &[
    operator!(
        "+",
        "The sum of ring elements.",
        "QQ[x]; x + 1",
        |f, g| add(f, g, |f, g| f + g),
        form!(|f: &RingElement| f.clone())
    ),
    operator!(
        "-",
        "The difference of ring elements, or a negative.",
        "QQ[x]; -x - 1",
        |f, g| add(f, g, |f, g| f - g),
        form!(|f: &RingElement| f.ring().element(-f.polynomial()))
    ),
    operator!("*", "The product of ring elements.", "QQ[x]; 2*x*(x + 1)", |f, g| operands(f, g)
        .map(|(ring, f, g)| ring.element(f * g))),
    operator!(
        "/",
        "A fraction. It lies in the field of fractions unless the divisor is a scalar.",
        "QQ[x]; (x/2, 1/x)",
        |f, g| Ring::divide(f, g)
    ),
    operator!("//", "The quotient in the division algorithm.", "QQ[x]; x^3 // (x - 1)", |f, g| quotient_and_remainder(
        f, g
    )?
    .0),
    operator!("%", "The remainder in the division algorithm.", "QQ[x]; x^3 % (x - 1)", |f, g| quotient_and_remainder(
        f, g
    )?
    .1),
    operator!(
        "quotientRemainder",
        "The quotient and the remainder.",
        "QQ[x]; quotientRemainder(x^3, x - 1)",
        |f, g| quotient_and_remainder(f, g)
    ),
    operator!("==", "Whether two elements are equal in their common ring.", "QQ[x]; x - x == 0", |f, g| equal(f, g)),
    operator!("?", "Compares elements term by term, in the monomial order.", "QQ[x, y]; x*y ? y^2", |f, g| operands(
        f, g
    )
    .map(|(_, f, g)| compare_polynomials(&f, &g))),
    Builtin::function(
        "^",
        "A power of a ring element, or its lift to a ring.",
        "QQ[x]; (x + 1)^3",
        &[
            form!(|f: &RingElement, n: Integer| f.sibling(f.ring().power(f.polynomial(), &n)?)),
            form!(|#[class(RING_ELEMENT, NUMBER)] f: &Value, R: Ring| lift(f, &R, true)),
        ],
    ),
    Builtin::function(
        "inverse",
        "The inverse of a unit.",
        "inverse 2_(ZZ/7)",
        &[form!(|f: &RingElement| f.sibling(f.ring().invert(f.polynomial())?))],
    ),
    Builtin::function(
        "isUnit",
        "Whether an element has an inverse in its ring.",
        "R = QQ[x]/(x^2 + 1); isUnit x",
        &[form!(|#[class(RING_ELEMENT, NUMBER)] f: &Value| {
            let ring = Ring::containing(f)?;
            ring.quotient_ring().inverse(&ring.polynomial(f)?)?.is_some()
        })],
    ),
    Builtin::function(
        "..",
        "The variables from one to another, by name.",
        "QQ[a..e]; b..d",
        &[
            form!(
                |#[class(RING_ELEMENT)] x: &Value, #[class(RING_ELEMENT, SYMBOL, INDEXED_VARIABLE)] y: &Value| range(
                    "..", x, y
                )
            ),
            form!(|#[class(SYMBOL, INDEXED_VARIABLE)] x: &Value, #[class(RING_ELEMENT)] y: &Value| range("..", x, y)),
        ],
    ),
    Builtin::function(
        "..<",
        "The variables from one up to, but without, another.",
        "QQ[a..e]; b..<d",
        &[
            form!(
                |#[class(RING_ELEMENT)] x: &Value, #[class(RING_ELEMENT, SYMBOL, INDEXED_VARIABLE)] y: &Value| range(
                    "..<", x, y
                )
            ),
            form!(|#[class(SYMBOL, INDEXED_VARIABLE)] x: &Value, #[class(RING_ELEMENT)] y: &Value| range("..<", x, y)),
        ],
    ),
    Builtin::function(
        "_",
        "A number or an element, promoted to a ring.",
        "R = QQ[x]; 1_R",
        &[
            form!(|#[class(RING_ELEMENT, NUMBER)] f: &Value, R: Ring| promote(f, &R)),
            form!(|#[class(RING_ELEMENT)] x: &Value, #[class(ZZ, SEQUENCE)] index: &Value| subscripted(x, index)),
        ],
    ),
    Builtin::function(
        "promote",
        "An element as one of a ring that is built on its own.",
        "promote(7, ZZ/5)",
        &[form!(|#[class(RING_ELEMENT, NUMBER, LIST)] f: &Value, R: Ring| promote(f, &R))],
    ),
    Builtin::function(
        "lift",
        "An element as one of a ring that its own is built on.",
        "R = QQ[x]; lift(3_R, ZZ)",
        &[form!(|#[class(RING_ELEMENT, NUMBER, LIST)] f: &Value, R: Ring, options: &Options| lift(
            f,
            &R,
            options.get("Verify")?
        ))],
    )
    .options(&[("Verify", "true")]),
    Builtin::function(
        "liftable",
        "Whether `lift` succeeds.",
        "liftable(3/4, ZZ)",
        &[form!(|#[class(RING_ELEMENT, NUMBER)] f: &Value, R: Ring| lifted(f, &R)?.is_some())],
    ),
    Builtin::function(
        "mod",
        "An integer as an element of `ZZ/n`.",
        "mod(7, 5)",
        &[form!(|#[class(ZZ)] a: &Value, n: Integer| modulo(a, n))],
    ),
];
