//! The built-ins for ring maps and substitution.

use itertools::Itertools;

use super::map::RING_MAP;
use super::{Ring, RingElement, RingMap};
use crate::language::class::{ARRAY, LIST, NUMBER, OPTION, RING_ELEMENT, SEQUENCE, VISIBLE_LIST};
use crate::language::{Builtin, Error, List, Result, Value, bail, form};

fn map(target: &Ring, source: &Ring, images: &[Value]) -> Result<RingMap> {
    let given = images.iter().flat_map(Value::spread).map(|image| image.as_option().map_or(image, |(_, image)| image));
    let target = &target.with_variables_named(source.require_finite()?.all_names()).with_room_for(given);
    if images.first().is_some_and(|first| first.as_option().is_some()) {
        return RingMap::from_rules(target, source, images);
    }
    RingMap::new(
        target,
        source,
        images.iter().flat_map(Value::spread).map(|image| target.polynomial(image)).try_collect()?,
    )
}

impl RingMap {
    /// The map that `sub(thing, how)` applies to a thing over `source`: `how` is a ring, a rule or a list of rules.
    pub fn for_substitution(source: &Ring, how: &Value) -> Result<Self> {
        match how.as_list() {
            Some(rules) => Self::substitution(source, rules),
            None if how.as_option().is_some() => Self::substitution(source, std::slice::from_ref(how)),
            None => Ok(Self::by_names(&how.to()?, source)),
        }
    }
}

fn substitute(value: &Value, how: &Value) -> Result<Value> {
    let source = Ring::containing(value)?;
    match how.to::<Ring>() {
        Ok(target) if target.admits(&source) => Ok(target.reduced_element(target.polynomial(value)?)),
        Err(_) if !value.is_a(&RING_ELEMENT) => Ok(value.clone()),
        _ => RingMap::for_substitution(&source, how)?.apply_to_value(value),
    }
}

/// The value when the first variables are given.
fn evaluate(f: &RingElement, point: &[Value]) -> Result<Value> {
    let ring = f.ring().require_finite()?;
    if point.len() > ring.all_names().len() {
        bail!("expected at most {} values, one for each variable, not {}", ring.all_names().len(), point.len());
    }
    let rules = point.iter().enumerate().map(|(position, value)| Value::option(ring.generator_value(position), value));
    let map = RingMap::substitution(ring, &rules.collect_vec())?;
    Ok(map.target().reduced_element(map.apply(f.polynomial())?))
}

fn identity(ring: &Ring) -> RingMap {
    RingMap::by_positions(ring, ring, 0)
}

fn iterate(map: &RingMap, count: u64) -> Result<RingMap> {
    if map.source() != map.target() {
        bail!("only a map from a ring to itself has powers");
    }
    (0..u64::BITS - count.leading_zeros()).rev().try_fold(identity(map.source()), |power, bit| {
        let square = power.after(&power)?;
        if count >> bit & 1 == 1 { square.after(map) } else { Ok(square) }
    })
}

fn is_homogeneous(map: &RingMap) -> bool {
    let grading = map.source().flat().grading();
    let mut images = map.images().iter().take(map.source().named_flat_count()).enumerate();
    [map.source(), map.target()].iter().all(|ring| ring.relations().is_homogeneous())
        && images.all(|(variable, f)| {
            f.is_zero() || f.is_homogeneous() && f.degree() == grading.degree_of_variable(variable)
        })
}

