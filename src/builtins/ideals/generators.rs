//! The built-ins that read the generators of an ideal, or change them one by one.

use itertools::Itertools;

use super::Ideal;
use super::operations::defining_ideal;
use crate::algebra::polynomial::Polynomial;
use crate::builtins::rings::{Ring, RingElement, RingMap, integer_vector};
use crate::language::class::{LIST, OPTION, RING_ELEMENT, ZZ};
use crate::language::{Builtin, Options, Result, Value, bail, form, position};

fn lift(ideal: &Ideal, ring: &Ring) -> Result<Ideal> {
    let source = ideal.ring();
    if !source.tower().contains(ring) {
        bail!("{} is not built on {}, so nothing lifts there", source.name(), ring.name());
    }
    let quotients =
        source.tower().take_while(|level| level != ring && level.cover() != level).map(|level| defining_ideal(&level));
    let mut generators = Vec::new();
    for part in [ideal.clone()].into_iter().chain(quotients) {
        for generator in part.generators() {
            let Some(lift) = ring.lift(part.ring(), generator) else {
                bail!("a generator does not come from {}", ring.name())
            };
            generators.push(lift);
        }
    }
    Ok(Ideal::new(ring, generators))
}

fn leading_terms(ideal: &Ideal, parts: Option<isize>) -> Result<Ideal> {
    let ring = ideal.ring();
    let leading = |f| parts.map_or_else(|| ring.leading_term_of(f), |count| ring.initial_form(count, f));
    Ok(Ideal::new(ring, ideal.basis_elements()?.iter().map(leading).collect()))
}

fn homogenize(ideal: &Ideal, variable: &Value, weights: Option<&Value>) -> Result<Ideal> {
    let ring = ideal.ring();
    Ok(Ideal::new(ring, ideal.basis_elements()?.iter().map(|f| ring.homogenize(f, variable, weights)).try_collect()?))
}

fn content(f: &RingElement) -> Ideal {
    let coefficients = f.ring().terms(f.polynomial()).into_iter().map(|term| term.coefficient).collect();
    let ring = if f.ring().monoid().is_some() { f.ring().coefficient_ring() } else { None };
    Ideal::new(ring.as_ref().unwrap_or(f.ring()), coefficients)
}

fn content_in(f: &RingElement, variable: &Value) -> Result<Ideal> {
    let variable = f.ring().variable_of(variable)?;
    let coefficients = f.polynomial().collected_in(|other| other == variable);
    Ok(Ideal::new(f.ring(), coefficients.into_iter().map(|(_, coefficient)| coefficient).collect()))
}

fn generator(ideal: &Ideal) -> Result<Value> {
    match &ideal.trim()?.elements()[..] {
        [] => Ok(ideal.ring().element(ideal.ring().flat().zero())),
        [only] => Ok(only.clone()),
        several => bail!("expected an ideal with one generator, not {}", several.len()),
    }
}

fn random_element(degree: &[i64], ideal: &Ideal, options: &Options) -> Result<Value> {
    let ring = ideal.ring();
    if degree.len() != ring.degree_length() {
        bail!("a degree in {} has {} components", ring.name(), ring.degree_length());
    }
    let multiple = |f: &Polynomial| {
        let gap = degree.iter().zip(f.degree()).map(|(a, b)| a.saturating_sub(b)).collect_vec();
        Ok(ring.random_form(&gap, options)? * f)
    };
    Ok(ring.element(ring.flat().sum(ideal.generators().iter().map(multiple).collect::<Result<Vec<_>>>()?)))
}

