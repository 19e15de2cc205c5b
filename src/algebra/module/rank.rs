//! The rank of a matrix of polynomials.

use super::arithmetic::constants;
use super::elimination::eliminate;
use super::{FreeModule, SparseMatrix, Submodule};
use crate::Result;
use crate::algebra::factor::large_enough;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, RandomStream};
use crate::algebra::polynomial::{Domain, Polynomial, PolynomialRing, Scalar};
use crate::algebra::quotient::QuotientRing;

/// The rank over the field of fractions.
///
/// It is the largest rank at random points, enough of them that a nonzero minor vanishes at all with probability below
/// 2^-50 (Schwartz and Zippel). A small finite field takes its points from an extension. Where there are too few all
/// the same, it comes from fraction-free elimination.
pub fn rank(ring: &PolynomialRing, matrix: &Matrix<Polynomial>) -> usize {
    if let Some(scalars) = constants(matrix) {
        return scalars.rank(&ring.domain().field_of_fractions());
    }
    let full = matrix.row_count().min(matrix.column_count());
    let entry_degree = matrix.entries().iter().map(Polynomial::total_degree).max().unwrap_or(0);
    let minor_degree = entry_degree.saturating_mul(full as u64);
    if minor_degree > DEGREE_LIMIT && ring.domain().order().is_none() {
        return eliminate(ring, matrix).rank;
    }
    let domain = large_enough(ring.domain(), minor_degree.min(u32::MAX.into()), 1);
    let bits_per_trial = (sample_count(&domain) / minor_degree as f64).log2();
    if bits_per_trial < 1.0 {
        return eliminate(ring, matrix).rank;
    }
    let extended = ring.with_domain(domain.clone());
    let matrix = matrix.map(|entry| entry.promoted(&extended).expect("a field lies in its extension"));
    let mut random = RandomStream::fresh();
    let mut rank = 0;
    for _ in 0..(51.0 / bits_per_trial).ceil() as usize {
        let point: Vec<Scalar> = (0..ring.variable_count()).map(|_| domain.random(SAMPLE_BOUND, &mut random)).collect();
        rank = rank.max(matrix.map(|entry| entry.evaluate(&point)).rank(&domain.field_of_fractions()));
        if rank == full {
            break;
        }
    }
    rank
}

/// The rank over the field of fractions of a quotient ring, which must be a domain.
pub fn rank_over(ring: &QuotientRing, matrix: &SparseMatrix) -> Result<usize> {
    if ring.has_relations() {
        return rank_by_multiplicity(ring.relations(), matrix);
    }
    let (pivot_count, core) = without_lone_entries(matrix);
    let core_rank = match core.to_scalars() {
        Some(scalars) => scalars.rank(&ring.domain().field_of_fractions()),
        None => rank(ring.ambient(), &core.to_dense()),
    };
    Ok(pivot_count + core_rank)
}

/// An entry that is alone in its row or column is a pivot that takes no arithmetic. Returns how many such pivots there
/// are, and the nonzero rows and columns that are left.
fn without_lone_entries(matrix: &SparseMatrix) -> (usize, SparseMatrix) {
    /// Each round passes over the whole matrix, so it has to take a part of the lines to be worth another.
    const LEAST_SHARE: usize = 64;
    let mut pivot_count = 0;
    let mut core = matrix.clone();
    loop {
        let line_count = core.row_count() + core.column_count();
        for _ in 0..2 {
            let mut is_pivot = vec![false; core.row_count()];
            for column in core.columns().iter().filter(|column| column.entries().len() == 1) {
                column.entries().for_each(|(row, _)| is_pivot[row] = true);
            }
            pivot_count += is_pivot.iter().filter(|&&is_pivot| is_pivot).count();
            let rows = core.transpose();
            let is_left = |&row: &usize| !is_pivot[row] && !rows.columns()[row].is_zero();
            core = rows.select_columns((0..core.row_count()).filter(is_left));
        }
        if line_count - core.row_count() - core.column_count() <= line_count / LEAST_SHARE {
            return (pivot_count, core);
        }
    }
}

/// The rank of the cokernel is its multiplicity over that of the ring, if it has the same dimension.
fn rank_by_multiplicity(relations: &Ideal, matrix: &SparseMatrix) -> Result<usize> {
    if matrix.is_zero() {
        return Ok(0);
    }
    let ring = PolynomialRing::new(relations.ring().domain().fraction_field(), relations.ring().variable_count());
    let target = FreeModule::of_rank(&QuotientRing::new(&relations.in_ring(&ring))?, matrix.row_count());
    let Some((codimension, degree)) = target.ring().relations().hilbert_numerator()?.codimension_and_degree() else {
        return Ok(0);
    };
    let cokernel =
        Submodule::new(&target, matrix.map_into(&ring, |entry| entry.in_ring(&ring))).cokernel_numerator()?;
    let multiplicity =
        cokernel.codimension_and_degree().filter(|(own, _)| *own == codimension).map_or(Integer::ZERO, |(_, own)| own);
    Ok(matrix.row_count().saturating_sub(usize::try_from(multiplicity / degree).unwrap_or(0)))
}

/// Random integers are drawn up to this absolute value.
const SAMPLE_BOUND: i64 = 1 << 30;

/// Past this degree the values at random integers are too long.
const DEGREE_LIMIT: u64 = 1_000_000;

/// At least how many elements [`Domain::random`] draws from, uniformly.
fn sample_count(domain: &Domain) -> f64 {
    match (domain.order(), domain.characteristic()) {
        (Some(order), _) => order.min(Integer::from(u64::MAX)).to_f64().value(),
        (None, 0) => 2.0 * SAMPLE_BOUND as f64,
        (None, prime) => prime as f64,
    }
}
