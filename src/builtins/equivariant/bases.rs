//! Equivariant remainders, S-polynomials and Gröbner bases.

use super::elements::Elements;
use super::explanation::Narrator;
use crate::builtins::ideals::Ideal;
use crate::geometry::equivariant::{Extent, Limits};
use crate::language::{Builtin, Options, Result, Symbol, Value, bail, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "egb",
        "The reduced equivariant Gröbner basis of the ideal that the orbits generate, proved for every width.",
        "R = infiniteRing(QQ, {x_1}); egb {x_1*x_2 - x_3}",
        &[
            form!(|F: &[Value], options: &Options| basis(F, options)),
            form!(|I: &Ideal, options: &Options| basis(&generators(I), options)),
        ],
    )
    .options(&[
        ("Symmetrize", "false"),
        ("WidthLimit", "null"),
        ("DegreeLimit", "null"),
        ("Explain", "false"),
        ("Algorithm", "Buchberger"),
    ])
    .ignoring(&[("OutFile", "null"), ("PrincipalSyzygies", "false")]),
    Builtin::symbols(
        &["Buchberger", "Incremental", "Signature"],
        "Values of Algorithm in egb. All give the same basis.",
    ),
    Builtin::function(
        "isEquivariantGB",
        "Whether the orbits under increasing maps are a Gröbner basis, by the equivariant Buchberger criterion.",
        "R = infiniteRing(QQ, {x_1}); isEquivariantGB {x_2 - x_1}",
        &[form!(|F: &[Value]| is_basis(F)), form!(|I: &Ideal| is_basis(&generators(I)))],
    ),
    Builtin::function(
        "reduce",
        "The remainder modulo the orbits of a list. With Completely, the terms after the first are reduced too.",
        "R = infiniteRing(QQ, {x_1}); reduce(x_7^2*x_9, {x_2^2 - x_1}, Explain => true)",
        &[form!(|f: &Value, F: &[Value], options: &Options| remainder(f, F, options))],
    )
    .options(&[("Completely", "false"), ("Explain", "false")]),
    Builtin::function(
        "sPolynomials",
        "A complete set of equivariant S-polynomials of two polynomials, or of all pairs from a list.",
        "R = infiniteRing(QQ, {x_1}); sPolynomials(x_2^2 - x_1, x_1*x_2 - 1)",
        &[
            form!(|f: &Value, g: &Value| s_polynomials(&[f.clone(), g.clone()], [(0, 1)])),
            form!(|F: &[Value]| {
                s_polynomials(F, (0..F.len()).flat_map(|second| (0..=second).map(move |first| (first, second))))
            }),
        ],
    ),
];

fn generators(ideal: &Ideal) -> Vec<Value> {
    ideal.generators().iter().map(|generator| ideal.ring().element(generator.clone())).collect()
}

pub(super) fn limits(options: &Options) -> Result<Limits> {
    Ok(Limits { width: options.get("WidthLimit")?, degree: options.get("DegreeLimit")? })
}

fn basis(values: &[Value], options: &Options) -> Result<Vec<Value>> {
    if !["Buchberger", "Incremental", "Signature"].contains(&options.get::<Symbol>("Algorithm")?.name()) {
        bail!("the algorithm must be Buchberger, Incremental or Signature");
    }
    if values.is_empty() {
        return Ok(Vec::new());
    }
    let Elements { ring, subring, polynomials } = Elements::of(values)?;
    let (whole, limits) = (subring.whole(), limits(options)?);
    let generators = if options.get("Symmetrize")? { whole.symmetrized(&polynomials)? } else { polynomials };
    if !options.get::<bool>("Explain")? {
        return ring.infinite_elements(&whole.groebner_basis(&generators, limits)?);
    }
    let mut narrator = Narrator::new(&ring);
    let basis = whole.groebner_basis_by_steps(&generators, limits, |step| narrator.step(&step));
    narrator.finish()?;
    ring.infinite_elements(&basis?)
}

fn is_basis(values: &[Value]) -> Result<bool> {
    if values.is_empty() {
        return Ok(true);
    }
    let elements = Elements::of(values)?;
    Ok(elements.whole().is_groebner_basis(&elements.polynomials))
}

fn remainder(dividend: &Value, divisors: &[Value], options: &Options) -> Result<Value> {
    let Elements { ring, subring, mut polynomials } =
        Elements::of(&[divisors, std::slice::from_ref(dividend)].concat())?;
    let extent = if options.get("Completely")? { Extent::AllTerms } else { Extent::LeadingTerm };
    let (whole, dividend) = (subring.whole(), polynomials.pop().unwrap_or_default());
    let remainder = if options.get("Explain")? {
        let mut narrator = Narrator::new(&ring);
        narrator.division(&dividend, &polynomials);
        let remainder = whole.remainder_by_steps(&dividend, &polynomials, extent, |step| narrator.cancellation(&step));
        narrator.remainder(&remainder);
        narrator.finish()?;
        remainder
    } else {
        whole.remainder(&dividend, &polynomials, extent)
    };
    Ok(ring.infinite_elements(&[remainder])?.pop().into())
}

fn s_polynomials(values: &[Value], pairs: impl IntoIterator<Item = (usize, usize)>) -> Result<Vec<Value>> {
    if values.is_empty() {
        return Ok(Vec::new());
    }
    let Elements { ring, subring, polynomials } = Elements::of(values)?;
    let pairs = pairs.into_iter().map(|(first, second)| [&polynomials[first], &polynomials[second]]);
    ring.infinite_elements(&subring.whole().s_polynomials(pairs)?)
}
