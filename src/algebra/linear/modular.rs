//! Dense linear algebra modulo a prime.

use super::echelon::complement;
use super::{EchelonForm, LinearField, Matrix};
use crate::algebra::number::{Field, PrimeField};
use crate::control::checkpoint;

/// A vector to which multiples of others are added. Modulo a small prime it is reduced only before it would overflow.
struct Accumulator {
    field: PrimeField,
    sums: Vec<u64>,
    /// How many products fit on top of a residue: none for a prime of more than 32 bits.
    capacity: u64,
    pending: u64,
}

impl Accumulator {
    fn new(field: PrimeField, start: Vec<u64>) -> Self {
        let capacity = field.prime().checked_pow(2).map_or(0, |square| u64::MAX / square);
        Self { field, sums: start, capacity, pending: 0 }
    }

    fn entry(&self, index: usize) -> u64 {
        self.field.reduce(self.sums[index])
    }

    /// Adds a multiple of `source` to the last entries.
    fn add_multiple(&mut self, factor: u64, source: &[u64]) {
        if factor == 0 {
            return;
        }
        let start = self.sums.len() - source.len();
        if self.capacity == 0 {
            return add_wide_multiple(&mut self.sums[start..], factor, source, self.field.prime());
        }
        if self.pending == self.capacity {
            self.reduce();
        }
        self.pending += 1;
        let target = &mut self.sums[start..];
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has just been seen to have AVX2, which is all that the function asks.
            return unsafe { add_narrow_multiple_avx2(target, factor as u32, source) };
        }
        add_narrow_multiple(target, factor as u32, source);
    }

    fn reduce(&mut self) {
        self.sums.iter_mut().for_each(|sum| *sum = self.field.reduce(*sum));
        self.pending = 0;
    }

    fn finish(mut self) -> Vec<u64> {
        checkpoint();
        self.reduce();
        self.sums
    }
}

