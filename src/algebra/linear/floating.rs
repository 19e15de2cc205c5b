//! Singular values and linear systems in double precision, by nalgebra.

use nalgebra::DMatrix;
use num_complex::Complex64;

use super::Matrix;
use crate::control::interruptibly;
use crate::{Error, Result};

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

pub(super) fn no_convergence() -> Error {
    Error::limit("the floating-point iteration did not converge")
}

pub(super) fn iteration_limit(matrix: &DMatrix<Complex64>) -> usize {
    100 * (matrix.nrows() + matrix.ncols())
}

pub(super) fn as_real(matrix: &DMatrix<Complex64>) -> Option<DMatrix<f64>> {
    matrix.iter().all(|entry| entry.im == 0.0).then(|| matrix.map(|entry| entry.re))
}

impl From<&DMatrix<Complex64>> for Matrix<Complex64> {
    fn from(matrix: &DMatrix<Complex64>) -> Self {
        Self::from_fn(matrix.nrows(), matrix.ncols(), |row, column| matrix[(row, column)])
    }
}

impl Matrix<Complex64> {
    fn to_nalgebra(&self) -> Result<DMatrix<Complex64>> {
        if !self.entries().iter().all(|entry| entry.is_finite()) {
            return Err(Error::invalid("the matrix has an entry that is infinite or not a number"));
        }
        Ok(DMatrix::from_row_slice(self.row_count(), self.column_count(), self.entries()))
    }

    pub(super) fn compute<T: Send + 'static>(
        &self,
        computation: impl FnOnce(DMatrix<Complex64>) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let matrix = self.to_nalgebra()?;
        interruptibly(self.row_count().max(self.column_count()) >= 64, move || computation(matrix))
    }

    pub(super) fn require_square(&self) -> Result<()> {
        if self.is_square() { Ok(()) } else { Err(Error::invalid("expected a square matrix")) }
    }

    pub fn approximate_determinant(&self) -> Result<Complex64> {
        self.require_square()?;
        self.compute(|matrix| Ok(matrix.lu().determinant()))
    }

    /// The solution of a square system A X = B, by elimination with partial pivoting. `None` if a pivot is zero.
    pub fn approximate_solve(&self, right_side: &Self) -> Result<Option<Self>> {
        self.require_square()?;
        let right_side = self.fitting(right_side)?;
        self.compute(move |matrix| {
            let solution = if matrix.is_empty() { Some(right_side) } else { matrix.lu().solve(&right_side) };
            Ok(solution.as_ref().map(Self::from))
        })
    }

    /// The shortest X among those that make A X - B shortest.
    pub fn least_squares(&self, right_side: &Self) -> Result<Self> {
        let right_side = self.fitting(right_side)?;
        self.compute(move |matrix| {
            let ThinDecomposition { values, left, right } = ThinDecomposition::of(&matrix)?;
            let noise = values.first().unwrap_or(&0.0) * f64::EPSILON * matrix.nrows().max(matrix.ncols()) as f64;
            let mut coordinates = left.adjoint() * right_side;
            for (mut row, value) in coordinates.row_iter_mut().zip(values) {
                row *= Complex64::from(if value > noise { value.recip() } else { 0.0 });
            }
            Ok((&(right * coordinates)).into())
        })
    }

    pub fn singular_value_decomposition(&self) -> Result<SingularValueDecomposition> {
        self.compute(|matrix| {
            let ThinDecomposition { values, mut left, mut right } = ThinDecomposition::of(&matrix)?;
            // The signs that LAPACK's reflections tend to leave.
            for (mut u, mut v) in left.column_iter_mut().zip(right.column_iter_mut()).filter(|(u, _)| u[0].re > 0.0) {
                u.neg_mut();
                v.neg_mut();
            }
            let (left, right_adjoint) = (completed(left), completed(right).adjoint());
            Ok(SingularValueDecomposition { values, left: (&left).into(), right_adjoint: (&right_adjoint).into() })
        })
    }

    fn fitting(&self, right_side: &Self) -> Result<DMatrix<Complex64>> {
        if self.row_count() != right_side.row_count() {
            return Err(Error::invalid("expected matrices with the same number of rows"));
        }
        right_side.to_nalgebra()
    }
}

/// The singular values, with a column on each side for each.
struct ThinDecomposition {
    values: Vec<f64>,
    left: DMatrix<Complex64>,
    right: DMatrix<Complex64>,
}

impl ThinDecomposition {
    fn of(matrix: &DMatrix<Complex64>) -> Result<Self> {
        let (height, width) = matrix.shape();
        if matrix.is_empty() {
            return Ok(Self { values: Vec::new(), left: DMatrix::zeros(height, 0), right: DMatrix::zeros(width, 0) });
        }
        let svd = matrix.clone().try_svd(true, true, 5.0 * f64::EPSILON, iteration_limit(matrix));
        let thin = svd.and_then(|svd| {
            Some(Self { values: svd.singular_values.as_slice().to_vec(), left: svd.u?, right: svd.v_t?.adjoint() })
        });
        thin.ok_or_else(no_convergence)
    }
}

/// Orthonormal columns, completed to a unitary matrix.
fn completed(columns: DMatrix<Complex64>) -> DMatrix<Complex64> {
    let (size, count) = columns.shape();
    let mut unitary = DMatrix::identity(size, size);
    if 0 < count && count < size {
        columns.clone().qr().q_tr_mul(&mut unitary);
        unitary.adjoint_mut();
    }
    unitary.columns_mut(0, count).copy_from(&columns);
    unitary
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::algebra::number::RandomStream;

    /// Real and complex matrices, dense and sparse, many of them singular.
    pub fn samples(square: bool) -> impl Iterator<Item = DMatrix<Complex64>> {
        let mut random = RandomStream::seeded(1);
        (0..1500).map(move |case| {
            let height = random.index(8);
            let width = if square { height } else { random.index(8) };
            let sparsity = 1 + random.below(4);
            let mut entry = || if random.below(sparsity) == 0 { random.signed(1 + case % 3) as f64 } else { 0.0 };
            DMatrix::from_fn(height, width, |_, _| Complex64::new(entry(), entry() * (case % 2) as f64))
        })
    }

    pub fn dense(matrix: &Matrix<Complex64>) -> DMatrix<Complex64> {
        matrix.to_nalgebra().unwrap()
    }

    #[test]
    fn singular_value_decompositions_multiply_back() {
        for matrix in samples(false) {
            let svd = Matrix::from(&matrix).singular_value_decomposition().unwrap();
            let (left, right, (height, width)) = (dense(&svd.left), dense(&svd.right_adjoint), matrix.shape());
            let diagonal = DMatrix::from_fn(height, width, |i, j| if i == j { svd.values[i] } else { 0.0 }.into());
            assert!((&left * diagonal * &right - &matrix).norm() < 1e-11, "{matrix}");
            assert!(
                [&left, &right]
                    .iter()
                    .all(|u| (*u * u.adjoint() - DMatrix::identity(u.nrows(), u.nrows())).norm() < 1e-11)
            );
            assert!(as_real(&matrix).is_none() || as_real(&left).is_some() && as_real(&right).is_some());
        }
    }

    #[test]
    fn least_squares_solve_the_normal_equations() {
        for matrix in samples(false) {
            let right_side = DMatrix::from_fn(matrix.nrows(), 2, |i, j| Complex64::from((i + j) as f64));
            let solution = dense(&Matrix::from(&matrix).least_squares(&(&right_side).into()).unwrap());
            assert!((matrix.adjoint() * (&matrix * solution - right_side)).norm() < 1e-8, "{matrix}");
        }
    }
}
