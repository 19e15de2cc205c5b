//! Sums, quotients and intersections of submodules, and the passage between them and ideals.

use itertools::Itertools;

use super::construction::spliced;
use super::hom::AsModule;
use super::special::variables;
use super::value::{Certainty, Element, MODULE, MatrixValue, Module, Operand, VECTOR, Vector};
use crate::algebra::module::Subquotient;
use crate::algebra::polynomial::Polynomial;
use crate::builtins::ideals::{IDEAL, Ideal};
use crate::builtins::rings::Ring;
use crate::language::{
    Builtin, Class, FromValue, Operator, Options, Rest, Result, Value, bail, binary, call, class, form,
};

const OPTIONS: &[(&str, &str)] = &[("Certify", "false"), ("DegreeLimit", "{}"), ("MinimalGenerators", "true")];

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "ideal",
        "The ideal of the entries of a matrix, column after column; or a submodule of the ring as an ideal.",
        "ideal vars(QQ[x, y])",
        &[form!(|M: &MatrixValue| M.ideal()), form!(|M: &Module| as_ideal(M))],
    ),
    Builtin::function(
        "monomialIdeal",
        "The monomial ideal of the leading monomials of the entries.",
        "monomialIdeal vars(QQ[x, y])",
        &[
            form!(|M: &MatrixValue| call("monomialIdeal", &[Value::list([M.ideal()?])])),
            form!(|M: &Module| call("monomialIdeal", &[as_ideal(M)?.into()])),
        ],
    ),
    Builtin::function(
        "isIdeal",
        "Whether a module is a submodule of its ring.",
        "isIdeal image vars(QQ[x])",
        &[form!(|M: &Module| as_ideal(M).is_ok())],
    ),
    Builtin::function(
        "+",
        "The sum of two submodules of one module.",
        "image matrix{{2}} + image matrix{{3}}",
        &[form!(|M: &Module, N: Span| sum(M, &N.0)), form!(|I: &Ideal, N: &Module| sum(&Module::of_ideal(I)?, N))],
    ),
    Builtin::function(
        "*",
        "The multiples of a module or a vector by a scalar, an ideal or the ring.",
        "R = QQ[x, y]; ideal(x, y) * R^2",
        &[
            form!(|r: Element, M: &Module| multiples(&MatrixValue::from_element(r.0)?, M)),
            form!(|I: &Ideal, #[class(MODULE, VECTOR)] M: Span| multiples(&MatrixValue::of_generators(I)?, &M.0)),
            form!(|R: Ring, v: &Vector| v.matrix().promote(&R)?.image()),
            form!(|R: Ring, #[class(class::RING_ELEMENT)] f: &Value| Ideal::new(&R, vec![R.polynomial(f)?])),
        ],
    ),
    Builtin::function(
        "/",
        "A module modulo a submodule, some vectors, or its multiples by an ideal or by some scalars.",
        "R = QQ[x, y]; R^2 / ideal(x, y)",
        &[
            form!(|M: &Module, #[class(MODULE, VECTOR)] N: Span| quotient_module(M, &N.0)),
            form!(|M: &Module, I: Factors| quotient_module(M, &multiples(&I.0, M)?)),
            form!(|M: &Module, items: &[Value]| modulo_items(M, items)),
            form!(|I: &Ideal, J: &Ideal| quotient_module(&Module::of_ideal(I)?, &Module::of_ideal(J)?)),
            form!(|#[class(class::RING)] R: &Value, M: &Module| binary(Operator::Divide, R, &as_ideal(M)?.into())),
        ],
    ),
    Builtin::function(
        "==",
        "Whether two submodules of one module are equal, or a module is zero.",
        "image matrix{{2, 3}} == ZZ^1",
        &[
            form!(|M: &Module, #[class(MODULE, IDEAL)] N: Span| M.equals(&N.0)),
            form!(|I: &Ideal, N: &Module| Module::of_ideal(I)?.equals(N)),
            form!(|M: &Module, n: i64| equals_number(M, n)),
            form!(|n: i64, M: &Module| equals_number(M, n)),
        ],
    ),
    Builtin::function(
        "isSubset",
        "Whether one submodule lies in another.",
        "isSubset(image matrix{{4}}, image matrix{{2}})",
        &[
            form!(|M: &Module, #[class(MODULE, IDEAL)] N: Span| is_subset(M, &N.0)),
            form!(|I: &Ideal, N: &Module| is_subset(&Module::of_ideal(I)?, N)),
        ],
    ),
    Builtin::function(
        "intersect",
        "The intersection of submodules of one module.",
        "intersect(image matrix{{4}}, image matrix{{6}})",
        &[
            form!(|M: &Module, N: &Module, options: &Options| intersect(M, &[N], options)),
            form!(|M: &Module, more: Rest<&Module>, options: &Options| intersect(M, &more, options)),
        ],
    )
    .options(OPTIONS),
    Builtin::function(
        ":",
        "The quotient of a submodule by an ideal or a scalar, which is a module; or by another submodule, which is an ideal.",
        "R = QQ[x, y]; image matrix{{x*y}, {x}} : x",
        &[
            form!(|M: &Module, I: Factors| M.derived(colon(M, &I, Certainty::Bounded)?.with_minimal_generators()?)),
            form!(|M: &Module, N: &Module| conductor(M, N, Certainty::Bounded)),
        ],
    ),
    Builtin::function(
        "quotient",
        "`M : I` and `M : N`.",
        "quotient(image matrix{{6}}, 2)",
        &[
            form!(|M: &Module, I: Factors, options: &Options| {
                as_asked(M.ring(), colon(M, &I, Certainty::of(options)?)?, options)
            }),
            form!(|M: &Module, N: &Module, options: &Options| conductor(M, N, Certainty::of(options)?)),
        ],
    )
    .options(OPTIONS),
    Builtin::function(
        "saturate",
        "The vectors that a power of an ideal multiplies into a submodule. The ideal is that of the variables unless given.",
        "R = QQ[x, y]; saturate(image matrix{{x^2*y}, {x^3}}, x)",
        &[
            form!(|#[class(MODULE, VECTOR)] M: Span, options: &Options| {
                saturate(&M.0, &[Factors(variables(M.0.ring())?)], options)
            }),
            form!(|#[class(MODULE, VECTOR)] M: Span, I: Factors, options: &Options| saturate(&M.0, &[I], options)),
            form!(|#[class(MODULE, VECTOR)] M: Span, ideals: Vec<Factors>, options: &Options| {
                saturate(&M.0, &ideals, options)
            }),
        ],
    )
    .options(OPTIONS),
    Builtin::function(
        "annihilator",
        "The ideal of the scalars that multiply a module to zero.",
        "R = QQ[x, y]; ann coker matrix{{x, 0}, {0, y}}",
        &[form!(|M: &Module| Ideal::minimal(M.ring(), M.subquotient().annihilator()?))],
    ),
    Builtin::function(
        "preimage",
        "The vectors that a map sends into a submodule.",
        "preimage(matrix{{2, 3}}, image matrix{{6}})",
        &[form!(|f: &MatrixValue, N: &Module, options: &Options| preimage(f, N, Certainty::of(options)?))],
    )
    .options(&[("Certify", "false")]),
    Builtin::function(
        "isSubquotient",
        "Whether the first module has generators among those of the second, and at least its relations.",
        "isSubquotient(subquotient(matrix{{2}}, matrix{{4}}), ZZ^1)",
        &[form!(|M: &Module, N: &Module| {
            M.ring() == N.ring() && M.subquotient().is_subquotient_of(N.subquotient())?
        })],
    ),
    Builtin::function(
        "borel",
        "The generators of the smallest Borel-fixed ideal with these monomials.",
        "R = QQ[x, y]; borel matrix{{y^2}}",
        &[form!(|M: &MatrixValue| MatrixValue::of_generators(
            call("borel", &[call("monomialIdeal", &[M.clone().into()])?])?.to()?
        ))],
    ),
];

/// A module, or the one that a vector or an ideal generates.
struct Span(Module);

impl FromValue<'_> for Span {
    const CLASSES: &'static [&'static Class] = &[&MODULE, &VECTOR, &IDEAL];

    fn from_value(value: &Value) -> Result<Self> {
        match value.downcast::<Vector>() {
            Some(vector) => vector.matrix().image().map(Self),
            None => Ok(Self(value.to::<AsModule>()?.0)),
        }
    }
}

/// The generators of an ideal, or one scalar, as a row.
struct Factors(MatrixValue);

impl FromValue<'_> for Factors {
    const CLASSES: &'static [&'static Class] = &[&IDEAL, &class::RING_ELEMENT, &class::NUMBER];

    fn from_value(value: &Value) -> Result<Self> {
        match value.downcast::<Ideal>() {
            Some(ideal) => MatrixValue::of_generators(ideal).map(Self),
            None => MatrixValue::from_element(value).map(Self),
        }
    }
}

