//! The maximum likelihood degree: the number of complex critical points for generic data.
//!
//! The points are counted for random data modulo a random prime p. The count is wrong only if the data lie on a
//! hypersurface, which has probability at most d/p for one of degree d. A count is accepted when it has come up often
//! enough to bring that below 2^-50 for d up to 2^10.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::critical_equations::{LagrangeEquations, birch_equations};
use super::one_cycle::Partitions;
use super::support::Support;
use super::{Model, ToricModel};
use crate::algebra::ideal::Ideal;
use crate::algebra::number::{Integer, RandomPrimes, RandomStream};
use crate::algebra::polynomial::{Domain, PolynomialRing, Scalar};
use crate::{Error, Result};

const DEGREE_BITS: u32 = 10;
const LEAST_FIELD_BITS: u32 = 13;

/// For a reducible model, the sum over its components. Structural zeros are left out of the data.
pub fn ml_degree(model: &Model) -> Result<Integer> {
    match &*Support::of_model(model)?.restrict_model(model)? {
        Model::Toric(model) => of_toric_model(model),
        Model::Implicit(model) => {
            let field = model.ideal().ring().domain();
            model
                .components()?
                .iter()
                .map(|prime| generic_count(&LagrangeEquations::new(prime)?, field, prime.ring().variable_count()))
                .sum()
        }
    }
}

fn of_toric_model(model: &ToricModel) -> Result<Integer> {
    // The correspondence is irreducible, so one rational formula for a critical point makes it the only one.
    if Partitions::of(model.matrix()).is_some_and(|partitions| partitions.fit_generic_data(model.scaling())) {
        return Ok(Integer::ONE);
    }
    // Generic statistics are those of no point on the boundary, so nothing has to be removed.
    consensus(&Domain::Rationals, model.cell_count(), |field, proportions| {
        if !model.keeps_its_scaling_in(&field) {
            return Err(Error::DivisionByZero);
        }
        solution_count(&birch_equations(model, &PolynomialRing::new(field, model.cell_count()), proportions)?)
    })
}

pub(super) fn generic_count(equations: &LagrangeEquations, field: &Domain, cell_count: usize) -> Result<Integer> {
    consensus(field, cell_count, |field, proportions| {
        let solutions = equations.at(&PolynomialRing::new(field, equations.variable_count()), proportions)?;
        solution_count(&if equations.has_singular_solutions() {
            equations.off_one_minor(&solutions)?
        } else {
            solutions
        })
    })
}

/// With multiplicity; `None` if there are infinitely many.
pub(super) fn solution_count(ideal: &Ideal) -> Result<Option<Integer>> {
    ideal.groebner_basis()?.initial_ideal().is_artinian().then(|| ideal.degree()).transpose()
}

/// The count that first comes up often enough, for random proportions over the model's field or a reduction of it.
fn consensus(
    field: &Domain,
    cell_count: usize,
    count: impl Fn(Domain, &[Scalar]) -> Result<Option<Integer>>,
) -> Result<Integer> {
    const RANDOM_BITS: u32 = 29;
    let field_bits = if field.characteristic() == 0 { RANDOM_BITS } else { field.characteristic().ilog2() };
    if field_bits < LEAST_FIELD_BITS {
        return Err(Error::invalid("the field is too small for generic data: use QQ or a prime above 2^13"));
    }
    let needed = 50_u32.div_ceil(field_bits - DEGREE_BITS);
    let (mut primes, mut random) = (RandomPrimes::with_bits(RANDOM_BITS + 1), RandomStream::fresh());
    let mut votes = FxHashMap::default();
    loop {
        let is_reduction = *field == Domain::Rationals;
        let field = if is_reduction { Domain::Prime(primes.draw()) } else { field.clone() };
        let mut proportions = (1..cell_count).map(|_| field.random(1 << RANDOM_BITS, &mut random)).collect_vec();
        proportions.push(proportions.iter().fold(field.one(), |rest, proportion| field.subtract(&rest, proportion)));
        let outcome = match count(field, &proportions) {
            // The model has no reduction modulo this prime, as holds of finitely many.
            Err(Error::DivisionByZero) if is_reduction => continue,
            outcome => outcome?,
        };
        if *votes.entry(outcome.clone()).and_modify(|votes| *votes += 1).or_insert(1) == needed {
            return outcome
                .ok_or_else(|| Error::invalid("the model has infinitely many critical points for generic data"));
        }
    }
}
