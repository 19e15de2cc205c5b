//! Integer programs in standard form, solved directly or as normal forms.

use num_traits::Signed;

use super::form::{Form, VectorOrder};
use super::lattice::check_length;
use super::programming::{IntegerProgram, Interval, LinearOutcome, linear_program, unbounded};
use super::{Method, NormalForms, Strategy};
use crate::Result;
use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;

/// An integer x ≥ 0 of least cost with `matrix` x = `target`. `None` if there is no such x, and an error if the cost
/// has no lower bound.
///
/// Every strategy but the integer program is the reduction of Lemma 3.1 of Cifuentes and Onn: the optimum is the normal
/// form of any feasible point. The cost goes into the order rather than into a new variable, which keeps the structure
/// of the matrix and needs no upper bounds.
pub fn integer_program(
    matrix: &Matrix<Integer>,
    target: &[Integer],
    cost: &[Integer],
    method: &Method,
) -> Result<Option<Vec<Integer>>> {
    let width = matrix.column_count();
    check_length("the right side", target, matrix.row_count())?;
    check_length("the cost vector", cost, width)?;
    let program = IntegerProgram::new(matrix, target, vec![Interval::at_least(0); width]);
    if matches!(method.strategy, None | Some(Strategy::IntegerProgram)) {
        return program.minimize(&[Form::new(cost.to_vec())]);
    }
    let Some(feasible) = program.minimize(&[Form::default()])? else { return Ok(None) };
    if cost.iter().any(Signed::is_negative) && linear_program(matrix, target, cost) == LinearOutcome::Unbounded {
        return Err(unbounded());
    }
    let order = VectorOrder([Form::new(cost.to_vec())].into_iter().chain((0..width).map(Form::coordinate)).collect());
    NormalForms::new(matrix, order, method)?.of_exponents(&feasible).map(Some)
}
