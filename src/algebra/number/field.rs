//! The interface that generic algorithms ask of their scalars.

use std::fmt::Debug;

use num_traits::{One, Zero};

use super::{Integer, Rational};

/// A field, as a value that does the arithmetic of its elements. Equal elements have equal representations.
pub trait Field: Sync {
    type Element: Clone + PartialEq + Debug + Send + Sync;

    fn characteristic(&self) -> u64;
    /// The image of an integer.
    fn integer(&self, value: &Integer) -> Self::Element;
    fn is_zero(&self, a: &Self::Element) -> bool;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn negate(&self, a: &Self::Element) -> Self::Element;
    fn multiply(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// `None` for an element that has no inverse.
    fn invert(&self, a: &Self::Element) -> Option<Self::Element>;

    fn zero(&self) -> Self::Element {
        self.integer(&Integer::ZERO)
    }

    fn one(&self) -> Self::Element {
        self.integer(&Integer::ONE)
    }

    fn is_one(&self, a: &Self::Element) -> bool {
        *a == self.one()
    }

    fn subtract(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.negate(b))
    }

    /// `None` where there is no quotient.
    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        Some(self.multiply(a, &self.invert(b)?))
    }

    fn power(&self, base: &Self::Element, exponent: u64) -> Self::Element {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.multiply(&power, &power);
            if exponent >> bit & 1 == 1 { self.multiply(&square, base) } else { square }
        })
    }

    /// The image of a rational, or `None` where its denominator has no inverse.
    fn rational(&self, value: &Rational) -> Option<Self::Element> {
        let numerator = self.integer(value.numer());
        if value.is_integer() { Some(numerator) } else { self.divide(&numerator, &self.integer(value.denom())) }
    }
}

/// The field of rational numbers. Arithmetic on integers skips the greatest common divisors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rationals;

impl Field for Rationals {
    type Element = Rational;

    fn characteristic(&self) -> u64 {
        0
    }

    fn integer(&self, value: &Integer) -> Rational {
        Rational::from_integer(value.clone())
    }

    fn rational(&self, value: &Rational) -> Option<Rational> {
        Some(value.clone())
    }

    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &Rational) -> bool {
        a.is_one()
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        match (a.is_integer(), b.is_integer()) {
            (true, true) => Rational::from_integer(a.numer() + b.numer()),
            (true, false) => Rational::new_raw(a.numer() * b.denom() + b.numer(), b.denom().clone()),
            (false, true) => self.add(b, a),
            (false, false) => Rational::new(a.numer() * b.denom() + b.numer() * a.denom(), a.denom() * b.denom()),
        }
    }

    fn negate(&self, a: &Rational) -> Rational {
        Rational::new_raw(-a.numer(), a.denom().clone())
    }

    fn multiply(&self, a: &Rational, b: &Rational) -> Rational {
        let numerator = a.numer() * b.numer();
        if a.is_integer() && b.is_integer() {
            Rational::from_integer(numerator)
        } else {
            Rational::new(numerator, a.denom() * b.denom())
        }
    }

    fn invert(&self, a: &Rational) -> Option<Rational> {
        (!a.is_zero()).then(|| a.recip())
    }
}
