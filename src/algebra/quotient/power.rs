//! Powers of elements, refused in advance if they could not be held.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::QuotientRing;
use crate::algebra::groebner::GroebnerBasis;
use crate::algebra::number::bit_length;
use crate::algebra::polynomial::{Domain, Fraction, FractionField, MAXIMUM_EXPONENT, Polynomial, Scalar};
use crate::{Error, Result};

/// A power is refused if its estimated size passes this many bits, which are 4 GB.
const MAXIMUM_POWER_BITS: f64 = (1_u64 << 35) as f64;
/// The most binary digits of one coefficient, which is the limit on an integer.
const MAXIMUM_COEFFICIENT_BITS: f64 = (1 << 28) as f64;
/// What a term takes in memory beside the digits of its coefficient.
const BITS_OF_A_TERM: f64 = 640.0;
/// Up to this exponent, the power of a single term is not worth an estimate.
const SMALL_EXPONENT: u32 = 64;
/// Coefficients shorter than this many bits may belong to a root of unity, and say nothing about growth.
const TELLING_HEIGHT: usize = 1024;

impl QuotientRing {
    pub fn power(&self, base: &Polynomial, exponent: &UBig) -> Result<Polynomial> {
        if let (Domain::Fractions(field), Some(Scalar::Fraction(fraction))) = (self.domain(), base.as_constant()) {
            let power = power_of_fraction(field, &fraction, exponent)?;
            return Ok(self.reduce(self.ambient().constant(power.into())));
        }
        if self.has_relations() || base.is_constant() {
            return self.power_by_squaring(base, exponent);
        }
        let exponent = u32::try_from(exponent).unwrap_or(u32::MAX);
        if exponent > MAXIMUM_EXPONENT {
            return Err(Error::limit("an exponent is too large: the limit is 2^31 - 1"));
        }
        let is_plainly_small = exponent <= 2 || base.term_count() == 1 && exponent <= SMALL_EXPONENT;
        if !is_plainly_small && bits_of_power(base, exponent) > MAXIMUM_POWER_BITS {
            return Err(Error::limit("this power is too large to hold: the limit is about 4 GB"));
        }
        Ok(base.pow(exponent))
    }

    fn power_by_squaring(&self, base: &Polynomial, exponent: &UBig) -> Result<Polynomial> {
        let mut power = self.one();
        for bit in (0..exponent.bit_len()).rev() {
            let digits = height(&power);
            if digits > TELLING_HEIGHT && digits as f64 * (bit as f64).exp2() > MAXIMUM_COEFFICIENT_BITS {
                return Err(Error::limit(format!(
                    "this power is too large: an integer can have at most {MAXIMUM_COEFFICIENT_BITS} binary digits"
                )));
            }
            power = self.reduce(&power * &power);
            if exponent.bit(bit) {
                power = self.reduce(power * base);
            }
        }
        Ok(power)
    }
}

fn power_of_fraction(field: &FractionField, fraction: &Fraction, exponent: &UBig) -> Result<Fraction> {
    let ring = QuotientRing::from_basis(GroebnerBasis::forced(field.ring(), field.relations().to_vec()));
    let numerator = ring.power(fraction.numerator(), exponent)?;
    let denominator = ring.power(fraction.denominator(), exponent)?;
    field.fraction(&numerator, &denominator).ok_or(Error::DivisionByZero)
}

/// About how many binary digits the largest number in a polynomial has, past the first.
fn height(polynomial: &Polynomial) -> usize {
    polynomial.coefficients().map(height_of_scalar).max().unwrap_or(0)
}

fn height_of_scalar(scalar: &Scalar) -> usize {
    match scalar {
        Scalar::Rational(value) => (bit_length(value.numer()) + bit_length(value.denom())).saturating_sub(2),
        Scalar::Residue(_) => 0,
        Scalar::Algebraic(coordinates) => coordinates.iter().map(height_of_scalar).max().unwrap_or(0),
        Scalar::Fraction(value) => height(value.numerator()),
    }
}

/// The estimated size of a power in a polynomial ring.
fn bits_of_power(base: &Polynomial, exponent: u32) -> f64 {
    let mut coefficient_bits = 0.0;
    if base.domain().characteristic() == 0 {
        coefficient_bits = ((base.term_count() as f64).log2() + height(base) as f64) * f64::from(exponent);
    }
    if coefficient_bits > MAXIMUM_COEFFICIENT_BITS {
        return f64::INFINITY;
    }
    terms_of_power(base, exponent) * (BITS_OF_A_TERM + coefficient_bits)
}

/// A bound on the number of terms. In characteristic p each digit of the exponent counts alone.
fn terms_of_power(base: &Polynomial, exponent: u32) -> f64 {
    let terms = base.term_count() as f64;
    let multisets = |size: u64| {
        let size = size as f64;
        (libm::lgamma(terms + size) - libm::lgamma(terms) - libm::lgamma(size + 1.0)).exp()
    };
    let characteristic = base.domain().characteristic();
    let radix = if characteristic == 0 { u64::MAX } else { characteristic };
    let mut products = 1.0;
    let mut rest = u64::from(exponent);
    while rest > 0 {
        products *= multisets(rest % radix);
        rest /= radix;
    }
    let extent = |variable| f64::from(base.degree_in(variable)) * f64::from(exponent) + 1.0;
    products.min(base.support().into_iter().map(extent).product())
}
