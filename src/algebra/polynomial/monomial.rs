//! Products of variables.

use std::ops::Mul;

use itertools::{EitherOrBoth, Itertools};
use smallvec::SmallVec;

use crate::control::{Stop, stop};

/// The largest exponent of a variable.
pub const MAXIMUM_EXPONENT: u32 = i32::MAX as u32;

/// One variable to a positive exponent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Power {
    variable: u32,
    exponent: u32,
}

impl Power {
    /// Stops the computation if the exponent is past [`MAXIMUM_EXPONENT`].
    #[inline]
    fn new(variable: usize, exponent: u64) -> Self {
        if exponent > u64::from(MAXIMUM_EXPONENT) {
            exponent_overflow();
        }
        Self { variable: variable as u32, exponent: exponent as u32 }
    }

    #[inline]
    pub fn variable(self) -> usize {
        self.variable as usize
    }

    #[inline]
    pub fn exponent(self) -> u32 {
        self.exponent
    }
}

#[cold]
pub(super) fn exponent_overflow() -> ! {
    stop(Stop::TooLarge("an exponent is too large: the limit is 2^31 - 1".into()))
}

#[cold]
pub(super) fn degree_overflow() -> ! {
    stop(Stop::TooLarge("a degree is too large: the limit is 2^63 - 1".into()))
}

/// A monomial, as its powers by increasing variable. Its size does not depend on the number of variables in the ring.
///
/// Its `Ord` is for sorting and for keys; monomial orders are [`MonomialOrder`](super::MonomialOrder).
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Monomial(SmallVec<[Power; 4]>);

impl Monomial {
    pub fn one() -> Self {
        Self::default()
    }

    pub fn variable(variable: usize) -> Self {
        Self::power_of(variable, 1)
    }

    pub fn power_of(variable: usize, exponent: u32) -> Self {
        Self::from_powers([(variable, exponent)])
    }

    /// From the exponents of the variables 0, 1, 2, ….
    pub fn from_exponents(exponents: impl IntoIterator<Item = u32>) -> Self {
        let present = exponents.into_iter().enumerate().filter(|&(_, exponent)| exponent > 0);
        Self(present.map(|(variable, exponent)| Power::new(variable, exponent.into())).collect())
    }

    /// The product of powers `(variable, exponent)`, which may come in any order and repeat.
    pub fn from_powers(powers: impl IntoIterator<Item = (usize, u32)>) -> Self {
        let present = powers.into_iter().filter(|&(_, exponent)| exponent > 0);
        let mut powers: SmallVec<[Power; 4]> =
            present.map(|(variable, exponent)| Power::new(variable, exponent.into())).collect();
        if !powers.is_sorted_by(|a, b| a.variable < b.variable) {
            powers.sort_unstable();
            powers.dedup_by(|next, kept| {
                let repeated = next.variable == kept.variable;
                if repeated {
                    *kept = Power::new(kept.variable(), u64::from(kept.exponent + next.exponent));
                }
                repeated
            });
        }
        Self(powers)
    }

    #[inline]
    pub fn powers(&self) -> &[Power] {
        &self.0
    }

    /// The variables that occur, in increasing order.
    pub fn support(&self) -> impl ExactSizeIterator<Item = usize> + Clone + '_ {
        self.0.iter().map(|power| power.variable())
    }

    pub fn exponent(&self, variable: usize) -> u32 {
        self.0.binary_search_by_key(&variable, |power| power.variable()).map_or(0, |at| self.0[at].exponent)
    }

    /// The exponent vector in a ring with this many variables.
    pub fn exponents(&self, variable_count: usize) -> Vec<u32> {
        let mut exponents = vec![0; variable_count];
        self.0.iter().for_each(|power| exponents[power.variable()] = power.exponent);
        exponents
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub fn total_degree(&self) -> u64 {
        self.0.iter().map(|power| u64::from(power.exponent)).sum()
    }

    /// The degree under one weight a variable.
    pub fn weighted_degree(&self, weights: &[i64]) -> i64 {
        let weigh = |power: &Power| i128::from(weights[power.variable()]) * i128::from(power.exponent);
        i64::try_from(self.0.iter().map(weigh).sum::<i128>()).unwrap_or_else(|_| degree_overflow())
    }

    /// One bit for each variable that occurs, modulo 64. A divisor's bits are among its multiple's.
    #[inline]
    pub fn support_mask(&self) -> u64 {
        self.0.iter().fold(0, |mask, power| mask | 1 << (power.variable % 64))
    }

    pub fn divides(&self, multiple: &Self) -> bool {
        let mut rest = multiple.0.iter();
        self.0.iter().all(|power| {
            rest.find(|other| other.variable >= power.variable)
                .is_some_and(|other| other.variable == power.variable && other.exponent >= power.exponent)
        })
    }

    /// The quotient, if `divisor` divides this monomial.
    pub fn divide(&self, divisor: &Self) -> Option<Self> {
        divisor.divides(self).then(|| self.colon(divisor))
    }

    /// This monomial over its greatest common divisor with the other.
    pub fn colon(&self, other: &Self) -> Self {
        self.combine(other, u32::saturating_sub)
    }

    pub fn lcm(&self, other: &Self) -> Self {
        self.combine(other, u32::max)
    }

    pub fn gcd(&self, other: &Self) -> Self {
        self.combine(other, u32::min)
    }

    pub fn is_coprime_to(&self, other: &Self) -> bool {
        self.support_mask() & other.support_mask() == 0 || self.support().all(|variable| other.exponent(variable) == 0)
    }

    pub fn pow(&self, exponent: u32) -> Self {
        let raise = |power: &Power| Power::new(power.variable(), u64::from(power.exponent) * u64::from(exponent));
        if exponent == 0 { Self::one() } else { Self(self.0.iter().map(raise).collect()) }
    }

    /// The product of the variables that occur.
    pub fn radical(&self) -> Self {
        Self(self.0.iter().map(|&power| Power { exponent: 1, ..power }).collect())
    }

    /// The powers of the chosen variables; the others are set to 1.
    pub fn restricted_to(&self, chosen: impl Fn(usize) -> bool) -> Self {
        Self(self.0.iter().copied().filter(|power| chosen(power.variable())).collect())
    }

    /// With each variable replaced by another.
    pub fn renamed(&self, image: impl Fn(usize) -> usize) -> Self {
        Self::from_powers(self.0.iter().map(|power| (image(power.variable()), power.exponent)))
    }

    #[inline]
    fn combine(&self, other: &Self, operation: impl Fn(u32, u32) -> u32) -> Self {
        let mut powers = SmallVec::new();
        for pair in self.0.iter().merge_join_by(&other.0, |a, b| a.variable.cmp(&b.variable)) {
            let (variable, exponent) = match pair {
                EitherOrBoth::Both(a, b) => (a.variable(), operation(a.exponent, b.exponent)),
                EitherOrBoth::Left(a) => (a.variable(), operation(a.exponent, 0)),
                EitherOrBoth::Right(b) => (b.variable(), operation(0, b.exponent)),
            };
            if exponent > 0 {
                powers.push(Power::new(variable, exponent.into()));
            }
        }
        Self(powers)
    }
}

impl Mul for &Monomial {
    type Output = Monomial;

    fn mul(self, other: Self) -> Monomial {
        self.combine(other, u32::saturating_add)
    }
}
