//! Eigenvalues and eigenvectors in double precision, from nalgebra's Schur and symmetric decompositions.

use nalgebra::{DMatrix, DVector, Matrix2};
use num_complex::Complex64;

use super::Matrix;
use super::floating::{as_real, iteration_limit, no_convergence};
use crate::Result;
use crate::algebra::number::RandomStream;

#[derive(Clone, Debug)]
pub struct Eigensystem {
    pub values: Vec<Complex64>,
    /// A column of length 1 for each value.
    pub vectors: Matrix<Complex64>,
}

impl Matrix<Complex64> {
    /// Those of a real matrix are real, or come in exactly conjugate pairs with the upper one first.
    pub fn eigenvalues(&self) -> Result<Vec<Complex64>> {
        self.require_square()?;
        self.compute(|matrix| Ok(SchurForm::of(matrix)?.values()))
    }

    pub fn eigensystem(&self) -> Result<Eigensystem> {
        self.require_square()?;
        self.compute(|matrix| {
            let is_real = as_real(&matrix).is_some();
            let schur = SchurForm::of(matrix)?;
            let (values, mut vectors) = (schur.values(), schur.basis.clone());
            for (index, value) in values.iter().enumerate() {
                let vector = match value.im {
                    0.0 if is_real => schur.eigenvector(index).map(|entry| Complex64::from(entry.re)).normalize(),
                    ..0.0 if is_real => vectors.column(index - 1).conjugate(),
                    _ => schur.eigenvector(index),
                };
                vectors.set_column(index, &vector);
            }
            Ok(Eigensystem { values, vectors: (&vectors).into() })
        })
    }

    /// For the Hermitian matrix with this upper triangle: increasing real values, and orthonormal vectors.
    pub fn hermitian_eigensystem(&self) -> Result<Eigensystem> {
        self.require_square()?;
        self.compute(|matrix| {
            if matrix.is_empty() {
                return Ok(Eigensystem { values: Vec::new(), vectors: (&matrix).into() });
            }
            let limit = iteration_limit(&matrix);
            let eigen = matrix.adjoint().try_symmetric_eigen(f64::EPSILON, limit).ok_or_else(no_convergence)?;
            let mut order: Vec<_> = (0..matrix.nrows()).collect();
            order.sort_by(|&a, &b| eigen.eigenvalues[a].total_cmp(&eigen.eigenvalues[b]));
            let values = order.iter().map(|&index| eigen.eigenvalues[index].into()).collect();
            let mut vectors = eigen.eigenvectors.select_columns(&order);
            vectors.column_iter_mut().filter(|v| v[v.len() - 1].re < 0.0).for_each(|mut vector| vector.neg_mut());
            Ok(Eigensystem { values, vectors: (&vectors).into() })
        })
    }
}

/// The matrix times `basis` is `basis` times the upper triangle of `triangular`.
struct SchurForm {
    basis: DMatrix<Complex64>,
    triangular: DMatrix<Complex64>,
}

impl SchurForm {
    fn of(mut matrix: DMatrix<Complex64>) -> Result<Self> {
        let size = matrix.nrows();
        if (0..size).all(|row| (0..row).all(|column| matrix[(row, column)] == Complex64::ZERO)) {
            return Ok(Self { basis: DMatrix::identity(size, size), triangular: matrix });
        }
        let unit = matrix.iter().map(|entry| entry.norm()).fold(f64::MIN_POSITIVE, f64::max).log2().floor().exp2();
        let scales = nalgebra::linalg::balancing::balance_parlett_reinsch(&mut matrix.map(|entry| entry.norm() / unit));
        matrix = matrix.map_with_location(|row, column, entry| entry / unit * (scales[column] / scales[row]));
        // nalgebra takes no exceptional shifts, and stalls on a cyclic permutation. A random rotation breaks the tie.
        let mut random = RandomStream::seeded(0);
        let rotations = (0..8).map(|_| DMatrix::from_fn(size, size, |_, _| Complex64::from(random.unit())).qr().q());
        let rotated = |rotation: DMatrix<Complex64>| {
            let Self { basis, triangular } = Self::by_iteration(rotation.transpose() * &matrix * &rotation)?;
            Some(Self { basis: rotation * basis, triangular })
        };
        let Self { basis, triangular } = Self::by_iteration(matrix.clone())
            .or_else(|| { rotations }.find_map(rotated))
            .ok_or_else(no_convergence)?;
        let basis = basis.map_with_location(|row, _, entry| entry * scales[row]);
        Ok(Self { basis, triangular: triangular.map(|entry| entry * unit) })
    }

