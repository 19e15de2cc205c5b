//! The built-ins that make ideals and combine them.

use itertools::Itertools;

use super::groebner::degree_limit;
use super::ideal::{IDEAL, MONOMIAL_IDEAL};
use super::{Ideal, shorthand};
use crate::algebra::ideal;
use crate::algebra::number::Integer;
use crate::builtins::rings::{Construction, Ring, RingMap, leaves};
use crate::language::class::{ARRAY, LIST, NUMBER, RING_ELEMENT, SEQUENCE, ZZ};
use crate::language::{Builtin, Function, Options, Rest, Result, Value, bail, call, form, limits};

const OPTIONS: &[(&str, &str)] =
    &[("Certify", "false"), ("DegreeLimit", "{}"), ("MinimalGenerators", "true"), ("Strategy", "null")];

/// The ideal that a ring is the quotient by, in its last step.
pub(super) fn defining_ideal(ring: &Ring) -> Ideal {
    match ring.construction() {
        Construction::Quotient { ambient, generators } => Ideal::new(ambient, generators.clone()),
        Construction::Residues => {
            Ideal::new(&Ring::integers(), vec![Ring::integers().flat().integer(ring.characteristic())])
        }
        Construction::Galois(presentation) => defining_ideal(presentation),
        _ => Ideal::new(ring, Vec::new()),
    }
}

fn sum(first: &Value, second: &Value) -> Result<Ideal> {
    let [a, b] = Ideal::pair(first, second)?;
    Ok(Ideal::new(a.ring(), [a.generators(), b.generators()].concat()).classed(a.is_monomial() && b.is_monomial()))
}

fn product(first: &Value, second: &Value) -> Result<Ideal> {
    let [a, b] = Ideal::pair(first, second)?;
    limits::list_length(a.generators().len().checked_mul(b.generators().len()))?;
    let products = a.generators().iter().cartesian_product(b.generators()).map(|(f, g)| f * g);
    Ok(Ideal::new(a.ring(), products.collect()).classed(a.is_monomial() && b.is_monomial()))
}

fn power(base: &Ideal, exponent: u32) -> Result<Ideal> {
    let (ring, count) = (base.ring(), base.generators().len());
    if let [only] = base.generators() {
        return Ok(Ideal::new(ring, vec![ring.power(only, &exponent.into())?]).classed(base.is_monomial()));
    }
    if count == 0 && exponent > 0 {
        return Ok(base.clone());
    }
    if base.is_monomial() && exponent > 0 {
        limits::list_length(exponent as usize)?;
        let factor = Value::from(base.clone());
        return (1..exponent).try_fold(base.clone(), |power, _| product(&power.into(), &factor));
    }
    let multisets = (1..count).try_fold(1_usize, |binomial, k| Some(binomial.checked_mul(exponent as usize + k)? / k));
    limits::list_length(multisets)?;
    let power = ideal::Ideal::new(ring.flat(), base.generators().to_vec()).pow(exponent);
    Ok(Ideal::new(ring, power.generators().to_vec()).classed(base.is_monomial()))
}

/// `I^[n]` raises each generator, and `I^[n1, n2, ...]` each variable.
fn bracket_power(base: &Ideal, exponents: &[Integer]) -> Result<Ideal> {
    let ring = base.ring();
    let power = match exponents {
        [exponent] => Ideal::new(ring, base.generators().iter().map(|f| ring.power(f, exponent)).try_collect()?),
        _ if exponents.len() != ring.generator_count() => bail!("expected one exponent, or one for each variable"),
        _ => {
            let images = exponents
                .iter()
                .enumerate()
                .map(|(variable, exponent)| ring.power(&ring.generator(variable), exponent));
            base.image(&RingMap::new(ring, ring, images.try_collect()?)?)?
        }
    };
    Ok(power.classed(base.is_monomial()))
}

/// The result of an operation, with minimal generators unless the options say otherwise.
fn outcome(ring: &Ring, flat: ideal::Ideal, options: Option<&Options>) -> Result<Ideal> {
    let is_minimal = options.map_or(Ok(true), |options| options.get("MinimalGenerators"))?;
    let ideal = if is_minimal { Ideal::minimal(ring, flat) } else { Ideal::from_flat(ring, flat) };
    let Some(limit) = options.map_or(Ok(None), |options| degree_limit(ring, options))? else { return Ok(ideal) };
    let weights = ring.flat().grading().positive_weights();
    Ok(Ideal::new(ring, ideal.generators().iter().filter(|f| f.weighted_degree(&weights) <= limit).cloned().collect()))
}

