//! The bases of a lattice, computed on integer vectors by project-and-lift. A basis is a matrix with one move a row.
//!
//! Rows are in lexicographic order. Where the sign of a move is free, its first nonzero entry is positive. A degree
//! limit keeps the moves whose two monomials both have at most that total degree.

mod buchberger;
mod circuits;
mod entry;
mod graver;
mod index;
mod markov;

use itertools::Itertools;
use rayon::prelude::*;

use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use entry::Entry;

/// The rows in lexicographic order, with their columns rearranged.
fn sorted_rows<E: Entry>(moves: &Matrix<E>, columns: &[usize], keep: impl Fn(&[E]) -> bool) -> Matrix<Integer> {
    let entries = |row: usize| columns.iter().map(move |&column| &moves[(row, column)]);
    let rows = moves.rows().positions(keep).sorted_unstable_by(|&a, &b| entries(a).cmp(entries(b))).collect_vec();
    Matrix::from_fn(rows.len(), columns.len(), |row, column| moves[(rows[row], columns[column])].clone().into())
}

/// Whether the first nonzero entry, in this order of the columns, is positive.
fn starts_positive<E: Entry>(vector: &[E], columns: &[usize]) -> bool {
    columns.iter().map(|&column| &vector[column]).find(|entry| !entry.is_zero()).is_some_and(E::is_positive)
}

/// Maps the jobs, on all threads if there is enough work to pay for waking them.
fn map_jobs<J: Sync, R: Send>(jobs: &[J], is_worthwhile: bool, work: impl Fn(&J) -> R + Sync + Send) -> Vec<R> {
    if is_worthwhile { jobs.par_iter().map(work).collect() } else { jobs.iter().map(work).collect() }
}