fn as_ideal(module: &Module) -> Result<Ideal> {
    if module.has_relations() || module.ambient().generator_count() != 1 {
        bail!("expected a submodule of a free module of rank 1");
    }
    module.generators()?.ideal()
}

fn equals_number(module: &Module, number: i64) -> Result<bool> {
    match number {
        0 => Ok(module.subquotient().is_zero()?),
        1 if module.ambient().generator_count() == 1 => module.equals(&module.ambient()),
        _ => bail!("a module can be compared with 0, and with no other number"),
    }
}

fn is_subset(module: &Module, other: &Module) -> Result<bool> {
    Ok(module.ring() == other.ring() && module.subquotient().is_submodule_of(other.subquotient())?)
}

fn sum(left: &Module, right: &Module) -> Result<Module> {
    left.derived(left.subquotient().sum(left.over_same_ring(right)?)?)
}

fn multiples(factors: &MatrixValue, module: &Module) -> Result<Module> {
    module.derived(module.subquotient().multiples(&factors_in(module, factors)?))
}

fn quotient_module(module: &Module, submodule: &Module) -> Result<Module> {
    module.derived(module.subquotient().modulo_submodule(module.over_same_ring(submodule)?)?)
}

fn modulo_items(module: &Module, items: &[Value]) -> Result<Module> {
    let columns: Vec<_> =
        spliced(items).into_iter().map(|item| item.to::<Operand>().map(|column| column.0)).try_collect()?;
    match items.iter().flat_map(Value::spread).next() {
        None => Ok(module.clone()),
        Some(first) if first.is_a(&VECTOR) => quotient_module(module, &MatrixValue::beside(&columns)?.image()?),
        Some(_) => quotient_module(module, &multiples(&MatrixValue::beside(&columns)?, module)?),
    }
}

