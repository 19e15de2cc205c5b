//! Fields of fractions of polynomial rings and of their prime quotients.

use std::hash::{Hash, Hasher};

use super::{Divisors, Polynomial, PolynomialRing, Scalar};

/// A greatest common divisor of two polynomials. The algorithm lives in a later module, so it is handed in.
pub type CommonDivisor = fn(&Polynomial, &Polynomial) -> Polynomial;

/// The field of fractions of a polynomial ring, or of its quotient by a prime ideal.
#[derive(Debug)]
pub struct FractionField {
    ring: PolynomialRing,
    relations: Divisors,
    gcd: CommonDivisor,
}

impl PartialEq for FractionField {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.relations() == other.relations()
    }
}

impl Eq for FractionField {}

/// A quotient of polynomials without a common factor.
///
/// Without relations the representation is unique. With them, equal fractions may differ: test a difference for zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fraction {
    numerator: Polynomial,
    denominator: Polynomial,
}

impl Hash for Fraction {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.numerator.hash(state);
    }
}

impl Fraction {
    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    pub fn denominator(&self) -> &Polynomial {
        &self.denominator
    }
}

impl FractionField {
    /// `relations` is a Gröbner basis of the prime ideal, and empty for the polynomial ring itself.
    pub fn new(ring: &PolynomialRing, relations: Vec<Polynomial>, gcd: CommonDivisor) -> Self {
        Self { ring: ring.clone(), relations: Divisors::new(relations), gcd }
    }

    /// The ring of numerators and denominators.
    pub fn ring(&self) -> &PolynomialRing {
        &self.ring
    }

    pub fn relations(&self) -> &[Polynomial] {
        self.relations.polynomials()
    }

    pub fn embed(&self, polynomial: &Polynomial) -> Fraction {
        Fraction { numerator: self.relations.remainder(polynomial), denominator: self.ring.one() }
    }

    /// The fraction in lowest terms, or `None` if the denominator is zero.
    pub fn fraction(&self, numerator: &Polynomial, denominator: &Polynomial) -> Option<Fraction> {
        let denominator = self.relations.remainder(denominator);
        (!denominator.is_zero()).then(|| {
            let [numerator, denominator] = self.cancel(&self.relations.remainder(numerator), &denominator);
            self.assemble(numerator, denominator)
        })
    }

    /// The multiple of a polynomial over this field by the least common denominator of its coefficients.
    pub fn clear_denominators(&self, polynomial: &Polynomial) -> Polynomial {
        let denominators = polynomial.coefficients().filter_map(Scalar::as_fraction).map(Fraction::denominator);
        let common = denominators.fold(self.ring.one(), |common, denominator| {
            let [_, missing] = self.cancel(&common, denominator);
            common * missing
        });
        polynomial.scale(&self.embed(&common).into())
    }

    /// Both polynomials over their greatest common divisor.
    fn cancel(&self, a: &Polynomial, b: &Polynomial) -> [Polynomial; 2] {
        let is_unit = |f: &Polynomial| f.is_one() || self.ring.domain().is_field() && f.is_constant() && !f.is_zero();
        if is_unit(a) || is_unit(b) {
            return [a.clone(), b.clone()];
        }
        let divisor = (self.gcd)(a, b);
        [a, b].map(|f| f.exact_quotient(&divisor).expect("a common divisor divides"))
    }

    /// The fraction of two polynomials that have no common factor before the relations apply.
    fn assemble(&self, mut numerator: Polynomial, mut denominator: Polynomial) -> Fraction {
        if !self.relations().is_empty() {
            [numerator, denominator] =
                self.cancel(&self.relations.remainder(&numerator), &self.relations.remainder(&denominator));
        }
        if numerator.is_zero() {
            return self.embed(&numerator);
        }
        match self.ring.domain().invert(&denominator.normalizing_unit()) {
            Some(inverse) => {
                Fraction { numerator: numerator.scale(&inverse), denominator: denominator.scale(&inverse) }
            }
            None => Fraction { numerator, denominator },
        }
    }

    /// Only a factor that the denominators share can cancel (Henrici).
    pub(super) fn add(&self, a: &Fraction, b: &Fraction) -> Fraction {
        let [a_part, b_part] = self.cancel(&a.denominator, &b.denominator);
        let shared = a.denominator.exact_quotient(&a_part).expect("a cofactor divides");
        let [numerator, shared] = self.cancel(&(&a.numerator * &b_part + &b.numerator * &a_part), &shared);
        self.assemble(numerator, a_part * b_part * shared)
    }

    pub(super) fn negate(&self, a: &Fraction) -> Fraction {
        Fraction { numerator: -&a.numerator, denominator: a.denominator.clone() }
    }

    pub(super) fn multiply(&self, a: &Fraction, b: &Fraction) -> Fraction {
        let [a_numerator, b_denominator] = self.cancel(&a.numerator, &b.denominator);
        let [b_numerator, a_denominator] = self.cancel(&b.numerator, &a.denominator);
        self.assemble(a_numerator * b_numerator, a_denominator * b_denominator)
    }

    pub(super) fn invert(&self, a: &Fraction) -> Option<Fraction> {
        (!a.numerator.is_zero()).then(|| self.assemble(a.denominator.clone(), a.numerator.clone()))
    }
}
