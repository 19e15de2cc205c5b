//! Quotients, remainders and inverses of elements.

use dashu_int::ops::ExtendedGcd;
use num_traits::Signed;

use super::QuotientRing;
use super::syzygies::Combinations;
use crate::Result;
use crate::algebra::polynomial::{Division, Divisors, Polynomial, Scalar};

/// dividend = quotient · divisor + remainder.
#[derive(Clone, Debug)]
pub struct ElementDivision {
    pub quotient: Polynomial,
    pub remainder: Polynomial,
}

impl QuotientRing {
    /// The remainder is zero exactly when the divisor divides. Division by zero leaves all of the dividend.
    pub fn divide(&self, dividend: &Polynomial, divisor: &Polynomial) -> Result<ElementDivision> {
        let zero = self.ambient().zero();
        if divisor.is_zero() {
            return Ok(ElementDivision { quotient: zero, remainder: dividend.clone() });
        }
        if self.is_laurent()
            && let Some(quotient) = self.exact_laurent_quotient(dividend, divisor)
        {
            return Ok(ElementDivision { quotient, remainder: zero });
        }
        let mut division = long_division(dividend, divisor);
        if self.has_relations() && !self.is_laurent() && !division.remainder.is_zero() {
            division = Combinations::of(self, std::slice::from_ref(divisor))?.divide(dividend);
        }
        let quotient = self.reduce(division.quotients.swap_remove(0));
        Ok(ElementDivision { quotient, remainder: self.reduce(division.remainder) })
    }

    /// `None` for an element that is no unit.
    pub fn inverse(&self, element: &Polynomial) -> Result<Option<Polynomial>> {
        if let Some(inverse) = self.inverse_of_term(element) {
            return Ok(Some(self.reduce(inverse)));
        }
        let division = self.divide(&self.one(), element)?;
        Ok(division.remainder.is_zero().then_some(division.quotient))
    }

    /// The inverse of a term that is plainly a unit.
    fn inverse_of_term(&self, element: &Polynomial) -> Option<Polynomial> {
        let [term] = element.terms() else { return None };
        if !term.monomial.is_one() && !self.has_inverses() {
            return None;
        }
        let coefficient =
            self.domain().invert(&term.coefficient).or_else(|| self.modular_inverse(&term.coefficient))?;
        Some(self.ambient().term(coefficient, self.reciprocal(&term.monomial)))
    }

    /// The inverse of an integer modulo the characteristic.
    fn modular_inverse(&self, scalar: &Scalar) -> Option<Scalar> {
        let modulus = self.characteristic();
        if !modulus.is_positive() {
            return None;
        }
        let (divisor, inverse, _) = scalar.as_integer()?.gcd_ext(&modulus);
        divisor.is_one().then(|| inverse.into())
    }

    /// Whether no nonzero element times this one is zero.
    pub fn is_regular(&self, element: &Polynomial) -> Result<bool> {
        if self.is_regular_on_leading_terms(element) {
            return Ok(true);
        }
        Ok(Combinations::of(self, std::slice::from_ref(element))?.syzygies().next().is_none())
    }

    /// A sufficient condition for being regular, which needs no new basis.
    fn is_regular_on_leading_terms(&self, element: &Polynomial) -> bool {
        let Some(leading) = element.leading_monomial() else { return false };
        let mut of_relations = self.basis().polynomials().iter().filter_map(Polynomial::leading_monomial);
        self.domain().is_field() && of_relations.all(|monomial| monomial.is_coprime_to(leading))
    }
}

/// The division algorithm in the ambient ring, by a nonzero divisor.
fn long_division(dividend: &Polynomial, divisor: &Polynomial) -> Division {
    if dividend.domain().is_field() {
        return Divisors::new([divisor.clone()]).divide(dividend);
    }
    let mut division = dividend.balanced_division(&[divisor.normalized()]);
    division.quotients[0] = division.quotients[0].scale(&divisor.normalizing_unit());
    division
}
