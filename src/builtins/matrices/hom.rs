//! Modules of homomorphisms, and duals.

use super::value::{MATRIX, MODULE, MatrixValue, Module, Operand, Origin, VECTOR};
use crate::algebra::module::Hom;
use crate::builtins::ideals::{IDEAL, Ideal};
use crate::builtins::rings::Ring;
use crate::language::{Builtin, Class, FromValue, Result, Value, bail, class, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "Hom",
        "The module of the homomorphisms from one module to another. An ideal or a ring stands for its module.",
        "R = QQ[x, y]; Hom(ideal(x, y), R^1 / x)",
        &[form!(|M: AsModule, N: AsModule| hom(&M.0, &N.0))],
    ),
    Builtin::function(
        "End",
        "`Hom(M, M)`.",
        "R = QQ[x, y]; End coker matrix{{x, y^2}}",
        &[form!(|M: AsModule| hom(&M.0, &M.0))],
    ),
    Builtin::function(
        "homomorphism",
        "The map that an element of `Hom(M, N)` stands for.",
        "R = QQ[x, y]; H = Hom(ideal(x, y), R^1 / x); homomorphism H_0",
        &[form!(|#[class(VECTOR, MATRIX)] v: Operand| homomorphism(&v.0))],
    ),
    Builtin::function(
        "dual",
        "`Hom(M, R)` for a module over `R`, or the transpose of a map between free modules.",
        "dual((QQ[x])^{1, 2})",
        &[form!(|M: &Module| hom(M, &Module::free(M.ring(), 1))), form!(|f: &MatrixValue| f.transpose())],
    ),
];

/// A module, or an ideal or a ring as one.
pub(super) struct AsModule(pub Module);

impl FromValue<'_> for AsModule {
    const CLASSES: &'static [&'static Class] = &[&MODULE, &class::RING, &IDEAL];

    fn from_value(value: &Value) -> Result<Self> {
        if let Some(module) = value.downcast::<Module>() {
            return Ok(Self(module.clone()));
        }
        if let Some(ideal) = value.downcast::<Ideal>() {
            return Module::of_ideal(ideal).map(Self);
        }
        Ok(Self(Module::free(&value.to::<Ring>()?, 1)))
    }
}

fn hom(source: &Module, target: &Module) -> Result<Module> {
    let hom = Hom::new(source.subquotient(), source.over_same_ring(target)?)?;
    let module = hom.module().clone();
    Ok(Module::with_origin(source.ring(), module, Origin::Hom { source: source.clone(), target: target.clone(), hom }))
}

fn homomorphism(element: &MatrixValue) -> Result<MatrixValue> {
    let Origin::Hom { source, target, hom } = element.target().origin() else {
        bail!("expected an element of a module that Hom made");
    };
    if element.column_count() != 1 {
        bail!("expected a matrix with one column, not a {} one", element.shape());
    }
    MatrixValue::from_map(target, source, &hom.homomorphism(&element.columns()?.columns()[0])?)
}
