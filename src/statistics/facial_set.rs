//! The cells in which the estimate is positive (Fienberg and Rinaldo, "Maximum likelihood estimation in log-linear
//! models"): those that are positive in some nonnegative table with the statistics of the data. Found exactly.

use itertools::Itertools;
use num_traits::{Signed, Zero};

use super::Counts;
use super::support::Support;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, Rationals};
use crate::geometry::toric::{LinearOutcome, linear_program};

pub(super) fn facial_set(matrix: &Matrix<Integer>, counts: &Counts) -> Support {
    facial_set_around(matrix, counts.values().iter().positions(Signed::is_positive).collect())
}

/// For a table that is positive in these cells, which are in increasing order. If there are none, the result has the
/// cells that are positive in some nonnegative vector of the kernel.
pub(super) fn facial_set_around(matrix: &Matrix<Integer>, mut inside: Vec<usize>) -> Support {
    let mut undecided = (0..matrix.column_count()).filter(|cell| inside.binary_search(cell).is_err()).collect_vec();
    // An empty margin rules out its cells at once.
    for row in matrix.rows().filter(|row| !row.iter().any(Signed::is_negative)) {
        if inside.iter().all(|&cell| Zero::is_zero(&row[cell])) {
            undecided.retain(|&cell| Zero::is_zero(&row[cell]));
        }
    }
    while !undecided.is_empty() {
        // Modulo the span of the columns inside, a column joins them if it takes part in a nonnegative relation.
        let functionals =
            matrix.select_columns(inside.iter().copied()).transpose().integer_echelon_form().kernel(&Rationals);
        let classes = functionals.primitive_rows().integer_product(&matrix.select_columns(undecided.iter().copied()));
        let mut joining = (0..undecided.len()).map(|index| classes.column(index).all(Zero::is_zero)).collect_vec();
        if !joining.contains(&true) {
            let relations = classes.integer_echelon_form().rows().primitive_rows();
            let equations = relations.above(&Matrix::filled(1, undecided.len(), Integer::ONE));
            let right_side =
                (0..equations.row_count()).map(|row| Integer::from(row == relations.row_count())).collect_vec();
            let LinearOutcome::Optimal(weights) =
                linear_program(&equations, &right_side, &vec![Integer::ZERO; undecided.len()])
            else {
                break;
            };
            joining = weights.iter().map(Signed::is_positive).collect();
        }
        let mut joining = joining.into_iter();
        inside.extend(undecided.extract_if(.., |_| joining.next() == Some(true)));
    }
    inside.sort_unstable();
    Support::new(matrix.column_count(), |cell| inside.binary_search(cell).is_ok())
}
