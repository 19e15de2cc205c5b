//! The singular points of a variety that may be positive.
//!
//! They are the zeros of all largest minors of the Jacobian matrix, of which there are soon too many to list. So a few
//! minors are taken, and one more on each component of their zeros where the matrix still has its full rank.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::orthant::{has_one_sign, positive_components};
use crate::Result;
use crate::algebra::factor::factor;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::module::{SparseMatrix, minors, rank_over};
use crate::algebra::polynomial::Polynomial;
use crate::algebra::quotient::QuotientRing;
use crate::statistics::smooth_locus::{codimension, factors_of_a_minor, gradients};

/// Up to this many minors, taking them all is cheaper than cutting by one at a time.
const FEW_MINORS: f64 = 2000.0;

/// The Jacobian matrix of an irreducible variety.
pub(super) struct Jacobian {
    prime: Ideal,
    matrix: Matrix<Polynomial>,
    /// At a smooth point.
    rank: usize,
}

impl Jacobian {
    /// The linear elements of a reduced basis only define variables that the others lack, and are left out.
    pub fn of(prime: &Ideal) -> Result<Self> {
        let nonlinear = prime.groebner_basis()?.polynomials().iter().filter(|f| f.total_degree() > 1).cloned();
        let nonlinear = Ideal::new(prime.ring(), nonlinear).trim()?;
        let matrix = gradients(&nonlinear);
        let used = (0..matrix.column_count()).filter(|&column| !matrix.column(column).all(Polynomial::is_zero));
        Ok(Self { prime: prime.clone(), matrix: matrix.select_columns(used), rank: codimension(&nonlinear)? })
    }

    /// Whether all points of an irreducible subvariety are singular.
    pub fn is_singular_along(&self, subvariety: &Ideal) -> Result<bool> {
        let basis = subvariety.groebner_basis()?;
        let reduced = SparseMatrix::from_dense(subvariety.ring(), &self.matrix).map(|entry| basis.normal_form(entry));
        Ok(rank_over(&QuotientRing::new(subvariety)?, &reduced)? < self.rank)
    }

    /// Irreducible sets of singular points that cover the positive ones.
    #[allow(clippy::mutable_key_type, reason = "unpacking its terms does not change a polynomial")]
    pub fn singular_components(&self) -> Result<Vec<Ideal>> {
        if self.rank == 0 {
            return Ok(Vec::new());
        }
        let mut pending = positive_components(&(&self.prime + &self.triangular_minors()?))?;
        let mut seen = FxHashSet::default();
        let mut singular: Vec<Ideal> = Vec::new();
        while let Some(subvariety) = pending.pop() {
            let basis = subvariety.groebner_basis()?;
            let is_covered = singular.iter().any(|known| known.generators().iter().all(|f| basis.contains(f)));
            if is_covered || !seen.insert(basis.polynomials().to_vec()) {
                continue;
            }
            if self.is_singular_along(&subvariety)? {
                singular.push(subvariety);
                continue;
            }
            for cut in self.cuts(&subvariety)? {
                pending.extend(positive_components(&cut)?);
            }
        }
        Ok(singular)
    }

    /// Smaller varieties that cover the singular points of one which has smooth points too.
    fn cuts(&self, subvariety: &Ideal) -> Result<Vec<Ideal>> {
        let choices = |count: usize| (0..self.rank).map(|k| (count - k) as f64 / (k + 1) as f64).product::<f64>();
        if choices(self.matrix.row_count()) * choices(self.matrix.column_count()) > FEW_MINORS {
            let factors = factors_of_a_minor(&self.matrix, self.rank, subvariety)?;
            return Ok(factors.iter().map(|factor| subvariety.with(factor)).collect());
        }
        let basis = subvariety.groebner_basis()?;
        let minors = minors(basis.ring(), &self.matrix.map(|entry| basis.normal_form(entry)), self.rank)?;
        Ok(vec![subvariety + &Ideal::new(basis.ring(), minors)])
    }

    /// Polynomials with the same positive zeros as some largest minors: those of triangular submatrices, which come
    /// factored. For a hypersurface or a determinantal variety they leave nothing to cut.
    fn triangular_minors(&self) -> Result<Ideal> {
        let mut factors = IndexSet::new();
        let factored = self.matrix.try_map(|entry| factor_positions(entry, &mut factors))?;
        let starts = factored.entries().iter().flatten().unique();
        let products = starts.filter_map(|start| diagonal_factors(&factored, self.rank, start.clone())).unique();
        let ring = self.prime.ring();
        let expand = |product: Factors| ring.product(product.into_iter().map(|position| factors[position].clone()));
        Ok(Ideal::new(ring, products.map(expand)))
    }
}

/// Irreducible polynomials, by their positions in a list.
type Factors = BTreeSet<usize>;

/// The factors that may vanish at a positive point; `None` for zero.
fn factor_positions(entry: &Polynomial, list: &mut IndexSet<Polynomial>) -> Result<Option<Factors>> {
    if entry.is_zero() {
        return Ok(None);
    }
    let bases = factor(entry)?.factors.into_iter().map(|factor| factor.base.normalized());
    Ok(Some(bases.filter(|base| !has_one_sign(base)).map(|base| list.insert_full(base).0).collect()))
}

/// The factors on the diagonal of a triangular submatrix, chosen greedily to have few beyond the preferred ones.
fn diagonal_factors(matrix: &Matrix<Option<Factors>>, size: usize, mut preferred: Factors) -> Option<Factors> {
    let mut rows = (0..matrix.row_count()).collect_vec();
    let mut diagonal = Factors::new();
    for _ in 0..size {
        let height = |column: usize| rows.iter().filter(|&&row| matrix[(row, column)].is_some()).count();
        let places = rows.iter().cartesian_product(0..matrix.column_count());
        let entries = places.filter_map(|(&row, column)| Some((column, matrix[(row, column)].as_ref()?)));
        let (column, entry) =
            entries.min_by_key(|&(column, entry)| (entry.difference(&preferred).count(), height(column)))?;
        preferred.extend(entry);
        diagonal.extend(entry);
        rows.retain(|&row| matrix[(row, column)].is_none());
    }
    Some(diagonal)
}
