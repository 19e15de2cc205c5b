//! Submodules over a field or the integers, where a Gröbner basis is an echelon form or a Hermite form.

use num_traits::Zero;

use crate::algebra::linear::Matrix;
use crate::algebra::number::{Field, Integer, symmetric_remainder};
use crate::algebra::polynomial::{Monomial, Polynomial, PolynomialRing, Scalar};
use crate::control::checkpoint;

/// A basis of a column space. The leading entry of a column is its last, so the columns are kept reversed, as rows.
#[derive(Clone, Debug)]
pub(super) struct ColumnEchelon {
    ring: PolynomialRing,
    rows: Matrix<Scalar>,
}

impl ColumnEchelon {
    pub fn new(ring: &PolynomialRing, generators: &Matrix<Polynomial>) -> Self {
        let rows = reversed_columns(generators);
        let rows = if ring.domain().is_field() {
            rows.echelon_form(ring.domain()).into_rows()
        } else {
            rows.map(integer).hermite_basis().map(|entry| entry.clone().into())
        };
        Self { ring: ring.clone(), rows }
    }

    pub fn columns(&self) -> Matrix<Polynomial> {
        let increasing = self.rows.rows().rev().map(<[_]>::to_vec);
        self.as_columns(&Matrix::from_rows(self.rows.column_count(), increasing))
    }

    pub fn remainder(&self, columns: &Matrix<Polynomial>) -> Matrix<Polynomial> {
        let (domain, mut vectors) = (self.ring.domain(), reversed_columns(columns));
        for row in self.rows.rows() {
            let support: Vec<_> = row.iter().enumerate().filter(|(_, entry)| !entry.is_zero()).collect();
            let (pivot, leading) = support[0];
            for vector in 0..vectors.row_count() {
                checkpoint();
                let vector = vectors.row_mut(vector);
                let factor =
                    if domain.is_field() { vector[pivot].clone() } else { nearest_quotient(&vector[pivot], leading) };
                if !factor.is_zero() {
                    for &(place, entry) in &support {
                        vector[place] = domain.subtract(&vector[place], &domain.multiply(&factor, entry));
                    }
                }
            }
        }
        self.as_columns(&vectors)
    }

    fn as_columns(&self, rows: &Matrix<Scalar>) -> Matrix<Polynomial> {
        let height = rows.column_count();
        Matrix::from_fn(height, rows.row_count(), |row, column| {
            self.ring.constant(rows[(column, height - 1 - row)].clone())
        })
    }
}

fn reversed_columns(matrix: &Matrix<Polynomial>) -> Matrix<Scalar> {
    let height = matrix.row_count();
    Matrix::from_fn(matrix.column_count(), height, |column, row| {
        matrix[(height - 1 - row, column)].coefficient(&Monomial::one())
    })
}

fn integer(scalar: &Scalar) -> Integer {
    scalar.as_integer().cloned().unwrap_or_else(Integer::zero)
}

fn nearest_quotient(dividend: &Scalar, divisor: &Scalar) -> Scalar {
    let (dividend, divisor) = (integer(dividend), integer(divisor));
    ((&dividend - symmetric_remainder(&dividend, &divisor)) / divisor).into()
}
