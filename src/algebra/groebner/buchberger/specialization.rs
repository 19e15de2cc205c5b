//! The course of a run over rational functions, learnt at a random point modulo a random prime.
//!
//! Most pairs reduce to zero, and with parameters those are the dearest. A run at a point tells which they are, and
//! whether the ideal is the whole ring. It misleads only if the point lies on one fixed hypersurface, or the prime
//! divides one fixed integer. Two independent runs must agree, so for a degree below 2^33 and an integer of fewer than
//! 2^33 bits the chance is below 2^-54.

use super::coefficients::Residues;
use super::run::{Course, Run};
use super::{Attempt, Budget};
use crate::algebra::groebner::problem::Problem;
use crate::algebra::number::{Field, PrimeField, RandomPrimes, RandomStream};
use crate::algebra::polynomial::{Domain, Packing, Polynomial, Scalar};

const PRIME_BITS: u32 = 63;

/// `None` where the base is not the integers or the rationals, and in the rare case that the points disagree.
pub fn guide(problem: &Problem, packing: &Packing, budget: Budget) -> Attempt<Option<Course>> {
    if !matches!(problem.ring.domain().base(), Some(Domain::Integers | Domain::Rationals)) {
        return Ok(None);
    }
    let mut primes = RandomPrimes::with_bits(PRIME_BITS);
    let mut course_at_a_point = || {
        let field = primes.draw();
        let Some(special) = specialized(problem, field) else { return Ok(None) };
        Run::new(&Residues(field), &special, packing, budget)?.course().map(Some)
    };
    let first = course_at_a_point()?;
    let second = course_at_a_point()?;
    Ok(if first == second { first } else { None })
}

/// `None` if a numerator or a denominator vanishes at the point.
fn specialized(problem: &Problem, field: PrimeField) -> Option<Problem> {
    let Domain::Fractions(fractions) = problem.ring.domain() else { return None };
    let parameters = fractions.ring().with_domain(Domain::Prime(field));
    let mut random = RandomStream::fresh();
    let point: Vec<_> =
        (0..parameters.variable_count()).map(|_| Scalar::Residue(random.below(field.prime()))).collect();
    let value = |polynomial: &Polynomial| {
        let residue = polynomial.promoted(&parameters)?.evaluate(&point).as_residue()?;
        (residue != 0).then_some(residue)
    };
    let image = |coefficient: &Scalar| {
        let fraction = coefficient.as_fraction()?;
        field.divide(&value(fraction.numerator())?, &value(fraction.denominator())?).map(Scalar::Residue)
    };
    problem.with_coefficients(Domain::Prime(field), image)
}
