//! What the eigenvalues of a matrix decide: its Jordan decomposition, its split part, and eigenvectors.

use itertools::Itertools;

use super::fields::{
    Irreducible, SplittingField, coefficients, irreducible_factors, promoted_matrix, require_number_field, univariate,
};
use super::span::short_span;
use crate::algebra::factor::squarefree_part;
use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::{CoefficientField, Scalar};
use crate::{Error, Result};

/// Two commuting matrices that add up to a given one.
pub struct JordanDecomposition {
    /// Diagonalizable over the algebraic closure.
    pub semisimple: Matrix<Scalar>,
    pub nilpotent: Matrix<Scalar>,
}

pub fn jordan_decomposition(matrix: &Matrix<Scalar>, field: &CoefficientField) -> Result<JordanDecomposition> {
    if field.domain().order().is_none() {
        require_number_field(field.domain())?;
    }
    if !matrix.is_square() {
        return Err(Error::invalid("expected a square matrix"));
    }
    let semisimple = semisimple_part(matrix, field)?;
    Ok(JordanDecomposition { nilpotent: matrix.difference(&semisimple, field), semisimple })
}

/// Newton's iteration for a root of the square-free part of the minimal polynomial (Chevalley). It needs no eigenvalue.
pub(super) fn semisimple_part(matrix: &Matrix<Scalar>, field: &CoefficientField) -> Result<Matrix<Scalar>> {
    let minimal = univariate(&matrix.minimal_polynomial(field), field);
    let squarefree = squarefree_part(&minimal)?;
    let mut root = matrix.clone();
    if squarefree.total_degree() == minimal.total_degree() {
        return Ok(root);
    }
    loop {
        let value = root.evaluate_polynomial(&coefficients(&squarefree), field);
        if value.is_zero(field) {
            return Ok(root);
        }
        let slope = root.evaluate_polynomial(&coefficients(&squarefree.derivative(0)), field);
        root = root.difference(&slope.solve(&value, field).expect("a separable polynomial"), field);
    }
}

pub(super) fn minimal_factors(matrix: &Matrix<Scalar>, field: &CoefficientField) -> Result<Vec<Irreducible>> {
    irreducible_factors(&matrix.minimal_polynomial(field), field)
}

/// The row vectors that a power of the factor, taken at the matrix, annihilates.
pub(super) fn primary_component(
    matrix: &Matrix<Scalar>,
    factor: &Irreducible,
    field: &CoefficientField,
) -> Matrix<Scalar> {
    let power = univariate(&factor.coefficients, field).pow(factor.multiplicity);
    matrix.evaluate_polynomial(&coefficients(&power), field).transpose().kernel(field)
}

/// The semisimple part with each eigenvalue replaced by the mean of its conjugates, or `None` if that is a scalar.
///
/// It is diagonalizable over the field, and like the semisimple part it lies in every algebraic Lie algebra that holds
/// the matrix, because its eigenvalues satisfy all the integer relations of the matrix's.
pub(super) fn split_part(matrix: &Matrix<Scalar>, field: &CoefficientField) -> Result<Option<Matrix<Scalar>>> {
    let factors = minimal_factors(matrix, field)?;
    if factors.iter().map(|factor| factor.mean_of_roots(field)).all_equal() {
        return Ok(None);
    }
    let (mut vectors, mut images) = (matrix.select_rows([]), matrix.select_rows([]));
    for factor in &factors {
        let component = primary_component(matrix, factor, field);
        images = images.above(&component.scaled(&factor.mean_of_roots(field), field));
        vectors = vectors.above(&component);
    }
    Ok(vectors.solve(&images, field))
}

/// A basis in which commuting semisimple matrices are all diagonal.
pub(super) struct Eigenbasis {
    /// Their splitting field.
    pub field: CoefficientField,
    /// One column a vector. Unit vectors stay in their places if they all are eigenvectors.
    pub vectors: Matrix<Scalar>,
    /// One row a matrix, one column a vector.
    pub eigenvalues: Matrix<Scalar>,
}

struct Eigenspace {
    rows: Matrix<Scalar>,
    eigenvalues: Vec<Scalar>,
}

impl Eigenbasis {
    pub fn of(matrices: &[Matrix<Scalar>], size: usize, base: &CoefficientField) -> Result<Self> {
        let polynomials = matrices.iter().map(|matrix| matrix.characteristic_polynomial(base)).collect_vec();
        let SplittingField { field, roots } = SplittingField::of(&polynomials, base)?;
        let mut spaces = vec![Eigenspace { rows: Matrix::identity(size, &field), eigenvalues: Vec::new() }];
        for (matrix, roots) in matrices.iter().zip(&roots) {
            let transposed = promoted_matrix(matrix, base.domain(), field.domain()).transpose();
            spaces = spaces.iter().flat_map(|space| space.refined(&transposed, roots, &field)).collect();
        }
        let pairs = spaces.iter().flat_map(|space| space.rows.rows().map(|row| (row, &space.eigenvalues)));
        let pairs = pairs.sorted_by_key(|(row, _)| row.iter().position(|entry| !entry.is_zero())).collect_vec();
        let vectors = Matrix::from_fn(size, size, |row, column| pairs[column].0[row].clone());
        let eigenvalues = Matrix::from_fn(matrices.len(), size, |row, column| pairs[column].1[row].clone());
        Ok(Self { field, vectors, eigenvalues })
    }
}

impl Eigenspace {
    fn refined(&self, transposed: &Matrix<Scalar>, roots: &[Scalar], field: &CoefficientField) -> Vec<Self> {
        let images = self.rows.product(transposed, field);
        let part = |root: &Scalar| {
            let defect = images.difference(&self.rows.scaled(root, field), field);
            let rows = if defect.is_zero(field) {
                self.rows.clone()
            } else if self.rows.row_count() > 1 {
                short_span(&defect.transpose().kernel(field).product(&self.rows, field), field)
            } else {
                return None;
            };
            let eigenvalues = self.eigenvalues.iter().chain([root]).cloned().collect();
            (rows.row_count() > 0).then_some(Self { rows, eigenvalues })
        };
        roots.iter().filter_map(part).collect()
    }
}
