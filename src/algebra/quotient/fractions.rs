//! The field of fractions of a quotient ring, in which each element has one form.
//!
//! Relations leave a fraction many forms: x/y = y/z where xz = y². The pairs (d, n) with d·a = n·b depend only on the
//! value of a/b, and so does their reduced Gröbner basis. Its first element is the form with the least denominator.

use std::sync::Arc;

use super::QuotientRing;
use super::syzygies::Combinations;
use crate::algebra::factor::gcd;
use crate::algebra::polynomial::{Domain, FractionField, Polynomial, Relations};
use crate::{Error, Result};

impl QuotientRing {
    /// To prove that the ring has no zero divisors can cost far more than to compute in it. So they are an error only
    /// once one would become a denominator.
    pub fn fraction_field(&self) -> Domain {
        let mut field = FractionField::new(self.ambient(), gcd);
        if self.has_relations() {
            field = field.modulo(self.clone());
        }
        Domain::Fractions(Arc::new(field))
    }

    fn is_regular_denominator(&self, denominator: &Polynomial) -> Result<bool> {
        match self.basis().polynomials() {
            [hypersurface] => Ok(gcd(hypersurface, denominator).is_one()),
            _ => self.is_regular(denominator),
        }
    }
}

impl Relations for QuotientRing {
    fn polynomials(&self) -> &[Polynomial] {
        self.basis().polynomials()
    }

    fn normal_form(&self, polynomial: Polynomial) -> Polynomial {
        self.reduce(polynomial)
    }

    fn least_terms(&self, numerator: &Polynomial, denominator: &Polynomial) -> Result<[Polynomial; 2]> {
        let combinations = Combinations::of(self, &[numerator.clone(), -denominator])?;
        let least = combinations.syzygies().next().ok_or_else(zero_divisors)?;
        // A syzygy that starts with zero annihilates the given denominator.
        if least[0].is_zero() {
            return Err(zero_divisors());
        }
        let is_unchanged = least[0].normalized() == denominator.normalized();
        if !is_unchanged && !self.is_regular_denominator(&least[0])? {
            return Err(zero_divisors());
        }
        Ok([least[1].clone(), least[0].clone()])
    }
}

pub(crate) fn zero_divisors() -> Error {
    Error::invalid("this ring has zero divisors, and so it has no field of fractions")
}
