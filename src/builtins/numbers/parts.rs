//! The parts of a number: sign and size, whole part, numerator, real part.

use num_traits::Signed;

use super::arithmetic::{divide, evaluated};
use super::number::Number;
use crate::algebra::floating::{Complex, Real};
use crate::algebra::number::{Integer, Rational, bit_length};
use crate::language::{Builtin, Result, Value, call, class, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function("abs", "The absolute value.", "abs(3 - 4*ii)", &[form!(|x: Number| absolute_value(x))]),
    Builtin::function(
        "sign",
        "1, 0 or -1 for a real number, and `z / abs z` for a complex one.",
        "sign(-2/3)",
        &[form!(|x: Number| sign(x))],
    ),
    Builtin::function(
        "floor",
        "The greatest integer that is not above the real part.",
        "floor(-1/2)",
        &[form!(|x: Number| x.exact_real_part()?.floor().to_integer())],
    ),
    Builtin::function(
        "ceiling",
        "The least integer that is not below the real part.",
        "ceiling pi",
        &[form!(|x: Number| x.exact_real_part()?.ceil().to_integer())],
    ),
    Builtin::function(
        "truncate",
        "The real part rounded toward zero.",
        "truncate(-3.7)",
        &[form!(|x: Number| x.exact_real_part()?.to_integer())],
    ),
    Builtin::function(
        "round",
        "The nearest integer, or the nearest number with so many decimal places.",
        "(round 2.7, round(2, pi))",
        &[
            form!(|x: Number| nearest_integer(&x.exact_real_part()?, x.precision().is_some())),
            form!(|places: i32, x: Number| round_to(places, &x)),
        ],
    ),
    Builtin::function(
        "numerator",
        "The numerator in lowest terms.",
        "numerator(6/4)",
        &[form!(|q: Rational| q.numer().clone())],
    ),
    Builtin::function(
        "denominator",
        "The denominator in lowest terms.",
        "denominator(6/4)",
        &[form!(|q: Rational| q.denom().clone())],
    ),
    Builtin::function(
        "realPart",
        "The real part.",
        "realPart(1 + 2*ii)",
        &[form!(|z: Number| if z.is_complex() { Number::Real(z.approximation().re().clone()) } else { z })],
    ),
    Builtin::function(
        "imaginaryPart",
        "The imaginary part.",
        "imaginaryPart(1 + 2*ii)",
        &[form!(|z: Number| if z.is_complex() { z.approximation().im().clone().into() } else { Value::from(0) })],
    ),
    Builtin::function(
        "conjugate",
        "The complex conjugate.",
        "conjugate(1 + 2*ii)",
        &[form!(|z: Number| if z.is_complex() { Number::Complex(z.approximation().conjugate()) } else { z })],
    ),
    Builtin::function(
        "isReal",
        "Whether the imaginary part is zero.",
        "isReal sqrt(-1)",
        &[form!(|z: Number| z.approximation().im().is_zero())],
    ),
    Builtin::function(
        "size2",
        "The number of binary digits before the point.",
        "size2 1024",
        &[
            form!(|n: Integer| if n.is_zero() { -(1 << 30) } else { bit_length(&n) as isize }),
            form!(|x: Real| x.exponent().unwrap_or(if x.is_zero() { -(1 << 30) } else { (1 << 30) - 1 })),
        ],
    ),
    Builtin::function(
        "norm",
        "The greatest absolute value in a list, or the `p`-norm.",
        "(norm {3, -4}, norm(2, {3, -4}))",
        &[
            form!(|x: Number| absolute_value(x)),
            form!(|#[class(class::LIST)] L: Vec<Value>| greatest_norm(&L)),
            form!(|p: Number, L: Vec<Number>| norm(&p, &L)),
        ],
    ),
];

fn absolute_value(x: Number) -> Number {
    match evaluated(x) {
        Number::Integer(n) => Number::Integer(n.abs()),
        Number::Rational(q) => Number::Rational(q.abs()),
        Number::Real(x) => Number::Real(x.abs()),
        z => Number::Real(z.approximation().abs()),
    }
}

fn sign(x: Number) -> Result<Value> {
    if x.is_complex() && !x.approximation().is_zero() {
        return divide(x.clone(), absolute_value(x));
    }
    Ok(x.compare(Number::Integer(Integer::ZERO)).map_or(0, |order| order as i64).into())
}

/// A tie goes up for a fraction, and to the even neighbour in floating point.
fn nearest_integer(x: &Rational, ties_to_even: bool) -> Integer {
    let raised = x + Rational::new(Integer::ONE, 2.into());
    let nearest = raised.floor().to_integer();
    if ties_to_even && raised.is_integer() && &nearest % 2i8 != 0 { nearest - 1 } else { nearest }
}

fn round_to(places: i32, x: &Number) -> Value {
    let z = x.approximation();
    let round = |part: &Real| {
        let decimal = part.decimal(part.meaningful_digits() + 2, Some(i64::from(places).max(-(1 << 21))));
        let Ok(digits) = decimal.digits.parse::<Integer>() else {
            return if part.is_finite() { Real::from_integer(0, part.precision()) } else { part.clone() };
        };
        let scale = Rational::from(Integer::from(10)).pow((decimal.point - decimal.digits.len() as i64) as i32);
        Real::from_rational(&(scale * if part.is_negative() { -digits } else { digits }), part.precision())
    };
    if x.is_complex() { Complex::new(round(z.re()), round(z.im())).into() } else { round(z.re()).into() }
}

fn greatest_norm(items: &[Value]) -> Result<Value> {
    let norms = items.iter().map(|item| call("norm", std::slice::from_ref(item))).collect::<Result<Vec<_>>>()?;
    if norms.is_empty() { Ok(0.into()) } else { call("max", &[norms.into()]) }
}

fn norm(p: &Number, entries: &[Number]) -> Real {
    let precision = entries.iter().map(|entry| entry.common_precision(entry)).min().unwrap_or(p.common_precision(p));
    let (p, sizes) = (p.real(precision), entries.iter().map(|entry| entry.complex(precision).abs()));
    let zero = Real::from_integer(0, precision);
    if !p.is_finite() {
        return sizes.fold(zero, |greatest, size| if size > greatest { size } else { greatest });
    }
    sizes.fold(zero, |sum, size| sum + size.pow(&p)).pow(&(Real::from_integer(1, precision) / p))
}