    fn by_iteration(matrix: DMatrix<Complex64>) -> Option<Self> {
        let limit = iteration_limit(&matrix);
        let real = as_real(&matrix);
        let (basis, triangular) = match &real {
            _ if matrix.nrows() == 2 => (DMatrix::identity(2, 2), matrix.clone()),
            Some(real) => {
                let (basis, blocks) = real.clone().try_schur(f64::EPSILON, limit)?.unpack();
                (basis.map(Complex64::from), blocks.map(Complex64::from))
            }
            None => matrix.clone().try_schur(f64::EPSILON, limit)?.unpack(),
        };
        let mut form = Self { basis, triangular };
        (1..matrix.nrows()).for_each(|index| form.split_block(index - 1));
        let error = (&matrix * &form.basis - &form.basis * form.triangular.upper_triangle()).norm();
        (error <= 1e-13 * matrix.nrows() as f64 * matrix.norm()).then_some(form)
    }

    /// Rotates a block of size two on the diagonal to triangular form.
    fn split_block(&mut self, start: usize) {
        let [[a, b], [c, d]] = [0, 1].map(|i| [0, 1].map(|j| self.triangular[(start + i, start + j)]));
        if c == Complex64::ZERO {
            return;
        }
        let half_difference = (a - d) / 2.0;
        let root = (half_difference * half_difference + b * c).sqrt();
        let root = if root.im < 0.0 || root.im == 0.0 && half_difference.re < 0.0 { -root } else { root };
        let candidates = [[half_difference + root, c], [b, root - half_difference]].map(nalgebra::Vector2::from);
        let vector = candidates[usize::from(candidates[1].norm() > candidates[0].norm())].normalize();
        let vector = if vector[0].re < 0.0 { vector } else { -vector };
        let rotation = Matrix2::new(vector[0], -vector[1].conj(), vector[1], vector[0].conj());
        let rows = rotation.adjoint() * self.triangular.fixed_rows::<2>(start);
        self.triangular.fixed_rows_mut::<2>(start).copy_from(&rows);
        for matrix in [&mut self.triangular, &mut self.basis] {
            let columns = matrix.fixed_columns::<2>(start) * rotation;
            matrix.fixed_columns_mut::<2>(start).copy_from(&columns);
        }
        self.triangular[(start, start)] = (a + d) / 2.0 + root;
        self.triangular[(start + 1, start + 1)] = (a + d) / 2.0 - root;
    }

    fn values(&self) -> Vec<Complex64> {
        (0..self.triangular.nrows()).map(|index| self.triangular[(index, index)]).collect()
    }

    /// By back substitution. The vector has length 1, and its largest entry is real.
    fn eigenvector(&self, index: usize) -> DVector<Complex64> {
        let unit = self.triangular.iter().map(|entry| entry.l1_norm()).fold(f64::MIN_POSITIVE, f64::max);
        let entry = |row: usize, column: usize| self.triangular[(row, column)] / unit;
        let mut coordinates = DVector::zeros(self.triangular.nrows());
        coordinates[index] = Complex64::ONE;
        for row in (0..index).rev() {
            let sum: Complex64 = (row + 1..=index).map(|column| entry(row, column) * coordinates[column]).sum();
            let gap = entry(index, index) - entry(row, row);
            coordinates[row] = if gap.norm() < f64::EPSILON { sum / f64::EPSILON } else { sum / gap };
            coordinates.normalize_mut();
        }
        let mut vector = (&self.basis * coordinates).normalize();
        let largest = (0..vector.len()).max_by(|&i, &j| vector[i].norm().total_cmp(&vector[j].norm())).unwrap_or(index);
        if vector[largest].im != 0.0 {
            vector *= vector[largest].conj() / vector[largest].norm();
            vector[largest].im = 0.0;
        }
        vector
    }
}

#[cfg(test)]
mod tests {
    use super::super::floating::tests::{dense, samples};
    use super::*;

    fn assert_solves(matrix: &DMatrix<Complex64>, system: &Eigensystem) {
        let (vectors, values) = (dense(&system.vectors), DVector::from_vec(system.values.clone()));
        assert!((matrix * &vectors - &vectors * DMatrix::from_diagonal(&values)).norm() < 1e-9, "{matrix}");
        assert!(vectors.column_iter().all(|vector| (vector.norm() - 1.0).abs() < 1e-12));
        assert!((values.sum() - matrix.trace()).norm() < 1e-9);
    }

    #[test]
    fn eigenvectors_meet_the_definition() {
        let cycle = |size| DMatrix::from_fn(size, size, |i, j| Complex64::from(f64::from((j + 1) % size == i)));
        for matrix in samples(true).chain((2..12).map(cycle)) {
            assert_solves(&matrix, &Matrix::from(&matrix).eigensystem().unwrap_or_else(|_| panic!("{matrix}")));
            let hermitian = &matrix + matrix.adjoint();
            assert_solves(&hermitian, &Matrix::from(&hermitian).hermitian_eigensystem().unwrap());
        }
    }
}
