//! A field that is built from polynomials, with its generators as more variables.
//!
//! They come after the ring's own in a block order. A basis of the flat generators and the field's relations is then one
//! over the field too.

use super::options::{Options, Outcome};
use super::problem::Problem;
use super::textbook::interreduce;
use crate::Result;
use crate::algebra::polynomial::{Domain, Grading, Polynomial, PolynomialRing, Scalar, Term};

/// `solve` finds the flat basis.
pub(super) fn basis(problem: &Problem, solve: fn(&Problem) -> Result<Outcome>) -> Result<Outcome> {
    let flattening = Flattening::new(&problem.ring);
    let mut generators: Vec<_> = problem.generators.iter().map(|generator| flattening.flattened(generator)).collect();
    generators.extend(flattening.relations.iter().map(|relation| flattening.included(relation)));
    let options = Options { series: None, complete_through: None, ..problem.options.clone() };
    let flat = solve(&Problem::new(&flattening.flat, &generators, &options))?;
    let restored = flat.elements.iter().map(|element| flattening.restored(element)).filter(|f| !f.is_zero());
    Ok(Outcome { elements: interreduce(&problem.ring, restored.collect()), is_truncated: false })
}

struct Flattening<'a> {
    ring: &'a PolynomialRing,
    /// The polynomials in the field's generators.
    inner: &'a PolynomialRing,
    relations: &'a [Polynomial],
    flat: PolynomialRing,
}

impl<'a> Flattening<'a> {
    fn new(ring: &'a PolynomialRing) -> Self {
        let (inner, relations) = match ring.domain() {
            Domain::Extension(extension) => (extension.ring(), extension.relations()),
            Domain::Fractions(fractions) => (fractions.ring(), fractions.relations()),
            _ => unreachable!("only a field with generators is flattened"),
        };
        let weights = [ring.grading().positive_weights(), inner.grading().positive_weights()].concat();
        let order = ring.order().then(inner.order());
        let flat = PolynomialRing::graded(inner.domain().fraction_field(), order, Grading::by_weights(weights));
        Self { ring, inner, relations, flat }
    }

    fn included(&self, coefficient: &Polynomial) -> Polynomial {
        coefficient.renamed(&self.flat, |variable| variable + self.ring.variable_count())
    }

    /// Up to a nonzero scalar.
    fn flattened(&self, polynomial: &Polynomial) -> Polynomial {
        let integral = match self.ring.domain() {
            Domain::Fractions(fractions) => fractions.clear_denominators(polynomial),
            _ => polynomial.clone(),
        };
        let representative = |coefficient: &Scalar| match (self.ring.domain(), coefficient.as_fraction()) {
            (Domain::Extension(extension), _) => extension.representative(coefficient),
            (_, fraction) => fraction.expect("a scalar of a field of fractions").numerator().clone(),
        };
        let flatten = |term: &Term| self.included(&representative(&term.coefficient)).times_monomial(&term.monomial);
        self.flat.sum(integral.terms().iter().map(flatten))
    }

    /// A normalized polynomial over the rationals has integer coefficients, so it comes back to the integers too.
    fn restored(&self, flat: &Polynomial) -> Polynomial {
        let count = self.ring.variable_count();
        let term = |(monomial, coefficient): (_, Polynomial)| {
            let inner = coefficient.renamed(self.inner, |variable| variable - count);
            let coefficient = match self.ring.domain() {
                Domain::Extension(extension) => extension.residue_class(&inner),
                Domain::Fractions(fractions) => fractions.embed(&inner).into(),
                _ => unreachable!("only a field with generators is flattened"),
            };
            Term { coefficient, monomial }
        };
        Polynomial::from_terms(self.ring, flat.collected_in(|variable| variable < count).into_iter().map(term))
    }
}
