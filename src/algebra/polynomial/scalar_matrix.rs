//! Linear algebra over a [`CoefficientField`]: each matrix goes to the fastest algorithms for its scalars.

use super::{CoefficientField, Domain, Logarithms, Scalar};
use crate::algebra::linear::{EchelonForm, LinearField, Matrix, Textbook};
use crate::algebra::number::{Rational, Rationals};

impl Matrix<Scalar> {
    /// The matrix, if its scalars are those of the integers or the rationals.
    pub fn as_rationals(&self) -> Option<Matrix<Rational>> {
        self.try_map(|entry| entry.as_rational().cloned().ok_or(())).ok()
    }

    fn residues(&self) -> Matrix<u64> {
        self.map(|entry| entry.as_residue().expect("a scalar of a prime field"))
    }

    fn logarithms(&self, tables: &Logarithms) -> Matrix<u32> {
        self.map(|entry| tables.logarithm(entry))
    }

    fn rationals(&self) -> Matrix<Rational> {
        self.as_rationals().expect("scalars of the rationals")
    }
}

impl From<&Matrix<Rational>> for Matrix<Scalar> {
    fn from(matrix: &Matrix<Rational>) -> Self {
        matrix.map(|entry| entry.clone().into())
    }
}

impl CoefficientField {
    /// The tables of a small finite field, if building them takes less work than eliminating in this matrix.
    fn logarithms_for(&self, matrix: &Matrix<Scalar>) -> Option<&'static Logarithms> {
        let products = matrix.entries().len().saturating_mul(matrix.row_count().min(matrix.column_count()));
        let is_worthwhile = products >= Logarithms::size_of(self.domain())? as usize;
        is_worthwhile.then(|| Logarithms::of(self.domain())).flatten()
    }
}

impl LinearField for CoefficientField {
    fn matrix_product(&self, a: &Matrix<Scalar>, b: &Matrix<Scalar>) -> Matrix<Scalar> {
        match self.domain() {
            Domain::Rationals => (&a.rationals().product(&b.rationals(), &Rationals)).into(),
            Domain::Prime(field) => a.residues().product(&b.residues(), field).map(|&entry| Scalar::Residue(entry)),
            _ => match self.logarithms_for(a) {
                Some(tables) => a
                    .logarithms(tables)
                    .product(&b.logarithms(tables), tables)
                    .map(|&entry| tables.power_of_generator(entry)),
                None => Textbook(self).product(a, b),
            },
        }
    }

    fn echelon_form(&self, matrix: &Matrix<Scalar>) -> EchelonForm<Scalar> {
        match self.domain() {
            Domain::Rationals => matrix.rationals().echelon_form(&Rationals).map(|q| q.clone().into()),
            Domain::Prime(field) => matrix.residues().echelon_form(field).map(|&entry| Scalar::Residue(entry)),
            _ => match self.logarithms_for(matrix) {
                Some(tables) => {
                    matrix.logarithms(tables).echelon_form(tables).map(|&entry| tables.power_of_generator(entry))
                }
                None => Textbook(self).echelon_form(matrix),
            },
        }
    }

    fn rank(&self, matrix: &Matrix<Scalar>) -> usize {
        match self.domain() {
            Domain::Rationals => matrix.rationals().rank(&Rationals),
            Domain::Prime(field) => matrix.residues().rank(field),
            _ => match self.logarithms_for(matrix) {
                Some(tables) => matrix.logarithms(tables).rank(tables),
                None => Textbook(self).rank(matrix),
            },
        }
    }

    fn determinant(&self, matrix: &Matrix<Scalar>) -> Scalar {
        match self.domain() {
            Domain::Rationals => matrix.rationals().determinant(&Rationals).into(),
            Domain::Prime(field) => Scalar::Residue(matrix.residues().determinant(field)),
            _ => match self.logarithms_for(matrix) {
                Some(tables) => tables.power_of_generator(matrix.logarithms(tables).determinant(tables)),
                None => Textbook(self).determinant(matrix),
            },
        }
    }

    fn characteristic_polynomial(&self, matrix: &Matrix<Scalar>) -> Vec<Scalar> {
        match self.domain() {
            Domain::Rationals => {
                matrix.rationals().characteristic_polynomial(&Rationals).into_iter().map(Scalar::from).collect()
            }
            Domain::Prime(field) => {
                matrix.residues().characteristic_polynomial(field).into_iter().map(Scalar::Residue).collect()
            }
            _ => Textbook(self).characteristic_polynomial(matrix),
        }
    }
}

/// For programs outside the crate, as is the domain's `Field`. Over the integers, the results are those over the rationals.
#[cfg(not(test))]
impl LinearField for Domain {
    fn matrix_product(&self, a: &Matrix<Scalar>, b: &Matrix<Scalar>) -> Matrix<Scalar> {
        self.field_of_fractions().matrix_product(a, b)
    }

    fn echelon_form(&self, matrix: &Matrix<Scalar>) -> EchelonForm<Scalar> {
        self.field_of_fractions().echelon_form(matrix)
    }

    fn rank(&self, matrix: &Matrix<Scalar>) -> usize {
        self.field_of_fractions().rank(matrix)
    }

    fn determinant(&self, matrix: &Matrix<Scalar>) -> Scalar {
        self.field_of_fractions().determinant(matrix)
    }

    fn characteristic_polynomial(&self, matrix: &Matrix<Scalar>) -> Vec<Scalar> {
        self.field_of_fractions().characteristic_polynomial(matrix)
    }
}
