//! Elementary and special functions of a real number. Outside its domain a function gives not-a-number.

use super::Real;
use super::real::{Binary, Context, MACHINE_PRECISION, Outcome};
use crate::algebra::number::{Integer, Rational};
use crate::{Error, Result};

/// Extra bits for a formula of several steps.
pub(super) const GUARD_BITS: usize = 40;

macro_rules! by_library {
    ($($through:ident $name:ident),+) => {$(
        pub fn $name(&self) -> Self {
            self.$through(f64::$name, |context, x| context.$name(x, None))
        }
    )+};
}

impl Real {
    by_library!(map exp, map exp_m1, map ln, map ln_1p, map asin, map acos, map atan);
    by_library!(periodic sin, periodic cos, periodic tan);
    by_library!(never_by_machine sinh, never_by_machine cosh, never_by_machine tanh);
    by_library!(never_by_machine asinh, never_by_machine acosh, never_by_machine atanh);

    /// An argument so large that reducing it would take minutes counts as infinite.
    fn periodic(&self, machine: fn(f64) -> f64, long: impl Fn(&Context, &Binary) -> Outcome) -> Self {
        if self.exponent() > Some(1 << 16) { self.constant(f64::NAN) } else { self.map(machine, long) }
    }

    /// For the functions whose machine versions are often wrong in the last bit.
    fn never_by_machine(&self, machine: fn(f64) -> f64, long: impl Fn(&Context, &Binary) -> Outcome) -> Self {
        self.guarded().map(machine, long).with_precision(self.precision())
    }

    pub(super) fn guarded(&self) -> Self {
        self.with_precision(self.precision() + GUARD_BITS)
    }

    pub fn pi(precision: usize) -> Self {
        if precision == MACHINE_PRECISION {
            return std::f64::consts::PI.into();
        }
        Self::from_binary(Context::new(precision).pi(None).value().into_repr(), precision)
    }

    pub fn sqrt(&self) -> Self {
        self.map(f64::sqrt, |context, x| context.sqrt(x))
    }

    /// The angle of the point `(x, self)`.
    pub fn atan2(&self, x: &Self) -> Self {
        if self.is_zero() && x.is_negative() {
            let pi = Self::pi(self.precision().min(x.precision()));
            return if self.is_negative() { -&pi } else { pi };
        }
        self.combine(x, f64::atan2, |context, y, x| context.atan2(y, x, None))
    }

    pub fn hypot(&self, other: &Self) -> Self {
        self.combine(other, f64::hypot, |context, x, y| context.hypot(x, y))
    }

    pub fn pow(&self, exponent: &Self) -> Self {
        self.combine(exponent, f64::powf, |context, x, y| match y.is_int() && exponent.exponent() < Some(64) {
            true => context.powi(x, y.to_int().value()),
            false => context.powf(x, y, None),
        })
    }

    pub fn pow_integer(&self, exponent: &Integer) -> Self {
        let precision = if exponent.to_f64().value().abs() < 1e15 { MACHINE_PRECISION } else { 128 };
        let size = self.abs().pow(&Self::from_integer(exponent.clone(), precision.max(self.precision())));
        if self.is_negative() && exponent % 2i8 != 0 { -&size } else { size }
    }

    /// The logarithm of |Γ(x)|, at machine precision.
    pub fn ln_gamma(&self) -> Self {
        let x = self.with_precision(MACHINE_PRECISION);
        match x.exponent() {
            // Out here the first term of the expansion is all that shows.
            Some(..-1000) => -&x.abs().ln(),
            Some(1000..) if !x.is_negative() => &x * &(x.ln() - Self::from(1.0)),
            _ => libm::lgamma(x.to_f64()).into(),
        }
    }

    /// The error function, at machine precision.
    pub fn erf(&self) -> Self {
        let x = self.with_precision(MACHINE_PRECISION);
        match x.exponent() {
            Some(..-1000) => x * Self::from(std::f64::consts::FRAC_2_SQRT_PI),
            _ => libm::erf(x.to_f64()).into(),
        }
    }

    /// 1 - erf x, at machine precision. Where a machine number would underflow, by the asymptotic series.
    pub fn erfc(&self) -> Self {
        const LEAST_ASYMPTOTIC: f64 = 26.0;
        const TERMS: u8 = 10;
        let x = self.to_f64();
        if !(LEAST_ASYMPTOTIC..1e9).contains(&x) {
            return libm::erfc(x).into();
        }
        let series = (1..TERMS).rfold(1.0, |rest, k| 1.0 - rest * (f64::from(k) - 0.5) / (x * x));
        let long = self.guarded();
        (-&(&long * &long)).exp() * Self::from(series * std::f64::consts::FRAC_2_SQRT_PI / (2.0 * x))
    }

    /// n! / ((n - k)! k!), through the Gamma function.
    pub fn binomial(n: &Rational, k: &Rational, precision: usize) -> Result<Self> {
        let factorial = |x: &Rational| Self::from_rational(&(x + Integer::ONE), precision + GUARD_BITS).gamma();
        Ok((factorial(n)? / (factorial(&(n - k))? * factorial(k)?)).with_precision(precision))
    }

    /// Euler's Gamma function: the series of the lower incomplete one, cut off where the rest is below the last bit.
    pub fn gamma(&self) -> Result<Self> {
        const LARGEST_ARGUMENT: f64 = 1e5;
        let x = self.guarded();
        if !self.is_finite() || self.to_rational().is_some_and(|q| q.is_integer() && self.to_f64() <= 0.0) {
            return Ok(self.constant(libm::tgamma(self.to_f64())));
        }
        if self.to_f64().abs() > LARGEST_ARGUMENT {
            return Err(Error::limit(format!(
                "Gamma takes arguments up to {LARGEST_ARGUMENT}; lngamma takes larger ones"
            )));
        }
        let one = x.constant(1.0);
        if x.is_negative() {
            let (pi, nearest) = (Self::pi(x.precision()), x.to_f64().round());
            let sine =
                (&pi * &(&x - &x.constant(nearest))).sin() * x.constant(if nearest % 2.0 == 0.0 { 1.0 } else { -1.0 });
            return Ok((pi / (sine * (one - x).gamma()?)).with_precision(self.precision()));
        }
        let (size, bits) = (x.to_f64(), x.precision() as f64);
        let cutoff = x.constant((size + 2.0 * bits + 2.0 * (size * bits).sqrt()).ceil());
        let (mut sum, mut term, mut divisor) = (x.constant(0.0), &one / &x, x.clone());
        while term.is_finite() && term > sum.shifted(-(x.precision() as isize)) {
            sum = &sum + &term;
            divisor = &divisor + &one;
            term = &(&term * &cutoff) / &divisor;
        }
        Ok((cutoff.pow(&x) * (-&cutoff).exp() * (sum + term)).with_precision(self.precision()))
    }
}
