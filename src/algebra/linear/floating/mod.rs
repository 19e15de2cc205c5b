//! Linear algebra in double precision. A real matrix is worked in real arithmetic, entries may have any finite size, and
//! a decomposition is multiplied back before it is returned.

mod balancing;
mod determinant;
mod eigen;
mod elimination;
mod entry;
mod hermitian;
mod reflection;
mod scaling;
mod schur;
mod singular;
mod systems;
#[cfg(test)]
mod tests;

use num_complex::Complex64;

use self::eigen::Spectrum;
use self::entry::{Entry, adjoint, complex};
use self::reflection::completed;
use self::singular::ThinDecomposition;
use super::Matrix;
use crate::algebra::floating::Complex;
use crate::{Error, Result};

/// A residual passes up to this many times what rounding should leave. A failure leaves far more.
const RESIDUAL_SLACK: f64 = 200.0;

/// The matrix is `left`, times `values` on a diagonal of its own shape, times `right_adjoint`.
#[derive(Clone, Debug)]
pub struct SingularValueDecomposition {
    /// In decreasing order.
    pub values: Vec<f64>,
    /// Square and unitary.
    pub left: Matrix<Complex64>,
    /// Square and unitary.
    pub right_adjoint: Matrix<Complex64>,
}

#[derive(Clone, Debug)]
pub struct Eigensystem {
    pub values: Vec<Complex64>,
    /// A column of length 1 for each value.
    pub vectors: Matrix<Complex64>,
}

pub(super) fn no_convergence() -> Error {
    Error::limit("the floating-point iteration did not converge")
}

fn out_of_range() -> Error {
    Error::limit("the result is outside the range of double precision")
}

/// The relative error that rounding leaves in a sum of so many terms.
fn rounding(terms: usize) -> f64 {
    f64::EPSILON * terms as f64
}

fn check_residual(residual: f64, norm: f64, size: usize) -> Result<()> {
    if residual <= RESIDUAL_SLACK * rounding(size) * norm {
        return Ok(());
    }
    Err(Error::limit("the floating-point result failed its check: it does not multiply back to the matrix"))
}

fn real(matrix: &Matrix<Complex64>) -> Option<Matrix<f64>> {
    matrix.entries().iter().all(|entry| entry.im == 0.0).then(|| matrix.map(|entry| entry.re))
}

/// Calls a function that is generic in the entries, with real matrices if all are real.
macro_rules! in_smallest_field {
    ($function:path, $($matrix:expr),+) => {{
        $($matrix.require_finite()?;)+
        let in_reals = || Some($function($(&real($matrix)?),+));
        in_reals().unwrap_or_else(|| $function($($matrix),+))
    }};
}

impl Matrix<Complex64> {
    fn require_finite(&self) -> Result<()> {
        if !self.entries().iter().all(|entry| entry.is_finite()) {
            return Err(Error::invalid("the matrix has an entry that is infinite or not a number"));
        }
        Ok(())
    }

    fn require_square(&self) -> Result<()> {
        if self.is_square() { Ok(()) } else { Err(Error::invalid("expected a square matrix")) }
    }

    fn require_height_of(&self, right_side: &Self) -> Result<()> {
        if self.row_count() != right_side.row_count() {
            return Err(Error::invalid("expected matrices with the same number of rows"));
        }
        Ok(())
    }

    /// Infinite or zero beyond the range of double precision.
    pub fn approximate_determinant(&self) -> Result<Complex64> {
        let determinant = self.unbounded_determinant()?;
        Ok(Complex64::new(determinant.re().to_f64(), determinant.im().to_f64()))
    }

    /// With an exponent of any size.
    pub(crate) fn unbounded_determinant(&self) -> Result<Complex> {
        self.require_square()?;
        in_smallest_field!(determinant::determinant, self)
    }

    /// The rank to within rounding of the entries, whatever the scale of the rows and columns.
    pub(crate) fn numerical_rank(&self) -> Result<usize> {
        in_smallest_field!(systems::rank, self)
    }

    /// The solution of a square system A X = B. `None` if A is singular to within rounding.
    pub fn approximate_solve(&self, right_side: &Self) -> Result<Option<Self>> {
        self.require_square()?;
        self.require_height_of(right_side)?;
        in_smallest_field!(systems::unique_solution, self, right_side)
    }

    /// The shortest X with A X = B to within rounding, if there is one.
    pub(crate) fn shortest_solution(&self, right_side: &Self) -> Result<Option<Self>> {
        self.require_height_of(right_side)?;
        in_smallest_field!(systems::solution, self, right_side)
    }

    /// The shortest X among those that make A X - B shortest.
    pub fn least_squares(&self, right_side: &Self) -> Result<Self> {
        self.require_height_of(right_side)?;
        in_smallest_field!(systems::least_squares, self, right_side)
    }

    pub fn singular_value_decomposition(&self) -> Result<SingularValueDecomposition> {
        in_smallest_field!(full_decomposition, self)
    }

    /// Those of a real matrix are real, or come in exactly conjugate pairs with the upper one first.
    pub fn eigenvalues(&self) -> Result<Vec<Complex64>> {
        self.require_square()?;
        in_smallest_field!(Spectrum::of, self)?.values()
    }

    pub fn eigensystem(&self) -> Result<Eigensystem> {
        self.require_square()?;
        in_smallest_field!(eigen::eigensystem, self)
    }

    /// For the Hermitian matrix with this upper triangle: increasing real values, and orthonormal vectors.
    pub fn hermitian_eigensystem(&self) -> Result<Eigensystem> {
        self.require_square()?;
        in_smallest_field!(hermitian::eigensystem, self)
    }
}

fn full_decomposition<T: Entry>(matrix: &Matrix<T>) -> Result<SingularValueDecomposition> {
    let ThinDecomposition { values, exponent, mut left, mut right } = ThinDecomposition::of(matrix)?;
    let values: Vec<_> = values.iter().map(|value| value.shifted(exponent)).collect();
    if values.contains(&f64::INFINITY) {
        return Err(out_of_range());
    }
    // The signs that LAPACK's reflections tend to leave.
    for column in 0..values.len() {
        if left[(0, column)].into().re > 0.0 {
            negate_column(&mut left, column);
            negate_column(&mut right, column);
        }
    }
    let right_adjoint = complex(&adjoint(&completed(&right)));
    Ok(SingularValueDecomposition { values, left: complex(&completed(&left)), right_adjoint })
}

fn negate_column<T: Entry>(matrix: &mut Matrix<T>, column: usize) {
    for row in 0..matrix.row_count() {
        matrix[(row, column)] = T::ZERO - matrix[(row, column)];
    }
}
