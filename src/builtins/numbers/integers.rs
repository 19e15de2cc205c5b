//! Divisibility, counting and the bits of integers.

use num_integer::Integer as _;
use num_traits::{Signed, Zero};

use super::arithmetic::{check_size, magnitude};
use super::number::Number;
use crate::algebra::factor::{is_prime_integer, next_prime};
use crate::algebra::floating::Real;
use crate::algebra::number::{self, Bezout, Integer, Rational, bit_length, gcd, lcm, power_modulo};
use crate::language::class::{COMPILED_FUNCTION, QQ, RING_ELEMENT, RR, ZZ};
use crate::language::{Builtin, Error, Result, Value, bail, call, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "gcd",
        "The greatest common divisor.",
        "gcd(12, 18, 27)",
        &[
            form!(|a: Integer, b: Integer| gcd(&a, &b)),
            form!(|a: Rational, b: Rational| Rational::new(gcd(a.numer(), b.numer()), lcm(a.denom(), b.denom()))),
            form!(|#[class(ZZ, QQ)] a: Value| a),
            form!(|L: &[Value]| combined("gcd", L, 0)),
        ],
    ),
    Builtin::function(
        "lcm",
        "The least common multiple.",
        "lcm {4, 6, 10}",
        &[
            form!(|a: Integer, b: Integer| lcm(&a, &b)),
            form!(|a: Rational, b: Rational| Rational::new(lcm(a.numer(), b.numer()), gcd(a.denom(), b.denom()))),
            form!(|#[class(ZZ, QQ)] a: Value| a),
            form!(|L: Vec<Value>| combined("lcm", &L, 1)),
        ],
    ),
    Builtin::function(
        "gcdCoefficients",
        "The triple `(d, r, s)` with `d = gcd(a, b) = r*a + s*b`.",
        "gcdCoefficients(12, 42)",
        &[form!(|a: Integer, b: Integer| bezout(&a, &b))],
    ),
    Builtin::function(
        "even",
        "Whether a value is an even integer.",
        "even 4",
        &[form!(|n: &Value| parity(n) == Some(false))],
    ),
    Builtin::function(
        "odd",
        "Whether a value is an odd integer.",
        "odd 4",
        &[form!(|n: &Value| parity(n) == Some(true))],
    ),
    Builtin::function(
        "isPrime",
        "Whether an integer is prime.",
        "isPrime(2^61 - 1)",
        &[form!(|n: Integer| is_prime(&n))],
    ),
    Builtin::alias("isPseudoprime", "isPrime"),
    Builtin::function(
        "nextPrime",
        "The least prime that is not below a number.",
        "nextPrime 10^9",
        &[form!(|x: Number| next_prime(&x.exact_real_part()?.ceil().to_integer().max(2.into())))],
    ),
    Builtin::function(
        "powermod",
        "A power modulo an integer.",
        "powermod(3, 10^20, 101)",
        &[form!(|a: Integer, n: Integer, modulus: Integer| power_modulo(a, &n, &modulus)?)],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "sqrt",
        "The lesser square root modulo a prime, or in a prime field.",
        "sqrt(2, 7)",
        &[
            form!(|a: Integer, p: Integer| root_modulo(&a, &p)),
            form!(|#[class(RING_ELEMENT)] a: &Value| root_in_prime_field(a)),
        ],
    ),
    Builtin::function(
        "!",
        "The factorial, which is `Gamma(x + 1)` beyond the integers.",
        "20!",
        &[form!(|n: Integer| factorial(&n)), form!(|#[class(RR, QQ)] x: &Value| call("Gamma", &[x.add(&1.into())?]))],
    ),
    Builtin::function(
        "binomial",
        "The binomial coefficient.",
        "binomial(10, 3)",
        &[
            form!(|n: Integer, k: Integer| binomial(n, k)),
            form!(|#[class(QQ)] n: Rational, k: Integer| rational_binomial(&n, k)),
            form!(|n: Number, k: Number| real_binomial(&n, &k)),
            form!(|#[class(RING_ELEMENT)] f: &Value, k: i32| polynomial_binomial(f, k)),
        ],
    ),
    Builtin::function("&", "The bits that two integers share.", "12 & 10", &[form!(|a: Integer, b: Integer| a & b)]),
    Builtin::function("|", "The bits that either integer has.", "12 | 10", &[form!(|a: Integer, b: Integer| a | b)]),
    Builtin::function(
        "^^",
        "The bits in which two integers differ.",
        "12 ^^ 10",
        &[form!(|a: Integer, b: Integer| a ^ b)],
    ),
    Builtin::function("~", "An integer with every bit flipped.", "~5", &[form!(|a: Integer| !a)]),
    Builtin::function(
        "<<",
        "A number times a power of 2.",
        "3 << 4",
        &[form!(|a: Integer, n: i32| shift(a, n as isize)), form!(|x: Real, n: i32| x.shifted(n as isize))],
    ),
    Builtin::function(
        ">>",
        "A number divided by a power of 2. An integer is rounded toward zero.",
        "50 >> 4",
        &[form!(|a: Integer, n: i32| shift(a, -(n as isize))), form!(|x: Real, n: i32| x.shifted(-(n as isize)))],
    ),
    Builtin::function(
        "changeBase",
        "An integer from or to its digits in a base up to 36.",
        "changeBase(255, 2)",
        &[
            form!(|n: Integer, base: u32| n.in_radix(radix(base)? as _).to_string()),
            form!(|digits: &str, base: u32| from_digits(digits, base)),
            form!(|digits: &str, from: u32, to: u32| from_digits(digits, from)?.in_radix(radix(to)? as _).to_string()),
        ],
    ),
];

/// Folds through the function's forms for two arguments, which other topics add to.
fn combined(function: &str, items: &[Value], neutral: i64) -> Result<Value> {
    let Some((first, rest)) = items.split_first() else { return Ok(neutral.into()) };
    let methods = crate::language::builtin(function);
    rest.iter().try_fold(first.clone(), |left, right| {
        let outcome = methods.generic().and_then(|methods| methods.apply(&[left.clone(), right.clone()]));
        outcome.unwrap_or_else(|| bail!("there is no {function} of {} and {}", left.summary(), right.summary()))
    })
}

fn bezout(a: &Integer, b: &Integer) -> (Integer, Integer, Integer) {
    let Bezout { divisor, first, second } = Bezout::of(a, b);
    (divisor, first, second)
}

fn parity(n: &Value) -> Option<bool> {
    match n {
        Value::Small(n) => Some(n.is_odd()),
        Value::Big(n) => Some(n.is_odd()),
        _ => None,
    }
}

fn is_prime(n: &Integer) -> bool {
    n.is_positive() && is_prime_integer(n)
}

fn root_modulo(a: &Integer, p: &Integer) -> Result<Integer> {
    if !is_prime(p) {
        return Err(Error::expected("a prime modulus", &p.into()));
    }
    Ok(number::square_root_modulo(a, p)?)
}

fn root_in_prime_field(a: &Value) -> Result<Value> {
    let ring = Value::from(a.class());
    let prime: Integer = call("char", std::slice::from_ref(&ring))?.to()?;
    let residue = call("lift", &[a.clone(), (&ZZ).into()]).ok().filter(|_| prime.is_positive());
    let residue = residue.ok_or_else(|| Error::expected("a number or an element of a prime field", a))?;
    call("promote", &[root_modulo(&residue.to()?, &prime)?.into(), ring])
}

fn checked_count(count: &Integer, bits_each: f64) -> Result<u64> {
    let count = u64::try_from(count).unwrap_or(u64::MAX);
    check_size(count as f64 * bits_each.max(1.0)).map(|()| count)
}

fn factorial(n: &Integer) -> Result<Integer> {
    if n.is_negative() {
        return Err(Error::expected("a nonnegative integer", &n.into()));
    }
    Ok(number::factorial(checked_count(n, magnitude(n))?))
}

fn binomial(n: Integer, k: Integer) -> Result<Integer> {
    if k.is_negative() || !n.is_negative() && k > n {
        return Ok(Integer::ZERO);
    } else if n.is_negative() {
        return binomial(&k - n - 1, k.clone()).map(|size| if k.is_odd() { -size } else { size });
    }
    let k = (&n - &k).min(k);
    Ok(number::binomial(&n, checked_count(&k, magnitude(&n))?))
}

fn rational_binomial(n: &Rational, k: Integer) -> Result<Rational> {
    if k.is_negative() {
        return Ok(Rational::zero());
    }
    let count = checked_count(&k, magnitude(n.numer()) + magnitude(n.denom()) + magnitude(&k))?;
    Ok(number::rational_binomial(n, count))
}

fn polynomial_binomial(f: &Value, k: i32) -> Result<Value> {
    let start = call("promote", &[i64::from(k >= 0).into(), f.class().into()])?;
    let divisor = factorial(&k.max(0).into())?;
    call("/", &[(0..k).try_fold(start, |product, i| product.mul(&f.sub(&i.into())?))?, divisor.into()])
}

fn real_binomial(n: &Number, k: &Number) -> Result<Real> {
    if n.is_complex() || k.is_complex() {
        bail!("binomial takes real numbers");
    }
    let (precision, lower) = (n.common_precision(k), k.exact_real_part()?);
    if lower.is_integer() {
        return Ok(Real::from_rational(&rational_binomial(&n.exact_real_part()?, lower.to_integer())?, precision));
    }
    Ok(Real::binomial(&n.exact_real_part()?, &lower, precision)?)
}

fn shift(a: Integer, bits: isize) -> Result<Integer> {
    check_size(bit_length(&a) as f64 + bits as f64)?;
    Ok(if bits < 0 { (a.abs() >> bits.unsigned_abs()) * a.signum() } else { a << bits.unsigned_abs() })
}

fn radix(base: u32) -> Result<u32> {
    if (2..=36).contains(&base) { Ok(base) } else { Err(Error::expected("a base from 2 to 36", &base.into())) }
}

/// Base 0 reads the base from a prefix such as `0x`.
fn from_digits(digits: &str, base: u32) -> Result<Integer> {
    let parsed = match base {
        0 if digits.starts_with('0') && digits.bytes().all(|digit| digit.is_ascii_digit()) => {
            Integer::from_str_radix(digits, 8)
        }
        0 => Integer::from_str_with_radix_prefix(&digits.to_lowercase()).map(|(n, _)| n),
        _ => Integer::from_str_radix(digits, radix(base)?),
    };
    parsed.map_err(|_| Error::expected("the digits of an integer", &digits.into()))
}
