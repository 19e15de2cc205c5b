//! Real and complex numbers with a fixed number of binary places, for refining a floating-point answer.

use num_complex::Complex;
use num_traits::{Signed, Zero};

use super::{Integer, Rational, bit_length};

/// The format in which the integer n stands for n / 2^bits. Sums are those of the integers.
#[derive(Clone, Copy, Debug)]
pub struct FixedPoint {
    bits: usize,
}

impl FixedPoint {
    pub fn new(bits: usize) -> Self {
        Self { bits }
    }

    pub fn bits(self) -> usize {
        self.bits
    }

    pub fn one(self) -> Integer {
        Integer::ONE << self.bits
    }

    /// `None` for what is not finite.
    pub fn approximate(self, value: f64) -> Option<Integer> {
        let (mantissa, exponent, sign) = num_traits::Float::integer_decode(value);
        let magnitude = (Integer::from(mantissa) << (self.bits + 1075).checked_add_signed(exponent.into())?) >> 1075;
        value.is_finite().then(|| magnitude * sign)
    }

    pub fn round(self, value: &Rational) -> Integer {
        (value.numer() << self.bits) / value.denom()
    }

    /// The exact value, not in lowest terms.
    pub fn rational(self, value: &Integer) -> Rational {
        Rational::new_raw(value.clone(), self.one())
    }

    /// Whether the first half of the places are zero.
    pub fn is_negligible(self, value: &Integer) -> bool {
        bit_length(value) < self.bits / 2
    }

    pub fn product(self, a: &Integer, b: &Integer) -> Integer {
        (a * b) >> self.bits
    }

    pub fn quotient(self, a: &Integer, b: &Integer) -> Option<Integer> {
        (!Zero::is_zero(b)).then(|| (a << self.bits) / b)
    }

    pub fn power(self, base: &Integer, exponent: i64) -> Option<Integer> {
        let base = if exponent < 0 { self.quotient(&self.one(), base)? } else { base.clone() };
        let exponent = exponent.unsigned_abs();
        Some((0..u64::BITS - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.product(&power, &power);
            if exponent >> bit & 1 == 1 { self.product(&square, &base) } else { square }
        }))
    }

    pub fn complex_product(self, a: &Complex<Integer>, b: &Complex<Integer>) -> Complex<Integer> {
        let product = a * b;
        Complex::new(product.re >> self.bits, product.im >> self.bits)
    }

    pub fn complex_quotient(self, a: &Complex<Integer>, b: &Complex<Integer>) -> Option<Complex<Integer>> {
        let (product, norm) = (a * b.conj(), b.norm_sqr());
        Some(Complex::new(self.quotient(&product.re, &norm)?, self.quotient(&product.im, &norm)?))
    }

    /// The first convergent of a positive value that matches it to three quarters of the places, if it is far simpler
    /// than chance would make it.
    pub fn recognize(self, value: &Integer) -> Option<Rational> {
        let (mut remainders, mut numerators, mut denominators) =
            ([value.clone(), self.one()], [Integer::ZERO, Integer::ONE], [Integer::ONE, Integer::ZERO]);
        // A remainder is the error of its convergent, times the denominator and 2^bits.
        while 3 * bit_length(&denominators[1]) < self.bits && value.is_positive() {
            let quotient = &remainders[0] / &remainders[1];
            let step = |[x, y]: &[Integer; 2], quotient: &Integer| [y.clone(), x + quotient * y];
            remainders = step(&remainders, &-&quotient);
            (numerators, denominators) = (step(&numerators, &quotient), step(&denominators, &quotient));
            if bit_length(&remainders[1]) < self.bits / 4 + bit_length(&denominators[1]) {
                return Some(Rational::new_raw(numerators[1].clone(), denominators[1].clone()));
            }
        }
        None
    }
}
