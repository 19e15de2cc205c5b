//! Quotients, remainders, inverses and powers in any ring.

use dashu_int::ops::{BitTest, UnsignedAbs};
use num_traits::Signed;

use super::promotion::scalar;
use super::{Construction, Ring};
use crate::algebra::module::{FreeModule, LinearMap, SparseMatrix, Submodule};
use crate::algebra::number::{Integer, bit_length};
use crate::algebra::polynomial::{Division, Divisors, Domain, MAXIMUM_EXPONENT, Polynomial, Scalar};
use crate::language::{Result, Value, bail, limits};

/// A power is refused if its estimated size passes this many bits.
const MAXIMUM_POWER_BITS: f64 = (1_u64 << 35) as f64;
const BITS_OF_A_TERM: f64 = 640.0;

/// About how many binary digits the largest number in a scalar has, past the first.
fn height(scalar: &Scalar) -> usize {
    match scalar {
        Scalar::Rational(value) => (bit_length(value.numer()) + bit_length(value.denom())).saturating_sub(2),
        Scalar::Residue(_) => 0,
        Scalar::Algebraic(coordinates) => coordinates.iter().map(height).max().unwrap_or(0),
        Scalar::Fraction(value) => value.numerator().coefficients().map(height).max().unwrap_or(0),
    }
}

/// The estimated size of a power in a polynomial ring. In characteristic p each digit of the exponent counts alone.
fn bits_of_power(base: &Polynomial, exponent: u32) -> f64 {
    let (terms, characteristic) = (base.term_count() as f64, base.domain().characteristic());
    let multisets = |size: u64| {
        let size = size as f64;
        (libm::lgamma(terms + size) - libm::lgamma(terms) - libm::lgamma(size + 1.0)).exp()
    };
    let radix = if characteristic == 0 { u64::MAX } else { characteristic };
    let digits = std::iter::successors(Some(u64::from(exponent)), |rest| Some(rest / radix).filter(|&rest| rest > 0));
    let products: f64 = digits.map(|rest| multisets(rest % radix)).product();
    let extent = |variable| f64::from(base.degree_in(variable)) * f64::from(exponent) + 1.0;
    let monomials = products.min(base.support().into_iter().map(extent).product());
    let growth = if characteristic == 0 {
        terms.log2() + base.coefficients().map(height).max().unwrap_or(0) as f64
    } else {
        0.0
    };
    let coefficient = growth * f64::from(exponent);
    if coefficient > limits::INTEGER_BITS as f64 { f64::INFINITY } else { monomials * (BITS_OF_A_TERM + coefficient) }
}

impl Ring {
    /// `(f // g, f % g)`. Division by zero leaves all of f.
    pub fn divide_with_remainder(&self, f: &Polynomial, g: &Polynomial) -> Result<(Polynomial, Polynomial)> {
        if g.is_zero() {
            return Ok((self.flat().zero(), f.clone()));
        }
        let Division { mut quotients, remainder } = match self.domain() {
            Domain::Integers => {
                let mut division = f.balanced_division(&[g.normalized()]);
                division.quotients[0] = division.quotients[0].scale(&g.normalizing_unit());
                division
            }
            _ => Divisors::new([g.clone()]).divide(f),
        };
        if !self.has_relations() || self.has_inverses() || remainder.is_zero() {
            return Ok((self.reduce(quotients.swap_remove(0)), self.reduce(remainder)));
        }
        let nothing = Submodule::zero(&FreeModule::of_rank(self.quotient_ring(), 1));
        let single = |entry: &Polynomial| SparseMatrix::row(self.flat(), [entry.clone()]);
        let division = LinearMap::new(&single(g), &nothing).divide(&single(f))?;
        Ok((division.quotient.entry(0, 0), self.reduce(division.remainder.entry(0, 0))))
    }

    /// `None` for an element that is no unit.
    pub fn inverse(&self, element: &Polynomial) -> Result<Option<Polynomial>> {
        let flat = self.flat();
        if let Some(inverse) = element.as_constant().and_then(|constant| self.domain().invert(&constant)) {
            return Ok(Some(self.reduce(flat.constant(inverse))));
        }
        if let ([term], true) = (element.terms(), self.has_inverses()) {
            let count = self.variable_count();
            let monomial = term.monomial.renamed(|variable| (variable + count) % (2 * count));
            return Ok(self.domain().invert(&term.coefficient).map(|inverse| flat.term(inverse, monomial)));
        }
        if let (Domain::Integers, Some(Scalar::Rational(value))) = (self.domain(), element.as_constant()) {
            let modulus = self.characteristic();
            let bezout = (modulus.is_positive()).then(|| dashu_int::ops::ExtendedGcd::gcd_ext(value.numer(), &modulus));
            return Ok(bezout
                .filter(|(divisor, ..)| divisor.is_one())
                .map(|(_, inverse, _)| self.reduce(flat.integer(inverse))));
        }
        let (quotient, remainder) = self.divide_with_remainder(&self.reduce(flat.one()), element)?;
        Ok(remainder.is_zero().then_some(quotient))
    }

    /// The inverse of an element that must have one.
    pub fn invert(&self, element: &Polynomial) -> Result<Polynomial> {
        match self.inverse(element)? {
            Some(inverse) => Ok(inverse),
            None if element.is_zero() => Err(crate::Error::DivisionByZero.into()),
            None => bail!("{} has no inverse in {}", self.reduced_element(element.clone()).summary(), self.name()),
        }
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
        if let (Construction::Fractions(ring), Domain::Fractions(field), Scalar::Fraction(fraction)) =
            (self.construction(), self.domain(), scalar(base))
        {
            let power = field
                .fraction(&ring.power(fraction.numerator(), exponent)?, &ring.power(fraction.denominator(), exponent)?);
            return Ok(self.flat().constant(power.ok_or(crate::Error::DivisionByZero)?.into()));
        }
        if !self.has_relations() && !base.is_constant() {
            let Some(exponent) = u32::try_from(exponent).ok().filter(|&exponent| exponent <= MAXIMUM_EXPONENT) else {
                bail!("an exponent is too large: the limit is 2^31 - 1");
            };
            if (base.term_count() > 1 || exponent > 64)
                && exponent > 2
                && bits_of_power(base, exponent) > MAXIMUM_POWER_BITS
            {
                bail!("this power is too large to hold: the limit is about 4 GB");
            }
            return Ok(base.pow(exponent));
        }
        let (exponent, mut power) = (exponent.unsigned_abs(), self.reduce(self.flat().one()));
        for bit in (0..exponent.bit_len()).rev() {
            let digits = power.coefficients().map(height).max().unwrap_or(0);
            if digits > 1024 && (digits as f64) * (bit as f64).exp2() > limits::INTEGER_BITS as f64 {
                bail!("this power is too large: an integer can have at most {} binary digits", limits::INTEGER_BITS);
            }
            power = self.reduce(&power * &power);
            if exponent.bit(bit) {
                power = self.reduce(power * base);
            }
        }
        Ok(power)
    }
}
