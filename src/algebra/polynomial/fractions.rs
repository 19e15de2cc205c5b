//! Fields of fractions of polynomial rings and of their prime quotients.

use std::fmt::Debug;

use super::{Polynomial, PolynomialRing, Scalar};
use crate::Result;
use crate::algebra::number::common_denominator;
use crate::control::{self, Stop};

/// A greatest common divisor of two polynomials. The algorithm lives in a later module, so it is handed in.
pub type CommonDivisor = fn(&Polynomial, &Polynomial) -> Polynomial;

/// What fractions need of a quotient ring, which also lives in a later module.
pub(crate) trait Relations: Debug + Send + Sync {
    /// Their reduced Gröbner basis.
    fn polynomials(&self) -> &[Polynomial];

    fn normal_form(&self, polynomial: Polynomial) -> Polynomial;

    /// A numerator and a denominator that depend only on the value of the fraction. It is an error if this shows that
    /// the ring has zero divisors.
    fn least_terms(&self, numerator: &Polynomial, denominator: &Polynomial) -> Result<[Polynomial; 2]>;
}

/// The field of fractions of a polynomial ring, or of its quotient by a prime ideal.
///
/// If the ideal is not prime after all, arithmetic that would divide by a zero divisor stops the computation.
#[derive(Debug)]
pub struct FractionField {
    ring: PolynomialRing,
    relations: Option<Box<dyn Relations>>,
    gcd: CommonDivisor,
}

impl PartialEq for FractionField {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.relations() == other.relations()
    }
}

impl Eq for FractionField {}

/// A quotient of polynomials with the least denominator, which is normalized. Equal fractions have the same parts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    numerator: Polynomial,
    denominator: Polynomial,
}

impl Fraction {
    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    pub fn denominator(&self) -> &Polynomial {
        &self.denominator
    }

    /// The numerator that goes with a multiple of the denominator.
    pub(crate) fn numerator_over(&self, denominator: &Polynomial) -> Polynomial {
        &self.numerator * denominator.exact_quotient(&self.denominator).expect("a common denominator is a multiple")
    }

    /// The numerator and the denominator, scaled so that no coefficient is a proper rational.
    pub(crate) fn integral_parts(&self) -> [Polynomial; 2] {
        let multiple = common_denominator(self.numerator.coefficients().filter_map(Scalar::as_rational));
        let multiple = self.numerator.domain().integer(&multiple);
        [self.numerator.scale(&multiple), self.denominator.scale(&multiple)]
    }
}

impl FractionField {
    pub(crate) fn new(ring: &PolynomialRing, gcd: CommonDivisor) -> Self {
        Self { ring: ring.clone(), relations: None, gcd }
    }

    /// The fractions of the quotient ring instead.
    pub(crate) fn modulo(self, relations: impl Relations + 'static) -> Self {
        Self { relations: Some(Box::new(relations)), ..self }
    }

    /// The ring of numerators and denominators.
    pub fn ring(&self) -> &PolynomialRing {
        &self.ring
    }

    pub fn relations(&self) -> &[Polynomial] {
        self.relations.as_ref().map_or(&[], |relations| relations.polynomials())
    }

    fn reduce(&self, polynomial: Polynomial) -> Polynomial {
        match &self.relations {
            Some(relations) => relations.normal_form(polynomial),
            None => polynomial,
        }
    }

    pub fn embed(&self, polynomial: &Polynomial) -> Fraction {
        Fraction { numerator: self.reduce(polynomial.clone()), denominator: self.ring.one() }
    }

    /// The fraction in lowest terms, or `None` if the denominator is zero.
    pub fn fraction(&self, numerator: &Polynomial, denominator: &Polynomial) -> Option<Fraction> {
        if self.reduce(denominator.clone()).is_zero() {
            return None;
        }
        // With relations, cancelling could hide a zero divisor.
        if self.relations.is_some() {
            return Some(self.assemble(numerator.clone(), denominator.clone()));
        }
        let [numerator, denominator] = self.cancel(numerator, denominator);
        Some(self.assemble(numerator, denominator))
    }

    /// The least common multiple of the denominators in a polynomial over this field.
    pub(crate) fn common_denominator(&self, polynomial: &Polynomial) -> Polynomial {
        let mut common = self.ring.one();
        for fraction in polynomial.coefficients().filter_map(Scalar::as_fraction) {
            let [_, missing] = self.cancel(&common, &fraction.denominator);
            common *= missing;
        }
        common
    }

