//! Arithmetic of integers and rationals.

use num_traits::Zero;

use crate::algebra::number::{Integer, Rational, bit_length};
use crate::language::{Builtin, Result, Value, bail, form, limits};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "+",
        "The sum of numbers.",
        "1/2 + 1/3",
        &[form!(|a: Integer, b: Integer| a + b), form!(|a: Rational, b: Rational| a + b)],
    ),
    Builtin::function(
        "-",
        "The difference of numbers, or the negative.",
        "1/2 - 1/3",
        &[
            form!(|a: Integer, b: Integer| a - b),
            form!(|a: Rational, b: Rational| a - b),
            form!(|a: Integer| -a),
            form!(|a: Rational| -a),
            form!(|a: f64| -a),
        ],
    ),
    Builtin::function(
        "*",
        "The product of numbers.",
        "6 * 7",
        &[form!(|a: Integer, b: Integer| a * b), form!(|a: Rational, b: Rational| a * b)],
    ),
    Builtin::function("/", "The quotient of numbers.", "6/4", &[form!(|a: Rational, b: Rational| divide(a, b))]),
    Builtin::function("^", "A power of a number.", "2^100", &[form!(|a: Integer, n: usize| power(a, n))]),
    Builtin::function("==", "Whether numbers are equal.", "4/2 == 2", &[form!(|a: Rational, b: Rational| a == b)]),
    Builtin::function("?", "The order of numbers.", "1/2 ? 1/3", &[form!(|a: Rational, b: Rational| a.cmp(&b))]),
];

fn divide(a: Rational, b: Rational) -> Result<Rational> {
    if b.is_zero() { Err(crate::Error::DivisionByZero.into()) } else { Ok(a / b) }
}

fn power(base: Integer, exponent: usize) -> Result<Value> {
    if bit_length(&base).saturating_sub(1).saturating_mul(exponent) > limits::INTEGER_BITS {
        bail!("the power would have more than {} binary digits", limits::INTEGER_BITS);
    }
    Ok(base.pow(exponent).into())
}
