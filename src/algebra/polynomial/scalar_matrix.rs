//! Linear algebra over a [`CoefficientField`]: each matrix goes to the fastest algorithms for its scalars.

use super::{CoefficientField, Domain, Scalar};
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

    fn rationals(&self) -> Matrix<Rational> {
        self.as_rationals().expect("scalars of the rationals")
    }
}

impl From<&Matrix<Rational>> for Matrix<Scalar> {
    fn from(matrix: &Matrix<Rational>) -> Self {
        matrix.map(|entry| entry.clone().into())
    }
}

impl LinearField for CoefficientField {
    fn matrix_product(&self, a: &Matrix<Scalar>, b: &Matrix<Scalar>) -> Matrix<Scalar> {
        match self.domain() {
            Domain::Rationals => (&a.rationals().product(&b.rationals(), &Rationals)).into(),
            Domain::Prime(field) => a.residues().product(&b.residues(), field).map(|&entry| Scalar::Residue(entry)),
            _ => Textbook(self).product(a, b),
        }
    }

    fn echelon_form(&self, matrix: &Matrix<Scalar>) -> EchelonForm<Scalar> {
        match self.domain() {
            Domain::Rationals => matrix.rationals().echelon_form(&Rationals).map(|q| q.clone().into()),
            Domain::Prime(field) => matrix.residues().echelon_form(field).map(|&entry| Scalar::Residue(entry)),
            _ => Textbook(self).echelon_form(matrix),
        }
    }

    fn rank(&self, matrix: &Matrix<Scalar>) -> usize {
        match self.domain() {
            Domain::Rationals => matrix.rationals().rank(&Rationals),
            Domain::Prime(field) => matrix.residues().rank(field),
            _ => Textbook(self).rank(matrix),
        }
    }

    fn determinant(&self, matrix: &Matrix<Scalar>) -> Scalar {
        match self.domain() {
            Domain::Rationals => matrix.rationals().determinant(&Rationals).into(),
            Domain::Prime(field) => Scalar::Residue(matrix.residues().determinant(field)),
            _ => Textbook(self).determinant(matrix),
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
