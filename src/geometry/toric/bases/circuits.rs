//! Circuits, one coordinate at a time: the double description method in all orthants at once.

use itertools::Itertools;
use num_traits::Signed;

use super::entry::{Checked, Entry, Widening, combine, negate};
use super::graver::cheapest_column;
use super::index::{Index, signed_levels};
use super::{map_jobs, sorted_rows, starts_positive};
use crate::algebra::graph::inverse_permutation;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, content};
use crate::control;
use crate::geometry::toric::Lattice;

impl Lattice {
    /// The primitive vectors of minimal support in the rational span, one of each opposite pair.
    pub fn circuits(&self) -> Matrix<Integer> {
        let echelon = self.basis().integer_echelon_form();
        let columns = self.columns_from(echelon.pivots());
        Circuits { diagonal: echelon.rows().primitive_rows().select_columns(columns.iter().copied()), columns }.run()
    }
}

struct Circuits {
    /// A basis that starts with a diagonal matrix, in the order of `columns`.
    diagonal: Matrix<Integer>,
    columns: Vec<usize>,
}

impl Widening for Circuits {
    type Output = Matrix<Integer>;

    fn run_on<E: Entry>(&self) -> Checked<Matrix<Integer>> {
        let (rank, mut columns) = (self.diagonal.row_count(), self.columns.clone());
        // Rows 2k and 2k + 1 are opposite.
        let mut circuits = Matrix::from_rows(columns.len(), Vec::<Vec<E>>::new());
        self.diagonal.try_map(E::narrow)?.rows().for_each(|row| push_both_signs(&mut circuits, row.to_vec()));
        for column in rank..columns.len() {
            let cheapest = cheapest_column(&circuits, column..columns.len());
            columns.swap(column, cheapest);
            (0..circuits.row_count()).for_each(|row| circuits.row_mut(row).swap(column, cheapest));
            for circuit in vanishing_at(&circuits, column, column - rank + 2)? {
                push_both_signs(&mut circuits, circuit);
            }
        }
        let positions = inverse_permutation(&columns);
        Ok(sorted_rows(&circuits, &positions, |vector| starts_positive(vector, &positions)))
    }
}

fn push_both_signs<E: Entry>(vectors: &mut Matrix<E>, mut vector: Vec<E>) {
    vectors.push_row(vector.iter().cloned());
    negate(&mut vector);
    vectors.push_row(vector);
}

/// The new circuits for a column: one inside each two-dimensional face of an orthant on which the column changes sign.
fn vanishing_at<E: Entry>(circuits: &Matrix<E>, column: usize, largest_support: usize) -> Checked<Vec<Vec<E>>> {
    let signs = |vector: &[E]| vector[..column].iter().flat_map(signed_levels).map(|level| level.min(1)).collect_vec();
    let mut index = Index::new(2 * column);
    circuits.rows().for_each(|circuit| index.push(signs(circuit)));
    let from = |&first: &usize| {
        control::report(|| format!("lifting column {}: {} circuits", column + 1, circuits.row_count() / 2));
        let mut found = Vec::new();
        let mut sum = circuits.row(first)[..column].to_vec();
        let partners = index.compatible(&sum, first);
        for second in partners.iter().filter(|&second| circuits[(second, column)].is_negative()) {
            control::checkpoint();
            sum.clone_from_slice(&circuits.row(first)[..column]);
            combine(&mut sum, circuits.row(second), E::add)?;
            if sum.iter().filter(|entry| !entry.is_zero()).count() > largest_support {
                continue;
            }
            let absent = signs(&sum).into_iter().positions(|level| level == 0).map(|variable| index.above(variable, 0));
            let is_third = |row: usize| row != first && row != second;
            if index.find_outside(&absent.collect_vec(), circuits.row_count(), is_third).is_none() {
                found.push(cancelling(circuits.row(first), circuits.row(second), column)?);
            }
        }
        Ok(found)
    };
    let positive = circuits.column(column).positions(E::is_positive).collect_vec();
    map_jobs(&positive, positive.len() > 200, from).into_iter().flatten_ok().collect()
}

/// The primitive positive combination that is zero in this column.
fn cancelling<E: Entry>(first: &[E], second: &[E], column: usize) -> Checked<Vec<E>> {
    let wide = |entry: &E| -> Integer { entry.clone().into() };
    let (a, b) = (wide(&second[column]).abs(), wide(&first[column]));
    let combination = first.iter().zip(second).map(|(x, y)| &a * wide(x) + &b * wide(y)).collect_vec();
    let divisor = content(&combination);
    combination.iter().map(|entry| E::narrow(&(entry / &divisor))).collect()
}
