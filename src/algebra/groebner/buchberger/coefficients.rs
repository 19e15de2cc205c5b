//! What a reduction asks of its coefficients, and the kinds that need no polynomials.

use dashu_int::ops::DivEuclid;
use num_traits::Signed;

use super::{Attempt, Halt};
use crate::algebra::number::{Field, Integer, PrimeField, Rational, common_denominator, content, gcd};
use crate::algebra::polynomial::{Domain, Polynomial, Scalar};

/// One step of a reduction: scale · dividend - factor · reducer.
pub struct Cancellation<Element> {
    /// `None` is 1.
    pub scale: Option<Element>,
    pub factor: Element,
}

/// Coefficients over one denominator.
pub struct Numerators<Element> {
    pub numerators: Vec<Element>,
    pub denominator: Element,
}

/// A ring whose elements stand for the scalars of a domain, up to a denominator that a polynomial's terms share.
pub trait Coefficients: Send + Sync {
    type Element: Clone + Send + Sync;

    fn numerators(&self, polynomial: &Polynomial) -> Numerators<Self::Element>;
    fn scalar(&self, numerator: &Self::Element, denominator: &Self::Element) -> Scalar;
    fn zero(&self) -> Self::Element;
    fn one(&self) -> Self::Element;
    fn is_zero(&self, a: &Self::Element) -> bool;
    fn multiply(&self, a: &mut Self::Element, b: &Self::Element);
    fn subtract_product(&self, target: &mut Self::Element, a: &Self::Element, b: &Self::Element);
    /// How a reducer with this normalized leading coefficient takes as much as it can of a coefficient.
    fn cancellation(&self, coefficient: &Self::Element, leading: &Self::Element) -> Cancellation<Self::Element>;
    /// Takes the coefficients of a polynomial to those of its standard multiple.
    fn normalize(&self, coefficients: &mut [Self::Element]) -> Attempt<()>;

    /// Divides by the greatest common divisor, where that is a unit of the domain.
    fn remove_content(&self, _coefficients: &mut [Self::Element]) {}

    /// In machine words or terms.
    fn size(&self, _a: &Self::Element) -> usize {
        1
    }

    /// The work in a product of elements of size 1, beside that in a product of machine words.
    fn cost(&self) -> usize {
        1
    }

    /// The element as an integer, if the domain is the integers. In a field every leading coefficient is as good as 1.
    fn as_integer<'a>(&self, _a: &'a Self::Element) -> Option<&'a Integer> {
        None
    }

    fn integer(&self, value: &Integer) -> Self::Element;

    /// What to divide a normalized polynomial by on its way out.
    fn final_denominator(&self, _leading: &Self::Element) -> Self::Element {
        self.one()
    }
}

pub struct Residues(pub PrimeField);

impl Coefficients for Residues {
    type Element = u64;

    fn numerators(&self, polynomial: &Polynomial) -> Numerators<u64> {
        Numerators { numerators: polynomial.coefficients().filter_map(Scalar::as_residue).collect(), denominator: 1 }
    }

    fn scalar(&self, numerator: &u64, _denominator: &u64) -> Scalar {
        Scalar::Residue(*numerator)
    }

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    fn multiply(&self, a: &mut u64, b: &u64) {
        *a = self.0.multiply(a, b);
    }

    #[inline]
    fn subtract_product(&self, target: &mut u64, a: &u64, b: &u64) {
        *target = self.0.subtract(target, &self.0.multiply(a, b));
    }

    fn cancellation(&self, coefficient: &u64, _leading: &u64) -> Cancellation<u64> {
        Cancellation { scale: None, factor: *coefficient }
    }

    fn normalize(&self, coefficients: &mut [u64]) -> Attempt<()> {
        let inverse = self.0.invert(&coefficients[0]).ok_or(Halt::ZeroDivisor)?;
        coefficients.iter_mut().for_each(|coefficient| self.multiply(coefficient, &inverse));
        Ok(())
    }

