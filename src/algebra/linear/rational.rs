//! Linear algebra over the rationals, by clearing denominators.

use super::integer::{hadamard_bits, inner_product};
use super::lifting::{elimination_primes, lift_integers};
use super::{EchelonForm, LinearField, Matrix};
use crate::algebra::number::{Field, Integer, Rational, Rationals, common_denominator, content};

/// A rational matrix as an integer one with a denominator for each row.
pub(super) struct ClearedRows {
    pub numerators: Matrix<Integer>,
    pub denominators: Vec<Integer>,
}

impl Matrix<Rational> {
    pub(super) fn cleared_rows(&self) -> ClearedRows {
        let denominators: Vec<_> = self.rows().map(common_denominator).collect();
        let numerators = Matrix::from_fn(self.row_count(), self.column_count(), |row, column| {
            let entry = &self[(row, column)];
            if entry.numer().is_zero() || *entry.denom() == denominators[row] {
                entry.numer().clone()
            } else {
                &denominators[row] / entry.denom() * entry.numer()
            }
        });
        ClearedRows { numerators, denominators }
    }

    /// Each row scaled by a positive number to coprime integers.
    pub fn primitive_rows(&self) -> Matrix<Integer> {
        let mut rows = self.cleared_rows().numerators;
        for row in 0..rows.row_count() {
            let divisor = content(rows.row(row));
            if divisor > Integer::ONE {
                rows.row_mut(row).iter_mut().for_each(|entry| *entry /= &divisor);
            }
        }
        rows
    }
}

impl LinearField for Rationals {
    fn matrix_product(&self, a: &Matrix<Rational>, b: &Matrix<Rational>) -> Matrix<Rational> {
        let (rows, columns) = (a.cleared_rows(), b.transpose().cleared_rows());
        let product = rows.numerators.integer_product(&columns.numerators.transpose());
        Matrix::from_fn(a.row_count(), b.column_count(), |row, column| {
            let numerator = &product[(row, column)];
            if numerator.is_zero() || rows.denominators[row].is_one() && columns.denominators[column].is_one() {
                return self.integer(numerator);
            }
            Rational::new(numerator.clone(), &rows.denominators[row] * &columns.denominators[column])
        })
    }

    fn echelon_form(&self, matrix: &Matrix<Rational>) -> EchelonForm<Rational> {
        EchelonForm::recognize(matrix, self).unwrap_or_else(|| matrix.primitive_rows().integer_echelon_form())
    }

    fn rank(&self, matrix: &Matrix<Rational>) -> usize {
        matrix.primitive_rows().integer_rank()
    }

    fn determinant(&self, matrix: &Matrix<Rational>) -> Rational {
        let ClearedRows { numerators, denominators } = matrix.cleared_rows();
        Rational::new(numerators.integer_determinant(), denominators.iter().product())
    }

    /// For A = D⁻¹ B the polynomial det(x D - B) is integral, and Hadamard's bound on the unit circle bounds its
    /// coefficients.
    fn characteristic_polynomial(&self, matrix: &Matrix<Rational>) -> Vec<Rational> {
        let ClearedRows { numerators, denominators } = matrix.cleared_rows();
        let squared_lengths =
            numerators.rows().zip(&denominators).map(|(row, d)| (inner_product(row, row) + d * d) * 2);
        let leading: Integer = denominators.iter().product();
        let bits = hadamard_bits(squared_lengths);
        let coefficients = lift_integers(matrix.row_count() + 1, bits, elimination_primes(), |field| {
            let inverses = denominators.iter().map(|d| field.invert(&field.integer(d))).collect::<Option<Vec<_>>>()?;
            let image = Matrix::from_fn(matrix.row_count(), matrix.row_count(), |row, column| {
                field.multiply(&field.integer(&numerators[(row, column)]), &inverses[row])
            });
            let scale = field.integer(&leading);
            Some(image.characteristic_polynomial(field).iter().map(|c| field.multiply(c, &scale)).collect())
        });
        coefficients.into_iter().map(|coefficient| Rational::new(coefficient, leading.clone())).collect()
    }
}
