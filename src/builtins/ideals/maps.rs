//! Ideals under ring maps, and the presentations of rings.

use itertools::Itertools;

use super::operations::defining_ideal;
use super::{IDEAL, Ideal};
use crate::algebra::decomposition;
use crate::algebra::ideal::Presentation;
use crate::algebra::polynomial::{OrderBlock, Polynomial};
use crate::builtins::numbers::infinity;
use crate::builtins::rings::{Construction, Monoid, Ring, RingMap};
use crate::language::class::{NOTHING, RING};
use crate::language::{Builtin, Name, Options, Result, Symbol, Value, bail, form};

fn preimage(map: &RingMap, ideal: &Ideal, options: &Options) -> Result<Ideal> {
    let ideal = ideal.promote(map.target())?.certified_by(options)?;
    Ok(Ideal::in_ring(map.source(), map.homomorphism().preimage(ideal.quotient_ideal())?))
}

fn kernel(map: &RingMap, options: &Options) -> Result<Ideal> {
    let kernel = preimage(map, &Ideal::zero(map.target()), options)?;
    let Some(limit) = options.given("SubringLimit").filter(|limit| **limit != infinity(false)) else {
        return Ok(kernel);
    };
    Ok(Ideal::new(map.source(), kernel.generators().iter().take(limit.to()?).cloned().collect()))
}

/// The ring, or the quotient by the ideal, as a polynomial ring modulo an ideal.
fn presentation(ideal: &Ideal, coefficients: &Ring) -> Result<Ideal> {
    let (cover, mut generators) = ideal.ring().flattened(coefficients)?;
    generators.extend(RingMap::by_positions(&cover, ideal.ring(), 0).apply_all(ideal.generators())?);
    Ok(Ideal::new(&cover, generators))
}

/// An ideal, or the zero ideal of a ring.
fn ideal_or_zero(given: &Value) -> Result<Ideal> {
    given.to::<Ring>().map_or_else(|_| given.to::<&Ideal>().cloned(), |ring| Ok(Ideal::zero(&ring)))
}

fn flatten_ring(given: &Value, options: &Options) -> Result<Value> {
    let ideal = ideal_or_zero(given)?;
    let ring = ideal.ring();
    let default = if let Construction::Galois(base) = ring.construction() { base } else { ring }.ground();
    let flat =
        presentation(&ideal, &options.get::<Option<Ring>>("CoefficientRing")?.unwrap_or_else(|| default.clone()))?;
    let template: Value = options.get("Result")?;
    let wanted = match template {
        Value::Small(count @ 1..=3) => vec![Value::Null; count as usize],
        _ if template.spread().len() <= 3
            && template.spread().iter().all(|kind| matches!(kind, Value::Null | Value::Type(_))) =>
        {
            template.spread().to_vec()
        }
        _ => bail!("Result must be 1, 2, 3, or up to three types"),
    };
    let is_skipped = |kind: &Value| *kind == (&NOTHING).into();
    let gives_ring = wanted.first().is_some_and(|kind| match kind {
        Value::Null => given.to::<Ring>().is_ok(),
        _ => *kind == (&RING).into(),
    });
    let is_flat_already = ideal.generators().is_empty()
        && (ring == flat.ring() || ring.base().as_ref() == Some(flat.ring()) && ring.cover() != ring);
    let target = if !gives_ring {
        flat.ring().clone()
    } else if is_flat_already {
        ring.clone()
    } else {
        flat.quotient_ring()?
    };
    let result = |(position, kind): (usize, &Value)| match position {
        _ if is_skipped(kind) => Value::Null,
        0 if gives_ring => (&target).into(),
        0 => flat.clone().into(),
        1 => RingMap::by_positions(&target, ring, 0).into(),
        _ => RingMap::by_positions(ring, &target, 0).into(),
    };
    Ok(Value::packed(&wanted.iter().enumerate().map(result).collect_vec()))
}

/// The quotient by the equations and the minors of their Jacobian matrix whose size is the codimension.
fn singular_locus(ideal: &Ideal) -> Result<Ring> {
    let cover = ideal.ring().cover();
    let quotients = ideal.ring().tower().take_while(|level| level != cover).map(|level| defining_ideal(&level));
    let equations =
        [ideal.clone()].into_iter().chain(quotients).flat_map(|part| part.generators().to_vec()).collect_vec();
    let equations = Ideal::new(cover, equations);
    equations.over_a_field()?;
    cover.quotient(&decomposition::singular_locus(equations.quotient_ideal(), cover.variable_count())?)
}

/// The ideal in a ring without the variables that its generators solve for. The argument keeps the maps there and back.
fn minimal_presentation(given: &Value, options: &Options) -> Result<Value> {
    let is_ring = given.to::<Ring>().is_ok();
    let ideal = ideal_or_zero(given)?;
    if ideal.ring().has_inverses() {
        bail!("expected a ring without inverses");
    }
    let flat = presentation(&ideal, ideal.ring().ground())?;
    let cover = flat.ring();
    let kept = |variable: &Value| variable.to().or_else(|_| ideal.ring().variable_of(variable));
    let kept: Vec<_> = options.get::<Vec<Value>>("Exclude")?.iter().map(kept).try_collect()?;
    let Presentation { variables, relations, images } = flat.flat().minimal_presentation(&kept);
    let narrow = RingMap::by_names(&cover.on_variables(&variables)?, cover);
    let smaller = Ideal::new(narrow.target(), narrow.apply_all(&relations)?);
    let target = if is_ring { smaller.quotient_ring()? } else { smaller.ring().clone() };
    let there = RingMap::new(&target, ideal.ring(), RingMap::by_names(&target, cover).apply_all(&images)?)?;
    let back = RingMap::by_names(ideal.ring(), &target);
    if let Some(attributes) = given.attributes() {
        let table = if is_ring { attributes.fields().clone() } else { attributes.cache() };
        table.insert(Symbol::global("minimalPresentationMap").into(), there.into());
        table.insert(Symbol::global("minimalPresentationMapInv").into(), back.into());
    }
    Ok(if is_ring { target.into() } else { smaller.into() })
}

