//! The arithmetic operators on numbers.

use std::cmp::Ordering;

use dashu_int::ops::{DivRemEuclid, UnsignedAbs};
use num_integer::Integer as _;
use num_traits::{Signed, Zero};

use super::number::{Number, Pair};
use crate::Error::DivisionByZero;
use crate::algebra::floating::{Complex, Real};
use crate::algebra::number::{self, Integer, Rational, add_fractions, bit_length, on_integers, product};
use crate::language::{Builtin, Comparison, Error, Result, Value, bail, form, limits};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "+",
        "The sum of numbers. With one operand, the value of a constant.",
        "1/2 + 1/3",
        &[form!(|a: Number, b: Number| add(a.with(b))), form!(|a: Number| evaluated(a))],
    ),
    Builtin::function(
        "-",
        "The difference of numbers, or the negative.",
        "1/2 - 1/3",
        &[form!(|a: Number, b: Number| subtract(a.with(b))), form!(|a: Number| negate(a))],
    ),
    Builtin::function("*", "The product of numbers.", "6 * 7", &[form!(|a: Number, b: Number| multiply(a.with(b)))]),
    Builtin::function(
        "/",
        "The quotient of numbers. That of integers is a fraction.",
        "6/4",
        &[form!(|a: Number, b: Number| divide(a, b))],
    ),
    Builtin::function(
        "//",
        "The quotient of integers that leaves a remainder of at least 0. In a field, `/`.",
        "(-7) // 2",
        &[form!(|a: Number, b: Number| quotient(a, b))],
    ),
    Builtin::function(
        "%",
        "The remainder of integers, never negative. In a field, zero.",
        "(-7) % 2",
        &[form!(|a: Number, b: Number| remainder(a, b))],
    ),
    Builtin::function(
        "quotientRemainder",
        "The pair `(a // b, a % b)`.",
        "quotientRemainder(17, 5)",
        &[form!(|a: Integer, b: Integer| quotient_remainder(a, b))],
    ),
    Builtin::function("^", "A power of a number.", "(2^100, 2^-1, 2^.5)", &[form!(|a: Number, b: Number| power(a, b))]),
    Builtin::function(
        "==",
        "Whether numbers are exactly equal, whatever their classes.",
        "4/2 == 2.",
        &[form!(|a: Number, b: Number| a.compare(b) == Some(Ordering::Equal))],
    ),
    Builtin::function(
        "?",
        "The order of numbers. Complex numbers go by their real parts first.",
        "1/2 ? 1/3",
        &[form!(|a: Number, b: Number| Comparison(a.compare(b)))],
    ),
];

/// Refuses an integer of more binary digits than the limit, before it is computed.
pub(super) fn check_size(bits: f64) -> Result<()> {
    if bits > limits::INTEGER_BITS as f64 {
        bail!("the result would have more than {} binary digits", limits::INTEGER_BITS);
    }
    // A product needs several times its own size to work in.
    limits::check_allocation(bits as usize / 2);
    Ok(())
}

/// The logarithm to base 2 of the absolute value.
pub(super) fn magnitude(n: &Integer) -> f64 {
    let excess = bit_length(n).saturating_sub(64);
    (n >> excess).to_f64().value().abs().max(1.0).log2() + excess as f64
}

pub(super) fn evaluated(a: Number) -> Number {
    let precision = a.common_precision(&a);
    evaluated_at(a, precision)
}

fn add(pair: Pair) -> Value {
    match pair {
        Pair::Integers(a, b) => (a + b).into(),
        Pair::Rationals(a, b) => add_fractions(&a, &b).into(),
        Pair::Reals(a, b) => (a + b).into(),
        Pair::Complexes(a, b) => (&a + &b).into(),
    }
}

fn multiply_fractions(a: &Rational, b: &Rational) -> Result<Rational> {
    check_size(
        (bit_length(a.numer()) + bit_length(b.numer())).max(bit_length(a.denom()) + bit_length(b.denom())) as f64
    )?;
    Ok(number::multiply_fractions(a, b))
}

fn subtract(pair: Pair) -> Value {
    match pair {
        Pair::Integers(a, b) => (a - b).into(),
        Pair::Rationals(a, b) => add_fractions(&a, &-b).into(),
        Pair::Reals(a, b) => (a - b).into(),
        Pair::Complexes(a, b) => (&a - &b).into(),
    }
}

fn negate(a: Number) -> Value {
    match a {
        Number::Integer(a) => (-a).into(),
        Number::Rational(a) => (-a).into(),
        Number::Real(a) => (-&a).into(),
        Number::Complex(a) => (-&a).into(),
        Number::Constant(_) => negate(evaluated(a)),
    }
}

fn multiply(pair: Pair) -> Result<Value> {
    Ok(match pair {
        Pair::Integers(a, b) => check_size((bit_length(&a) + bit_length(&b)) as f64).map(|()| product(a, b))?.into(),
        Pair::Rationals(a, b) => multiply_fractions(&a, &b)?.into(),
        Pair::Reals(a, b) => (a * b).into(),
        Pair::Complexes(a, b) => (&a * &b).into(),
    })
}

