//! Roots, exponentials, logarithms, and trigonometric and special functions.

use super::arithmetic::divide;
use super::number::Number;
use crate::algebra::floating::{Complex, Real};
use crate::language::{Builtin, Error, Result, Value, bail, form};

static SOURCE: &str = include_str!("../../../stdlib/numbers.tor");

macro_rules! elementary {
    ($name:literal, $function:ident, $help:literal, $example:literal) => {
        Builtin::function(
            $name,
            $help,
            $example,
            &[form!(|x: Number| evaluate(&x, Real::$function, Complex::$function))],
        )
    };
}

pub static BUILTINS: &[Builtin] = &[
    elementary!("sqrt", sqrt, "The square root, in floating point.", "(sqrt 2, sqrt(-4))"),
    elementary!("exp", exp, "The exponential.", "exp 1p100"),
    elementary!("log", ln, "The natural logarithm.", "log 10"),
    Builtin::function(
        "log",
        "The logarithm to a base.",
        "log(2, 1024)",
        &[form!(|base: Number, x: Number| logarithm(&base, &x))],
    ),
    elementary!("sin", sin, "The sine.", "sin(pi/6)"),
    elementary!("cos", cos, "The cosine.", "cos pi"),
    elementary!("tan", tan, "The tangent.", "tan 1"),
    elementary!("asin", asin, "The inverse sine.", "asin 1"),
    elementary!("acos", acos, "The inverse cosine.", "acos 0"),
    elementary!("atan", atan, "The inverse tangent.", "4 * atan 1"),
    elementary!("sinh", sinh, "The hyperbolic sine.", "sinh 1"),
    elementary!("cosh", cosh, "The hyperbolic cosine.", "cosh 1"),
    elementary!("tanh", tanh, "The hyperbolic tangent.", "tanh 1"),
    elementary!("asinh", asinh, "The inverse hyperbolic sine.", "asinh 1"),
    elementary!("acosh", acosh, "The inverse hyperbolic cosine.", "acosh 2"),
    elementary!("atanh", atanh, "The inverse hyperbolic tangent.", "atanh .5"),
    Builtin::function(
        "atan2",
        "The angle of the point `(x, y)`.",
        "atan2(1, -1)",
        &[form!(|y: Number, x: Number| angle(&y, &x))],
    ),
    Builtin::function(
        "expm1",
        "`exp x - 1`, accurate near 0.",
        "expm1 1e-20",
        &[form!(|x: Number| real(&x)?.exp_m1())],
    ),
    Builtin::function(
        "log1p",
        "`log(1 + x)`, accurate near 0.",
        "log1p 1e-20",
        &[form!(|x: Number| real(&x)?.ln_1p())],
    ),
    Builtin::function("Gamma", "Euler's Gamma function.", "(Gamma .5)^2", &[form!(|x: Number| real(&x)?.gamma()?)]),
    Builtin::function(
        "lngamma",
        "The logarithm of `abs Gamma x`, at 53 bits.",
        "lngamma 10^6",
        &[form!(|x: Number| real(&x)?.ln_gamma())],
    ),
    Builtin::function("erf", "The error function, at 53 bits.", "erf 1", &[form!(|x: Number| real(&x)?.erf())]),
    Builtin::function("erfc", "`1 - erf x`, at 53 bits.", "erfc 5", &[form!(|x: Number| real(&x)?.erfc())]),
    Builtin::scripted(SOURCE, "Beta", "Beta(a, b)", "Euler's Beta function.", "Beta(2, 3)"),
    Builtin::scripted(SOURCE, "mod", "mod(a, n)", "An integer as an element of `ZZ/n`.", "mod(10, 7)"),
    Builtin::scripted(SOURCE, "sec", "sec x", "The secant.", "sec 1"),
    Builtin::scripted(SOURCE, "csc", "csc x", "The cosecant.", "csc 1"),
    Builtin::scripted(SOURCE, "cot", "cot x", "The cotangent.", "cot 1"),
    Builtin::scripted(SOURCE, "sech", "sech x", "The hyperbolic secant.", "sech 1"),
    Builtin::scripted(SOURCE, "csch", "csch x", "The hyperbolic cosecant.", "csch 1"),
    Builtin::scripted(SOURCE, "coth", "coth x", "The hyperbolic cotangent.", "coth 1"),
    Builtin::scripted(SOURCE, "acot", "acot x", "The inverse cotangent.", "acot 1"),
    Builtin::scripted(SOURCE, "acoth", "acoth x", "The inverse hyperbolic cotangent.", "acoth 2"),
    Builtin::scripted(SOURCE, "agm", "agm(a, b)", "The arithmetic-geometric mean.", "agm(1, 2)"),
];

fn real(x: &Number) -> Result<Real> {
    if x.is_complex() {
        Err(Error::expected("a real number", &x.clone().into()))
    } else {
        Ok(x.approximation().re().clone())
    }
}

/// The value is real where it can be.
fn evaluate(x: &Number, real: fn(&Real) -> Real, complex: fn(&Complex) -> Complex) -> Number {
    let z = x.approximation();
    match (!x.is_complex()).then(|| real(z.re())) {
        Some(value) if !value.is_nan() || !z.is_finite() => Number::Real(value),
        _ => Number::Complex(complex(&z)),
    }
}

fn logarithm(base: &Number, x: &Number) -> Result<Value> {
    let precision = base.common_precision(x);
    let ln = |x: &Number| match x.is_complex() {
        true => Number::Complex(x.complex(precision).ln()),
        false => evaluate(&Number::Real(x.real(precision)), Real::ln, Complex::ln),
    };
    divide(ln(x), ln(base))
}

fn angle(y: &Number, x: &Number) -> Result<Real> {
    if y.is_complex() || x.is_complex() {
        bail!("atan2 takes real numbers");
    }
    let precision = y.common_precision(x);
    Ok(y.real(precision).atan2(&x.real(precision)))
}
