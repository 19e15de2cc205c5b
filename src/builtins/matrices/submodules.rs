//! Sums, quotients and intersections of submodules, and the passage between them and ideals.

use itertools::Itertools;

use super::construction::spliced;
use super::special::variables;
use super::value::{Element, MODULE, Matrix, Module, Operand, VECTOR, Vector};
use crate::algebra::module::Submodule;
use crate::algebra::polynomial::Polynomial;
use crate::builtins::ideals::{IDEAL, Ideal};
use crate::builtins::rings::Ring;
use crate::language::{Builtin, Class, FromValue, Operator, Rest, Result, Value, bail, binary, call, class, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "ideal",
        "The ideal of the entries of a matrix, column after column; or a submodule of the ring as an ideal.",
        "ideal vars(QQ[x, y])",
        &[form!(|M: &Matrix| M.ideal()), form!(|M: &Module| as_ideal(M))],
    ),
    Builtin::function(
        "monomialIdeal",
        "The monomial ideal of the leading monomials of the entries.",
        "monomialIdeal vars(QQ[x, y])",
        &[
            form!(|M: &Matrix| call("monomialIdeal", &[Value::list([M.ideal()?])])),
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
            form!(|r: Element, M: &Module| multiples(&Matrix::from_element(r.0)?, M)),
            form!(|I: &Ideal, #[class(MODULE, VECTOR)] M: Span| multiples(&Matrix::of_generators(I)?, &M.0)),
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
            form!(|M: &Module, #[class(MODULE, IDEAL)] N: Span| M.is_submodule_of(&N.0)),
            form!(|I: &Ideal, N: &Module| Module::of_ideal(I)?.is_submodule_of(N)),
        ],
    ),
    Builtin::function(
        "intersect",
        "The intersection of submodules of one module.",
        "intersect(image matrix{{4}}, image matrix{{6}})",
        &[
            form!(|M: &Module, N: &Module| intersect(M, N)),
            form!(|M: &Module, more: Rest<&Module>| more
                .iter()
                .try_fold(M.clone(), |common, other| intersect(&common, other))),
        ],
    ),
    Builtin::function(
        ":",
        "The quotient of a submodule by an ideal or a scalar, which is a module; or by another submodule, which is an ideal.",
        "R = QQ[x, y]; image matrix{{x*y}, {x}} : x",
        &[form!(|M: &Module, I: Factors| colon(M, &I.0)), form!(|M: &Module, N: &Module| conductor(M, N))],
    ),
    Builtin::function(
        "quotient",
        "`M : I` and `M : N`.",
        "quotient(image matrix{{6}}, 2)",
        &[form!(|M: &Module, I: Factors| colon(M, &I.0)), form!(|M: &Module, N: &Module| conductor(M, N))],
    ),
    Builtin::function(
        "saturate",
        "The vectors that a power of an ideal multiplies into a submodule. The ideal is that of the variables unless given.",
        "R = QQ[x, y]; saturate(image matrix{{x^2*y}, {x^3}}, x)",
        &[
            form!(|#[class(MODULE, VECTOR)] M: Span| saturate(&M.0, &variables(M.0.ring())?)),
            form!(|#[class(MODULE, VECTOR)] M: Span, I: Factors| saturate(&M.0, &I.0)),
            form!(|#[class(MODULE, VECTOR)] M: Span, ideals: Vec<Factors>| {
                ideals.iter().try_fold(M.0, |module, ideal| saturate(&module, &ideal.0))
            }),
        ],
    ),
    Builtin::function(
        "annihilator",
        "The ideal of the scalars that multiply a module to zero.",
        "R = QQ[x, y]; ann coker matrix{{x, 0}, {0, y}}",
        &[form!(|M: &Module| annihilator(M))],
    ),
    Builtin::function(
        "preimage",
        "The vectors that a map sends into a submodule.",
        "preimage(matrix{{2, 3}}, image matrix{{6}})",
        &[form!(|f: &Matrix, N: &Module| preimage(f, N))],
    ),
    Builtin::function(
        "isSubquotient",
        "Whether the first module has generators among those of the second, and at least its relations.",
        "isSubquotient(subquotient(matrix{{2}}, matrix{{4}}), ZZ^1)",
        &[form!(|M: &Module, N: &Module| {
            M.ambient() == N.ambient()
                && N.span()?.contains(M.span()?.generators())?
                && M.relation_span()?.contains(N.relation_span()?.generators())?
        })],
    ),
    Builtin::function(
        "borel",
        "The generators of the smallest Borel-fixed ideal with these monomials.",
        "R = QQ[x, y]; borel matrix{{y^2}}",
        &[form!(|M: &Matrix| Matrix::of_generators(
            call("borel", &[call("monomialIdeal", &[M.clone().into()])?])?.to()?
        ))],
    ),
];

/// A module, or the one that a vector or an ideal generates.
struct Span(Module);

impl FromValue<'_> for Span {
    const CLASSES: &'static [&'static Class] = &[&MODULE, &VECTOR, &IDEAL];

    fn from_value(value: &Value) -> Result<Self> {
        match (value.downcast::<Vector>(), value.to::<&Ideal>()) {
            (Some(vector), _) => vector.matrix().image(),
            (_, Ok(ideal)) => Module::of_ideal(ideal),
            _ => value.to::<&Module>().cloned(),
        }
        .map(Self)
    }
}

