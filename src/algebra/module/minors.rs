//! All minors of one size.

use itertools::Itertools;

use super::determinant::determinant;
use super::expansion::{Signs, Subset, Wedge};
use super::{Column, SparseMatrix};
use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::{Polynomial, PolynomialRing};
use crate::control::{checkpoint, report};
use crate::{Error, Result};

/// The most minors that one call lists.
const MINOR_LIMIT: f64 = (1_u64 << 26) as f64;

struct Minor {
    rows: Subset,
    columns: Subset,
    value: Polynomial,
}

/// The nonzero minors of one size, by their columns and then by their rows, each in colexicographic order.
pub fn minors(ring: &PolynomialRing, matrix: &Matrix<Polynomial>, size: usize) -> Result<Vec<Polynomial>> {
    nonzero_minors(ring, matrix, size, Signs::Alternating).map(in_sequence)
}

/// The nonzero permanents of the square submatrices of one size, in the sequence of [`minors`].
pub fn permanents(ring: &PolynomialRing, matrix: &Matrix<Polynomial>, size: usize) -> Result<Vec<Polynomial>> {
    nonzero_minors(ring, matrix, size, Signs::Positive).map(in_sequence)
}

/// The matrix of the minors of one size. Its rows and columns stand for [`subsets`].
pub(super) fn exterior_power(matrix: &SparseMatrix, size: usize) -> Result<SparseMatrix> {
    let minors = nonzero_minors(matrix.ring(), &matrix.to_dense(), size, Signs::Alternating)?;
    let (rows, columns) = (subsets(matrix.row_count(), size)?, subsets(matrix.column_count(), size)?);
    let mut power = vec![Vec::new(); columns.len()];
    for minor in minors {
        checkpoint();
        power[place_of(&minor.columns, &columns)].push((place_of(&minor.rows, &rows), minor.value));
    }
    Ok(SparseMatrix::from_columns(matrix.ring(), rows.len(), power.into_iter().map(Column::from_summands)))
}

/// The position of a subset among the [`subsets`] of its size.
pub(super) fn place_of(subset: &[usize], all: &[Vec<usize>]) -> usize {
    all.partition_point(|other| other.iter().rev().lt(subset.iter().rev()))
}

/// The minors of one size in the sequence of [`minors`], zero or not, each computed when it is asked for.
pub fn minors_in_turn(
    ring: &PolynomialRing,
    matrix: &Matrix<Polynomial>,
    size: usize,
) -> impl Iterator<Item = Polynomial> {
    subsets_in_turn(matrix.column_count(), size).flat_map(move |columns| {
        subsets_in_turn(matrix.row_count(), size).map(move |rows| determinant(ring, &matrix.submatrix(&rows, &columns)))
    })
}

/// The subsets of `0..count` of one size, in colexicographic order.
pub(super) fn subsets(count: usize, size: usize) -> Result<Vec<Vec<usize>>> {
    check_count(binomial(count, size))?;
    Ok(subsets_in_turn(count, size).collect())
}

/// The first element with room above it moves up, and those before it start again.
fn subsets_in_turn(count: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors((size <= count).then(|| (0..size).collect()), move |subset: &Vec<usize>| {
        checkpoint();
        let moved = (0..size).find(|&at| subset[at] + 1 < subset.get(at + 1).copied().unwrap_or(count))?;
        Some((0..moved).chain([subset[moved] + 1]).chain(subset[moved + 1..].iter().copied()).collect())
    })
}

fn binomial(count: usize, size: usize) -> f64 {
    let Some(rest) = count.checked_sub(size) else { return 0.0 };
    (0..size.min(rest)).map(|step| (count - step) as f64 / (step + 1) as f64).product()
}

pub(super) fn check_count(count: f64) -> Result<()> {
    if count > MINOR_LIMIT {
        return Err(Error::limit(format!("there are about {count:.1e} submatrices of that size: the limit is 2^26")));
    }
    Ok(())
}

fn in_sequence(mut minors: Vec<Minor>) -> Vec<Polynomial> {
    fn key(minor: &Minor) -> impl Iterator<Item = &usize> {
        minor.columns.iter().rev().chain(minor.rows.iter().rev())
    }
    minors.sort_unstable_by(|a, b| {
        checkpoint();
        key(a).cmp(key(b))
    });
    minors.into_iter().map(|minor| minor.value).collect()
}

fn nonzero_minors(ring: &PolynomialRing, matrix: &Matrix<Polynomial>, size: usize, signs: Signs) -> Result<Vec<Minor>> {
    let (row_count, column_count) = (matrix.row_count(), matrix.column_count());
    if row_count > column_count {
        let transposed = nonzero_minors(ring, &matrix.transpose(), size, signs)?.into_iter();
        return Ok(transposed
            .map(|Minor { rows, columns, value }| Minor { rows: columns, columns: rows, value })
            .collect());
    }
    if size > row_count {
        return Ok(Vec::new());
    }
    check_count(binomial(row_count, size) * binomial(column_count, size))?;
    let mut found = Vec::new();
    // Sharing passes through all smaller minors. It stops paying when those far outnumber the ones asked for.
    let widest = binomial(column_count, size.min(column_count / 2));
    if signs == Signs::Alternating && widest > 16.0 * size as f64 * binomial(column_count, size) {
        for (rows, columns) in subsets(row_count, size)?.into_iter().cartesian_product(subsets(column_count, size)?) {
            let value = determinant(ring, &matrix.submatrix(&rows, &columns));
            found.extend((!value.is_zero()).then(|| Minor { rows: rows.into(), columns: columns.into(), value }));
        }
        return Ok(found);
    }
    // Depth first through the sets of rows, so that a common beginning is multiplied once.
    let mut pending = vec![(Subset::new(), Wedge::one(ring))];
    while let Some((rows, wedge)) = pending.pop() {
        report(|| format!("minors: {} found", found.len()));
        if rows.len() == size {
            found.extend(wedge.0.into_iter().map(|(columns, value)| Minor { rows: rows.clone(), columns, value }));
        } else if !wedge.0.is_empty() {
            for row in rows.last().map_or(0, |last| last + 1)..=row_count - (size - rows.len()) {
                pending
                    .push((rows.iter().copied().chain([row]).collect(), wedge.times(matrix.row(row), signs, |_| true)));
            }
        }
    }
    Ok(found)
}
