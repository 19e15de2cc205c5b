//! Dimension, degree and Hilbert functions of modules.

use std::rc::Rc;

use super::value::Module;
use crate::algebra::number::Integer;
use crate::algebra::polynomial::HilbertNumerator;
use crate::builtins::ideals::hilbert;
use crate::builtins::numbers::infinity;
use crate::builtins::rings::integer_vector;
use crate::language::{Builtin, Function, Options, Result, Value, bail, class, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "dim",
        "The Krull dimension of a module. It is -1 for the zero module.",
        "R = QQ[x, y]; dim coker matrix{{x}}",
        &[form!(|M: &Module| dimension(M)?.map_or(-1, |dimension| dimension as i64))],
    ),
    Builtin::function(
        "codim",
        "The dimension of the ring less that of the module.",
        "R = QQ[x, y]; codim coker vars R",
        &[form!(|M: &Module, options: &Options| codimension(M, options))],
    )
    .options(&[("Generic", "false")]),
    Builtin::function(
        "degree",
        "The degree, or multiplicity, of a module.",
        "R = QQ[x, y]; degree coker matrix{{x^2, y^3}}",
        &[form!(|M: &Module| degree(M))],
    ),
    Builtin::function(
        "length",
        "The dimension over the coefficient field of a module of dimension zero.",
        "R = QQ[x, y]; length coker matrix{{x^2, y^3}}",
        &[form!(|M: &Module| length(M))],
    ),
    Builtin::function(
        "hilbertFunction",
        "The dimension of a module in one degree.",
        "R = QQ[x, y]; hilbertFunction(2, image vars R)",
        &[
            form!(|#[class(class::ZZ, class::LIST)] degree: &Value, M: &Module| hilbert_function(degree, M)),
            form!(|M: Rc<Module>| Function::native(move |degree| hilbert_function(&Value::packed(degree), &M))),
        ],
    ),
    Builtin::function(
        "hilbertSeries",
        "The generating function of the Hilbert function of a module.",
        "R = QQ[x, y]; hilbertSeries image vars R",
        &[form!(|M: &Module, options: &Options| hilbert::series(M.ring(), &numerator(M)?, options))],
    )
    .options(&[("Order", "infinity"), ("Reduce", "false")]),
    Builtin::function(
        "hilbertPolynomial",
        "The polynomial that the Hilbert function of a module ends in.",
        "R = QQ[x, y]; hilbertPolynomial image vars R",
        &[form!(|M: &Module, options: &Options| hilbert::polynomial(M.ring(), &numerator(M)?, options))],
    )
    .options(&[("Projective", "true")]),
    Builtin::function(
        "poincare",
        "The numerator of the Hilbert series of a module.",
        "R = QQ[x, y]; poincare image vars R",
        &[form!(|M: &Module| hilbert::poincare(M.ring(), &numerator(M)?))],
    ),
    Builtin::function(
        "multidegree",
        "The class of a module in a multigrading.",
        "R = QQ[x, y]; multidegree coker matrix{{x^2}}",
        &[form!(|M: &Module| hilbert::multidegree(M.ring(), &numerator(M)?))],
    ),
];

fn dimension(module: &Module) -> Result<Option<usize>> {
    Ok(module.subquotient().dimension()?)
}

fn codimension(module: &Module, options: &Options) -> Result<Value> {
    // The difference of the dimensions is what `Generic` asks for, and the only codimension here.
    options.get::<bool>("Generic")?;
    let dimensions = dimension(&Module::free(module.ring(), 1))?.zip(dimension(module)?);
    Ok(dimensions.map_or_else(|| infinity(false), |(of_ring, own)| (of_ring - own).into()))
}

fn numerator(module: &Module) -> Result<HilbertNumerator> {
    Ok(module.subquotient().hilbert_numerator()?)
}

fn hilbert_function(degree: &Value, module: &Module) -> Result<Value> {
    Ok(numerator(module)?.series_coefficient(module.ring().flat().grading(), &integer_vector(degree)?)?.into())
}

fn degree(module: &Module) -> Result<Integer> {
    let Some(heft) = module.ring().heft() else { bail!("the degree of a module needs variables of positive degrees") };
    Ok(module.subquotient().degree(&heft)?)
}

fn length(module: &Module) -> Result<Value> {
    Ok(module.subquotient().length()?.map_or_else(|| infinity(false), Value::from))
}
