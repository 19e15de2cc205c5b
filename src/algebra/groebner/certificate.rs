//! Gröbner bases over the rationals, with proof.
//!
//! Let I be homogeneous, and G have the leading monomials of a basis of I modulo some prime. If G is a Gröbner basis and
//! I lies in its span, then the two ideals have one Hilbert function and are equal (Arnold, "Modular algorithms for
//! computing Gröbner bases", Theorem 7.1). Any other ideal is homogenized first.

use rayon::prelude::*;

use super::{Options, buchberger, lifting};
use crate::Result;
use crate::algebra::polynomial::{Divisors, Grading, MonomialOrder, Polynomial, PolynomialRing};

pub(super) fn certified_basis(
    ring: &PolynomialRing,
    generators: &[Polynomial],
    options: &Options,
) -> Result<Vec<Polynomial>> {
    if options.degree_limit.is_some() {
        return Ok(buchberger::reduced_basis(ring, generators, options));
    }
    let last = ring.variable_count();
    let weights = [ring.grading().positive_weights(), vec![1]].concat();
    let order = ring.order().then(&MonomialOrder::lex(1));
    let extended = PolynomialRing::graded(ring.domain().clone(), order, Grading::by_weights(weights.clone()));
    let generators: Vec<_> = generators.iter().map(|f| f.in_ring(&extended).homogenized(last, &weights)).collect();
    let whole = Options { eliminated: Vec::new(), series: None, ..options.clone() };
    loop {
        let basis = Divisors::new(lifting::rational_basis(&extended, &generators, &whole)?);
        if generators.par_iter().all(|generator| basis.remainder(generator).is_zero())
            && buchberger::is_groebner_basis(&extended, basis.polynomials(), &whole)
        {
            let affine = basis.polynomials().iter().map(|f| f.dehomogenized(last).in_ring(ring));
            let kept = affine.filter(|f| f.leading_monomial().is_some_and(|leading| options.keeps(leading)));
            return Ok(buchberger::interreduce(ring, kept.collect()));
        }
    }
}
