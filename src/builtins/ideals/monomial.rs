//! The built-ins for monomial ideals.

use itertools::Itertools;

use super::ideal::MONOMIAL_IDEAL;
use super::{Ideal, shorthand};
use crate::algebra::polynomial::{MonomialIdeal, Polynomial};
use crate::algebra::quotient;
use crate::builtins::numbers::infinity;
use crate::builtins::rings::{Ring, integer_vector};
use crate::language::class::{LIST, RING_ELEMENT, SEQUENCE};
use crate::language::{Builtin, Options, Result, Value, bail, form};

fn monomial_ideal(ring: &Ring, generators: &[Polynomial]) -> Result<Ideal> {
    if ring.has_relations() {
        bail!("a MonomialIdeal needs a polynomial ring, and {} has relations", ring.name());
    }
    Ok(Ideal::of_monomials(ring, &MonomialIdeal::of_leading_monomials(ring.flat(), generators)))
}

fn of_generators(generators: &Value) -> Result<Ideal> {
    let ideal = Ideal::of(generators)?;
    monomial_ideal(ideal.ring(), ideal.generators())
}

fn difference(first: &Value, second: &Value) -> Result<Ideal> {
    let [a, b] = Ideal::pair(first, second)?;
    let removed = b.leading_monomials();
    let is_kept = |f: &&Polynomial| f.leading_monomial().is_some_and(|monomial| !removed.contains(monomial));
    monomial_ideal(a.ring(), &a.generators().iter().filter(is_kept).cloned().collect_vec())
}

fn dual(ideal: &Ideal, corner: Option<&Value>) -> Result<Ideal> {
    let monomials = ideal.leading_monomials();
    let least = monomials.least_common_multiple();
    let corner = corner.map_or(Ok(least.clone()), |corner| ideal.ring().monomial(&integer_vector(corner)?))?;
    if !least.divides(&corner) {
        bail!("the exponents must be at least those of every generator");
    }
    Ok(Ideal::of_monomials(ideal.ring(), &monomials.dual(&corner)))
}

fn independent_sets(ideal: &Ideal, options: &Options) -> Result<Value> {
    let limit = options.given("Limit").filter(|limit| **limit != infinity(false)).map_or(Ok(usize::MAX), Value::to)?;
    let sets = ideal.basis()?.initial_ideal().independent_sets(limit);
    Ok(Value::list(sets.into_iter().map(|set| ideal.ring().element(ideal.ring().flat().monomial(set)))))
}

fn monomial_curve(ring: &Ring, exponents: &[u32]) -> Result<Ideal> {
    if exponents.len() >= ring.variable_count() || exponents.contains(&0) || ring.has_relations() {
        bail!("expected positive exponents, and a polynomial ring with more variables than there are exponents");
    }
    Ok(Ideal::from_flat(ring, quotient::monomial_curve(ring.flat(), exponents)?))
}

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "monomialIdeal",
        "The ideal of the leading monomials of these elements, or the initial ideal of an ideal.",
        "QQ[x, y]; monomialIdeal ideal(x^2 - y, x*y)",
        &[
            form!(|#[class(LIST, SEQUENCE, RING_ELEMENT)] generators: &Value| of_generators(generators)),
            form!(|I: &Ideal| monomial_ideal(I.ring(), &I.basis_elements()?)),
            form!(|text: &str| of_generators(&shorthand::polynomials(text)?.into())),
        ],
    ),
    Builtin::function(
        "isMonomialIdeal",
        "Whether the generators are monomials.",
        "QQ[x, y]; isMonomialIdeal ideal(x*y, x^2)",
        &[form!(|I: &Value| I.downcast::<Ideal>().is_some_and(|ideal| ideal
            .generators()
            .iter()
            .all(|f| f.term_count() <= 1 && f.coefficients().all(|c| c.is_one()))))],
    ),
    Builtin::function(
        "isSquareFree",
        "Whether no generator of a monomial ideal has a repeated variable.",
        "QQ[x, y]; isSquareFree monomialIdeal(x*y)",
        &[form!(|#[class(MONOMIAL_IDEAL)] I: &Ideal| I.leading_monomials() == I.leading_monomials().radical())],
    ),
    Builtin::function(
        "-",
        "The generators of one monomial ideal that are not in another.",
        "QQ[x, y]; monomialIdeal(x, y) - monomialIdeal x",
        &[form!(|#[class(MONOMIAL_IDEAL)] I: &Value, #[class(MONOMIAL_IDEAL)] J: &Value| difference(I, J))],
    ),
    Builtin::function(
        "lcm",
        "The least common multiple of the generators of a monomial ideal.",
        "QQ[x, y]; lcm monomialIdeal(x^2, x*y)",
        &[form!(|#[class(MONOMIAL_IDEAL)] I: &Ideal| I
            .ring()
            .element(I.ring().flat().monomial(I.leading_monomials().least_common_multiple())))],
    ),
    Builtin::function(
        "dual",
        "The Alexander dual of a monomial ideal, for its least common multiple or for given exponents.",
        "QQ[x, y, z]; dual monomialIdeal(x*y, y*z)",
        &[
            form!(|#[class(MONOMIAL_IDEAL)] I: &Ideal| dual(I, None)),
            form!(|#[class(MONOMIAL_IDEAL)] I: &Ideal, #[class(LIST)] exponents: &Value| dual(I, Some(exponents))),
        ],
    ),
    Builtin::function(
        "borel",
        "The smallest strongly stable ideal around a monomial ideal.",
        "QQ[x, y]; borel monomialIdeal y^2",
        &[form!(|#[class(MONOMIAL_IDEAL)] I: &Ideal| Ideal::of_monomials(
            I.ring(),
            &I.leading_monomials().borel_closure()
        ))],
    ),
    Builtin::function(
        "isBorel",
        "Whether a monomial ideal is strongly stable.",
        "QQ[x, y]; isBorel monomialIdeal(x^2, x*y)",
        &[form!(|#[class(MONOMIAL_IDEAL)] I: &Ideal| I.leading_monomials() == I.leading_monomials().borel_closure())],
    ),
    Builtin::function(
        "independentSets",
        "The largest sets of variables that are independent modulo the initial ideal, each as its product.",
        "QQ[x, y, z]; independentSets ideal(x*y)",
        &[form!(|I: &Ideal, options: &Options| independent_sets(I, options))],
    )
    .options(&[("Limit", "infinity")]),
    Builtin::function(
        "monomialCurveIdeal",
        "The ideal of the closure of the curve (1, t^a, t^b, ...) in projective space.",
        "monomialCurveIdeal(QQ[a..d], {1, 2, 3})",
        &[form!(|R: Ring, exponents: Vec<u32>| monomial_curve(&R, &exponents))],
    ),
    Builtin::function(
        "monomialSubideal",
        "The ideal of all monomials in an ideal.",
        "QQ[x, y]; monomialSubideal ideal(x^2 - y^2, x*y)",
        &[form!(|I: &Ideal| Ideal::of_monomials(I.ring(), &I.over_a_field()?.monomial_subideal()?))],
    ),
];
