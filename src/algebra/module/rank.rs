//! The rank of a matrix of polynomials.

use super::arithmetic::constants;
use super::elimination::eliminate;
use super::{FreeModule, SparseMatrix, Submodule};
use crate::Result;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, RandomStream};
use crate::algebra::polynomial::{Domain, Polynomial, PolynomialRing, Scalar};
use crate::algebra::quotient::QuotientRing;

/// The rank over the field of fractions.
///
/// It is the largest rank at random points, enough of them that a nonzero minor vanishes at all with probability below
/// 2^-50 (Schwartz and Zippel). A field with too few points gets fraction-free elimination, unless a point shows full rank.
pub fn rank(ring: &PolynomialRing, matrix: &Matrix<Polynomial>) -> usize {
    let domain = ring.domain();
    if let Some(scalars) = constants(matrix) {
        return scalars.rank(domain);
    }
    let full = matrix.row_count().min(matrix.column_count());
    let minor_degree = full as f64 * matrix.entries().iter().map(Polynomial::total_degree).max().unwrap_or(0) as f64;
    let bits_per_trial = (sample_count(domain) / minor_degree).log2();
    let is_conclusive = bits_per_trial >= 1.0 && minor_degree <= DEGREE_LIMIT;
    let trials =
        if is_conclusive { (51.0 / bits_per_trial).ceil() as usize } else { usize::from(domain.order().is_some()) };
    let (mut random, mut rank) = (RandomStream::fresh(), 0);
    for _ in 0..trials {
        let point: Vec<Scalar> = (0..ring.variable_count()).map(|_| domain.random(SAMPLE_BOUND, &mut random)).collect();
        rank = rank.max(matrix.map(|entry| entry.evaluate(&point)).rank(domain));
        if rank == full {
            return rank;
        }
    }
    if is_conclusive { rank } else { eliminate(ring, matrix).rank }
}

/// The rank over the field of fractions of a domain, given as a polynomial ring modulo relations.
///
/// The rank of the cokernel is its multiplicity over that of the ring, if it has the same dimension.
pub fn rank_modulo(relations: &Ideal, matrix: &Matrix<Polynomial>) -> Result<usize> {
    if relations.is_zero() {
        return Ok(rank(relations.ring(), matrix));
    }
    let ring = PolynomialRing::new(relations.ring().domain().fraction_field(), relations.ring().variable_count());
    let target = FreeModule::of_rank(&QuotientRing::new(&relations.in_ring(&ring))?, matrix.row_count());
    let Some((codimension, degree)) = target.ring().relations().hilbert_numerator()?.codimension_and_degree() else {
        return Ok(0);
    };
    let cokernel = Submodule::new(&target, SparseMatrix::from_dense(&ring, &matrix.map(|entry| entry.in_ring(&ring))))
        .cokernel_numerator()?;
    let multiplicity =
        cokernel.codimension_and_degree().filter(|(own, _)| *own == codimension).map_or(Integer::ZERO, |(_, own)| own);
    Ok(matrix.row_count().saturating_sub(usize::try_from(multiplicity / degree).unwrap_or(0)))
}

/// Random integers are drawn up to this absolute value.
const SAMPLE_BOUND: i64 = 1 << 30;

/// Past this degree the values at random integers are too long.
const DEGREE_LIMIT: f64 = 1e6;

/// At least how many elements [`Domain::random`] draws from, uniformly.
fn sample_count(domain: &Domain) -> f64 {
    match (domain.order(), domain.characteristic()) {
        (Some(order), _) => order.min(Integer::from(u64::MAX)).to_f64().value(),
        (None, 0) => 2.0 * SAMPLE_BOUND as f64,
        (None, prime) => prime as f64,
    }
}
