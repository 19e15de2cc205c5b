//! The choice of an algorithm by the field of coefficients.

use super::{Options, buchberger, certificate, lifting, route};
use crate::algebra::polynomial::{
    Domain, FiniteExtension, FractionField, Grading, MonomialIdeal, Polynomial, PolynomialRing, Scalar, Term,
};
use crate::{Error, Result};

pub(super) fn reduced_basis(
    ring: &PolynomialRing,
    generators: &[Polynomial],
    options: &Options,
) -> Result<Vec<Polynomial>> {
    let mut generators: Vec<_> = generators.iter().filter(|generator| !generator.is_zero()).cloned().collect();
    if is_plainly_a_basis(ring, &generators) && options.degree_limit.is_none() {
        generators.retain(|generator| generator.leading_monomial().is_some_and(|leading| options.keeps(leading)));
        return Ok(buchberger::interreduce(ring, generators));
    }
    if let Some(basis) = over_the_base(ring, &generators, options)? {
        return Ok(basis);
    }
    match ring.domain() {
        Domain::Integers => Err(Error::unsupported("Gröbner bases over ZZ: use QQ or a finite field")),
        Domain::Prime(field) => route::modular_basis(ring, *field, &generators, options),
        Domain::Rationals if options.certify => certificate::certified_basis(ring, &generators, options),
        Domain::Rationals => lifting::rational_basis(ring, &generators, options),
        _ if options.degree_limit.is_some() => Ok(buchberger::reduced_basis(ring, &generators, options)),
        Domain::Extension(extension) => over_an_extension(ring, extension, &generators, options),
        Domain::Fractions(fractions) => over_fractions(ring, fractions, &generators, options),
    }
}

/// One polynomial is a basis, and so are monomials with unit coefficients.
fn is_plainly_a_basis(ring: &PolynomialRing, generators: &[Polynomial]) -> bool {
    let is_unit = |coefficient: &Scalar| ring.domain().is_field() || ring.domain().invert(coefficient).is_some();
    generators
        .iter()
        .all(|f| (generators.len() == 1 || f.term_count() == 1) && f.leading_coefficient().is_some_and(is_unit))
}

/// A basis stays one when the field grows, so generators with coefficients in a subfield are treated there.
fn over_the_base(
    ring: &PolynomialRing,
    generators: &[Polynomial],
    options: &Options,
) -> Result<Option<Vec<Polynomial>>> {
    let Some(base) = ring.domain().base() else { return Ok(None) };
    let smaller = ring.with_domain(base.fraction_field());
    let descend = |f: &Polynomial| f.map_coefficients(&smaller, |coefficient| ring.domain().descend(coefficient));
    let Some(generators) = generators.iter().map(descend).collect::<Option<Vec<_>>>() else { return Ok(None) };
    Ok(reduced_basis(&smaller, &generators, options)?.iter().map(|f| Some(f.promoted(ring)?.monic())).collect())
}

/// A ring over a field that is built from polynomials, with the variables of those after its own, and smaller.
struct Flattening<'a> {
    ring: &'a PolynomialRing,
    inner: &'a PolynomialRing,
    flat: PolynomialRing,
}

impl<'a> Flattening<'a> {
    fn new(ring: &'a PolynomialRing, inner: &'a PolynomialRing) -> Self {
        let weights = [ring.grading().positive_weights(), inner.grading().positive_weights()].concat();
        let order = ring.order().then(inner.order());
        Self {
            ring,
            inner,
            flat: PolynomialRing::graded(inner.domain().fraction_field(), order, Grading::by_weights(weights)),
        }
    }

    fn flatten_coefficient(&self, coefficient: &Polynomial) -> Polynomial {
        coefficient.renamed(&self.flat, |variable| variable + self.ring.variable_count())
    }

    fn flatten(&self, polynomial: &Polynomial, representative: impl Fn(&Scalar) -> Polynomial) -> Polynomial {
        let flatten =
            |term: &Term| self.flatten_coefficient(&representative(&term.coefficient)).times_monomial(&term.monomial);
        self.flat.sum(polynomial.terms().iter().map(flatten))
    }

    /// The reduced basis of the ideal that flat generators and the relations span over the field. Their basis in the
    /// block order is one over the field too, if the field is finite over the base or the relations are none.
    fn basis(
        &self,
        mut generators: Vec<Polynomial>,
        relations: &[Polynomial],
        options: &Options,
        scalar: impl Fn(&Polynomial) -> Scalar,
    ) -> Result<Vec<Polynomial>> {
        let count = self.ring.variable_count();
        generators.extend(relations.iter().map(|relation| self.flatten_coefficient(relation)));
        let restore = |flat: &Polynomial| {
            let terms = flat.collected_in(|variable| variable < count).into_iter().map(|(monomial, coefficient)| {
                Term { coefficient: scalar(&coefficient.renamed(self.inner, |variable| variable - count)), monomial }
            });
            Polynomial::from_terms(self.ring, terms)
        };
        let basis = reduced_basis(&self.flat, &generators, &Options { series: None, ..options.clone() })?;
        Ok(buchberger::interreduce(self.ring, basis.iter().map(restore).filter(|f| !f.is_zero()).collect()))
    }
}

fn over_an_extension(
    ring: &PolynomialRing,
    extension: &FiniteExtension,
    generators: &[Polynomial],
    options: &Options,
) -> Result<Vec<Polynomial>> {
    let flattening = Flattening::new(ring, extension.ring());
    let flatten = |f| flattening.flatten(f, |coefficient| extension.representative(coefficient));
    flattening
        .basis(generators.iter().map(flatten).collect(), extension.relations(), options, |f| extension.residue_class(f))
}

fn over_fractions(
    ring: &PolynomialRing,
    fractions: &FractionField,
    generators: &[Polynomial],
    options: &Options,
) -> Result<Vec<Polynomial>> {
    let leading = MonomialIdeal::of_leading_monomials(ring, generators);
    if !fractions.relations().is_empty()
        || leading.generators().len() == generators.len() && leading.is_complete_intersection()
    {
        return Ok(buchberger::reduced_basis(ring, generators, options));
    }
    let inner = fractions.ring().with_domain(fractions.ring().domain().fraction_field());
    let flattening = Flattening::new(ring, &inner);
    let numerator =
        |coefficient: &Scalar| coefficient.as_fraction().map_or_else(|| inner.zero(), |f| f.numerator().clone());
    let flatten = |f| flattening.flatten(&fractions.clear_denominators(f), numerator);
    // A normalized polynomial over the rationals has integer coefficients, so it lies in a ring over the integers too.
    flattening.basis(generators.iter().map(flatten).collect(), &[], options, |f| {
        fractions.embed(&f.in_ring(fractions.ring())).into()
    })
}
