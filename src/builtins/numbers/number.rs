//! A number of any class, and the common class of two.

use std::cmp::Ordering;

use num_complex::Complex64;
use num_traits::Zero;

use super::inexact::{Constant, LongReal, default_precision};
use crate::algebra::floating::{Complex, MACHINE_PRECISION, Real};
use crate::algebra::number::{Integer, Rational, compare};
use crate::language::{Class, Error, FromValue, Result, Value, class};

#[derive(Clone)]
pub enum Number {
    Integer(Integer),
    Rational(Rational),
    Real(Real),
    Complex(Complex),
    Constant(Constant),
}

/// Two numbers in the least class that holds both.
pub enum Pair {
    Integers(Integer, Integer),
    Rationals(Rational, Rational),
    Reals(Real, Real),
    Complexes(Complex, Complex),
}

impl Number {
    /// `None` for an exact number.
    pub fn precision(&self) -> Option<usize> {
        match self {
            Self::Real(x) => Some(x.precision()),
            Self::Complex(z) => Some(z.precision()),
            _ => None,
        }
    }

    /// The least precision of the two, or the default if both are exact.
    pub fn common_precision(&self, other: &Self) -> usize {
        self.precision().into_iter().chain(other.precision()).min().unwrap_or_else(default_precision)
    }

    pub fn is_complex(&self) -> bool {
        matches!(self, Self::Complex(_) | Self::Constant(Constant::ImaginaryUnit))
    }

    pub fn rational(&self) -> Option<Rational> {
        match self {
            Self::Integer(n) => Some(n.clone().into()),
            Self::Rational(q) => Some(q.clone()),
            _ => None,
        }
    }

    /// The real part in floating point. The precision applies to an exact number.
    pub fn real(&self, precision: usize) -> Real {
        match self {
            Self::Integer(n) => match i32::try_from(n) {
                Ok(small) if precision == MACHINE_PRECISION => f64::from(small).into(),
                _ => Real::from_integer(n.clone(), precision),
            },
            Self::Rational(q) => Real::from_rational(q, precision),
            Self::Real(x) => x.clone(),
            Self::Complex(z) => z.re().clone(),
            Self::Constant(constant) => constant.value(precision).re().clone(),
        }
    }

    pub fn complex(&self, precision: usize) -> Complex {
        match self {
            Self::Complex(z) => z.clone(),
            Self::Constant(constant) => constant.value(precision),
            _ => self.real(precision).into(),
        }
    }

    /// In floating point, at its own precision or else the default.
    pub fn approximation(&self) -> Complex {
        self.complex(self.common_precision(self))
    }

    /// The real part exactly, if it is finite.
    pub fn exact_real_part(&self) -> Result<Rational> {
        let exact = self.rational().or_else(|| self.approximation().re().to_rational());
        exact.ok_or_else(|| Error::expected("a finite number", &self.clone().into()))
    }

    pub fn with(self, other: Self) -> Pair {
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => Pair::Integers(a, b),
            (Self::Rational(a), Self::Rational(b)) => Pair::Rationals(a, b),
            (Self::Integer(a), Self::Rational(b)) => Pair::Rationals(a.into(), b),
            (Self::Rational(a), Self::Integer(b)) => Pair::Rationals(a, b.into()),
            (a, b) => match a.common_precision(&b) {
                precision if a.is_complex() || b.is_complex() => {
                    Pair::Complexes(a.complex(precision), b.complex(precision))
                }
                precision => Pair::Reals(a.real(precision), b.real(precision)),
            },
        }
    }

    /// Exactly, with no rounding. Complex numbers go by their real parts first.
    pub fn compare(self, other: Self) -> Option<Ordering> {
        if let (Self::Real(x), Self::Rational(_) | Self::Integer(_)) = (&self, &other)
            && let rounded = other.real(x.precision())
            && (*x == rounded || !rounded.is_finite())
            && let Some(x) = x.to_rational()
        {
            return Some(compare(&x, &other.rational()?));
        }
        if let (Self::Rational(_) | Self::Integer(_), Self::Real(_)) = (&self, &other) {
            return other.compare(self).map(Ordering::reverse);
        }
        match self.with(other) {
            Pair::Integers(a, b) => Some(a.cmp(&b)),
            Pair::Rationals(a, b) => Some(compare(&a, &b)),
            Pair::Reals(x, y) => x.partial_cmp(&y),
            Pair::Complexes(z, w) => (z.re(), z.im()).partial_cmp(&(w.re(), w.im())),
        }
    }
}

/// The real and imaginary parts of a finite number, exactly.
pub fn exact(value: &Value) -> Result<(Rational, Rational)> {
    let number: Number = value.to()?;
    let imaginary = if number.is_complex() {
        Number::Real(number.approximation().im().clone()).exact_real_part()?
    } else {
        Rational::zero()
    };
    Ok((number.exact_real_part()?, imaginary))
}

impl FromValue<'_> for Number {
    const CLASSES: &'static [&'static Class] =
        &[&class::NUMBER, &class::ZZ, &class::QQ, &class::RR, &class::CC, &class::CONSTANT];

    fn from_value(value: &Value) -> Result<Self> {
        match value {
            Value::Small(_) | Value::Big(_) => value.to().map(Self::Integer),
            Value::Rational(_) => value.to().map(Self::Rational),
            Value::Real(x) => Ok(Self::Real((*x).into())),
            _ => (value.downcast().cloned().map(Self::Complex))
                .or_else(|| value.downcast().map(|LongReal(x)| Self::Real(x.clone())))
                .or_else(|| value.downcast().copied().map(Self::Constant))
                .ok_or_else(|| Error::expected("a finite number", value)),
        }
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        match number {
            Number::Integer(n) => n.into(),
            Number::Rational(q) => q.into(),
            Number::Real(x) => x.into(),
            Number::Complex(z) => z.into(),
            Number::Constant(constant) => constant.into(),
        }
    }
}

impl FromValue<'_> for Real {
    const CLASSES: &'static [&'static Class] = &[&class::RR];

    fn from_value(value: &Value) -> Result<Self> {
        match value.to()? {
            Number::Real(x) => Ok(x),
            _ => Err(Error::expected("a real number", value)),
        }
    }
}

impl From<Real> for Value {
    fn from(x: Real) -> Self {
        x.machine().map_or_else(|| LongReal(x).into(), Self::Real)
    }
}

impl FromValue<'_> for Complex64 {
    const CLASSES: &'static [&'static Class] = &[&class::CC, &class::RR, &class::QQ, &class::ZZ, &class::CONSTANT];

    fn from_value(value: &Value) -> Result<Self> {
        let z = value.to::<Number>()?.complex(MACHINE_PRECISION);
        let machine = Self::new(z.re().to_f64(), z.im().to_f64());
        if z.is_finite() && !machine.is_finite() {
            return Err(Error::expected("a number in the range of double precision", value));
        }
        Ok(machine)
    }
}

impl From<Complex64> for Value {
    fn from(z: Complex64) -> Self {
        Complex::new(z.re.into(), z.im.into()).into()
    }
}
