//! An open part of a variety on which a matrix has its generic rank.

use itertools::Itertools;

use crate::Result;
use crate::algebra::factor::factor;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::module::{determinant, jacobian};
use crate::algebra::polynomial::Polynomial;

/// The shortest of this many minors keeps the saturations cheap.
const CANDIDATES: usize = 16;

/// One row a generator, one column a variable.
pub(super) fn gradients(prime: &Ideal) -> Matrix<Polynomial> {
    jacobian(prime.generators(), &(0..prime.ring().variable_count()).collect_vec()).transpose()
}

pub(super) fn codimension(prime: &Ideal) -> Result<usize> {
    Ok(prime.ring().variable_count() - prime.dimension()?.unwrap_or(0))
}

/// A minor that does not vanish on a variety.
pub(super) struct Minor {
    rows: Vec<usize>,
    pub columns: Vec<usize>,
    /// Its normal form.
    value: Polynomial,
}

impl Minor {
    /// Of size `rank`, where the matrix has that rank modulo the prime. A nonzero minor that is not yet that large can
    /// always be bordered by one more row and column (Kronecker).
    pub fn find(matrix: &Matrix<Polynomial>, rank: usize, prime: &Ideal) -> Result<Self> {
        let basis = prime.groebner_basis()?;
        let mut minor = Self { rows: Vec::new(), columns: Vec::new(), value: prime.ring().one() };
        for _ in 0..rank {
            let border = |(row, column)| {
                let rows = [&minor.rows[..], &[row]].concat();
                let columns = [&minor.columns[..], &[column]].concat();
                let value = basis.normal_form(&determinant(prime.ring(), &matrix.submatrix(&rows, &columns)));
                Self { rows, columns, value }
            };
            let places = (0..matrix.row_count()).cartesian_product(0..matrix.column_count());
            let unused = places.filter(|(row, column)| !minor.rows.contains(row) && !minor.columns.contains(column));
            let candidates = unused.map(border).filter(|larger| !larger.value.is_zero()).take(CANDIDATES);
            let Some(shortest) = candidates.min_by_key(|larger| larger.value.term_count()) else { break };
            minor = shortest;
        }
        Ok(minor)
    }

    /// The distinct factors of the determinant or of its normal form, whichever have the lower degree.
    pub fn factors(&self, matrix: &Matrix<Polynomial>) -> Result<Vec<Polynomial>> {
        let bases = |f: &Polynomial| factor(f).map(|found| found.factors.into_iter().map(|f| f.base).collect_vec());
        let degree = |factors: &Vec<Polynomial>| factors.iter().map(Polynomial::total_degree).max();
        let unreduced = determinant(self.value.ring(), &matrix.submatrix(&self.rows, &self.columns));
        Ok(std::cmp::min_by_key(bases(&self.value)?, bases(&unreduced)?, degree))
    }
}

/// The distinct factors of one [minor](Minor::find) outside the prime.
pub(super) fn factors_of_a_minor(matrix: &Matrix<Polynomial>, rank: usize, prime: &Ideal) -> Result<Vec<Polynomial>> {
    Minor::find(matrix, rank, prime)?.factors(matrix)
}