/// The generators of an ideal, or one scalar, as a row.
struct Factors(Matrix);

impl FromValue<'_> for Factors {
    const CLASSES: &'static [&'static Class] = &[&IDEAL, &class::RING_ELEMENT, &class::NUMBER];

    fn from_value(value: &Value) -> Result<Self> {
        value
            .to()
            .map_or_else(
                |_| value.to::<Element>().and_then(|scalar| Matrix::from_element(scalar.0)),
                Matrix::of_generators,
            )
            .map(Self)
    }
}

fn as_ideal(module: &Module) -> Result<Ideal> {
    if module.given_relations().is_some() || module.ambient().generator_count() != 1 {
        bail!("expected a submodule of a free module of rank 1");
    }
    module.generators()?.ideal()
}

fn equals_number(module: &Module, number: i64) -> Result<bool> {
    match number {
        0 => module.is_zero(),
        1 if module.ambient().generator_count() == 1 => module.equals(module.ambient()),
        _ => bail!("a module can be compared with 0, and with no other number"),
    }
}

fn sum(left: &Module, right: &Module) -> Result<Module> {
    left.check_comparable(right)?;
    Ok(left.generated_by(Matrix::beside(&[left.generators()?, right.generators()?])?))
}

fn multiples(factors: &Matrix, module: &Module) -> Result<Module> {
    Ok(module.generated_by(factors.promote(module.ring())?.tensor(&module.generators()?)?))
}

fn quotient_module(module: &Module, submodule: &Module) -> Result<Module> {
    module.check_comparable(submodule)?;
    module.modulo(&submodule.generators()?)
}

fn modulo_items(module: &Module, items: &[Value]) -> Result<Module> {
    let columns: Vec<_> =
        spliced(items).into_iter().map(|item| item.to::<Operand>().map(|column| column.0)).try_collect()?;
    match items.iter().flat_map(Value::spread).next() {
        None => Ok(module.clone()),
        Some(first) if first.is_a(&VECTOR) => quotient_module(module, &Matrix::beside(&columns)?.image()?),
        Some(_) => quotient_module(module, &multiples(&Matrix::beside(&columns)?, module)?),
    }
}

/// A submodule of the module that encloses this one, by minimal generators.
fn alongside(module: &Module, span: &Submodule) -> Result<Module> {
    module.with_generators(span.minimal_generators_modulo(&module.relation_span()?)?)
}

fn intersect(left: &Module, right: &Module) -> Result<Module> {
    left.check_comparable(right)?;
    alongside(left, &left.span()?.intersect(&right.span()?)?)
}

fn factors_in(module: &Module, factors: &Matrix) -> Result<Vec<Polynomial>> {
    Ok(factors.promote(module.ring())?.polynomials()?.entries().to_vec())
}

fn colon(module: &Module, factors: &Matrix) -> Result<Module> {
    alongside(module, &module.span()?.quotient(&factors_in(module, factors)?)?)
}

fn saturate(module: &Module, factors: &Matrix) -> Result<Module> {
    alongside(module, &module.span()?.saturate(&factors_in(module, factors)?)?)
}

/// The scalars that multiply the second into the first.
fn conductor(module: &Module, other: &Module) -> Result<Ideal> {
    module.check_comparable(other)?;
    Ok(Ideal::minimal(module.ring(), module.span()?.conductor(&other.generators()?.columns()?)?))
}

fn annihilator(module: &Module) -> Result<Ideal> {
    conductor(&module.generated_by(Matrix::zero(module.ambient(), &Module::free(module.ring(), 0))?), module)
}

fn preimage(map: &Matrix, submodule: &Module) -> Result<Module> {
    map.target().check_comparable(submodule)?;
    let coefficients = map.ambient_columns()?.syzygies_modulo(&submodule.span()?)?;
    map.source().with_generators(map.source().generators()?.product(&coefficients)?.columns()?)
}
