//! The coefficients of polynomials.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_traits::{One, Signed, Zero};

use super::{CoefficientField, FiniteExtension, Fraction, FractionField};
use crate::algebra::number::{Field, Integer, PrimeField, RandomStream, Rational, Rationals, is_same};

/// Where coefficients come from. All but [`Domain::Integers`] are fields; there `invert` and `divide` give `None`
/// unless the result is an integer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Domain {
    Integers,
    Rationals,
    Prime(PrimeField),
    /// A number field, a finite field that is not prime, or any other finite extension of a field.
    Extension(Arc<FiniteExtension>),
    Fractions(Arc<FractionField>),
}

/// An element of a [`Domain`], which does its arithmetic. Elements of different domains must not meet.
#[derive(Clone, Debug, Eq)]
#[non_exhaustive]
pub enum Scalar {
    /// In the integers or the rationals.
    Rational(Rational),
    /// In a prime field: the residue in `0..p`.
    Residue(u64),
    /// In a finite extension: the coordinates in its basis.
    Algebraic(Arc<[Scalar]>),
    Fraction(Arc<Fraction>),
}

// By numerator and denominator, since the library's own ways take quadratic memory on a long fraction.

impl PartialEq for Scalar {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => is_same(a, b),
            (Self::Residue(a), Self::Residue(b)) => a == b,
            (Self::Algebraic(a), Self::Algebraic(b)) => a == b,
            (Self::Fraction(a), Self::Fraction(b)) => a == b,
            _ => false,
        }
    }
}

impl Hash for Scalar {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Rational(value) => (value.numer(), value.denom()).hash(state),
            Self::Residue(value) => value.hash(state),
            Self::Algebraic(coordinates) => coordinates.hash(state),
            Self::Fraction(value) => value.hash(state),
        }
    }
}

impl Scalar {
    pub fn as_rational(&self) -> Option<&Rational> {
        if let Self::Rational(value) = self { Some(value) } else { None }
    }

    pub fn as_integer(&self) -> Option<&Integer> {
        self.as_rational().filter(|value| value.is_integer()).map(Rational::numer)
    }

    pub fn as_residue(&self) -> Option<u64> {
        if let Self::Residue(value) = self { Some(*value) } else { None }
    }

    pub fn as_coordinates(&self) -> Option<&[Scalar]> {
        if let Self::Algebraic(coordinates) = self { Some(coordinates) } else { None }
    }

    pub fn as_fraction(&self) -> Option<&Fraction> {
        if let Self::Fraction(value) = self { Some(value) } else { None }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        match self {
            Self::Rational(value) => value.is_zero(),
            Self::Residue(value) => *value == 0,
            Self::Algebraic(coordinates) => coordinates.iter().all(Self::is_zero),
            Self::Fraction(value) => value.numerator().is_zero(),
        }
    }

    pub fn is_one(&self) -> bool {
        match self {
            Self::Rational(value) => value.is_one(),
            Self::Residue(value) => *value == 1,
            Self::Algebraic(coordinates) => coordinates[0].is_one() && coordinates[1..].iter().all(Self::is_zero),
            Self::Fraction(value) => value.numerator() == value.denominator(),
        }
    }
}

impl From<Rational> for Scalar {
    fn from(value: Rational) -> Self {
        Self::Rational(value)
    }
}

impl From<Integer> for Scalar {
    fn from(value: Integer) -> Self {
        Self::Rational(Rational::from_integer(value))
    }
}

impl From<Fraction> for Scalar {
    fn from(value: Fraction) -> Self {
        Self::Fraction(Arc::new(value))
    }
}

impl Domain {
    pub fn is_field(&self) -> bool {
        *self != Self::Integers
    }

    /// The rationals for the integers, and otherwise the domain itself. Scalars stay as they are.
    pub fn fraction_field(&self) -> Self {
        if self.is_field() { self.clone() } else { Self::Rationals }
    }

    /// The proof that this domain is a field, which algorithms that divide ask for.
    pub(crate) fn as_field(&self) -> Option<CoefficientField> {
        self.is_field().then(|| self.field_of_fractions())
    }

    /// The field in which linear algebra on this domain's scalars takes place.
    pub(crate) fn field_of_fractions(&self) -> CoefficientField {
        CoefficientField::containing(self)
    }

    /// The domain over which an extension or a field of fractions was built.
    pub fn base(&self) -> Option<&Domain> {
        match self {
            Self::Extension(extension) => Some(extension.base()),
            Self::Fractions(fractions) => Some(fractions.ring().domain()),
            _ => None,
        }
    }

    /// The number of elements, if it is finite.
    pub fn order(&self) -> Option<Integer> {
        match self {
            Self::Prime(field) => Some(field.prime().into()),
            Self::Extension(extension) => Some(extension.base().order()?.pow(extension.degree())),
            _ => None,
        }
    }

    /// The image of a scalar of `source` under the natural map to this domain: an inclusion, or reduction modulo the
    /// characteristic. `None` if there is no such map, or a denominator vanishes under it.
    pub fn promote(&self, source: &Domain, value: &Scalar) -> Option<Scalar> {
        match (self, value) {
            _ if self == source => Some(value.clone()),
            (_, Scalar::Rational(value)) => self.rational(value),
            (Self::Extension(extension), _) => Some(extension.embed(extension.base().promote(source, value)?)),
            (Self::Fractions(fractions), _) => {
                let ring = fractions.ring();
                Some(fractions.embed(&ring.constant(ring.domain().promote(source, value)?)).into())
            }
            _ => None,
        }
    }