/// A list that is one degree gives one element, and a list of degrees a list.
fn random(degrees: &Value, ideal: &Ideal, options: &Options) -> Result<Value> {
    match (degrees.to::<Vec<i64>>(), degrees.as_list()) {
        (Ok(degree), _) if degree.len() == ideal.ring().degree_length() => random_element(&degree, ideal, options),
        (_, Some(degrees)) => {
            let one = |degree| random_element(&integer_vector(degree)?, ideal, options);
            degrees.iter().map(one).collect::<Result<Vec<_>>>().map(Value::list)
        }
        _ => random_element(&integer_vector(degrees)?, ideal, options),
    }
}

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "numgens",
        "The number of generators of an ideal.",
        "QQ[x, y]; numgens ideal(x, y, x)",
        &[form!(|I: &Ideal| I.generators().len())],
    ),
    Builtin::function(
        "_",
        "A generator by its index.",
        "QQ[x, y]; I = ideal(x, y); I_1",
        &[form!(|I: &Ideal, #[class(ZZ)] index: &Value| I
            .ring()
            .reduced_element(I.generators()[position(index, I.generators().len())?].clone()))],
    ),
    Builtin::function("_*", "The list of generators.", "QQ[x, y]; (ideal(x, y))_*", &[form!(|I: &Ideal| I.elements())]),
    Builtin::function(
        "leadTerm",
        "The initial ideal; with n, for the first n parts of the monomial order.",
        "QQ[x, y]; leadTerm ideal(x^2 - y, x*y)",
        &[form!(|I: &Ideal| leading_terms(I, None)), form!(|n: isize, I: &Ideal| leading_terms(I, Some(n)))],
    ),
    Builtin::function(
        "homogenize",
        "The ideal of the homogenized Gröbner basis: the projective closure, if the order starts with the degree.",
        "QQ[x, h]; homogenize(ideal(x^2 - 1), h)",
        &[
            form!(|I: &Ideal, #[class(RING_ELEMENT)] x: &Value| homogenize(I, x, None)),
            form!(|I: &Ideal, #[class(RING_ELEMENT)] x: &Value, #[class(LIST)] weights: &Value| homogenize(
                I,
                x,
                Some(weights)
            )),
        ],
    ),
    Builtin::function(
        "isHomogeneous",
        "Whether the generators of an ideal are homogeneous.",
        "QQ[x, y]; isHomogeneous ideal(x, y^2)",
        &[form!(|I: &Ideal| I.flat().is_homogeneous())],
    ),
    Builtin::function(
        "degrees",
        "The degrees of the generators.",
        "QQ[x, y]; degrees ideal(x, y^2)",
        &[form!(|I: &Ideal| Value::list(I.generators().iter().map(|f| f.degree())))],
    ),
    Builtin::function(
        "degreeLength",
        "The number of components of a degree in the ideal's ring.",
        "QQ[x]; degreeLength ideal x",
        &[form!(|I: &Ideal| I.ring().degree_length())],
    ),
    Builtin::function(
        "support",
        "The variables that occur in the generators.",
        "QQ[x, y, z]; support ideal(x, z)",
        &[form!(|I: &Ideal| Value::list(
            I.ring().support(I.generators()).into_iter().map(|variable| I.ring().generator_value(variable))
        ))],
    ),
    Builtin::function(
        "content",
        "The ideal of the coefficients of a polynomial.",
        "ZZ[x]; content(4*x + 6)",
        &[
            form!(|f: &RingElement| content(f)),
            form!(|f: &RingElement, #[class(RING_ELEMENT)] x: &Value| content_in(f, x)),
        ],
    ),
    Builtin::function(
        "substitute",
        "Substitutes in each generator.",
        "R = QQ[x, y]; sub(ideal(x*y, x + y), y => 1)",
        &[
            form!(
                |I: &Ideal, #[class(LIST, OPTION)] rules: &Value| I.image(&RingMap::for_substitution(I.ring(), rules)?)
            ),
            form!(|I: &Ideal, R: Ring| if R == *I.ring() {
                Ok(I.clone())
            } else {
                I.image(&RingMap::by_names(&R, I.ring()))
            }),
        ],
    ),
    Builtin::function(
        "promote",
        "The ideal that an ideal generates in a ring built on its own.",
        "R = QQ[x]; promote(ideal x, R[y])",
        &[form!(|I: &Ideal, R: Ring| I.promote(&R))],
    ),
    Builtin::function(
        "lift",
        "The preimage of an ideal in a ring that its own is a quotient of.",
        "R = QQ[x, y]; S = R/x^2; lift(ideal y, R)",
        &[form!(|I: &Ideal, R: Ring, options: &Options| {
            let lifted = lift(I, &R);
            if options.get("Verify")? { lifted.map(Some) } else { Ok(lifted.ok()) }
        })],
    )
    .options(&[("Verify", "true")]),
    Builtin::function(
        "random",
        "A random element of an ideal in a degree, or one for each of a list of degrees.",
        "ZZ/101[x, y]; random(3, ideal(x^2, y^2))",
        &[form!(|#[class(ZZ, LIST)] degree: &Value, I: &Ideal, options: &Options| random(degree, I, options))],
    )
    .options(&[("Height", "10")]),
    Builtin::function(
        "generator",
        "The generator of a principal ideal.",
        "QQ[x]; generator ideal(x^2 - 1, x^3 - 1)",
        &[form!(|I: &Ideal| generator(I))],
    ),
    Builtin::function(
        "**",
        "The ideal that an ideal generates in a ring built on its own.",
        "R = QQ[x, y]; ideal(x, y) ** (R/x)",
        &[form!(|I: &Ideal, R: Ring| I.promote(&R))],
    ),
];
