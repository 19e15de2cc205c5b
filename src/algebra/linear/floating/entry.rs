//! Real and complex machine numbers under one interface, and the operations on vectors and matrices of them.

use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

use num_complex::Complex64;

use super::super::Matrix;
use crate::control::checkpoint;

pub(super) trait Entry:
    Copy
    + PartialEq
    + From<f64>
    + Into<Complex64>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Mul<f64, Output = Self>
    + Div<f64, Output = Self>
    + AddAssign
    + SubAssign
{
    const ZERO: Self;
    const ONE: Self;

    fn conjugate(self) -> Self;
    fn modulus(self) -> f64;
    fn squared_modulus(self) -> f64;
    /// The larger of the two parts in absolute value, which cannot overflow.
    fn size(self) -> f64;
    /// Times two to a power.
    fn shifted(self, exponent: i32) -> Self;
    /// The quotient, without the overflow of the textbook formula.
    fn over(self, divisor: Self) -> Self;

    /// The number of modulus 1 in its direction, and 1 for zero.
    fn phase(self) -> Self {
        if self == Self::ZERO {
            return Self::ONE;
        }
        let scaled = self / self.size();
        scaled / scaled.modulus()
    }

    /// The power of two just above its size. Zero has none.
    fn exponent(self) -> Option<i32> {
        (self != Self::ZERO).then(|| libm::frexp(self.size()).1)
    }
}

impl Entry for f64 {
    const ZERO: Self = 0.0;
    const ONE: Self = 1.0;

    fn conjugate(self) -> Self {
        self
    }

    fn modulus(self) -> f64 {
        self.abs()
    }

    fn squared_modulus(self) -> f64 {
        self * self
    }

    fn size(self) -> f64 {
        self.abs()
    }

    fn shifted(self, exponent: i32) -> Self {
        libm::scalbn(self, exponent)
    }

    fn over(self, divisor: Self) -> Self {
        self / divisor
    }
}

impl Entry for Complex64 {
    const ZERO: Self = Self::new(0.0, 0.0);
    const ONE: Self = Self::new(1.0, 0.0);

    fn conjugate(self) -> Self {
        self.conj()
    }

    fn modulus(self) -> f64 {
        self.norm()
    }

    fn squared_modulus(self) -> f64 {
        self.norm_sqr()
    }

    fn size(self) -> f64 {
        self.re.abs().max(self.im.abs())
    }

    fn shifted(self, exponent: i32) -> Self {
        Self::new(self.re.shifted(exponent), self.im.shifted(exponent))
    }

    fn over(self, divisor: Self) -> Self {
        let size = divisor.size();
        (self / size) / (divisor / size)
    }
}

/// Conjugate-linear in the first vector. Four sums side by side let the compiler use vector instructions.
pub(super) fn inner_product<T: Entry>(first: &[T], second: &[T]) -> T {
    let (first_blocks, first_rest) = first.as_chunks::<4>();
    let (second_blocks, second_rest) = second.as_chunks::<4>();
    let mut sums = [T::ZERO; 4];
    for (a, b) in first_blocks.iter().zip(second_blocks) {
        for lane in 0..4 {
            sums[lane] += a[lane].conjugate() * b[lane];
        }
    }
    for (&a, &b) in first_rest.iter().zip(second_rest) {
        sums[0] += a.conjugate() * b;
    }
    (sums[0] + sums[1]) + (sums[2] + sums[3])
}

pub(super) fn add_multiple<T: Entry>(target: &mut [T], factor: T, source: &[T]) {
    for (sum, &term) in target.iter_mut().zip(source) {
        *sum += factor * term;
    }
}

pub(super) fn largest<T: Entry>(entries: &[T]) -> f64 {
    entries.iter().map(|entry| entry.size()).fold(0.0, f64::max)
}

/// The Euclidean length, also where the squares overflow or underflow.
pub(super) fn length<T: Entry>(vector: &[T]) -> f64 {
    let squares = inner_product(vector, vector).into().re;
    if squares.is_nan() || (1e-250..1e250).contains(&squares) {
        return squares.sqrt();
    }
    let unit = largest(vector).max(f64::MIN_POSITIVE);
    unit * vector.iter().map(|&entry| (entry / unit).squared_modulus()).sum::<f64>().sqrt()
}

/// Divides a vector that is not zero by its length, and gives that.
pub(super) fn normalize<T: Entry>(vector: &mut [T]) -> f64 {
    // Numbers this small have too few digits for their length to be accurate.
    const SUBNORMAL_SHIFT: i32 = 200;
    let length = length(vector);
    if length == 0.0 {
        return 0.0;
    }
    if length < f64::MIN_POSITIVE / f64::EPSILON {
        vector.iter_mut().for_each(|entry| *entry = entry.shifted(SUBNORMAL_SHIFT));
        return normalize(vector).shifted(-SUBNORMAL_SHIFT);
    }
    vector.iter_mut().for_each(|entry| *entry = *entry / length);
    length
}

pub(super) fn identity<T: Entry>(size: usize) -> Matrix<T> {
    Matrix::from_fn(size, size, |row, column| if row == column { T::ONE } else { T::ZERO })
}

pub(super) fn adjoint<T: Entry>(matrix: &Matrix<T>) -> Matrix<T> {
    Matrix::from_fn(matrix.column_count(), matrix.row_count(), |row, column| matrix[(column, row)].conjugate())
}

pub(super) fn complex<T: Entry>(matrix: &Matrix<T>) -> Matrix<Complex64> {
    matrix.map(|&entry| entry.into())
}

pub(super) fn product<T: Entry>(left: &Matrix<T>, right: &Matrix<T>) -> Matrix<T> {
    let mut product = Matrix::filled(left.row_count(), right.column_count(), T::ZERO);
    for (index, factors) in left.rows().enumerate() {
        checkpoint();
        for (&factor, row) in factors.iter().zip(right.rows()).filter(|(factor, _)| **factor != T::ZERO) {
            add_multiple(product.row_mut(index), factor, row);
        }
    }
    product
}

pub(super) fn difference<T: Entry>(left: &Matrix<T>, right: &Matrix<T>) -> Matrix<T> {
    Matrix::from_fn(left.row_count(), left.column_count(), |row, column| left[(row, column)] - right[(row, column)])
}

/// In the Frobenius norm.
pub(super) fn distance<T: Entry>(left: &Matrix<T>, right: &Matrix<T>) -> f64 {
    length(difference(left, right).entries())
}