fn is_certified(options: Option<&Options>) -> Result<bool> {
    options.map_or(Ok(false), |options| options.get("Certify"))
}

type Colon = fn(&ideal::Ideal, &ideal::Ideal) -> crate::Result<ideal::Ideal>;

fn colon(operation: Colon, first: &Value, second: &Value, options: Option<&Options>) -> Result<Ideal> {
    let [a, b] = Ideal::pair(first, second)?;
    let divisor = if a.ring().has_relations() {
        ideal::Ideal::new(a.ring().flat(), b.generators().to_vec())
    } else {
        b.flat().clone()
    };
    let is_monomial = a.is_monomial() && divisor.generators().iter().all(|f| f.term_count() <= 1);
    let flat = operation(a.certified(is_certified(options)?).over_a_field()?, &divisor)?;
    Ok(outcome(a.ring(), flat, options)?.classed(is_monomial))
}

fn irrelevant_ideal(ring: &Ring) -> Value {
    Ideal::new(ring, (0..ring.variable_count()).map(|variable| ring.generator(variable)).collect()).into()
}

fn saturate(first: &Value, by: &[Value], options: &Options) -> Result<Ideal> {
    by.iter()
        .try_fold(Ideal::of(first)?, |ideal, next| colon(ideal::Ideal::saturate, &ideal.into(), next, Some(options)))
}

fn intersect(first: &Value, second: &Value, options: &Options) -> Result<Ideal> {
    let [a, b] = Ideal::pair(first, second)?;
    let flat = a.certified(options.get("Certify")?).over_a_field()?.intersect(b.over_a_field()?)?;
    Ok(outcome(a.ring(), flat, Some(options))?.classed(a.is_monomial() && b.is_monomial()))
}

/// Of ideals, or of anything else that has a method for `intersect`.
fn intersect_all(items: &[Value], options: &Options) -> Result<Value> {
    if items.is_empty() || items.iter().any(|item| item.as_list().is_some()) {
        bail!("expected a list of ideals, modules or sets, with at least one");
    }
    call("intersect", &items.iter().cloned().chain(options.arguments()).collect_vec())
}

fn eliminate(ideal: &Ideal, variables: &Value, options: &Options) -> Result<Ideal> {
    let variables = leaves(std::slice::from_ref(variables))?;
    let ring = &ideal.ring().with_room_for(&variables);
    let ideal = &ideal.promote(ring)?;
    let variables: Vec<_> = variables.iter().map(|variable| ring.variable_of(variable)).try_collect()?;
    if variables.is_empty() {
        return Ok(ideal.clone());
    }
    Ok(Ideal::from_flat(ring, ideal.certified(options.get("Certify")?).over_a_field()?.eliminate(&variables)?))
}

fn remainder(element: &Value, ideal: &Ideal) -> Result<Value> {
    let ring = Ring::containing(element)?.common(ideal.ring())?;
    Ok(ring.reduced_element(ideal.promote(&ring)?.normal_form(&ring.polynomial(element)?)?))
}

fn is_subset(first: &Value, second: &Value) -> Result<bool> {
    let [a, b] = Ideal::pair(first, second)?;
    b.contains_ideal(&a)
}

fn equal(first: &Value, second: &Value) -> Result<bool> {
    let [a, b] = Ideal::pair(first, second)?;
    a.equals(&b)
}

fn quotient_ring(ring: &Ring, generators: &Value) -> Result<Ring> {
    Ideal::of(generators)?.promote(ring)?.quotient_ring()
}

