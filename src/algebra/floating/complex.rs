//! Complex numbers, and the principal branches of their elementary functions.

use std::ops::{Add, Div, Mul, Neg, Sub};

use dashu_int::ops::{BitTest, UnsignedAbs};

use super::Real;
use super::functions::GUARD_BITS;
use crate::algebra::number::{Integer, bit_length};

/// A complex number. Both parts have the same precision.
#[derive(Clone, Debug, PartialEq)]
pub struct Complex {
    re: Real,
    im: Real,
}

impl From<Real> for Complex {
    fn from(re: Real) -> Self {
        Self { im: re.constant(0.0), re }
    }
}

impl Complex {
    pub fn new(re: Real, im: Real) -> Self {
        Self { re, im }.with_least_precision()
    }

    fn with_least_precision(self) -> Self {
        self.with_precision(self.re.precision().min(self.im.precision()))
    }

    pub fn re(&self) -> &Real {
        &self.re
    }

    pub fn im(&self) -> &Real {
        &self.im
    }

    pub fn precision(&self) -> usize {
        self.re.precision()
    }

    pub fn with_precision(&self, precision: usize) -> Self {
        Self { re: self.re.with_precision(precision), im: self.im.with_precision(precision) }
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub fn is_finite(&self) -> bool {
        self.re.is_finite() && self.im.is_finite()
    }

    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im }
    }

    pub fn abs(&self) -> Real {
        self.re.hypot(&self.im)
    }

    fn constant(&self, x: f64) -> Self {
        self.re.constant(x).into()
    }

    fn times_i(&self) -> Self {
        Self { re: -&self.im, im: self.re.clone() }
    }

    fn over_i(&self) -> Self {
        Self { re: self.im.clone(), im: -&self.re }
    }

    /// Evaluates a formula with extra bits, and more near zero, where the inverse functions' formulas cancel.
    fn guarded(&self, formula: impl FnOnce(&Self) -> Self) -> Self {
        let smallness =
            self.abs().exponent().map_or(0, |exponent| (-exponent).clamp(0, self.precision() as isize * 32));
        formula(&self.with_precision(self.precision() + GUARD_BITS + smallness as usize))
            .with_precision(self.precision())
    }

    pub fn exp(&self) -> Self {
        let size = self.re.exp();
        Self { re: &size * &self.im.cos(), im: &size * &self.im.sin() }
    }

    pub fn ln(&self) -> Self {
        self.guarded(|z| Self { re: z.abs().ln(), im: z.im.atan2(&z.re) })
    }

    pub fn sqrt(&self) -> Self {
        if self.is_zero() {
            return self.clone();
        }
        self.guarded(|z| {
            let larger = (z.abs() + z.re.abs()).shifted(-1).sqrt();
            let smaller = (&z.im.abs() / &larger).shifted(-1);
            let (re, im) = if z.re.is_negative() { (smaller, larger) } else { (larger, smaller) };
            Self { re, im: if z.im.is_negative() && !z.im.is_zero() { -&im } else { im } }
        })
    }

    pub fn pow(&self, exponent: &Self) -> Self {
        let precision = self.precision().min(exponent.precision());
        if self.is_zero() {
            return self.re.abs().pow(&exponent.re).into();
        }
        if self.im.is_zero() && *exponent == exponent.constant(0.5) {
            return self.sqrt().with_precision(precision);
        }
        self.guarded(|z| (&z.ln() * &exponent.with_precision(z.precision())).exp()).with_precision(precision)
    }

    pub fn pow_integer(&self, exponent: &Integer) -> Self {
        let (bits, size) = (bit_length(exponent), exponent.unsigned_abs());
        let base = self.with_precision(self.precision() + GUARD_BITS + bits.min(self.precision()));
        let power = (0..bits).rev().fold(base.constant(1.0), |power, bit| {
            let square = &power * &power;
            if size.bit(bit) { &square * &base } else { square }
        });
        (if *exponent < Integer::ZERO { &base.constant(1.0) / &power } else { power }).with_precision(self.precision())
    }

    pub fn sinh(&self) -> Self {
        self.guarded(|z| Self { re: z.re.sinh() * z.im.cos(), im: z.re.cosh() * z.im.sin() })
    }

    pub fn cosh(&self) -> Self {
        self.guarded(|z| Self { re: z.re.cosh() * z.im.cos(), im: z.re.sinh() * z.im.sin() })
    }

    pub fn tanh(&self) -> Self {
        self.guarded(|z| &z.sinh() / &z.cosh())
    }

    pub fn sin(&self) -> Self {
        self.times_i().sinh().over_i()
    }

    pub fn cos(&self) -> Self {
        self.times_i().cosh()
    }

    pub fn tan(&self) -> Self {
        self.times_i().tanh().over_i()
    }

    pub fn asin(&self) -> Self {
        self.times_i().asinh().over_i()
    }

    pub fn acos(&self) -> Self {
        if self.im.is_zero() && self.re.abs() <= self.re.constant(1.0) {
            return self.re.acos().into();
        }
        self.guarded(|z| &Self::from(Real::pi(z.precision()).shifted(-1)) - &z.asin())
    }

    pub fn atan(&self) -> Self {
        self.times_i().atanh().over_i()
    }

    pub fn asinh(&self) -> Self {
        if self.re.is_negative() && !self.re.is_zero() {
            return -&(-self).asinh();
        }
        if self.re.is_zero() && self.im.abs() <= self.im.constant(1.0) {
            return Self::from(self.im.asin()).times_i();
        }
        self.guarded(|z| (z + &(&(z * z) + &z.constant(1.0)).sqrt()).ln())
    }

    pub fn acosh(&self) -> Self {
        let angle = self.acos();
        if self.im.is_negative() && !self.im.is_zero() || angle.im > angle.im.constant(0.0) {
            angle.over_i()
        } else {
            angle.times_i()
        }
    }

    pub fn atanh(&self) -> Self {
        self.guarded(|z| &(&(&z.constant(1.0) + z).ln() - &(&z.constant(1.0) - z).ln()) * &z.constant(0.5))
    }
}

impl Neg for &Complex {
    type Output = Complex;

    fn neg(self) -> Complex {
        Complex { re: -&self.re, im: -&self.im }
    }
}

impl Add for &Complex {
    type Output = Complex;

    fn add(self, other: Self) -> Complex {
        Complex { re: &self.re + &other.re, im: &self.im + &other.im }
    }
}

impl Sub for &Complex {
    type Output = Complex;

    fn sub(self, other: Self) -> Complex {
        Complex { re: &self.re - &other.re, im: &self.im - &other.im }
    }
}

impl Mul for &Complex {
    type Output = Complex;

    fn mul(self, other: Self) -> Complex {
        Complex { re: &self.re * &other.re - &self.im * &other.im, im: &self.re * &other.im + &self.im * &other.re }
    }
}

impl Div for &Complex {
    type Output = Complex;

    fn div(self, other: Self) -> Complex {
        let (numerator, denominator) = match other.im.is_zero() {
            true if other.is_zero() && !self.is_zero() => {
                return Complex::new(self.re.constant(f64::INFINITY), other.re.constant(f64::INFINITY));
            }
            true => (self.clone(), other.re.clone()),
            false => (self * &other.conjugate(), &other.re * &other.re + &other.im * &other.im),
        };
        Complex { re: &numerator.re / &denominator, im: &numerator.im / &denominator }
    }
}
