//! The integers that the completions run on: as narrow as the input allows, so that a vector register holds many.

use std::hash::Hash;

use num_traits::Signed;

use crate::algebra::number::Integer;

/// A number did not fit. The computation starts again on wider ones.
#[derive(Debug)]
pub(super) struct Overflow;

pub(super) type Checked<T> = Result<T, Overflow>;

/// Stored entries are safe: they use half of the range, so a sum of two can be formed first and checked afterwards.
pub(super) trait Entry: Signed + Clone + Ord + Hash + Send + Sync + Into<Integer> {
    /// Holds any sum of entries times weights.
    type Sum: Signed + Clone + Ord + Send + Sync + From<Self>;

    fn narrow(integer: &Integer) -> Checked<Self>;

    fn weight(integer: &Integer) -> Checked<Self::Sum>;

    fn is_safe(&self) -> bool;

    fn times(&self, other: &Self) -> Checked<Self>;

    /// The absolute value, or the largest `u32` if it is larger.
    fn magnitude(&self) -> u32;
}

macro_rules! machine_entry {
    ($entry:ty, $weight:ty, $sum:ty) => {
        impl Entry for $entry {
            type Sum = $sum;

            fn narrow(integer: &Integer) -> Checked<Self> {
                Self::try_from(integer).ok().filter(Self::is_safe).ok_or(Overflow)
            }

            fn weight(integer: &Integer) -> Checked<$sum> {
                <$weight>::try_from(integer).map(<$sum>::from).map_err(|_| Overflow)
            }

            #[inline]
            fn is_safe(&self) -> bool {
                (*self >= -(Self::MAX / 2)) & (*self <= Self::MAX / 2)
            }

            fn times(&self, other: &Self) -> Checked<Self> {
                self.checked_mul(*other).filter(Self::is_safe).ok_or(Overflow)
            }

            #[inline]
            fn magnitude(&self) -> u32 {
                self.unsigned_abs().into()
            }
        }
    };
}

machine_entry!(i16, i32, i64);
machine_entry!(i32, i64, i128);

impl Entry for Integer {
    type Sum = Self;

    fn narrow(integer: &Integer) -> Checked<Self> {
        Ok(integer.clone())
    }

    fn weight(integer: &Integer) -> Checked<Self> {
        Ok(integer.clone())
    }

    fn is_safe(&self) -> bool {
        true
    }

    fn times(&self, other: &Self) -> Checked<Self> {
        Ok(self * other)
    }

    fn magnitude(&self) -> u32 {
        u32::try_from(self.abs()).unwrap_or(u32::MAX)
    }
}

/// A computation that can run on entries of any width.
pub(super) trait Widening {
    type Output;

    fn run_on<E: Entry>(&self) -> Checked<Self::Output>;

    fn run(&self) -> Self::Output {
        let narrow = self.run_on::<i16>().or_else(|_| self.run_on::<i32>());
        narrow.or_else(|_| self.run_on::<Integer>()).expect("unbounded integers do not overflow")
    }
}

/// Applies a sum or a difference entry by entry. The loop has no branch, so it runs in vector registers.
#[inline]
pub(super) fn combine<E: Entry>(target: &mut [E], other: &[E], operation: impl Fn(E, E) -> E) -> Checked<()> {
    let mut is_safe = true;
    for (entry, other) in target.iter_mut().zip(other) {
        *entry = operation(std::mem::replace(entry, E::zero()), other.clone());
        is_safe &= entry.is_safe();
    }
    if is_safe { Ok(()) } else { Err(Overflow) }
}

pub(super) fn subtract_multiple<E: Entry>(target: &mut [E], factor: &E, other: &[E]) -> Checked<()> {
    let multiple = other.iter().map(|entry| entry.times(factor)).collect::<Checked<Vec<_>>>()?;
    combine(target, &multiple, E::sub)
}

pub(super) fn negate<E: Entry>(vector: &mut [E]) {
    vector.iter_mut().for_each(|entry| *entry = -std::mem::replace(entry, E::zero()));
}

/// Whether some pair of entries passes a test. It has no early exit, so it runs in vector registers.
#[inline]
pub(super) fn any_pair<E>(first: &[E], second: &[E], test: impl Fn(&E, &E) -> bool) -> bool {
    first.iter().zip(second).fold(false, |found, (a, b)| found | test(a, b))
}

/// Whether each entry of `part` lies between zero and that of `whole`.
#[inline]
pub(super) fn is_conformal<E: Entry>(part: &[E], whole: &[E]) -> bool {
    !any_pair(part, whole, |part, whole| (part.is_positive() & (part > whole)) | (part.is_negative() & (part < whole)))
}
