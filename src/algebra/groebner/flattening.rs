//! A field that is built from polynomials, with its generators as more variables.
//!
//! They come after the ring's own in a block order. A basis of the unfolded generators and the field's relations is then
//! one over the field too.

use super::options::{Options, Outcome};
use super::problem::Problem;
use super::textbook::interreduce;
use crate::Result;
use crate::algebra::polynomial::Unfolding;

/// `solve` finds the unfolded basis.
pub(super) fn basis(problem: &Problem, solve: fn(&Problem) -> Result<Outcome>) -> Result<Outcome> {
    let unfolding = Unfolding::of(&problem.ring).expect("only a field with generators is flattened").in_block_order();
    let generators = problem.generators.iter().map(|generator| unfolding.unfold(generator));
    let generators: Vec<_> = generators.chain(unfolding.relations()).collect();
    let options = Options { series: None, complete_through: None, ..problem.options.clone() };
    let unfolded = solve(&Problem::new(unfolding.ring(), &generators, &options))?;
    let folded = unfolded.elements.iter().map(|element| unfolding.fold(element)).filter(|f| !f.is_zero());
    Ok(Outcome { elements: interreduce(&problem.ring, folded.collect()), is_truncated: false })
}
