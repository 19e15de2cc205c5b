//! Linear systems and ranks. Each is decided on a scaled matrix, so that the units of rows and columns do not matter.

use itertools::Itertools;
use num_complex::Complex64;

use super::super::Matrix;
use super::elimination::LuDecomposition;
use super::entry::{Entry, complex, difference, length, product};
use super::scaling::Scaling;
use super::singular::ThinDecomposition;
use super::{out_of_range, rounding};
use crate::Result;

/// A solution may leave this many times the residual that rounding the data would.
const SLACK: f64 = 8.0;
/// Elimination is trusted while the determinant is known to within this share.
const MOST_UNCERTAINTY: f64 = 0.5;

/// A X = B, scaled.
struct System<T> {
    matrix: Matrix<T>,
    right_side: Matrix<T>,
    of_solution: Scaling,
}

impl<T: Entry> System<T> {
    fn new(matrix: &Matrix<T>, right_side: &Matrix<T>, scaling: &Scaling) -> Self {
        let (of_right_side, of_solution) = scaling.for_system(right_side);
        Self { matrix: scaling.apply(matrix), right_side: of_right_side.apply(right_side), of_solution }
    }

    /// Whether each column solves a system that is within rounding of this one (Rigal and Gaches).
    fn is_solved_by(&self, solution: &Matrix<T>) -> bool {
        let residual = difference(&product(&self.matrix, solution), &self.right_side);
        let size = length(self.matrix.entries());
        let tolerance = SLACK * rounding(self.matrix.row_count().max(self.matrix.column_count()));
        (0..solution.column_count()).all(|column| {
            let length_in = |matrix: &Matrix<T>| length(&matrix.column(column).copied().collect_vec());
            length_in(&residual) <= tolerance * (size * length_in(solution) + length_in(&self.right_side))
        })
    }

    fn unscaled(&self, solution: &Matrix<T>) -> Result<Matrix<Complex64>> {
        let solution = complex(&self.of_solution.apply(solution));
        if !solution.entries().iter().all(|entry| entry.is_finite()) {
            return Err(out_of_range());
        }
        Ok(solution)
    }
}

pub(super) fn rank<T: Entry>(matrix: &Matrix<T>) -> Result<usize> {
    let scaled = Scaling::equilibrating(matrix).apply(matrix);
    if scaled.is_square() && LuDecomposition::of(&scaled).uncertainty() < MOST_UNCERTAINTY {
        return Ok(scaled.row_count());
    }
    Ok(ThinDecomposition::of(&scaled)?.rank())
}

/// `None` if the square matrix is singular to within rounding.
pub(super) fn unique_solution<T: Entry>(
    matrix: &Matrix<T>,
    right_side: &Matrix<T>,
) -> Result<Option<Matrix<Complex64>>> {
    let system = System::new(matrix, right_side, &Scaling::equilibrating(matrix));
    let elimination = LuDecomposition::of(&system.matrix);
    if elimination.uncertainty() < MOST_UNCERTAINTY {
        let solution = elimination.solve(&system.right_side);
        let unscaled = system.unscaled(&solution)?;
        if system.is_solved_by(&solution) {
            return Ok(Some(unscaled));
        }
    }
    // Entries can grow in elimination until it fails on a well-conditioned matrix.
    let decomposition = ThinDecomposition::of(&system.matrix)?;
    if !decomposition.has_full_rank() {
        return Ok(None);
    }
    system.unscaled(&decomposition.solve(&system.right_side)).map(Some)
}

/// A solution, if there is any. It is the shortest, unless the columns differ too much in scale to find that.
pub(super) fn solution<T: Entry>(matrix: &Matrix<T>, right_side: &Matrix<T>) -> Result<Option<Matrix<Complex64>>> {
    if matrix.is_square()
        && let Some(solution) = unique_solution(matrix, right_side)?
    {
        return Ok(Some(solution));
    }
    // With the right side, so that no equation is dwarfed by the others.
    let mut scaling = Scaling::equilibrating(&matrix.beside(right_side));
    scaling.columns.truncate(matrix.column_count());
    let system = System::new(matrix, right_side, &scaling);
    let decomposition = ThinDecomposition::of(&system.matrix)?;
    let solution = decomposition.solve(&system.right_side);
    if !system.is_solved_by(&solution) {
        return Ok(None);
    }
    // Scaling the columns changes which solution is the shortest.
    if decomposition.rank() < matrix.column_count() && !system.of_solution.rows.iter().all_equal() {
        let by_rows = System::new(matrix, right_side, &Scaling::none(matrix).with_rows_of(matrix));
        let shortest = by_rows.of_solution.apply(&ThinDecomposition::of(&by_rows.matrix)?.solve(&by_rows.right_side));
        let rescaled = system.of_solution.inverse().apply(&shortest);
        if system.is_solved_by(&rescaled) {
            return system.unscaled(&rescaled).map(Some);
        }
    }
    system.unscaled(&solution).map(Some)
}

pub(super) fn least_squares<T: Entry>(matrix: &Matrix<T>, right_side: &Matrix<T>) -> Result<Matrix<Complex64>> {
    // The answer does not depend on the scale of independent columns, nor on that of independent rows.
    let is_tall = matrix.row_count() >= matrix.column_count();
    let unscaled = Scaling::none(matrix);
    let scaling = if is_tall { unscaled.with_columns_of(matrix) } else { unscaled.with_rows_of(matrix) };
    let mut system = System::new(matrix, right_side, &scaling);
    let mut decomposition = ThinDecomposition::of(&system.matrix)?;
    let is_uniform = scaling.rows.iter().all_equal() && scaling.columns.iter().all_equal();
    if !decomposition.has_full_rank() && !is_uniform {
        system = System::new(matrix, right_side, &Scaling::uniform(matrix));
        decomposition = ThinDecomposition::of(&system.matrix)?;
    }
    system.unscaled(&decomposition.solve(&system.right_side))
}
