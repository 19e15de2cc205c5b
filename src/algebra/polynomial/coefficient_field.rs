//! The domains that are fields, as a type of their own.

use super::{Domain, Scalar};
use crate::algebra::number::{Field, Integer, Rational};

/// A [`Domain`] other than the integers. [`Domain::as_field`] gives one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CoefficientField(Domain);

impl CoefficientField {
    pub const RATIONALS: Self = Self(Domain::Rationals);

    /// The smallest field that contains a domain. The two have the same scalars.
    pub(super) fn containing(domain: &Domain) -> Self {
        Self(domain.fraction_field())
    }

    pub fn domain(&self) -> &Domain {
        &self.0
    }
}

/// Implements [`Field`] by the arithmetic of a domain.
macro_rules! field_by_domain {
    ($type:ty, $domain:path) => {
        impl Field for $type {
            type Element = Scalar;

            fn characteristic(&self) -> u64 {
                $domain(self).characteristic()
            }

            fn integer(&self, value: &Integer) -> Scalar {
                $domain(self).integer(value)
            }

            fn rational(&self, value: &Rational) -> Option<Scalar> {
                $domain(self).rational(value)
            }

            #[inline]
            fn is_zero(&self, a: &Scalar) -> bool {
                a.is_zero()
            }

            fn is_one(&self, a: &Scalar) -> bool {
                a.is_one()
            }

            fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
                $domain(self).add(a, b)
            }

            fn negate(&self, a: &Scalar) -> Scalar {
                $domain(self).negate(a)
            }

            fn multiply(&self, a: &Scalar, b: &Scalar) -> Scalar {
                $domain(self).multiply(a, b)
            }

            fn invert(&self, a: &Scalar) -> Option<Scalar> {
                $domain(self).invert(a)
            }

            fn divide(&self, a: &Scalar, b: &Scalar) -> Option<Scalar> {
                $domain(self).divide(a, b)
            }
        }
    };
}

field_by_domain!(CoefficientField, CoefficientField::domain);

// Programs outside the crate compute with scalars through this. The unit tests are built without it, which proves that
// no algorithm of the crate takes the integers for a field.
#[cfg(not(test))]
field_by_domain!(Domain, std::convert::identity);
