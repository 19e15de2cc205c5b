//! Bases of graded pieces.

use super::hom::AsModule;
use super::terms::{listed_variables, monomial_columns};
use super::value::{MATRIX, MODULE, MatrixValue, Module};
use crate::algebra::module::{DegreeRange, GradedPiece};
use crate::algebra::polynomial::Degree;
use crate::builtins::ideals::IDEAL;
use crate::builtins::numbers::{INFINITE_NUMBER, infinity};
use crate::language::{Builtin, Class, Error, FromValue, Options, Result, Value, class, form};

pub static BUILTINS: &[Builtin] = &[Builtin::function(
    "basis",
    "A basis of monomials over the coefficients, as a map into a ring, ideal or module: of all of it, of one degree, or of a range of degrees.",
    "R = QQ[x, y]; basis(2, R)",
    &[
        form!(|M: Graded, options: &Options| M.basis(DegreeRange::Between { low: None, high: None }, options)),
        form!(|degree: Bound, M: Graded, options: &Options| M.basis(range(degree.clone(), degree)?, options)),
        form!(|low: Bound, high: Bound, M: Graded, options: &Options| M.basis(range(low, high)?, options)),
    ],
)
.options(&[("Limit", "infinity"), ("Variables", "null")])
.ignoring(&[("Strategy", "null")])];

/// An option that is a count, unless it is infinite.
pub(super) fn limit(options: &Options, name: &str) -> Result<Option<usize>> {
    let limit = options.get::<Value>(name)?;
    (limit != infinity(false)).then(|| limit.to()).transpose()
}

/// The first components of a degree; `None` if infinite.
#[derive(Clone)]
struct Bound(Option<Degree>);

impl FromValue<'_> for Bound {
    const CLASSES: &'static [&'static Class] = &[&class::ZZ, &class::LIST, &INFINITE_NUMBER];

    fn from_value(value: &Value) -> Result<Self> {
        Ok(Self(match value.as_list() {
            Some(_) => Some(value.to::<Vec<i64>>()?.into()),
            None if value.is_a(&INFINITE_NUMBER) => None,
            None => Some(Degree::from_iter([value.to()?])),
        }))
    }
}

fn range(low: Bound, high: Bound) -> Result<DegreeRange> {
    let single = |bound: Bound| match bound.0.as_deref() {
        None | Some([]) => Ok(None),
        Some(&[component]) => Ok(Some(component)),
        Some(_) => Err(Error::new("the ends of a range of degrees must be integers")),
    };
    match &low.0 {
        Some(degree) if !degree.is_empty() && low.0 == high.0 => Ok(DegreeRange::Starting(degree.clone())),
        _ => Ok(DegreeRange::Between { low: single(low)?, high: single(high)? }),
    }
}

enum Graded {
    Module(Module),
    Map(MatrixValue),
}

impl FromValue<'_> for Graded {
    const CLASSES: &'static [&'static Class] = &[&MODULE, &class::RING, &IDEAL, &MATRIX];

    fn from_value(value: &Value) -> Result<Self> {
        match value.downcast::<MatrixValue>() {
            Some(map) => Ok(Self::Map(map.clone())),
            None => Ok(Self::Module(value.to::<AsModule>()?.0)),
        }
    }
}

impl Graded {
    /// Of a map: its matrix in the bases of its source and target.
    fn basis(&self, degrees: DegreeRange, options: &Options) -> Result<MatrixValue> {
        let ring = match self {
            Self::Module(module) => module.ring(),
            Self::Map(map) => map.ring(),
        };
        let count = ring.require_finite()?.flat().variable_count();
        let piece = GradedPiece {
            degrees,
            variables: listed_variables(ring, options)?.unwrap_or_else(|| (0..count).collect()),
            limit: limit(options, "Limit")?.unwrap_or(usize::MAX),
        };
        let with_advice = |error: crate::Error| match piece.degrees {
            DegreeRange::Between { high: None, .. } => Error::from(error).note("basis(d, M) gives one of degree d"),
            _ => error.into(),
        };
        match self {
            Self::Module(module) => {
                let basis = module.subquotient().basis(&piece).map_err(with_advice)?;
                monomial_columns(module, basis.entries().clone())
            }
            Self::Map(map) => MatrixValue::of_map(ring, &map.map()?.on_bases(&piece).map_err(with_advice)?),
        }
    }
}
