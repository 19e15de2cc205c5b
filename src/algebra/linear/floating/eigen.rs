//! Eigenvalues and eigenvectors of any square matrix, from the Schur form of a balanced one.

use itertools::Itertools;
use num_complex::Complex64;

use super::super::Matrix;
use super::balancing::Similarity;
use super::entry::{Entry, complex, length, normalize};
use super::scaling::in_working_range;
use super::schur::SchurForm;
use super::singular::ThinDecomposition;
use super::{Eigensystem, check_residual, out_of_range};
use crate::Result;
use crate::control::checkpoint;

/// The Schur form of a matrix after it was permuted, balanced and scaled.
pub(super) struct Spectrum {
    similarity: Similarity,
    exponent: i32,
    form: SchurForm,
}

/// Balancing can also harm (Watkins), and the residuals tell when it has.
pub(super) fn eigensystem<T: Entry>(matrix: &Matrix<T>) -> Result<Eigensystem> {
    let attempt = |similarity| Spectrum::after(similarity, matrix)?.eigensystem(&complex(matrix));
    attempt(Similarity::balancing(matrix)).or_else(|_| attempt(Similarity::identity(matrix.row_count())))
}

impl Spectrum {
    pub fn of<T: Entry>(matrix: &Matrix<T>) -> Result<Self> {
        Self::after(Similarity::balancing(matrix), matrix)
    }

    fn after<T: Entry>(similarity: Similarity, matrix: &Matrix<T>) -> Result<Self> {
        let (scaled, exponent) = in_working_range(&similarity.apply(matrix));
        Ok(Self { similarity, exponent, form: SchurForm::of(&scaled)? })
    }

    pub fn values(&self) -> Result<Vec<Complex64>> {
        let value = |index: usize| self.form.triangle[(index, index)].shifted(self.exponent) + Complex64::ZERO;
        let values = (0..self.similarity.order.len()).map(value).collect_vec();
        if !values.iter().all(|value| value.is_finite()) {
            return Err(out_of_range());
        }
        Ok(values)
    }

    /// Of the matrix as it was given, with length 1.
    fn vector(&self, index: usize) -> Vec<Complex64> {
        let balanced = self.form.eigenvector(index);
        let exponents =
            balanced.iter().zip(&self.similarity.shifts).filter_map(|(entry, shift)| Some(entry.exponent()? + shift));
        let largest = exponents.max().unwrap_or(0);
        let mut vector = balanced.clone();
        for (position, &row) in self.similarity.order.iter().enumerate() {
            vector[row] = balanced[position].shifted(self.similarity.shifts[position] - largest);
        }
        normalize(&mut vector);
        vector
    }

    fn eigensystem(&self, matrix: &Matrix<Complex64>) -> Result<Eigensystem> {
        let values = self.values()?;
        let is_real = matrix.entries().iter().all(|entry| entry.im == 0.0);
        let (scaled, exponent) = in_working_range(matrix);
        let mut vectors: Vec<Vec<Complex64>> = Vec::new();
        for (index, value) in values.iter().enumerate() {
            checkpoint();
            if is_real && value.im < 0.0 {
                vectors.push(vectors[index - 1].iter().map(Complex64::conj).collect());
                continue;
            }
            let value = self.form.triangle[(index, index)].shifted(self.exponent - exponent);
            let tidy =
                |vector| if is_real && value.im == 0.0 { real_vector(vector) } else { with_largest_entry_real(vector) };
            let mut vector = tidy(self.vector(index));
            // Undoing the balancing can magnify the errors of a vector.
            if check_eigenpair(&scaled, value, &vector).is_err() {
                vector = tidy(nearest_null_vector(&scaled, value)?);
                check_eigenpair(&scaled, value, &vector)?;
            }
            vectors.push(vector);
        }
        Ok(Eigensystem { vectors: Matrix::from_rows(values.len(), vectors).transpose(), values })
    }
}

fn check_eigenpair(matrix: &Matrix<Complex64>, value: Complex64, vector: &[Complex64]) -> Result<()> {
    let image = matrix.rows().map(|row| row.iter().zip(vector).map(|(a, b)| a * b).sum::<Complex64>());
    let residual = image.zip(vector).map(|(image, entry)| image - value * entry).collect_vec();
    check_residual(length(&residual), length(matrix.entries()), vector.len())
}

/// The vector that A - value shortens most.
fn nearest_null_vector(matrix: &Matrix<Complex64>, value: Complex64) -> Result<Vec<Complex64>> {
    let mut shifted = matrix.clone();
    for index in 0..shifted.row_count() {
        shifted[(index, index)] -= value;
    }
    let right = ThinDecomposition::of(&shifted)?.right;
    Ok(right.column(right.column_count() - 1).copied().collect())
}

fn with_largest_entry_real(mut vector: Vec<Complex64>) -> Vec<Complex64> {
    let Some(largest) = vector.iter().position_min_by(|a, b| b.norm().total_cmp(&a.norm())) else { return vector };
    if vector[largest].im != 0.0 {
        let turn = vector[largest].phase().conj();
        vector.iter_mut().for_each(|entry| *entry *= turn);
        vector[largest].im = 0.0;
    }
    vector
}

/// The real part of an eigenvector for a real value of a real matrix is one too.
fn real_vector(vector: Vec<Complex64>) -> Vec<Complex64> {
    let mut real = vector.iter().map(|entry| Complex64::from(entry.re)).collect_vec();
    if length(&real) < 0.5 {
        real = vector.iter().map(|entry| Complex64::from(entry.im)).collect();
    }
    normalize(&mut real);
    real
}
