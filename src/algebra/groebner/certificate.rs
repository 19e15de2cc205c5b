//! Gröbner bases over the rationals, with proof.
//!
//! Let I be homogeneous, and G have the leading monomials of a basis of I modulo some prime. If G is a Gröbner basis and
//! I lies in its span, then the two ideals have one Hilbert function and are equal (Arnold, "Modular algorithms for
//! computing Gröbner bases", Theorem 7.1). Any other ideal is homogenized first.

use super::options::{Extent, Options, Outcome};
use super::problem::Problem;
use super::textbook::interreduce;
use super::{buchberger, lifting};
use crate::Result;
use crate::algebra::polynomial::{Polynomial, Weighting};

pub(super) fn certified_basis(problem: &Problem) -> Result<Outcome> {
    let Problem { ring, generators, options } = problem;
    let weighting = Weighting::of(ring);
    let extended = ring.homogenizing();
    let forms: Vec<_> = generators.iter().map(|generator| weighting.homogenized(generator, &extended)).collect();
    let whole = Options { extent: Extent::Whole, ..Options::default() };
    loop {
        let candidate = lifting::rational_basis(&Problem::new(&extended, &forms, &whole))?.elements;
        // The candidate comes back unchanged exactly if it is a basis that contains the forms.
        let together = [&candidate[..], &forms].concat();
        if buchberger::basis(&Problem::new(&extended, &together, &whole))?.elements == candidate {
            let affine = candidate.iter().map(|form| form.dehomogenized(ring.variable_count()).in_ring(ring));
            let is_kept =
                |f: &Polynomial| f.leading_monomial().is_some_and(|leading| options.keeps(ring.order(), leading));
            return Ok(Outcome { elements: interreduce(ring, affine.filter(is_kept).collect()), is_truncated: false });
        }
    }
}