/// With the generators that the options `MinimalGenerators` and `DegreeLimit` ask for.
fn as_asked(ring: &Ring, mut module: Subquotient, options: &Options) -> Result<Module> {
    if options.get("MinimalGenerators")? {
        module = module.with_minimal_generators()?;
    }
    if let Some(limit) = ring.degree_limit(options)? {
        let heft = ring.flat().grading().heft().unwrap_or_default();
        let within = module.degrees().iter().positions(|degree| degree.weight(&heft) <= limit).collect_vec();
        module = module.select_generators(&within);
    }
    Module::new(ring, module)
}

fn intersect(first: &Module, others: &[&Module], options: &Options) -> Result<Module> {
    let certainty = Certainty::of(options)?;
    let mut common = certainty.module(first);
    for other in others {
        first.over_same_ring(other)?;
        common = common.intersect(&certainty.module(other))?;
    }
    as_asked(first.ring(), common, options)
}

fn factors_in(module: &Module, factors: &MatrixValue) -> Result<Vec<Polynomial>> {
    Ok(factors.promote(module.ring())?.polynomials()?.entries().to_vec())
}

fn colon(module: &Module, factors: &Factors, certainty: Certainty) -> Result<Subquotient> {
    Ok(certainty.module(module).quotient(&factors_in(module, &factors.0)?)?)
}

fn saturate(module: &Module, ideals: &[Factors], options: &Options) -> Result<Module> {
    let mut saturation = Certainty::of(options)?.module(module);
    for Factors(factors) in ideals {
        saturation = saturation.saturate(&factors_in(module, factors)?)?;
    }
    as_asked(module.ring(), saturation, options)
}

/// The scalars that multiply the second into the first.
fn conductor(module: &Module, other: &Module, certainty: Certainty) -> Result<Ideal> {
    Ok(Ideal::minimal(module.ring(), certainty.module(module).conductor(module.over_same_ring(other)?)?))
}

fn preimage(map: &MatrixValue, submodule: &Module, certainty: Certainty) -> Result<Module> {
    map.target().over_same_ring(submodule)?;
    submodule.derived(map.map()?.preimage(&certainty.module(submodule))?)
}
