//! What the shape of a matrix says about its kernel.

use itertools::Itertools;
use num_traits::Signed;

use super::Lattice;
use crate::algebra::graph::Graph;
use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use crate::{Error, Result};

/// The most entries of a matrix that is built from a description.
const LARGEST_MATRIX: usize = 1 << 27;

/// Copies of `top` side by side, above copies of `diagonal` along the diagonal (Cifuentes and Onn, Example 2.3).
pub fn n_fold_product(top: &Matrix<Integer>, diagonal: &Matrix<Integer>, copies: usize) -> Result<Matrix<Integer>> {
    let (width, other) = (top.column_count(), diagonal.column_count());
    if width != other {
        return Err(Error::invalid(format!(
            "the two blocks must be equally wide, but have {width} and {other} columns"
        )));
    }
    let row_count = diagonal.row_count().saturating_mul(copies).saturating_add(top.row_count());
    let column_count = width.saturating_mul(copies);
    if row_count.max(1).saturating_mul(column_count.max(1)) > LARGEST_MATRIX {
        return Err(Error::limit("the n-fold product is too large: the limit is 2^27 entries"));
    }
    Ok(Matrix::from_fn(row_count, column_count, |row, column| match row.checked_sub(top.row_count()) {
        None => top[(row, column % width)].clone(),
        Some(row) if row / diagonal.row_count() == column / width => {
            diagonal[(row % diagonal.row_count(), column % width)].clone()
        }
        Some(_) => Integer::ZERO,
    }))
}

/// For a matrix whose columns have at most two nonzero entries, each ±1: whether its rows can be signed so that no
/// column has two equal entries. That makes it totally unimodular (Heller and Tompkins). `None` for other matrices.
fn is_balanced_incidence_matrix(matrix: &Matrix<Integer>) -> Option<bool> {
    // Row r with its two signs is the vertices 2r and 2r + 1.
    let mut edges = Vec::new();
    for column in 0..matrix.column_count() {
        crate::control::checkpoint();
        let support = matrix.column(column).enumerate().filter(|(_, entry)| !entry.is_zero()).collect_vec();
        if support.len() > 2 || support.iter().any(|(_, entry)| !entry.abs().is_one()) {
            return None;
        }
        if let [(first, a), (second, b)] = support[..] {
            edges.extend([0, 1].map(|sign| (2 * first + sign, 2 * second + (sign ^ usize::from(a == b)))));
        }
    }
    let components = Graph::new(2 * matrix.row_count(), edges).components();
    Some(components.iter().all(|component| component.iter().map(|vertex| vertex / 2).all_unique()))
}

/// A proven bound on the entries of the Graver basis, in place of the one in Remark 3.6 of Cifuentes and Onn.
///
/// An element that is not a circuit is a conformal combination of at most rank many, with coefficients below 1
/// (Sturmfels, "Gröbner bases and convex polytopes", Theorem 4.7).
pub(super) fn graver_bound(matrix: &Matrix<Integer>) -> Integer {
    const FEW_CIRCUITS: usize = 16;
    let largest = |matrix: &Matrix<Integer>| matrix.entries().iter().map(Signed::abs).fold(Integer::ONE, Integer::max);
    match is_balanced_incidence_matrix(matrix) {
        Some(true) => return Integer::ONE,
        Some(false) => return 2.into(),
        None if is_balanced_incidence_matrix(&matrix.transpose()) == Some(true) => return Integer::ONE,
        // Lambert's bound for one equation.
        None if matrix.row_count() == 1 => return largest(matrix),
        None => {}
    }
    let lattice = Lattice::kernel_of(matrix);
    let circuit_bound = if lattice.width() <= FEW_CIRCUITS || lattice.rank() <= 3 {
        largest(&lattice.circuits())
    } else {
        hadamard_bound(matrix).min(hadamard_bound(lattice.basis()))
    };
    // If all circuits have entries in {0, ±1}, they are the whole Graver basis.
    if circuit_bound.is_one() { circuit_bound } else { circuit_bound * lattice.rank() }
}

fn hadamard_bound(matrix: &Matrix<Integer>) -> Integer {
    let square = |row: &[Integer]| row.iter().map(|entry| entry * entry).sum::<Integer>().max(Integer::ONE);
    matrix.rows().map(square).product::<Integer>().nth_root(2)
}

/// A block structure like that of an n-fold product: without the linking rows, the matrix falls into bricks.
pub(super) struct Bricks {
    pub linking_rows: Vec<usize>,
    pub bricks: Vec<Brick>,
}

pub(super) struct Brick {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
}

impl Bricks {
    /// The linking rows are the top of a shallow elimination tree of the row graph: the rows that meet the most others,
    /// as many as make their number plus the width of the widest brick least.
    pub fn of(matrix: &Matrix<Integer>) -> Self {
        let graph = Graph::of_rows(matrix);
        let degree = |row: usize| graph.neighbors(row).len();
        let thresholds = (0..matrix.row_count()).map(degree).chain([usize::MAX]).sorted_unstable().rev().dedup();
        let splits = thresholds.map(|threshold| Self::linked_by(matrix, |row| degree(row) >= threshold));
        let depth =
            |split: &Self| split.linking_rows.len() + split.bricks.iter().map(|b| b.columns.len()).max().unwrap_or(0);
        splits.min_by_key(depth).expect("there is a threshold")
    }

    fn linked_by(matrix: &Matrix<Integer>, is_linking: impl Fn(usize) -> bool) -> Self {
        let (linking_rows, rows): (Vec<_>, Vec<_>) = (0..matrix.row_count()).partition(|&row| is_linking(row));
        let width = matrix.column_count();
        let incidences =
            |row: usize| matrix.row(row).iter().positions(|entry| !entry.is_zero()).map(move |c| (c, width + row));
        let graph = Graph::new(width + matrix.row_count(), rows.into_iter().flat_map(incidences));
        let brick = |component: Vec<usize>| {
            let (columns, rows) = component.split_at(component.partition_point(|&vertex| vertex < width));
            Brick { rows: rows.iter().map(|vertex| vertex - width).collect(), columns: columns.to_vec() }
        };
        Self {
            linking_rows,
            bricks: graph.components().into_iter().filter(|component| component[0] < width).map(brick).collect(),
        }
    }
}