    /// The scalar as one of the [base](Self::base), if it lies there.
    pub fn descend(&self, value: &Scalar) -> Option<Scalar> {
        match value {
            Scalar::Algebraic(coordinates) => {
                coordinates[1..].iter().all(Scalar::is_zero).then(|| coordinates[0].clone())
            }
            Scalar::Fraction(value) => {
                self.base()?.divide(&value.numerator().as_constant()?, &value.denominator().as_constant()?)
            }
            _ => None,
        }
    }

    /// A random element: uniform in a finite field, and else with integers of absolute value up to `bound` for
    /// coordinates.
    pub fn random(&self, bound: i64, random: &mut RandomStream) -> Scalar {
        match self {
            Self::Integers | Self::Rationals => Integer::from(random.signed(bound)).into(),
            Self::Prime(field) => Scalar::Residue(random.below(field.prime())),
            Self::Extension(extension) => {
                Scalar::Algebraic((0..extension.degree()).map(|_| extension.base().random(bound, random)).collect())
            }
            Self::Fractions(fractions) => {
                let ring = fractions.ring();
                fractions.embed(&ring.constant(ring.domain().random(bound, random))).into()
            }
        }
    }

    #[cold]
    fn foreign(&self, value: &Scalar) -> ! {
        unreachable!("{value:?} is no element of {self:?}")
    }
}

/// The arithmetic of a commutative ring. What needs a field takes a [`CoefficientField`].
impl Domain {
    pub(crate) fn characteristic(&self) -> u64 {
        match self {
            Self::Prime(field) => field.prime(),
            _ => self.base().map_or(0, Self::characteristic),
        }
    }

    pub(crate) fn integer(&self, value: &Integer) -> Scalar {
        match self {
            Self::Integers | Self::Rationals => value.clone().into(),
            Self::Prime(field) => Scalar::Residue(field.integer(value)),
            Self::Extension(extension) => extension.embed(extension.base().integer(value)),
            Self::Fractions(fractions) => fractions.embed(&fractions.ring().integer(value.clone())).into(),
        }
    }

    pub(crate) fn rational(&self, value: &Rational) -> Option<Scalar> {
        match self {
            Self::Rationals => Some(value.clone().into()),
            _ => self.divide(&self.integer(value.numer()), &self.integer(value.denom())),
        }
    }

    pub(crate) fn zero(&self) -> Scalar {
        self.integer(&Integer::ZERO)
    }

    pub(crate) fn one(&self) -> Scalar {
        self.integer(&Integer::ONE)
    }

    pub(crate) fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (self, a, b) {
            (_, Scalar::Rational(a), Scalar::Rational(b)) => Rationals.add(a, b).into(),
            (Self::Prime(field), Scalar::Residue(a), Scalar::Residue(b)) => Scalar::Residue(field.add(a, b)),
            (Self::Extension(extension), Scalar::Algebraic(a), Scalar::Algebraic(b)) => {
                Scalar::Algebraic(a.iter().zip(b.iter()).map(|(a, b)| extension.base().add(a, b)).collect())
            }
            (Self::Fractions(fractions), Scalar::Fraction(a), Scalar::Fraction(b)) => fractions.add(a, b).into(),
            _ => self.foreign(b),
        }
    }

    pub(crate) fn negate(&self, a: &Scalar) -> Scalar {
        match (self, a) {
            (_, Scalar::Rational(a)) => Rationals.negate(a).into(),
            (Self::Prime(field), Scalar::Residue(a)) => Scalar::Residue(field.negate(a)),
            (Self::Extension(extension), Scalar::Algebraic(a)) => {
                Scalar::Algebraic(a.iter().map(|a| extension.base().negate(a)).collect())
            }
            (Self::Fractions(fractions), Scalar::Fraction(a)) => fractions.negate(a).into(),
            _ => self.foreign(a),
        }
    }

    pub(crate) fn subtract(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.add(a, &self.negate(b))
    }

    pub(crate) fn power(&self, base: &Scalar, exponent: u64) -> Scalar {
        self.field_of_fractions().power(base, exponent)
    }

    pub(crate) fn multiply(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (self, a, b) {
            (_, Scalar::Rational(a), Scalar::Rational(b)) => Rationals.multiply(a, b).into(),
            (Self::Prime(field), Scalar::Residue(a), Scalar::Residue(b)) => Scalar::Residue(field.multiply(a, b)),
            (Self::Extension(extension), Scalar::Algebraic(a), Scalar::Algebraic(b)) => extension.multiply(a, b),
            (Self::Fractions(fractions), Scalar::Fraction(a), Scalar::Fraction(b)) => fractions.multiply(a, b).into(),
            _ => self.foreign(b),
        }
    }

    /// `None` for an element that is no unit.
    pub(crate) fn invert(&self, a: &Scalar) -> Option<Scalar> {
        match (self, a) {
            (Self::Integers, Scalar::Rational(value)) => value.numer().abs().is_one().then(|| a.clone()),
            (_, Scalar::Rational(a)) => Rationals.invert(a).map(Scalar::from),
            (Self::Prime(field), Scalar::Residue(a)) => field.invert(a).map(Scalar::Residue),
            (Self::Extension(extension), Scalar::Algebraic(a)) => extension.invert(a),
            (Self::Fractions(fractions), Scalar::Fraction(a)) => fractions.invert(a).map(Scalar::from),
            _ => self.foreign(a),
        }
    }

    /// `None` where the ring has no such quotient.
    pub(crate) fn divide(&self, a: &Scalar, b: &Scalar) -> Option<Scalar> {
        match self {
            _ if b.is_one() => Some(a.clone()),
            Self::Integers | Self::Rationals => {
                let quotient = Rationals.divide(a.as_rational()?, b.as_rational()?)?;
                (self.is_field() || quotient.is_integer()).then(|| quotient.into())
            }
            _ => Some(self.multiply(a, &self.invert(b)?)),
        }
    }
}
