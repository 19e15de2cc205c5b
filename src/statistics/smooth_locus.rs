//! An open part of a variety on which a matrix has its generic rank.

use itertools::Itertools;

use crate::Result;
use crate::algebra::factor::factor;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::module::{determinant, jacobian};
use crate::algebra::polynomial::Polynomial;

/// One row a generator, one column a variable.
pub(super) fn gradients(prime: &Ideal) -> Matrix<Polynomial> {
    jacobian(prime.generators(), &(0..prime.ring().variable_count()).collect_vec()).transpose()
}

pub(super) fn codimension(prime: &Ideal) -> Result<usize> {
    Ok(prime.ring().variable_count() - prime.dimension()?.unwrap_or(0))
}

/// The distinct factors of one minor of size `rank` outside the prime, where the matrix has that rank modulo the
/// prime. A nonzero minor that is not yet that large can always be bordered by one more row and column (Kronecker).
pub(super) fn factors_of_a_minor(matrix: &Matrix<Polynomial>, rank: usize, prime: &Ideal) -> Result<Vec<Polynomial>> {
    let basis = prime.groebner_basis()?;
    let (mut rows, mut columns, mut minor) = (Vec::new(), Vec::new(), prime.ring().one());
    for _ in 0..rank {
        let borders = (0..matrix.row_count()).cartesian_product(0..matrix.column_count());
        let unused = borders.filter(|(row, column)| !rows.contains(row) && !columns.contains(column));
        let mut bordered = unused.map(|(row, column)| {
            let (rows, columns) = ([&rows[..], &[row]].concat(), [&columns[..], &[column]].concat());
            (basis.normal_form(&determinant(prime.ring(), &matrix.submatrix(&rows, &columns))), rows, columns)
        });
        // The shortest of the first few keeps the saturations cheap.
        let shortest = bordered
            .by_ref()
            .filter(|(minor, ..)| !minor.is_zero())
            .take(16)
            .min_by_key(|(minor, ..)| minor.term_count());
        let Some(next) = shortest else { break };
        (minor, rows, columns) = next;
    }
    Ok(factor(&minor)?.factors.into_iter().map(|factor| factor.base).collect())
}
