//! Division and powers, with refusals that name the elements.

use dashu_int::ops::UnsignedAbs;
use num_traits::Signed;

use super::Ring;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::Polynomial;
use crate::algebra::quotient::Undefined;
use crate::language::{Error, Result, Value};

impl Ring {
    /// Words why an expression has no value in this ring.
    pub(super) fn refusal(&self, undefined: Undefined) -> Error {
        match undefined {
            Undefined::NoInverse(element) if element.is_zero() => crate::Error::DivisionByZero.into(),
            Undefined::NoInverse(element) => {
                Error::new(format!("{} has no inverse in {}", self.reduced_element(element).summary(), self.name()))
            }
            other => crate::Error::from(other).into(),
        }
    }

    /// The inverse of an element that must have one.
    pub fn invert(&self, element: &Polynomial) -> Result<Polynomial> {
        self.quotient_ring().invert(element).map_err(|undefined| self.refusal(undefined))
    }

    /// `a / b`: in the common ring if b comes from a field within it, and otherwise in its field of fractions.
    pub fn divide(a: &Value, b: &Value) -> Result<Value> {
        let (ring, _) = Self::unite(&[a.clone(), b.clone()])?;
        let is_scalar = Self::of(b).is_some_and(|own| ring.domain().is_field() && ring.ground().admits(&own));
        let ring = if is_scalar { ring } else { ring.fraction_field()? };
        let (a, b) = (ring.polynomial(a)?, ring.polynomial(b)?);
        Ok(ring.reduced_element(a * ring.invert(&b)?))
    }

    pub fn power(&self, base: &Polynomial, exponent: &Integer) -> Result<Polynomial> {
        if exponent.is_negative() {
            return self.power(&self.invert(base)?, &-exponent);
        }
        Ok(self.quotient_ring().power(base, &exponent.unsigned_abs())?)
    }
}