fn is_exact_zero(a: &Number) -> bool {
    matches!(a, Number::Integer(n) if n.is_zero()) || matches!(a, Number::Rational(q) if q.is_zero())
}

pub(super) fn divide(a: Number, b: Number) -> Result<Value> {
    if is_exact_zero(&b) {
        return Err(DivisionByZero.into());
    }
    Ok(match a.with(b) {
        Pair::Integers(a, b) => on_integers(bit_length(&a).min(bit_length(&b)), move || Rational::new(a, b)).into(),
        Pair::Rationals(a, b) => multiply_fractions(&a, &b.recip())?.into(),
        Pair::Reals(a, b) => (a / b).into(),
        Pair::Complexes(a, b) => (&a / &b).into(),
    })
}

/// As in Macaulay2, division by zero leaves all of the dividend.
fn quotient_remainder(a: Integer, b: Integer) -> (Integer, Integer) {
    if b.is_zero() {
        return (b, a);
    }
    let (quotient, remainder) = on_integers(bit_length(&b), move || a.div_rem_euclid(b));
    (quotient, remainder.into())
}

/// Refuses, say, `7 % 2.5`, whose answer in a field would surprise.
fn check_divisor(a: &Number, b: &Number) -> Result<()> {
    match a {
        Number::Integer(_) => Err(Error::expected("an integer to divide an integer with remainder", &b.clone().into())),
        _ => Ok(()),
    }
}

fn quotient(a: Number, b: Number) -> Result<Value> {
    match (a, b) {
        (Number::Integer(a), Number::Integer(b)) => Ok(quotient_remainder(a, b).0.into()),
        (a, b) => check_divisor(&a, &b).and_then(|()| divide(a, b)),
    }
}

fn remainder(a: Number, b: Number) -> Result<Value> {
    match (a, b) {
        (Number::Integer(a), Number::Integer(b)) => Ok(quotient_remainder(a, b).1.into()),
        (a, b) if is_exact_zero(&b) => Ok(a.into()),
        (a, b) => check_divisor(&a, &b).map(|()| subtract(a.clone().with(a))),
    }
}

fn power(base: Number, exponent: Number) -> Result<Value> {
    let precision = base.common_precision(&exponent);
    let whole = exponent.rational().filter(Rational::is_integer).map(|q| q.to_integer());
    Ok(match (evaluated_at(base, precision), whole) {
        (Number::Integer(a), Some(n)) if !n.is_negative() || a.abs().is_one() => integer_power(&a, &n)?.into(),
        (Number::Integer(a), Some(n)) => rational_power(a.into(), &n)?.into(),
        (Number::Rational(a), Some(n)) => rational_power(a, &n)?.into(),
        (Number::Real(x), Some(n)) => x.pow_integer(&n).into(),
        (Number::Complex(z), Some(n)) => z.pow_integer(&n).into(),
        (base, _) if base.is_complex() || exponent.is_complex() => {
            base.complex(precision).pow(&exponent.complex(precision)).into()
        }
        (base, _) => real_power(&base.real(precision), &exponent),
    })
}

fn evaluated_at(a: Number, precision: usize) -> Number {
    match a {
        Number::Constant(_) if a.is_complex() => Number::Complex(a.complex(precision)),
        Number::Constant(_) => Number::Real(a.real(precision)),
        _ => a,
    }
}

/// To the power `|n|`.
fn integer_power(base: &Integer, n: &Integer) -> Result<Integer> {
    if bit_length(base) <= 1 {
        return Ok(base.pow(if n.is_zero() { 0 } else { 2 - usize::from(n.is_odd()) }));
    }
    let exponent = usize::try_from(n.unsigned_abs()).unwrap_or(usize::MAX);
    let (bits, base) = (magnitude(base) * exponent as f64, base.clone());
    check_size(bits).map(|()| on_integers(bits as usize, move || base.pow(exponent)))
}

fn rational_power(base: Rational, n: &Integer) -> Result<Rational> {
    if base.is_zero() && n.is_negative() {
        return Err(DivisionByZero.into());
    }
    let power = Rational::new_raw(integer_power(base.numer(), n)?, integer_power(base.denom(), n)?);
    Ok(if n.is_negative() { power.recip() } else { power })
}

/// A negative base has a real root of odd order, and otherwise a complex power.
fn real_power(base: &Real, exponent: &Number) -> Value {
    let precision = base.precision();
    match exponent {
        Number::Rational(q) if !base.is_negative() || q.denom().is_odd() => {
            let size =
                base.abs().with_precision(precision + 40).pow(&exponent.real(precision + 40)).with_precision(precision);
            (if base.is_negative() && q.numer().is_odd() { -&size } else { size }).into()
        }
        _ => match base.pow(&exponent.real(precision)) {
            power if power.is_nan() && base.is_negative() => {
                Complex::from(base.clone()).pow(&exponent.complex(precision)).into()
            }
            power => power.into(),
        },
    }
}
