//! The Smith form over a field, or over the polynomials in one variable with coefficients in a field.

use itertools::Itertools;

use super::SparseMatrix;
use super::arithmetic::identity;
use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::{Division, Divisors, Polynomial, PolynomialRing};
use crate::control::{checkpoint, report};

/// left · matrix · right = diagonal, whose entries are monic or zero, and each a divisor of the next.
pub struct SmithForm {
    pub diagonal: Matrix<Polynomial>,
    pub left: Matrix<Polynomial>,
    pub right: Matrix<Polynomial>,
}

/// By Euclid's algorithm on rows and columns.
///
/// # Panics
/// Unless the ring has at most one variable, over a field.
pub fn smith_form(ring: &PolynomialRing, matrix: &Matrix<Polynomial>) -> SmithForm {
    assert!(ring.variable_count() <= 1 && ring.domain().is_field());
    let (height, width) = (matrix.row_count(), matrix.column_count());
    // The matrix, bordered by the two transforms, so that each operation reaches them too.
    let border = identity(ring, width).beside(&Matrix::filled(width, height, ring.zero()));
    let mut bordered = matrix.beside(&identity(ring, height)).above(&border);
    let mut done = 0;
    loop {
        report(|| format!("Smith form: {done} invariant factors"));
        let places = (done..height).cartesian_product(done..width).filter(|&place| !bordered[place].is_zero());
        let Some((row, column)) = places.min_by_key(|&place| bordered[place].total_degree()) else { break };
        bordered.swap_rows(done, row);
        (0..height + width).for_each(|row| bordered.row_mut(row).swap(done, column));
        let is_column_clear = reduce_column(&mut bordered, done, height);
        bordered = bordered.transpose();
        let is_row_clear = reduce_column(&mut bordered, done, width);
        bordered = bordered.transpose();
        if is_column_clear && is_row_clear {
            let pivot = &bordered[(done, done)];
            let mut rest = (done + 1..height).cartesian_product(done + 1..width);
            match rest.find(|&place| bordered[place].exact_quotient(pivot).is_none()) {
                Some((row, _)) => subtract_row(&mut bordered, done, &ring.one(), row),
                None => {
                    let unit = pivot.leading_coefficient().and_then(|leading| ring.domain().invert(leading));
                    let unit = unit.expect("a pivot is not zero");
                    bordered.row_mut(done).iter_mut().for_each(|entry| *entry = entry.scale(&unit));
                    done += 1;
                }
            }
        }
    }
    let block = |top, left, rows, columns| Matrix::from_fn(rows, columns, |i, j| bordered[(top + i, left + j)].clone());
    SmithForm {
        diagonal: block(0, 0, height, width),
        left: block(0, width, height, height),
        right: block(height, 0, width, width),
    }
}

/// The nonzero entries of the Smith form, over the integers too.
pub(super) fn invariant_factors(matrix: &SparseMatrix) -> Vec<Polynomial> {
    let ring = matrix.ring();
    if let Some(integers) = integer_entries(matrix) {
        return integers.smith_invariants().into_iter().map(|factor| ring.integer(factor)).collect();
    }
    let diagonal = smith_form(ring, &matrix.to_dense()).diagonal;
    diagonal.entries().iter().filter(|entry| !entry.is_zero()).cloned().collect()
}

/// The change of basis in the target that leads to the Smith form, over the integers too.
pub(super) fn left_smith_transform(matrix: &SparseMatrix) -> SparseMatrix {
    let ring = matrix.ring();
    let transform = match integer_entries(matrix) {
        Some(integers) => integers.smith_form().left.map(|entry| ring.integer(entry.clone())),
        None => smith_form(ring, &matrix.to_dense()).left,
    };
    SparseMatrix::from_dense(ring, &transform)
}

/// `None` over a field.
fn integer_entries(matrix: &SparseMatrix) -> Option<Matrix<Integer>> {
    if matrix.ring().domain().is_field() {
        return None;
    }
    matrix.to_scalars()?.try_map(|entry| entry.as_integer().cloned().ok_or(())).ok()
}

/// Reduces the entries below a diagonal one modulo it, and tells whether all became zero.
fn reduce_column(matrix: &mut Matrix<Polynomial>, pivot: usize, height: usize) -> bool {
    let divisor = Divisors::new([matrix[(pivot, pivot)].clone()]);
    for row in pivot + 1..height {
        let Division { quotients, .. } = divisor.divide(&matrix[(row, pivot)]);
        subtract_row(matrix, row, &quotients[0], pivot);
    }
    (pivot + 1..height).all(|row| matrix[(row, pivot)].is_zero())
}

fn subtract_row(matrix: &mut Matrix<Polynomial>, target: usize, factor: &Polynomial, source: usize) {
    for column in 0..matrix.column_count() {
        checkpoint();
        let multiple = factor * &matrix[(source, column)];
        matrix[(target, column)] -= multiple;
    }
}
