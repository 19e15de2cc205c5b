//! The symmetries of an ideal, and the toric structure they reveal.

use super::value::{LieAlgebra, field_of};
use crate::algebra;
use crate::algebra::polynomial::{Domain, Polynomial};
use crate::builtins::ideals::Ideal;
use crate::builtins::rings::{Monoid, Ring, RingMap};
use crate::geometry::lie::{self, Group};
use crate::language::{Builtin, Name, Options, Result, Symbol, bail, form, output};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "symmetryLieAlgebra",
        "The matrices A for which the vector field A*x preserves an ideal. With Affine => true they act on (x, 1). \
         Certify => true solves the whole system over the field, not modulo primes.",
        "R = QQ[x,y,z]; symmetryLieAlgebra ideal(x*z - y^2)",
        &[form!(|I: &Ideal, options: &Options| symmetries(I, options)?)],
    )
    .options(&[("Affine", "false"), ("Certify", "false")]),
    Builtin::function(
        "isToricAfterLinearChange",
        "Whether a linear change of coordinates over the algebraic closure makes an ideal toric. Affine => true allows \
         translations, Verbose => true prints the reason for a negative answer, and Certify => true uses no random \
         primes.",
        "R = QQ[x,y,z]; isToricAfterLinearChange(ideal(x^3 + y^3 + z^3), Verbose => true)",
        &[form!(|I: &Ideal, options: &Options| is_toric_after_change(I, options)?)],
    )
    .options(&[("Affine", "false"), ("Certify", "false"), ("Verbose", "false")]),
    Builtin::function(
        "toricObstruction",
        "Why no change of coordinates makes an ideal toric, in words with the dimensions, or null if one does.",
        "R = QQ[x,y,z]; toricObstruction ideal(x^3 + y^3 + z^3)",
        &[form!(|I: &Ideal, options: &Options| obstruction(I, options)?)],
    )
    .options(&[("Affine", "false")]),
    Builtin::function(
        "toricCoordinates",
        "An invertible linear ring map phi for which phi I is toric, or null. Its target is the ring of I, or that ring \
         over a number field if no rational coordinates are found.",
        "R = QQ[x,y,z]; I = ideal(x^2 + y^2 - z^2); phi = toricCoordinates I; phi I",
        &[form!(|I: &Ideal, options: &Options| toric_coordinates(I, options)?)],
    )
    .options(&[("Affine", "false")]),
    Builtin::function(
        "isAbstractlyToric",
        "Whether a normal projective variety is toric, in any embedding and over the algebraic closure.",
        "R = QQ[x,y,z]; isAbstractlyToric ideal(x^3 + y^3 + z^3)",
        &[form!(|I: &Ideal| lie::toric_embedding(flat(I)?)?.is_some())],
    ),
    Builtin::function(
        "toricEmbedding",
        "The toric ideal of a normal projective variety in the complete linear system of its hyperplanes, or null.",
        "R = QQ[x,y,z]; toricEmbedding ideal(x^2 + y^2 + z^2)",
        &[form!(|I: &Ideal| toric_embedding(I)?)],
    ),
];

/// The ideal, which must be one of a polynomial ring over a field. Its coefficients are exact over `RR` and `CC` too.
fn flat(ideal: &Ideal) -> Result<&algebra::ideal::Ideal> {
    let ring = ideal.ring();
    if ring.monoid().is_none() || ring.has_relations() || !ring.coefficient_ring().is_some_and(|field| field.is_field())
    {
        bail!("expected an ideal in a polynomial ring over a field, not in {}", ring.name());
    }
    Ok(ideal.flat())
}

fn group(options: &Options) -> Result<Group> {
    Ok(if options.get("Affine")? { Group::Affine } else { Group::Linear })
}

fn symmetries(ideal: &Ideal, options: &Options) -> Result<LieAlgebra> {
    let compute = if options.get("Certify")? { lie::symmetry_algebra_by_normal_forms } else { lie::symmetry_algebra };
    Ok(LieAlgebra::new(field_of(ideal.ring())?, compute(flat(ideal)?, group(options)?)?))
}

fn obstruction(ideal: &Ideal, options: &Options) -> Result<Option<String>> {
    Ok(lie::toric_obstruction(flat(ideal)?, group(options)?)?.map(|reason| reason.to_string()))
}

fn is_toric_after_change(ideal: &Ideal, options: &Options) -> Result<bool> {
    let decide = if options.get("Certify")? { lie::certify_toric_after_change } else { lie::is_toric_after_change };
    let is_toric = decide(flat(ideal)?, group(options)?)?;
    if options.get("Verbose")?
        && !is_toric
        && let Some(reason) = obstruction(ideal, options)?
    {
        output::write(&format!("-- not toric: {reason}\n"));
    }
    Ok(is_toric)
}

fn toric_coordinates(ideal: &Ideal, options: &Options) -> Result<Option<RingMap>> {
    let ring = ideal.ring();
    let Some(change) = lie::toric_coordinates(flat(ideal)?, group(options)?)? else { return Ok(None) };
    if ring.is_inexact() && change.target().domain() != ring.domain() {
        bail!("the toric coordinates need algebraic numbers that no decimal equals: use QQ or a number field");
    }
    ring_map(ring, &change).map(Some)
}

fn toric_embedding(ideal: &Ideal) -> Result<Option<Ideal>> {
    let Some(embedding) = lie::toric_embedding(flat(ideal)?)? else { return Ok(None) };
    let names = (0..embedding.ring().variable_count()).map(|index| Name::indexed(Symbol::global("z"), index));
    let ring = Ring::rationals().adjoin(Monoid::new(names.collect()))?;
    Ok(Some(Ideal::new(&ring, embedding.generators().iter().map(|f| moved(f, &ring)).collect())))
}

/// The polynomial in a ring whose scalars are written alike.
fn moved(polynomial: &Polynomial, ring: &Ring) -> Polynomial {
    Polynomial::from_terms(ring.flat(), polynomial.terms().iter().cloned())
}

/// A change of coordinates, to the same ring or to one with the same variables over a larger field.
fn ring_map(source: &Ring, change: &algebra::ideal::RingMap) -> Result<RingMap> {
    let target = match source.monoid() {
        Some(monoid) if change.target().domain() != source.domain() => {
            number_field(change.target().domain(), source)?.adjoin(monoid.clone())?
        }
        _ => source.clone(),
    };
    RingMap::new(&target, source, change.images().iter().map(|image| moved(image, &target)).collect())
}

/// A tower of simple extensions of the coefficients of a ring. Its generators get letters that the ring does not use.
fn number_field(tower: &Domain, ring: &Ring) -> Result<Ring> {
    let extension = match tower {
        Domain::Extension(extension) if tower != ring.domain() => extension,
        _ => return Ok(ring.ground().clone()),
    };
    let base = number_field(extension.base(), ring)?;
    let letters = "wvutsr".chars().map(|letter| Name::Plain(Symbol::global(&letter.to_string())));
    let mut names = letters.chain((0_usize..).map(|index| Name::indexed(Symbol::global("w"), index)));
    let unused = names.find(|name| !ring.all_names().contains(name) && !base.all_names().contains(name));
    let polynomials = base.adjoin(Monoid::new(unused.into_iter().collect()))?;
    polynomials.modulo(extension.relations().iter().map(|f| moved(f, &polynomials)).collect())?.to_field()
}
