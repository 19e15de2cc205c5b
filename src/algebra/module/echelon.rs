//! Submodules over a field or the integers, where a Gröbner basis is an echelon form or a Hermite form.

use num_traits::Zero;

use super::SparseMatrix;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, symmetric_remainder};
use crate::algebra::polynomial::{Domain, Monomial, PolynomialRing, Scalar};
use crate::control::checkpoint;

/// A basis of a column space. The leading entry of a column is its last, so the columns are kept reversed, as rows.
#[derive(Clone, Debug)]
pub(super) struct ColumnEchelon {
    ring: PolynomialRing,
    rows: Matrix<Scalar>,
}

impl ColumnEchelon {
    pub fn new(generators: &SparseMatrix) -> Self {
        let ring = generators.ring();
        let (domain, rows) = (ring.domain(), reversed_columns(generators));
        if let Some(field) = domain.as_field() {
            return Self { ring: ring.clone(), rows: rows.echelon_form(&field).into_rows() };
        }
        // The entries above a pivot move from the Hermite form's range to the one around zero.
        let mut rows = rows.map(integer).hermite_basis().map(|entry| Scalar::from(entry.clone()));
        for index in 0..rows.row_count() {
            let divisor = rows.row(index).to_vec();
            reduce(domain, &mut rows, index, &divisor);
        }
        Self { ring: ring.clone(), rows }
    }

    pub fn columns(&self) -> SparseMatrix {
        let increasing = self.rows.rows().rev().map(<[_]>::to_vec);
        self.as_columns(&Matrix::from_rows(self.rows.column_count(), increasing))
    }

    pub fn remainder(&self, columns: &SparseMatrix) -> SparseMatrix {
        let mut vectors = reversed_columns(columns);
        self.rows.rows().for_each(|row| reduce(self.ring.domain(), &mut vectors, columns.column_count(), row));
        self.as_columns(&vectors)
    }

    fn as_columns(&self, rows: &Matrix<Scalar>) -> SparseMatrix {
        let height = rows.column_count();
        let scalars = Matrix::from_fn(height, rows.row_count(), |row, column| rows[(column, height - 1 - row)].clone());
        SparseMatrix::from_scalars(&self.ring, &scalars)
    }
}

/// A basis of the kernel, in a ring without variables. Over the integers it is LLL-reduced.
pub(super) fn kernel_of_constants(matrix: &SparseMatrix) -> SparseMatrix {
    let ring = matrix.ring();
    let scalars = matrix.to_scalars().expect("a ring without variables has only constants");
    let kernel = match ring.domain().as_field() {
        Some(field) => scalars.kernel(&field),
        None => scalars.map(integer).integer_kernel().map(|entry| Scalar::from(entry.clone())),
    };
    SparseMatrix::from_scalars(ring, &kernel).transpose()
}

/// Reduces the first `count` rows by a nonzero row, whose pivot is 1 over a field.
fn reduce(domain: &Domain, rows: &mut Matrix<Scalar>, count: usize, divisor: &[Scalar]) {
    let support: Vec<_> = divisor.iter().enumerate().filter(|(_, entry)| !entry.is_zero()).collect();
    let (pivot, leading) = support[0];
    for index in 0..count {
        checkpoint();
        let row = rows.row_mut(index);
        let factor = if domain.is_field() { row[pivot].clone() } else { nearest_quotient(&row[pivot], leading) };
        if !factor.is_zero() {
            for &(place, entry) in &support {
                row[place] = domain.subtract(&row[place], &domain.multiply(&factor, entry));
            }
        }
    }
}

fn reversed_columns(matrix: &SparseMatrix) -> Matrix<Scalar> {
    let height = matrix.row_count();
    let mut rows = Matrix::filled(matrix.column_count(), height, matrix.ring().domain().zero());
    for (row, column, entry) in matrix.entries() {
        rows[(column, height - 1 - row)] = entry.coefficient(&Monomial::one());
    }
    rows
}

fn integer(scalar: &Scalar) -> Integer {
    scalar.as_integer().cloned().unwrap_or_else(Integer::zero)
}

fn nearest_quotient(dividend: &Scalar, divisor: &Scalar) -> Scalar {
    let (dividend, divisor) = (integer(dividend), integer(divisor));
    ((&dividend - symmetric_remainder(&dividend, &divisor)) / divisor).into()
}
