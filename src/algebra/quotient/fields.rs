//! Finite fields, and other quotient rings that are finite over their coefficients.

use std::sync::Arc;

use super::QuotientRing;
use crate::algebra::factor::{is_prime_integer, primitive_polynomial};
use crate::algebra::number::{Integer, PrimeField, bit_length};
use crate::algebra::polynomial::{Domain, FiniteExtension, Scalar};
use crate::{Error, Result};

/// A finite field has at most 2 to this power elements, since finding a generator factors its order less one.
const MAXIMUM_BITS: usize = 256;
/// Longer numbers are far past that limit, and not worth the roots that would tell if they are powers.
const LONGEST_ORDER: usize = 1024;

/// The order of a finite field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimePower {
    pub prime: Integer,
    pub exponent: usize,
}

impl PrimePower {
    pub fn of(order: &Integer) -> Option<Self> {
        let bits = bit_length(order);
        if *order <= Integer::ONE || bits > LONGEST_ORDER {
            return None;
        }
        let exponent = (1..=bits).rev().find(|&exponent| order.nth_root(exponent).pow(exponent) == *order)?;
        let prime = order.nth_root(exponent);
        is_prime_integer(&prime).then_some(Self { prime, exponent })
    }
}

/// The coefficients, from the constant up, of a polynomial whose root generates the extension of this degree. It is
/// Conway's where that is feasible.
pub fn galois_relation(field: PrimeField, degree: usize) -> Result<Vec<Scalar>> {
    if degree == 0 || degree.saturating_mul(field.prime().ilog2() as usize) > MAXIMUM_BITS {
        return Err(Error::limit(format!("a finite field must have between 2 and 2^{MAXIMUM_BITS} elements")));
    }
    Ok(primitive_polynomial(&field, degree).into_iter().map(Scalar::Residue).collect())
}

impl QuotientRing {
    /// The ring as a domain of coefficients. The caller vouches that it has no zero divisors.
    pub fn as_extension(&self) -> Result<Domain> {
        let extension = FiniteExtension::new(self.ambient(), self.basis().polynomials().to_vec())?;
        Ok(Domain::Extension(Arc::new(extension)))
    }
}
