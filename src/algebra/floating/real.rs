//! Real numbers, rounded to nearest.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use dashu_float::round::mode::HalfEven;
use dashu_float::{FBig, FpError, FpResult};
use dashu_int::Sign;
use num_traits::float::FloatCore;

use crate::algebra::number::{Integer, Rational, bit_length, sticky_quotient};
use crate::control;

pub const MACHINE_PRECISION: usize = f64::MANTISSA_DIGITS as usize;

/// Past two to this power a number is infinite, and below its reciprocal, zero.
const LARGEST_EXPONENT: isize = 1 << 22;

pub(super) type Context = dashu_float::Context<HalfEven>;
pub(super) type Binary = dashu_float::Repr<2>;
pub(super) type Outcome = FpResult<FBig<HalfEven>>;

/// A real number with a precision in bits. A result has the least precision of its operands.
///
/// Machine arithmetic serves where it gives the same result, so 53 bits are fast, yet `exp 1000` does not overflow.
#[derive(Clone, Debug)]
pub struct Real {
    precision: usize,
    digits: Digits,
}

#[derive(Clone, Debug)]
enum Digits {
    /// A machine number at machine precision, and zeros, infinities and not-a-number at any.
    Machine(f64),
    Long(Binary),
}

impl From<f64> for Real {
    fn from(x: f64) -> Self {
        Self { precision: MACHINE_PRECISION, digits: Digits::Machine(x) }
    }
}

impl Real {
    pub fn from_integer(n: impl Into<Integer>, precision: usize) -> Self {
        Self::from_binary(Context::new(precision).convert_int(n.into()).value().into_repr(), precision)
    }

    pub fn from_rational(q: &Rational, precision: usize) -> Self {
        let (significand, exponent) = sticky_quotient(q.numer(), q.denom(), precision);
        Self::from_parts(significand, exponent, precision)
    }

    /// The significand times two to the exponent, rounded.
    pub fn from_parts(significand: Integer, exponent: isize, precision: usize) -> Self {
        let rounded = Context::new(precision).convert_int::<2>(significand).value().into_repr();
        let (significand, shift) = rounded.into_parts();
        let exponent = exponent.clamp(isize::MIN / 4, isize::MAX / 4) + shift;
        Self::from_binary(Binary::new(significand.clone(), if significand.is_zero() { 0 } else { exponent }), precision)
    }

    pub(super) fn from_binary(x: Binary, precision: usize) -> Self {
        let sign = if x.sign() == Sign::Negative { -1.0 } else { 1.0 };
        let digits = match x.exponent().saturating_add(bit_length(x.significand()) as isize) {
            _ if x.is_infinite() => Digits::Machine(sign * f64::INFINITY),
            _ if x.significand().is_zero() => Digits::Machine(0.0),
            _ if bit_length(x.significand()) > precision => {
                return Self::from_parts(x.significand().clone(), x.exponent(), precision);
            }
            size if size > LARGEST_EXPONENT => Digits::Machine(sign * f64::INFINITY),
            size if size < -LARGEST_EXPONENT => Digits::Machine(sign * 0.0),
            -1021..=1024 if precision == MACHINE_PRECISION => Digits::Machine(x.to_f64().value()),
            _ => Digits::Long(x),
        };
        Self { precision, digits }
    }

    pub fn precision(&self) -> usize {
        self.precision
    }

    pub fn with_precision(&self, precision: usize) -> Self {
        match self.binary() {
            _ if precision == self.precision => self.clone(),
            Some(x) if !self.is_zero() => Self::from_parts(x.significand().clone(), x.exponent(), precision),
            _ => Self { precision, digits: self.digits.clone() },
        }
    }

    /// The machine number that this is, if it has machine precision and is within the machine's range.
    pub fn machine(&self) -> Option<f64> {
        match self.digits {
            Digits::Machine(x) if self.precision == MACHINE_PRECISION => Some(x),
            _ => None,
        }
    }

    pub fn to_f64(&self) -> f64 {
        match &self.digits {
            Digits::Machine(x) => *x,
            Digits::Long(x) => x.to_f64().value(),
        }
    }

