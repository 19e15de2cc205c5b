//! The Jacobian criterion.

use itertools::Itertools;

use crate::Result;
use crate::algebra::module::{jacobian, minors};
use crate::algebra::quotient::QuotientIdeal;

/// The generators of an equidimensional ideal, and the minors of their Jacobian matrix whose size is the codimension.
/// The derivatives are by the first `variable_count` variables; the others are parameters.
pub fn singular_locus(ideal: &QuotientIdeal, variable_count: usize) -> Result<QuotientIdeal> {
    let Some(codimension) = ideal.codimension()? else { return Ok(ideal.clone()) };
    let equations = ideal.generators();
    let derivatives = jacobian(equations, &(0..variable_count).collect_vec());
    let minors = minors(ideal.ring().ambient(), &derivatives, codimension)?;
    Ok(QuotientIdeal::new(ideal.ring(), equations.iter().cloned().chain(minors)))
}