    /// The multiple of a polynomial over this field by the least common denominator of its coefficients.
    pub fn clear_denominators(&self, polynomial: &Polynomial) -> Polynomial {
        let common = self.common_denominator(polynomial);
        let cleared = |scalar: &Scalar| Some(self.embed(&scalar.as_fraction()?.numerator_over(&common)).into());
        polynomial.map_coefficients(polynomial.ring(), cleared).expect("the coefficients are fractions")
    }

    /// Whether a polynomial is a constant with an inverse.
    fn is_unit(&self, polynomial: &Polynomial) -> bool {
        polynomial.is_one() || self.ring.domain().is_field() && polynomial.is_constant() && !polynomial.is_zero()
    }

    /// Both polynomials over their greatest common divisor.
    fn cancel(&self, a: &Polynomial, b: &Polynomial) -> [Polynomial; 2] {
        if self.is_unit(a) || self.is_unit(b) {
            return [a.clone(), b.clone()];
        }
        let divisor = (self.gcd)(a, b);
        [a, b].map(|f| f.exact_quotient(&divisor).expect("a common divisor divides"))
    }

    /// The fraction of two polynomials that have no common factor before the relations apply.
    fn assemble(&self, numerator: Polynomial, denominator: Polynomial) -> Fraction {
        let (numerator, denominator) = (self.reduce(numerator), self.reduce(denominator));
        let [numerator, denominator] = match &self.relations {
            Some(relations) if !self.is_unit(&denominator) => match relations.least_terms(&numerator, &denominator) {
                Ok(parts) => parts,
                Err(error) => control::stop(Stop::TooLarge(error.to_string())),
            },
            _ => [numerator, denominator],
        };
        self.normalized(numerator, denominator)
    }

    /// The fraction with a denominator that is known to be the least, up to a unit.
    fn normalized(&self, numerator: Polynomial, denominator: Polynomial) -> Fraction {
        if numerator.is_zero() {
            return self.embed(&numerator);
        }
        let unit = denominator.normalizing_unit();
        match self.ring.domain().invert(&unit) {
            Some(inverse) => {
                Fraction { numerator: numerator.scale(&inverse), denominator: denominator.scale(&inverse) }
            }
            None => Fraction { numerator, denominator },
        }
    }

    /// Only a factor that the denominators share can cancel (Henrici).
    pub(super) fn add(&self, a: &Fraction, b: &Fraction) -> Fraction {
        for (whole, other) in [(a, b), (b, a)] {
            if whole.denominator.is_one() {
                let numerator = self.reduce(&whole.numerator * &other.denominator + &other.numerator);
                return Fraction { numerator, denominator: other.denominator.clone() };
            }
        }
        let [a_part, b_part] = self.cancel(&a.denominator, &b.denominator);
        let shared = a.denominator.exact_quotient(&a_part).expect("a cofactor divides");
        let numerator = self.reduce(&a.numerator * &b_part + &b.numerator * &a_part);
        if numerator.is_zero() {
            return self.embed(&numerator);
        }
        let [numerator, shared] = self.cancel(&numerator, &shared);
        self.assemble(numerator, a_part * b_part * shared)
    }

    pub(super) fn negate(&self, a: &Fraction) -> Fraction {
        Fraction { numerator: self.reduce(-&a.numerator), denominator: a.denominator.clone() }
    }

    pub(super) fn multiply(&self, a: &Fraction, b: &Fraction) -> Fraction {
        for (scalar, other) in [(a, b), (b, a)] {
            if scalar.numerator.is_zero() {
                return scalar.clone();
            }
            if scalar.denominator.is_one() && self.is_unit(&scalar.numerator) {
                let numerator = &scalar.numerator * &other.numerator;
                return Fraction { numerator, denominator: other.denominator.clone() };
            }
        }
        let [a_numerator, b_denominator] = self.cancel(&a.numerator, &b.denominator);
        let [b_numerator, a_denominator] = self.cancel(&b.numerator, &a.denominator);
        self.assemble(a_numerator * b_numerator, a_denominator * b_denominator)
    }

    pub(super) fn invert(&self, a: &Fraction) -> Option<Fraction> {
        (!a.numerator.is_zero()).then(|| self.assemble(a.denominator.clone(), a.numerator.clone()))
    }
}