fn inverse(map: &RingMap) -> Result<RingMap> {
    match map.homomorphism().inverse_images()? {
        Some(images) => RingMap::new(map.source(), map.target(), images),
        None => bail!("this ring map has no inverse"),
    }
}

/// The differences between the variables of the source and their images, in the variables of the target and the source.
fn graph_ideal(map: &RingMap) -> Result<Ideal> {
    let (source, target) = (map.source(), map.target());
    let count = target.variable_count();
    if [source, target].iter().any(|ring| {
        ring.monoid().is_none() || ring.has_inverses() || ring.coefficient_ring().as_ref() != Some(source.ground())
    }) {
        bail!("expected a map between polynomial rings, or quotients of them, over one field");
    }
    let names = (0..count + source.variable_count()).map(|index| Name::indexed(Symbol::global("p"), index)).collect();
    let product = target.tensor(source, |monoid| {
        Ok(Monoid::new(names).ordered(vec![OrderBlock::Weights(vec![1; count.min(monoid.names().len())])]))
    })?;
    let embed = |image: &Polynomial| image.renamed(product.flat(), |variable| variable);
    let images = map.images().iter().take(source.variable_count()).enumerate();
    Ok(Ideal::new(
        &product,
        images.map(|(variable, image)| product.flat().variable(count + variable) - embed(image)).collect(),
    ))
}

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "SPACE",
        "The ideal that the image of an ideal generates.",
        "R = QQ[x, y]; (map(R, R, {y, x})) ideal x",
        &[form!(|f: &RingMap, I: &Ideal| I.image(f))],
    ),
    Builtin::alias("ker", "kernel"),
    Builtin::function(
        "kernel",
        "The kernel of a ring map: the relations among the images of the variables.",
        "R = QQ[t]; kernel map(R, QQ[x, y], {t^2, t^3})",
        &[form!(|f: &RingMap, options: &Options| kernel(f, options))],
    )
    .options(&[("Certify", "false"), ("SubringLimit", "infinity")]),
    Builtin::function(
        "preimage",
        "The preimage of an ideal under a ring map.",
        "R = QQ[t]; preimage(map(R, QQ[x, y], {t^2, t^3}), ideal t^4)",
        &[form!(|f: &RingMap, I: &Ideal, options: &Options| preimage(f, I, options))],
    )
    .options(&[("Certify", "false")]),
    Builtin::function(
        "isInjective",
        "Whether the kernel of a ring map is zero.",
        "R = QQ[t]; isInjective map(R, R, {t^2})",
        &[form!(|f: &RingMap| f.homomorphism().kernel()?.is_zero())],
    ),
    Builtin::function(
        "coimage",
        "The source of a ring map modulo its kernel.",
        "R = QQ[t]; coimage map(R, QQ[x, y], {t^2, t^3})",
        &[form!(|f: &RingMap| f.source().quotient(&f.homomorphism().kernel()?))],
    ),
    Builtin::function(
        "flattenRing",
        "A tower as one quotient of a polynomial ring, and the map to it. `Result => 3` adds the map back.",
        "flattenRing(QQ[a][x])",
        &[form!(|#[class(RING, IDEAL)] R: &Value, options: &Options| flatten_ring(R, options))],
    )
    .options(&[("CoefficientRing", "null"), ("Result", "2")]),
    Builtin::function(
        "singularLocus",
        "The quotient ring for the singular points of an equidimensional scheme, by the Jacobian criterion.",
        "QQ[x, y]; singularLocus ideal(y^2 - x^3)",
        &[form!(|I: &Ideal| singular_locus(I)), form!(|R: Ring| singular_locus(&Ideal::zero(&R)))],
    ),
    Builtin::function(
        "minimalPresentation",
        "A quotient ring or an ideal, without the variables that its generators solve for.",
        "minimalPresentation(QQ[x, y, z]/(y - x^2, z^2 - y))",
        &[form!(|#[class(RING, IDEAL)] R: &Value, options: &Options| minimal_presentation(R, options))],
    )
    .options(&[("Exclude", "{}")]),
    Builtin::alias("minPres", "minimalPresentation"),
    Builtin::function(
        "inverse",
        "The inverse of a ring map.",
        "R = QQ[x, y]; inverse map(R, R, {x + y^2, y})",
        &[form!(|f: &RingMap| inverse(f))],
    ),
    Builtin::function(
        "graphIdeal",
        "The ideal of the graph of a ring map, in new variables for the target and then the source.",
        "R = QQ[t]; graphIdeal map(R, QQ[x], {t^2})",
        &[form!(|f: &RingMap| graph_ideal(f))],
    ),
];