    /// The exact value of a finite number.
    pub fn to_rational(&self) -> Option<Rational> {
        let (significand, exponent) = self.binary()?.into_parts();
        Some(match usize::try_from(exponent) {
            Ok(shift) => (significand << shift).into(),
            Err(_) => Rational::new_raw(significand, Integer::ONE << exponent.unsigned_abs()),
        })
    }

    /// The value of a finite number, with an odd significand.
    fn binary(&self) -> Option<Binary> {
        match self.digits {
            Digits::Long(ref x) => Some(x.clone()),
            Digits::Machine(0.0) => Some(Binary::zero()),
            Digits::Machine(x) => x.is_finite().then(|| {
                let (significand, exponent, sign) = FloatCore::integer_decode(x);
                Binary::new(Integer::from(significand) * sign, exponent.into())
            }),
        }
    }

    /// The least `e` with `|x| < 2^e`, for a finite number other than zero.
    pub fn exponent(&self) -> Option<isize> {
        self.binary().filter(|_| !self.is_zero()).map(|x| x.exponent() + bit_length(x.significand()) as isize)
    }

    /// Times two to a power.
    pub fn shifted(&self, shift: isize) -> Self {
        match self.binary().filter(|_| !self.is_zero()).map(Binary::into_parts) {
            Some((significand, exponent)) => {
                Self::from_parts(significand, exponent.saturating_add(shift), self.precision)
            }
            None => self.clone(),
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self.digits, Digits::Machine(0.0))
    }

    pub fn is_nan(&self) -> bool {
        matches!(self.digits, Digits::Machine(x) if x.is_nan())
    }

    pub fn is_finite(&self) -> bool {
        !matches!(self.digits, Digits::Machine(x) if !x.is_finite())
    }

    /// Whether it has a minus sign, as one of the two zeros does.
    pub fn is_negative(&self) -> bool {
        self.to_f64().is_sign_negative() && !self.is_nan()
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// A machine number at this number's precision.
    pub(super) fn constant(&self, x: f64) -> Self {
        Self::from(x).with_precision(self.precision)
    }

    /// A function of one variable. See [`combine`](Self::combine).
    pub(super) fn map(&self, machine: fn(f64) -> f64, long: impl Fn(&Context, &Binary) -> Outcome) -> Self {
        self.combine(self, |x, _| machine(x), |context, x, _| long(context, x))
    }

    /// A function of two variables. The machine's also decides wherever an operand or the result is not finite.
    #[inline]
    pub(super) fn combine(
        &self,
        other: &Self,
        machine: impl Fn(f64, f64) -> f64,
        long: impl Fn(&Context, &Binary, &Binary) -> Outcome,
    ) -> Self {
        if let (Some(x), Some(y)) = (self.machine(), other.machine())
            && let result = machine(x, y)
            && (result.is_normal() || x == 0.0 || y == 0.0)
        {
            return result.into();
        }
        control::checkpoint();
        let precision = self.precision.min(other.precision);
        let outcome = self.binary().zip(other.binary()).map(|(x, y)| long(&Context::new(precision), &x, &y));
        let special = match outcome {
            Some(Ok(result)) => match Self::from_binary(result.value().into_repr(), precision) {
                // Only the machine's zeros have signs.
                result if result.exponent().is_none() && (self.is_zero() || other.is_zero()) => None,
                result => return result,
            },
            Some(Err(FpError::Overflow(sign))) => {
                Some(if sign == Sign::Negative { f64::NEG_INFINITY } else { f64::INFINITY })
            }
            Some(Err(FpError::Underflow(_))) => Some(0.0),
            _ => None,
        };
        Self::from(special.unwrap_or_else(|| machine(self.clamped(), other.clamped()))).with_precision(precision)
    }

    /// The nearest machine number that is finite and not zero if this number is.
    pub fn clamped(&self) -> f64 {
        match self.digits {
            Digits::Machine(x) => x,
            Digits::Long(_) => self.to_f64().abs().clamp(f64::MIN_POSITIVE, f64::MAX).copysign(self.to_f64()),
        }
    }
}

impl PartialEq for Real {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Real {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        if let (Digits::Machine(x), Digits::Machine(y)) = (&self.digits, &other.digits) {
            return x.partial_cmp(y);
        }
        match (self.binary(), other.binary()) {
            (Some(x), Some(y)) => Some(x.cmp(&y)),
            _ => self.clamped().partial_cmp(&other.clamped()),
        }
    }
}

impl Neg for &Real {
    type Output = Real;

