//! Fields as the dense algorithms see them: in machine words where they can be, and otherwise as domains.

use crate::algebra::linear::LinearField;
use crate::algebra::number::{Field, Integer, PrimeField, RandomStream};
use crate::algebra::polynomial::{CoefficientField, Logarithms, Scalar};

/// A field that may know a quicker way to sum products than one at a time.
pub(super) trait InnerProduct: Field {
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Self::Element, &'a Self::Element)>) -> Self::Element
    where
        Self::Element: 'a,
    {
        let nonzero = pairs.filter(|(a, b)| !self.is_zero(a) && !self.is_zero(b));
        nonzero.fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.multiply(a, b)))
    }
}

/// A field that stands for the coefficients of polynomials.
pub(super) trait Coefficients: InnerProduct + LinearField {
    fn element(&self, scalar: &Scalar) -> Self::Element;
    fn scalar(&self, element: Self::Element) -> Scalar;
    fn sample(&self, random: &mut RandomStream) -> Self::Element;
    /// The number of elements, if it is finite.
    fn size(&self) -> Option<Integer>;

    fn sample_nonzero(&self, random: &mut RandomStream) -> Self::Element {
        loop {
            let element = self.sample(random);
            if !self.is_zero(&element) {
                return element;
            }
        }
    }
}

/// Evaluates an expression with `$field` bound to the quickest arithmetic for a domain.
macro_rules! with_field {
    ($domain:expr, |$field:ident| $body:expr) => {
        match $domain {
            $crate::algebra::polynomial::Domain::Prime($field) => $body,
            domain => match $crate::algebra::polynomial::Logarithms::of(domain) {
                Some($field) => $body,
                None => {
                    let $field = &domain.field_of_fractions();
                    $body
                }
            },
        }
    };
}
pub(super) use with_field;

impl InnerProduct for PrimeField {
    /// One reduction for the whole sum, which stays below 2^64·p.
    #[inline]
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        if self.prime() >> 32 == 0 {
            return self.reduce_wide(pairs.map(|(a, b)| u128::from(a.wrapping_mul(*b))).sum());
        }
        let multiple = u128::from(self.prime()) << 64;
        self.reduce_wide(pairs.fold(0, |sum, (&a, &b)| {
            let sum = sum + u128::from(a) * u128::from(b);
            sum.min(sum.wrapping_sub(multiple))
        }))
    }
}

impl Coefficients for PrimeField {
    fn element(&self, scalar: &Scalar) -> u64 {
        scalar.as_residue().expect("a scalar of a prime field is a residue")
    }

    fn scalar(&self, element: u64) -> Scalar {
        Scalar::Residue(element)
    }

    fn sample(&self, random: &mut RandomStream) -> u64 {
        random.below(self.prime())
    }

    fn size(&self) -> Option<Integer> {
        Some(self.prime().into())
    }
}

impl InnerProduct for CoefficientField {}

impl Coefficients for CoefficientField {
    fn element(&self, scalar: &Scalar) -> Scalar {
        scalar.clone()
    }

    fn scalar(&self, element: Scalar) -> Scalar {
        element
    }

    fn sample(&self, random: &mut RandomStream) -> Scalar {
        if self.characteristic() == 0 {
            return self.integer(&random.signed(1 << 20).into());
        }
        self.domain().random(1, random)
    }

    fn size(&self) -> Option<Integer> {
        self.domain().order()
    }
}

impl InnerProduct for Logarithms {}

impl Coefficients for Logarithms {
    fn element(&self, scalar: &Scalar) -> u32 {
        self.logarithm(scalar)
    }

    fn scalar(&self, element: u32) -> Scalar {
        self.power_of_generator(element)
    }

    fn sample(&self, random: &mut RandomStream) -> u32 {
        self.random(random)
    }

    fn size(&self) -> Option<Integer> {
        Some((self.period() + 1).into())
    }
}