#[inline(always)]
fn add_narrow_multiple(target: &mut [u64], factor: u32, source: &[u64]) {
    for (sum, &entry) in target.iter_mut().zip(source) {
        *sum = sum.wrapping_add(u64::from(factor).wrapping_mul(u64::from(entry as u32)));
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn add_narrow_multiple_avx2(target: &mut [u64], factor: u32, source: &[u64]) {
    add_narrow_multiple(target, factor, source);
}

/// Shoup's multiplication: one division serves the whole vector.
fn add_wide_multiple(target: &mut [u64], factor: u64, source: &[u64], prime: u64) {
    let scaled = ((u128::from(factor) << 64) / u128::from(prime)) as u64;
    let below_prime = |value: u64| value.min(value.wrapping_sub(prime));
    for (sum, &entry) in target.iter_mut().zip(source) {
        let quotient = ((u128::from(scaled) * u128::from(entry)) >> 64) as u64;
        let product = factor.wrapping_mul(entry).wrapping_sub(quotient.wrapping_mul(prime));
        *sum = below_prime(sum.wrapping_add(below_prime(product)));
    }
}

/// A product of matrices with sums in 128 bits, where at least four terms fit.
fn wide_product(a: &Matrix<u64>, b: &Matrix<u64>, field: &PrimeField) -> Matrix<u64> {
    let capacity = usize::try_from(u128::MAX / u128::from(field.prime()).pow(2)).unwrap_or(usize::MAX);
    let combine = |coefficients: &[u64]| {
        checkpoint();
        let mut sums = vec![0_u128; b.column_count()];
        for (count, (&factor, row)) in (1_usize..).zip(coefficients.iter().zip(b.rows()).filter(|(c, _)| **c != 0)) {
            for (sum, &entry) in sums.iter_mut().zip(row) {
                *sum = sum.wrapping_add(u128::from(factor) * u128::from(entry));
            }
            if count.is_multiple_of(capacity) {
                sums.iter_mut().for_each(|sum| *sum = field.reduce_wide(*sum).into());
            }
        }
        sums.into_iter().map(|sum| field.reduce_wide(sum))
    };
    Matrix::from_rows(b.column_count(), a.rows().map(combine))
}

/// Gaussian elimination modulo a prime, one row at a time.
pub struct RowReducer {
    field: PrimeField,
    /// Each starts with a one, and is zero at the pivots of those before it.
    rows: Matrix<u64>,
    pivots: Vec<usize>,
    pivot_product: u64,
}

impl RowReducer {
    pub fn new(field: PrimeField, column_count: usize) -> Self {
        Self { field, rows: Matrix::filled(0, column_count, 0), pivots: Vec::new(), pivot_product: 1 }
    }

    fn of(field: PrimeField, matrix: &Matrix<u64>) -> Self {
        let mut reducer = Self::new(field, matrix.column_count());
        matrix.rows().for_each(|row| _ = reducer.insert(row));
        reducer
    }

    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// Takes in a row, and tells whether it was independent of the earlier ones.
    pub fn insert(&mut self, row: &[u64]) -> bool {
        if self.rank() == self.rows.column_count() {
            return false;
        }
        let field = self.field;
        let mut remainder = Accumulator::new(field, row.to_vec());
        for (row, &pivot) in self.rows.rows().zip(&self.pivots) {
            remainder.add_multiple(field.negate(&remainder.entry(pivot)), &row[pivot..]);
        }
        let remainder = remainder.finish();
        let Some(pivot) = remainder.iter().position(|&entry| entry != 0) else { return false };
        let inverse = field.invert(&remainder[pivot]).expect("a nonzero residue");
        self.rows.push_row(remainder.iter().map(|entry| field.multiply(entry, &inverse)));
        self.pivot_product = field.multiply(&self.pivot_product, &remainder[pivot]);
        self.pivots.push(pivot);
        true
    }

    pub(super) fn sorted_pivots(&self) -> Vec<usize> {
        let mut pivots = self.pivots.clone();
        pivots.sort_unstable();
        pivots
    }

    pub fn echelon_form(&self) -> EchelonForm<u64> {
        let pivots = self.sorted_pivots();
        let mut free_part = self.rows.select_columns(complement(&pivots, self.rows.column_count()));
        for (index, row) in self.rows.rows().enumerate().rev() {
            let mut reduced = Accumulator::new(self.field, free_part.row(index).to_vec());
            for later in index + 1..self.rank() {
                reduced.add_multiple(self.field.negate(&row[self.pivots[later]]), free_part.row(later));
            }
            free_part.row_mut(index).copy_from_slice(&reduced.finish());
        }
        let mut order: Vec<_> = (0..self.rank()).collect();
        order.sort_unstable_by_key(|&row| self.pivots[row]);
        EchelonForm::from_free_part(pivots, &free_part.select_rows(order), &self.field)
    }
}

impl LinearField for PrimeField {
    fn matrix_product(&self, a: &Matrix<u64>, b: &Matrix<u64>) -> Matrix<u64> {
        if self.prime() >> 32 != 0 {
            return wide_product(a, b, self);
        }
        let combine = |coefficients: &[u64]| {
            let mut sum = Accumulator::new(*self, vec![0; b.column_count()]);
            coefficients.iter().zip(b.rows()).for_each(|(&factor, row)| sum.add_multiple(factor, row));
            sum.finish()
        };
        Matrix::from_rows(b.column_count(), a.rows().map(combine))
    }

    fn echelon_form(&self, matrix: &Matrix<u64>) -> EchelonForm<u64> {
        RowReducer::of(*self, matrix).echelon_form()
    }

    fn rank(&self, matrix: &Matrix<u64>) -> usize {
        RowReducer::of(*self, matrix).rank()
    }

    fn determinant(&self, matrix: &Matrix<u64>) -> u64 {
        let mut reducer = RowReducer::new(*self, matrix.column_count());
        if !matrix.rows().all(|row| reducer.insert(row)) {
            return 0;
        }
        let pivots = &reducer.pivots;
        let inversions: usize = (0..pivots.len()).map(|i| pivots[..i].iter().filter(|&&p| p > pivots[i]).count()).sum();
        if inversions.is_multiple_of(2) { reducer.pivot_product } else { self.negate(&reducer.pivot_product) }
    }
}