fn apply(ideal: &Ideal, function: &Function) -> Result<Vec<Value>> {
    ideal.elements().into_iter().map(|generator| function.call(&[generator])).collect()
}

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(&IDEAL, "An ideal, given by generators.", "QQ[x, y]; class ideal(x, y)"),
    Builtin::class(
        &MONOMIAL_IDEAL,
        "An ideal that is kept as its minimal monomial generators.",
        "QQ[x, y]; monomialIdeal(x*y, x)",
    ),
    Builtin::function(
        "ideal",
        "The ideal with these generators, or the one that a ring is the quotient by. A string lists them as \
         matrices print them.",
        "QQ[x, y]; (ideal(x^2, x*y), ideal \"x2,xy\")",
        &[
            form!(|#[class(LIST, SEQUENCE, RING_ELEMENT, NUMBER)] generators: &Value| Ideal::of(generators)),
            form!(|I: &Ideal| if I.is_monomial() { Ideal::new(I.ring(), I.generators().to_vec()) } else { I.clone() }),
            form!(|R: Ring| defining_ideal(&R)),
            form!(|text: &str| Ideal::of(&shorthand::polynomials(text)?.into())),
        ],
    ),
    Builtin::function(
        "poly",
        "A polynomial from the notation that matrices print in.",
        "QQ[x, y]; poly \"x2-3xy\"",
        &[form!(|text: &str| Value::packed(&shorthand::polynomials(text)?))],
    ),
    Builtin::function(
        "isIdeal",
        "Whether something is an ideal.",
        "isIdeal ideal 2",
        &[form!(|I: &Value| I.is_a(&IDEAL))],
    ),
    Builtin::function("ring", "The ring of an ideal.", "QQ[x]; ring ideal x", &[form!(|I: &Ideal| I.ring())]),
    Builtin::function(
        "/",
        "A quotient ring, or a function applied to each generator of an ideal.",
        "R = QQ[x, y]/(x^2, y^2); (x + y)^2",
        &[
            form!(|R: Ring, #[class(IDEAL, RING_ELEMENT, ZZ, LIST, SEQUENCE)] I: &Value| quotient_ring(&R, I)),
            form!(|I: &Ideal, f: Function| apply(I, &f)),
        ],
    ),
    Builtin::function(
        "\\",
        "A function applied to each generator of an ideal.",
        "QQ[x, y]; degree \\ ideal(x, y^2)",
        &[form!(|f: Function, I: &Ideal| apply(I, &f))],
    ),
    Builtin::function(
        "+",
        "The sum of ideals.",
        "QQ[x, y]; ideal x + ideal y",
        &[
            form!(|#[class(IDEAL)] I: &Value, #[class(IDEAL, RING_ELEMENT, NUMBER)] J: &Value| sum(I, J)),
            form!(|#[class(RING_ELEMENT, NUMBER)] f: &Value, #[class(IDEAL)] I: &Value| sum(f, I)),
        ],
    ),
    Builtin::function(
        "*",
        "The product of ideals.",
        "QQ[x, y]; ideal(x, y) * ideal x",
        &[
            form!(|#[class(IDEAL)] I: &Value, #[class(IDEAL, RING_ELEMENT, NUMBER)] J: &Value| product(I, J)),
            form!(|#[class(RING_ELEMENT, NUMBER)] f: &Value, #[class(IDEAL)] I: &Value| product(f, I)),
        ],
    ),
    Builtin::function(
        "^",
        "A power of an ideal. `I^[n]` raises each generator.",
        "QQ[x, y]; I = ideal(x, y); (I^2, I^[2])",
        &[
            form!(|I: &Ideal, n: u32| power(I, n)),
            form!(|I: &Ideal, #[class(ARRAY)] exponents: Vec<Integer>| bracket_power(I, &exponents)),
        ],
    ),
    Builtin::function(
        "==",
        "Whether two ideals are equal. `I == 1` and `I == 0` ask for the whole ring and for zero.",
        "QQ[x]; ideal(x, x + 1) == 1",
        &[
            form!(|#[class(IDEAL)] I: &Value, #[class(IDEAL, ZZ)] J: &Value| equal(I, J)),
            form!(|#[class(ZZ)] n: &Value, #[class(IDEAL)] I: &Value| equal(n, I)),
            form!(|I: &Ideal, R: Ring| I.promote(&R)?.equals(&Ideal::new(&R, vec![R.flat().one()]))),
            form!(|R: Ring, I: &Ideal| I.promote(&R)?.equals(&Ideal::new(&R, vec![R.flat().one()]))),
        ],
    ),
    Builtin::function(
        "%",
        "The normal form of an element modulo an ideal.",
        "QQ[x, y]; x^3 % ideal(x^2 - y)",
        &[form!(|#[class(RING_ELEMENT, NUMBER)] f: &Value, I: &Ideal| remainder(f, I))],
    ),
    Builtin::function(
        "isSubset",
        "Whether one ideal lies in another.",
        "QQ[x]; isSubset(ideal x^2, ideal x)",
        &[form!(|#[class(IDEAL)] I: &Value, #[class(IDEAL)] J: &Value| is_subset(I, J))],
    ),
    Builtin::function(
        "isMember",
        "Whether an element lies in an ideal.",
        "QQ[x]; isMember(x^2, ideal x)",
        &[form!(|#[class(RING_ELEMENT, NUMBER)] f: &Value, #[class(IDEAL)] I: &Value| is_subset(f, I))],
    ),
    Builtin::function(
        ":",
        "The ideal quotient.",
        "QQ[x, y]; ideal(x^2, x*y) : x",
        &[form!(|#[class(IDEAL)] I: &Value, #[class(IDEAL, RING_ELEMENT, NUMBER)] J: &Value| colon(
            ideal::Ideal::quotient,
            I,
            J,
            None
        ))],
    ),
    Builtin::function(
        "quotient",
        "The ideal quotient `I : J`: all f with fJ in I.",
        "QQ[x, y]; quotient(ideal(x^2, x*y), x)",
        &[form!(
            |#[class(IDEAL)] I: &Value, #[class(IDEAL, RING_ELEMENT, NUMBER)] J: &Value, options: &Options| colon(
                ideal::Ideal::quotient,
                I,
                J,
                Some(options)
            )
        )],
    )
    .options(OPTIONS),
    Builtin::function(
        "saturate",
        "All f that a power of J multiplies into I. J is the ideal of the variables unless it is given; a list is \
         taken in turn.",
        "QQ[x, y]; saturate(ideal(x^3, x^2*y), y)",
        &[
            form!(|I: &Ideal, options: &Options| saturate(&I.clone().into(), &[irrelevant_ideal(I.ring())], options)),
            form!(|#[class(IDEAL)] I: &Value, #[class(IDEAL, RING_ELEMENT, NUMBER)] J: Value, options: &Options| {
                saturate(I, &[J], options)
            }),
            form!(|#[class(IDEAL)] I: &Value, #[class(LIST)] L: &[Value], options: &Options| saturate(I, L, options)),
        ],
    )
    .options(OPTIONS),
    Builtin::function(
        "intersect",
        "The intersection of ideals.",
        "QQ[x, y]; intersect(ideal x, ideal y)",
        &[
            form!(|#[class(IDEAL)] I: &Value, #[class(IDEAL)] J: &Value, options: &Options| intersect(I, J, options)),
            form!(|I: &Ideal| I.trim()),
            form!(|#[class(LIST)] L: &[Value], options: &Options| intersect_all(L, options)),
            form!(|I: &Ideal, more: Rest<&Ideal>, options: &Options| {
                more.iter()
                    .try_fold(I.clone(), |common, &next| intersect(&common.into(), &next.clone().into(), options))
            }),
        ],
    )
    .options(OPTIONS),
    Builtin::function(
        "annihilator",
        "The ideal of all that multiplies an element or an ideal to zero.",
        "R = QQ[x, y]/(x*y); ann x",
        &[form!(|#[class(IDEAL, RING_ELEMENT)] I: &Value| colon(
            ideal::Ideal::quotient,
            &Ideal::new(Ideal::of(I)?.ring(), Vec::new()).into(),
            I,
            None
        ))],
    ),
    Builtin::alias("ann", "annihilator"),
    Builtin::function(
        "eliminate",
        "The elements of an ideal in which these variables do not occur.",
        "QQ[t, x, y]; eliminate(t, ideal(x - t^2, y - t^3))",
        &[
            form!(|#[class(RING_ELEMENT, LIST, SEQUENCE)] variables: &Value, I: &Ideal, options: &Options| eliminate(
                I, variables, options
            )),
            form!(|I: &Ideal, #[class(RING_ELEMENT, LIST, SEQUENCE)] variables: &Value, options: &Options| eliminate(
                I, variables, options
            )),
        ],
    )
    .options(&[("Certify", "false")]),
    Builtin::function(
        "trim",
        "The same ideal, or quotient ring, with fewer generators: minimal ones if they are homogeneous.",
        "QQ[x, y]; trim ideal(x, y, x + y)",
        &[
            form!(|I: &Ideal, options: &Options| I.certified(options.get("Certify")?).trim()),
            form!(|R: Ring| if R.cover() == &R { Ok(R.clone()) } else { defining_ideal(&R).trim().quotient_ring() }),
        ],
    )
    .options(&[("Certify", "false"), ("Strategy", "null")]),
];
