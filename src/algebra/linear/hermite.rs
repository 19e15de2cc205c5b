//! Hermite normal forms, saturation, and kernels and solutions in integers.
//!
//! All come from one algorithm: the integer points of a rational row space are the combinations of its echelon basis
//! whose coefficients meet one congruence for each free column. No number grows past a minor of the input.

use dashu_int::ops::{DivEuclid, ExtendedGcd};
use num_traits::Zero;

use super::integer::{inner_product, subtract_multiple};
use super::rational::ClearedRows;
use super::{EchelonForm, Matrix};
use crate::algebra::number::{Integer, Rational, Rationals, lcm, symmetric_remainder};

/// A matrix in row Hermite form: an echelon form with positive pivots and entries in `0..pivot` above each.
#[derive(Clone, Debug)]
pub struct HermiteForm {
    /// With its zero rows last.
    pub form: Matrix<Integer>,
    /// Unimodular, and times the matrix it gives `form`.
    pub transform: Matrix<Integer>,
    pub rank: usize,
}

impl EchelonForm<Rational> {
    /// A basis of the integer vectors in the row space, close to LLL-reduced.
    pub fn short_integer_points(&self) -> Matrix<Integer> {
        self.integer_points(|pivot_columns| pivot_columns.shortened()).shortened()
    }

    /// A basis of the integer vectors in the row space. `choose` gets the pivot columns of the Hermite basis, and may
    /// change that basis.
    fn integer_points(&self, choose: fn(Matrix<Integer>) -> Matrix<Integer>) -> Matrix<Integer> {
        let ClearedRows { numerators, denominators } = self.rows().transpose().cleared_rows();
        let mut coefficients = Matrix::integer_identity(self.rank());
        let mut period = Integer::ONE;
        for (form, modulus) in numerators.rows().zip(&denominators).filter(|(_, modulus)| !modulus.is_one()) {
            period = lcm(&period, modulus);
            impose_congruence(&mut coefficients, form, modulus, &period);
        }
        let scaled = choose(coefficients).integer_product(&numerators.transpose());
        Matrix::from_fn(self.rank(), denominators.len(), |row, column| &scaled[(row, column)] / &denominators[column])
    }
}

/// Passes from a square Hermite basis to that of the sublattice on which the form vanishes modulo `modulus`.
/// That sublattice contains `period` times every vector.
fn impose_congruence(basis: &mut Matrix<Integer>, form: &[Integer], modulus: &Integer, period: &Integer) {
    // The form takes the value `divisor` at `witness`, and that generates its values on the rows seen so far.
    let mut divisor = modulus.clone();
    let mut witness = vec![Integer::ZERO; form.len()];
    for index in (0..basis.row_count()).rev() {
        let value = inner_product(basis.row(index), form) % modulus;
        let row = basis.row_mut(index);
        if (&value % &divisor).is_zero() {
            subtract_multiple(row, &(value / &divisor), &witness);
        } else {
            let (gcd, s, t) = (&divisor).gcd_ext(&value);
            let gcd = Integer::from(gcd);
            let (row_factor, witness_factor) = (&divisor / &gcd, value / &gcd);
            for (entry, other) in row.iter_mut().zip(&mut witness) {
                let combination = symmetric_remainder(&(&s * &*other + &t * &*entry), period);
                *entry = &row_factor * &*entry - &witness_factor * &*other;
                *other = combination;
            }
            divisor = gcd;
        }
        reduce_by_later_rows(basis, index);
    }
}

fn reduce_by_later_rows(triangular: &mut Matrix<Integer>, index: usize) {
    let mut row = triangular.row(index).to_vec();
    for later in index + 1..row.len() {
        if !row[later].is_zero() {
            let quotient = (&row[later]).div_euclid(&triangular[(later, later)]);
            subtract_multiple(&mut row[later..], &quotient, &triangular.row(later)[later..]);
        }
    }
    triangular.row_mut(index).swap_with_slice(&mut row);
}

impl Matrix<Integer> {
    /// The Hermite basis of the integer vectors in the rational span of the rows.
    pub fn saturation(&self) -> Self {
        self.integer_echelon_form().integer_points(std::convert::identity)
    }

    /// An LLL-reduced basis of the integer vectors v with A v = 0, as rows.
    pub fn integer_kernel(&self) -> Self {
        self.integer_echelon_form().kernel(&Rationals).echelon_form(&Rationals).short_integer_points().lll_basis()
    }

    /// The rows of (A | 1) span a saturated lattice, whose Hermite basis is (H | U).
    pub fn hermite_form(&self) -> HermiteForm {
        let (height, width) = (self.row_count(), self.column_count());
        let both = self.beside(&Self::integer_identity(height)).saturation();
        let form = both.select_columns(0..width);
        let rank = form.rows().take_while(|row| !row.iter().all(Zero::is_zero)).count();
        HermiteForm { form, transform: both.select_columns(width..width + height), rank }
    }

    /// The nonzero rows of the Hermite form.
    pub fn hermite_basis(&self) -> Self {
        // A few rows at a time, and only those that add something, so that the transforms stay small.
        let mut basis = self.select_rows([]);
        let mut rows = self.rows().peekable();
        while rows.peek().is_some() {
            let new_rows = rows.by_ref().filter(|row| basis.lattice_coordinates(row).is_none());
            let batch = Self::from_rows(self.column_count(), new_rows.take(self.column_count() + 8).map(<[_]>::to_vec));
            if batch.row_count() > 0 {
                let hermite = basis.above(&batch).hermite_form();
                basis = hermite.form.select_rows(0..hermite.rank);
            }
        }
        basis
    }

    /// A solution of A X = B in integers, if there is any.
    pub fn integer_solve(&self, right_side: &Self) -> Option<Self> {
        assert_eq!(self.row_count(), right_side.row_count());
        let HermiteForm { form, transform, rank } = self.transpose().hermite_form();
        let basis = form.select_rows(0..rank);
        let coordinates: Option<Vec<_>> = right_side.transpose().rows().map(|b| basis.lattice_coordinates(b)).collect();
        Some(Self::from_rows(rank, coordinates?).integer_product(&transform.select_rows(0..rank)).transpose())
    }

    /// The integer coefficients that give the vector from these rows, which are nonzero and in echelon form.
    fn lattice_coordinates(&self, vector: &[Integer]) -> Option<Vec<Integer>> {
        let mut remainder = vector.to_vec();
        let divide = |row: &[Integer]| {
            let pivot = row.iter().position(|entry| !entry.is_zero())?;
            let quotient = &remainder[pivot] / &row[pivot];
            subtract_multiple(&mut remainder, &quotient, row);
            remainder[pivot].is_zero().then_some(quotient)
        };
        let coordinates = self.rows().map(divide).collect::<Option<_>>()?;
        remainder.iter().all(Zero::is_zero).then_some(coordinates)
    }
}