    fn neg(self) -> Real {
        let digits = match &self.digits {
            Digits::Machine(x) => Digits::Machine(-x),
            Digits::Long(x) => Digits::Long(-x.clone()),
        };
        Real { precision: self.precision, digits }
    }
}

// The library's own sums and quotients may keep a bit too many, and rounding those again would go wrong at ties.

fn rounded(context: &Context, significand: Integer, exponent: isize) -> Outcome {
    Ok(context.convert_int(significand).map(|x: FBig<HalfEven>| x << exponent))
}

fn sum(context: &Context, x: &Binary, y: &Binary) -> Outcome {
    let least = x.exponent().min(y.exponent());
    let aligned = |term: &Binary| term.significand() << term.exponent().abs_diff(least);
    rounded(context, aligned(x) + aligned(y), least)
}

fn difference(context: &Context, x: &Binary, y: &Binary) -> Outcome {
    sum(context, x, &Binary::new(-y.significand(), y.exponent()))
}

fn product(context: &Context, x: &Binary, y: &Binary) -> Outcome {
    rounded(context, x.significand() * y.significand(), x.exponent() + y.exponent())
}

fn quotient(context: &Context, x: &Binary, y: &Binary) -> Outcome {
    if y.significand().is_zero() {
        return Err(FpError::Indeterminate);
    }
    let (significand, exponent) = sticky_quotient(x.significand(), y.significand(), context.precision());
    rounded(context, significand, exponent + x.exponent() - y.exponent())
}

macro_rules! arithmetic {
    ($($operator:ident $method:ident $long:ident),+) => {$(
        impl $operator for &Real {
            type Output = Real;

            fn $method(self, other: Self) -> Real {
                self.combine(other, f64::$method, $long)
            }
        }

        impl $operator for Real {
            type Output = Real;

            fn $method(self, other: Self) -> Real {
                (&self).$method(&other)
            }
        }
    )+};
}

arithmetic!(Add add sum, Sub sub difference, Mul mul product, Div div quotient);

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::RandomStream;

    #[test]
    fn arithmetic_is_the_rounded_exact_result() {
        let mut random = RandomStream::seeded(1);
        for round in 0..600 {
            let precision = [7, 53, 53, 200][round % 4];
            let mut number = || {
                let exponent = random.signed(if round % 3 == 0 { 1500 } else { 40 }) as isize;
                Real::from_parts((random.signed(1 << 60) | 1).into(), exponent, precision)
            };
            let (x, y) = (number(), number());
            let (p, q) = (x.to_rational().unwrap(), y.to_rational().unwrap());
            for (computed, exact) in [(&x + &y, &p + &q), (&x - &y, &p - &q), (&x * &y, &p * &q), (&x / &y, &p / &q)] {
                assert_eq!(computed, Real::from_rational(&exact, precision));
            }
            assert_eq!(x.partial_cmp(&y), Some(p.cmp(&q)));
            let zero = &x - &x;
            assert!(zero.is_zero() && !zero.is_negative() && &zero + &y == y && &y - &zero == y);
            assert!(
                (&zero * &y).is_zero()
                    && (&zero / &y).is_zero()
                    && !(&y / &zero).is_finite()
                    && (&zero / &zero).is_nan()
            );
        }
    }

    #[test]
    fn gamma_interpolates_the_factorial() {
        assert_eq!(Real::from_integer(21, 100).gamma().unwrap(), Real::from_integer((1..=20u64).product::<u64>(), 100));
        let root = Real::from(0.5).with_precision(200).gamma().unwrap();
        assert!((&root * &root - Real::pi(200)).abs() < Real::from(1e-58));
    }
}
