//! Whether a normal projective variety is toric in any embedding (Katthän, Michałek and Miller, Algorithm 5.4).
//!
//! The torus of a normal toric variety acts on every complete linear system. So it is enough to complete the given
//! embedding, where the paper passes to a projectively normal Veronese embedding.

use itertools::Itertools;

use super::Group;
use super::hidden::{ToricForm, of_reductions};
use super::normality::{Cone, irrelevant_ideal};
use super::symmetry::standardized;
use crate::algebra::decomposition::is_prime;
use crate::algebra::ideal::Ideal;
use crate::algebra::polynomial::{Domain, Polynomial, PolynomialRing};
use crate::{Error, Result};

/// What the reduction modulo one prime says.
enum Verdict {
    Toric(Ideal),
    NotToric,
    Empty,
    NotIrreducible,
    NotNormal,
}

/// The toric ideal, over the rationals, of the variety in the complete linear system of its hyperplanes. `None` if the
/// variety is not toric over the algebraic closure.
pub fn toric_embedding(ideal: &Ideal) -> Result<Option<Ideal>> {
    if !standardized(ideal).is_homogeneous() {
        return Err(Error::invalid("expected the ideal of a projective variety, and this one is not homogeneous"));
    }
    let alike = |a: &Verdict, b: &Verdict| std::mem::discriminant(a) == std::mem::discriminant(b);
    match of_reductions(ideal, judge, alike)? {
        Verdict::Toric(embedding) => Ok(Some(embedding)),
        Verdict::NotToric => Ok(None),
        Verdict::Empty => Err(Error::invalid("the projective variety is empty")),
        Verdict::NotIrreducible => {
            Err(Error::invalid("expected a normal variety, and the ideal is not prime over the algebraic closure"))
        }
        Verdict::NotNormal => Err(Error::invalid("the variety is not normal")),
    }
}

fn judge(ideal: &Ideal) -> Result<Verdict> {
    // The Gröbner bases below cost far less in toric coordinates, where there are any.
    let ideal = match ToricForm::of(ideal, Group::Linear)? {
        Some(form) => form.on_span(ideal.ring().domain()),
        None => ideal.clone(),
    };
    let Some(cone) = Cone::new(&ideal)? else { return Ok(Verdict::Empty) };
    // A Cohen–Macaulay cone that is smooth in codimension one is normal, and so irreducible and linearly normal.
    let complete = if cone.is_cohen_macaulay()? && cone.is_smooth_in_codimension_one()? {
        ideal
    } else {
        let ideal = ideal.saturate(&irrelevant_ideal(ideal.ring()))?;
        let Some(cone) = Cone::new(&ideal)? else { return Ok(Verdict::Empty) };
        if !is_prime(&ideal)? || ideal.dimension()? == Some(1) && !ideal.degree()?.is_one() {
            return Ok(Verdict::NotIrreducible);
        }
        if !cone.is_smooth_in_codimension_one()? || !cone.has_depth_two()? {
            return Ok(Verdict::NotNormal);
        }
        let Some(complete) = completed(&ideal)? else { return Ok(Verdict::NotIrreducible) };
        complete
    };
    let form = ToricForm::of(&complete, Group::Linear)?;
    Ok(form.map_or(Verdict::NotToric, |form| Verdict::Toric(form.on_span(&Domain::Rationals))))
}

impl ToricForm {
    /// The toric ideal in the linear span of the variety: the core's variables, and then those it ignores.
    fn on_span(&self, field: &Domain) -> Ideal {
        self.core.unital(&PolynomialRing::new(field.clone(), self.frame.span_dimension()))
    }
}

/// The ideal of a normal variety in the complete linear system of its hyperplanes. `None` if it has regular functions
/// that are not constant, and so falls apart over the algebraic closure.
///
/// The sections of O(d) with a pole of order k along x = 0 are the elements of degree d + k of the saturation of x^k,
/// divided by x^k. Once a higher order brings no more, these are all.
fn completed(ideal: &Ideal) -> Result<Option<Ideal>> {
    if ideal.dimension()? == Some(1) {
        return Ok(Some(ideal.clone()));
    }
    let (ring, count) = (ideal.ring(), ideal.ring().variable_count());
    let basis = ideal.groebner_basis()?;
    let x = ring.variables().into_iter().rfind(|x| !basis.contains(x)).expect("a variety that is not empty");
    let (mut order, mut numerators) = (0, Ideal::whole_ring(ring));
    loop {
        let next = ideal.with(&x.pow(order + 1)).saturate(&irrelevant_ideal(ring))?;
        if (ideal + &(&numerators * &Ideal::new(ring, [x.clone()]))).contains_ideal(&next)? {
            break;
        }
        (order, numerators) = (order + 1, next);
    }
    let known = ideal.with(&x.pow(order));
    let sections = numerators.generators_modulo(known.generators())?;
    if sections.iter().any(|section| section.total_degree() <= order.into()) {
        return Ok(None);
    }
    let linear = sections.iter().filter(|section| section.total_degree() == u64::from(order) + 1).collect_vec();
    let larger = PolynomialRing::new(ring.domain().clone(), count + linear.len());
    let pole = x.in_ring(&larger);
    let graph = linear.iter().zip(count..).map(|(h, y)| pole.pow(order) * larger.variable(y) - h.in_ring(&larger));
    let equations = ideal.generators().iter().map(|f: &Polynomial| f.in_ring(&larger)).chain(graph);
    Ideal::new(&larger, equations).saturate_by(&pole)?.trim().map(Some)
}