fn apply_to_each(map: &Value, items: &List) -> Result<Value> {
    Ok(items.with_items(items.iter().map(|item| map.call(std::slice::from_ref(item))).try_collect()?))
}

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(
        &RING_MAP,
        "A map between rings, given by the images of the variables.",
        "R = QQ[x]; class map(R, R, {x^2})",
    ),
    Builtin::function(
        "map",
        "A ring map to R from S: by a list of images or of rules `x => image`, or else by the names of the \
         variables.",
        "R = QQ[t]; S = QQ[x, y]; map(R, S, {t^2, t^3})",
        &[
            form!(|R: Ring, S: Ring| RingMap::by_names(&R, S.require_finite()?)),
            form!(|R: Ring, S: Ring, images: &[Value]| map(&R, &S, images)),
        ],
    ),
    Builtin::function(
        "SPACE",
        "Applies a ring map to an element, or evaluates a polynomial at its first variables.",
        "R = QQ[x, y]; f = x^2 + y; f(3, 1)",
        &[
            form!(|map: &RingMap, #[class(RING_ELEMENT, NUMBER)] f: &Value| map.apply_to_value(f)),
            form!(|f: &RingElement, #[class(SEQUENCE, ARRAY)] point: &[Value]| evaluate(f, point)),
            form!(|f: &RingElement, #[class(RING_ELEMENT, NUMBER)] x: &Value| evaluate(f, std::slice::from_ref(x))),
        ],
    ),
    Builtin::function(
        "/",
        "Applies a ring map to each item of a list.",
        "R = QQ[x]; {x, x + 1} / map(R, R, {x^2})",
        &[form!(|#[class(VISIBLE_LIST)] L: List, #[class(RING_MAP)] map: &Value| apply_to_each(map, &L))],
    ),
    Builtin::function(
        "\\",
        "Applies a ring map to each item of a list.",
        "R = QQ[x]; map(R, R, {x^2}) \\ {x, x + 1}",
        &[form!(|#[class(RING_MAP)] map: &Value, #[class(VISIBLE_LIST)] L: List| apply_to_each(map, &L))],
    ),
    Builtin::function(
        "*",
        "The composite of ring maps: the right one acts first.",
        "R = QQ[x]; f = map(R, R, {x^2}); f * f",
        &[form!(|f: &RingMap, g: &RingMap| f.after(g))],
    ),
    Builtin::function(
        "^",
        "A map from a ring to itself, repeated.",
        "R = QQ[x]; (map(R, R, {x^2}))^3",
        &[form!(|f: &RingMap, n: u64| iterate(f, n))],
    ),
    Builtin::function(
        "==",
        "Whether two ring maps agree, or whether one is the identity 1.",
        "R = QQ[x]; map(R, R, {x}) == 1",
        &[
            form!(|#[class(RING_MAP)] f: &Value, #[class(RING_MAP)] g: &Value| f == g),
            form!(|f: &RingMap, one: i64| match one {
                1 => Ok(Value::from(f.clone()) == identity(f.source()).into()),
                _ => Err(Error::new("a ring map can be compared with no number but 1")),
            }),
        ],
    ),
    Builtin::function(
        "source",
        "The ring that a map starts from.",
        "source map(QQ[x], QQ)",
        &[form!(|f: &RingMap| f.source())],
    ),
    Builtin::function(
        "target",
        "The ring that a map goes to.",
        "target map(QQ[x], QQ)",
        &[form!(|f: &RingMap| f.target())],
    ),
    Builtin::function(
        "isWellDefined",
        "Whether a ring map sends the relations of its source to zero.",
        "R = QQ[x]/x^2; isWellDefined map(QQ, R, {1})",
        &[form!(|f: &RingMap| f.homomorphism().is_well_defined()?)],
    ),
    Builtin::function(
        "isHomogeneous",
        "Whether a ring map keeps degrees.",
        "R = QQ[x, y]; isHomogeneous map(R, R, {y, x})",
        &[form!(|f: &RingMap| is_homogeneous(f))],
    ),
    Builtin::alias("sub", "substitute"),
    Builtin::function(
        "substitute",
        "Puts values in for variables by rules `x => value`, or moves an element to a ring by the names of its \
         variables.",
        "R = QQ[x, y]; sub(x^2 + y, {x => 3})",
        &[
            form!(|#[class(RING_ELEMENT, NUMBER)] f: &Value, #[class(LIST, OPTION)] rules: &Value| substitute(
                f, rules
            )),
            form!(|#[class(RING_ELEMENT, NUMBER)] f: &Value, R: Ring| substitute(f, &R.into())),
        ],
    ),
];
