//! Making rings with infinitely many variables.

use itertools::Itertools;

use crate::builtins::rings::{Ring, Subring, indices_of, variable_name};
use crate::geometry::equivariant::{Action, InfiniteRing, MAXIMUM_INDEX, Orbit, TermOrder};
use crate::language::{Builtin, Error, Options, Result, Symbol, Value, bail, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "infiniteRing",
        "A polynomial ring with infinitely many variables, from one variable of each orbit, largest orbit first.",
        "R = infiniteRing(QQ, {y_(1,1), y_(2,1)}, Symmetric => true); y_(2,500) == y_(500,2)",
        &[form!(|field: Ring, variables: &[Value], options: &Options| infinite_ring(&field, variables, options))],
    )
    .options(&[
        ("Symmetric", "false"),
        ("IndependentIndices", "false"),
        ("MonomialOrder", "Lex"),
        ("Degrees", "{}"),
    ]),
    Builtin::function(
        "buildERing",
        "The part of an infinite ring with indices from 0 to n - 1, from letters and how many indices each takes.",
        "vars buildERing({symbol p, symbol q}, {2, 1}, QQ, 2)",
        &[
            form!(|letters: &[Value], arities: Vec<usize>, field: Ring, n: u64, options: &Options| {
                ring_of_blocks(letters, &arities, &field, n, options)
            }),
            form!(|R: Ring, n: u64| used(bounded(&R)?.of_width(n)?)),
        ],
    )
    .options(&[("Degrees", "{}"), ("MonomialOrder", "Lex")]),
];

fn infinite_ring(field: &Ring, variables: &[Value], options: &Options) -> Result<Ring> {
    let action = match (options.get("Symmetric")?, options.get("IndependentIndices")?) {
        (false, false) => Action::Simultaneous,
        (true, false) => Action::Symmetric,
        (false, true) => Action::Independent,
        (true, true) => bail!("indices that move independently cannot be symmetric"),
    };
    let (mut letters, mut orbits) = (Vec::new(), Vec::<Orbit>::new());
    for variable in variables {
        let name = variable_name(variable)?;
        let is_index = |index: &u64| (1..=MAXIMUM_INDEX).contains(index);
        let Some(indices) = indices_of(&name).filter(|indices| indices.iter().all(is_index)) else {
            return Err(Error::expected("a variable whose indices are positive integers", variable));
        };
        if !letters.contains(name.symbol()) {
            letters.push(name.symbol().clone());
        }
        let letter = letters.iter().take_while(|&letter| letter != name.symbol()).count();
        if orbits.iter().any(|orbit| orbit.letter() == letter && (orbit.arity() == 0) != indices.is_empty()) {
            bail!("{} cannot be a variable both with and without indices", name.symbol().name());
        }
        orbits.push(Orbit::of(letter, &indices));
    }
    used(empty_subring(field, letters, orbits, action, options)?.into_ring()?)
}

fn ring_of_blocks(letters: &[Value], arities: &[usize], field: &Ring, width: u64, options: &Options) -> Result<Ring> {
    let letters: Vec<_> = letters.iter().map(variable_name).map_ok(|name| name.symbol().clone()).try_collect()?;
    if letters.len() != arities.len() || !letters.iter().all_unique() {
        bail!("expected different letters, and a number of indices for each");
    }
    let blocks = arities.iter().enumerate().map(|(letter, &arity)| Orbit::block(letter, arity)).collect();
    used(empty_subring(field, letters, blocks, Action::Simultaneous, options)?.of_width(width)?)
}

fn empty_subring(
    field: &Ring,
    letters: Vec<Symbol>,
    orbits: Vec<Orbit>,
    action: Action,
    options: &Options,
) -> Result<Subring> {
    if !field.is_field() {
        bail!("the coefficients must be a field, such as QQ or ZZ/101, and {} is not", field.name());
    }
    let order = match options.get::<Symbol>("MonomialOrder")?.name() {
        "Lex" => TermOrder::Lex,
        "GLex" => TermOrder::GradedLex,
        "GRevLex" => TermOrder::GradedReverseLex,
        _ => bail!("the order of an infinite ring must be Lex, GLex or GRevLex"),
    };
    let degrees: Vec<u64> = options.get("Degrees")?;
    let degrees: Option<Vec<u16>> = degrees.into_iter().map(|degree| degree.try_into().ok()).collect();
    let Some(degrees) = degrees.filter(|degrees| degrees.is_empty() || degrees.len() == orbits.len()) else {
        bail!("expected one degree from 1 to {} for each orbit of variables", u16::MAX);
    };
    let degrees = degrees.into_iter().chain(std::iter::repeat(1));
    let orbits = orbits.into_iter().zip(degrees).map(|(orbit, degree)| orbit.with_degree(degree)).collect();
    Ok(Subring::empty(&InfiniteRing::new(field.domain().clone(), orbits, action, order)?, letters, field))
}

fn used(ring: Ring) -> Result<Ring> {
    ring.assign_variables().map(|()| ring)
}

/// What `buildERing` knows of a ring that it made.
pub(super) fn bounded(ring: &Ring) -> Result<&Subring> {
    let subring = ring.subring().filter(|subring| subring.width.is_some());
    subring.ok_or_else(|| Error::expected("a ring from buildERing", &ring.into()))
}
