//! Bézout's identity, and powers and square roots modulo an integer of any size.

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, ExtendedGcd, UnsignedAbs};
use num_integer::Integer as _;
use num_traits::Signed;

use super::{Integer, bit_length};
use crate::control::checkpoint;
use crate::{Error, Result};

/// `divisor` is the greatest common divisor of a and b, and equals `first` · a + `second` · b.
pub struct Bezout {
    pub divisor: Integer,
    /// The least in absolute value.
    pub first: Integer,
    pub second: Integer,
}

impl Bezout {
    pub fn of(a: &Integer, b: &Integer) -> Self {
        if b.is_zero() {
            return Self { divisor: a.abs(), first: a.signum(), second: Integer::ZERO };
        }
        let (divisor, first, _) = ExtendedGcd::gcd_ext(a, b);
        let divisor = Integer::from(divisor);
        let period = (b / &divisor).abs();
        let mut first = first.mod_floor(&period);
        let doubled = &first * 2u8;
        if doubled > period || (doubled == period && a.is_negative()) {
            first -= period;
        }
        Self { second: (&divisor - &first * a) / b, divisor, first }
    }
}

/// The least residue that is not negative.
pub fn power_modulo(base: Integer, exponent: &Integer, modulus: &Integer) -> Result<Integer> {
    match bit_length(modulus) {
        0 => return Err(Error::DivisionByZero),
        1 => return Ok(Integer::ZERO),
        _ => {}
    }
    let ring = ConstDivisor::new(modulus.unsigned_abs());
    let mut base = ring.reduce(base);
    if exponent.is_negative() {
        base = base.inv().ok_or_else(|| Error::invalid("the base has no inverse for this modulus"))?;
    }
    let bits = exponent.unsigned_abs();
    let mut power = ring.reduce(1u8);
    for bit in (0..bits.bit_len()).rev() {
        checkpoint();
        power = if bits.bit(bit) { power.sqr() * &base } else { power.sqr() };
    }
    Ok(power.residue().into())
}

/// The lesser root modulo a prime, by Cipolla's algorithm: a power of t + w in the field with w² = t² - a.
pub fn square_root_modulo(a: &Integer, prime: &Integer) -> Result<Integer> {
    let a = a.mod_floor(prime);
    if a <= Integer::ONE {
        return Ok(a);
    }
    let is_square = |x: Integer| Ok::<_, Error>(power_modulo(x, &(prime >> 1), prime)? <= Integer::ONE);
    if !is_square(a.clone())? {
        return Err(Error::invalid(format!("{a} is not a square modulo {prime}")));
    }
    let mut t = Integer::ZERO;
    while is_square(&t * &t - &a)? {
        t += 1;
    }
    let w_squared = &t * &t - &a;
    let times = |[x, y]: &[Integer; 2], [u, v]: &[Integer; 2]| {
        [x * u + y * v * &w_squared, x * v + y * u].map(|coordinate| coordinate.mod_floor(prime))
    };
    let base = [t, Integer::ONE];
    let exponent = (prime + 1u8) >> 1;
    let mut power = [Integer::ONE, Integer::ZERO];
    for bit in (0..bit_length(&exponent)).rev() {
        checkpoint();
        power = times(&power, &power);
        if exponent.bit(bit) {
            power = times(&power, &base);
        }
    }
    let [root, _] = power;
    Ok((prime - &root).min(root))
}