    fn integer(&self, value: &Integer) -> u64 {
        self.0.integer(value)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Integers {
    /// The integers themselves. A reducer leaves a remainder in (-c/2, c/2] for its leading coefficient c.
    Euclidean,
    /// The numerators of rationals.
    Numerators,
}

impl Coefficients for Integers {
    type Element = Integer;

    fn numerators(&self, polynomial: &Polynomial) -> Numerators<Integer> {
        let rationals = || polynomial.coefficients().filter_map(Scalar::as_rational);
        let denominator = common_denominator(rationals());
        Numerators { numerators: rationals().map(|q| &denominator / q.denom() * q.numer()).collect(), denominator }
    }

    fn scalar(&self, numerator: &Integer, denominator: &Integer) -> Scalar {
        if denominator.is_one() {
            return numerator.clone().into();
        }
        Rational::new(numerator.clone(), denominator.clone()).into()
    }

    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    fn one(&self) -> Integer {
        Integer::ONE
    }

    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    fn multiply(&self, a: &mut Integer, b: &Integer) {
        *a *= b;
    }

    #[inline]
    fn subtract_product(&self, target: &mut Integer, a: &Integer, b: &Integer) {
        *target -= a * b;
    }

    fn cancellation(&self, coefficient: &Integer, leading: &Integer) -> Cancellation<Integer> {
        if leading.is_one() {
            return Cancellation { scale: None, factor: coefficient.clone() };
        }
        if *self == Self::Euclidean {
            let factor = (coefficient + (leading - Integer::ONE) / 2_u8).div_euclid(leading);
            return Cancellation { scale: None, factor };
        }
        let common = gcd(coefficient, leading);
        Cancellation { scale: (common != *leading).then(|| leading / &common), factor: coefficient / common }
    }

    fn normalize(&self, coefficients: &mut [Integer]) -> Attempt<()> {
        self.remove_content(coefficients);
        if coefficients[0].is_negative() {
            coefficients.iter_mut().for_each(|coefficient| *coefficient = -std::mem::take(coefficient));
        }
        Ok(())
    }

    fn remove_content(&self, coefficients: &mut [Integer]) {
        if *self == Self::Euclidean {
            return;
        }
        let common = content(&*coefficients);
        if common > Integer::ONE {
            coefficients.iter_mut().for_each(|coefficient| *coefficient /= &common);
        }
    }

    fn size(&self, a: &Integer) -> usize {
        a.as_sign_words().1.len().max(1)
    }

    fn as_integer<'a>(&self, a: &'a Integer) -> Option<&'a Integer> {
        (*self == Self::Euclidean).then_some(a)
    }

    fn integer(&self, value: &Integer) -> Integer {
        value.clone()
    }
}

/// Any field, by its own arithmetic.
pub struct Scalars(pub Domain);

impl Coefficients for Scalars {
    type Element = Scalar;

    fn numerators(&self, polynomial: &Polynomial) -> Numerators<Scalar> {
        Numerators { numerators: polynomial.coefficients().cloned().collect(), denominator: self.one() }
    }

    fn scalar(&self, numerator: &Scalar, _denominator: &Scalar) -> Scalar {
        numerator.clone()
    }

    fn zero(&self) -> Scalar {
        self.0.zero()
    }

    fn one(&self) -> Scalar {
        self.0.one()
    }

    fn is_zero(&self, a: &Scalar) -> bool {
        a.is_zero()
    }

    fn multiply(&self, a: &mut Scalar, b: &Scalar) {
        *a = self.0.multiply(a, b);
    }

    fn subtract_product(&self, target: &mut Scalar, a: &Scalar, b: &Scalar) {
        *target = self.0.subtract(target, &self.0.multiply(a, b));
    }

    fn cancellation(&self, coefficient: &Scalar, _leading: &Scalar) -> Cancellation<Scalar> {
        Cancellation { scale: None, factor: coefficient.clone() }
    }

    fn normalize(&self, coefficients: &mut [Scalar]) -> Attempt<()> {
        let inverse = self.0.invert(&coefficients[0]).ok_or(Halt::ZeroDivisor)?;
        coefficients.iter_mut().for_each(|coefficient| self.multiply(coefficient, &inverse));
        Ok(())
    }

    fn size(&self, a: &Scalar) -> usize {
        scalar_size(a)
    }

    fn cost(&self) -> usize {
        /// Each product of two coordinates or terms allocates.
        const ALLOCATION: usize = 2;
        ALLOCATION
    }

    fn integer(&self, value: &Integer) -> Scalar {
        self.0.integer(value)
    }
}

/// In machine words.
pub fn scalar_size(scalar: &Scalar) -> usize {
    let words = |integer: &Integer| integer.as_sign_words().1.len();
    let of_polynomial = |polynomial: &Polynomial| polynomial.coefficients().map(scalar_size).sum::<usize>();
    match scalar {
        Scalar::Rational(value) => words(value.numer()).max(words(value.denom())),
        Scalar::Residue(_) => 1,
        Scalar::Algebraic(coordinates) => coordinates.iter().map(scalar_size).sum(),
        Scalar::Fraction(value) => of_polynomial(value.numerator()) + of_polynomial(value.denominator()),
    }
}
