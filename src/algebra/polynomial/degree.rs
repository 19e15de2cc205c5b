//! Degrees, with arithmetic that stops where a machine integer would overflow.

use std::ops::{Add, Deref, Neg, Sub};

use smallvec::{SmallVec, smallvec};

use super::monomial::degree_overflow;

/// An element of ZZ^d, the group that grades a ring. Degrees are ordered lexicographically.
///
/// The operators need degrees of one length. They never wrap or saturate, but end in [`Stop::TooLarge`](crate::control::Stop).
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Degree(SmallVec<[i64; 2]>);

fn in_range(component: Option<i64>) -> i64 {
    component.unwrap_or_else(|| degree_overflow())
}

impl Degree {
    pub fn zero(length: usize) -> Self {
        Self(smallvec![0; length])
    }

    pub fn is_zero(&self) -> bool {
        self.iter().all(|&component| component == 0)
    }

    pub fn times(&self, factor: i64) -> Self {
        self.iter().map(|component| in_range(component.checked_mul(factor))).collect()
    }

    /// The larger value of each component.
    pub fn join(&self, other: &Self) -> Self {
        self.combine(other, |a, b| Some(a.max(b)))
    }

    /// The value of a linear form, such as a heft.
    pub fn weight(&self, form: &[i64]) -> i64 {
        let products = self.iter().zip(form).map(|(a, b)| in_range(a.checked_mul(*b)));
        products.fold(0, |sum, product| in_range(sum.checked_add(product)))
    }

    fn combine(&self, other: &Self, operation: fn(i64, i64) -> Option<i64>) -> Self {
        debug_assert_eq!(self.len(), other.len());
        self.iter().zip(other.iter()).map(|(&a, &b)| in_range(operation(a, b))).collect()
    }
}

impl Deref for Degree {
    type Target = [i64];

    fn deref(&self) -> &[i64] {
        &self.0
    }
}

impl From<Vec<i64>> for Degree {
    fn from(components: Vec<i64>) -> Self {
        Self::from(&components[..])
    }
}

impl From<&[i64]> for Degree {
    fn from(components: &[i64]) -> Self {
        Self(SmallVec::from_slice(components))
    }
}

impl FromIterator<i64> for Degree {
    fn from_iter<I: IntoIterator<Item = i64>>(components: I) -> Self {
        Self(components.into_iter().collect())
    }
}

impl Add for &Degree {
    type Output = Degree;

    fn add(self, other: Self) -> Degree {
        self.combine(other, i64::checked_add)
    }
}

impl Sub for &Degree {
    type Output = Degree;

    fn sub(self, other: Self) -> Degree {
        self.combine(other, i64::checked_sub)
    }
}

impl Neg for &Degree {
    type Output = Degree;

    fn neg(self) -> Degree {
        self.times(-1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::{Stop, guard};

    #[test]
    fn arithmetic_is_exact_up_to_the_limit_and_stops_there() {
        let half = Degree::from(vec![1, 1 << 62]);
        let lowest = &-&half - &half;
        assert_eq!(*lowest, [-2, i64::MIN]);
        assert!(matches!(guard(|| &half + &half), Err(Stop::TooLarge(_))));
        assert!(matches!(guard(|| -&lowest), Err(Stop::TooLarge(_))));
        assert!(matches!(guard(|| half.weight(&[i64::MAX, 1])), Err(Stop::TooLarge(_))));
    }
}
