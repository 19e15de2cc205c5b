//! Bases of graded pieces: the monomials outside the leading terms of a presentation.

use itertools::Itertools;

use super::division::quotient;
use super::terms::listed_variables;
use super::value::{Entries, MATRIX, MODULE, Matrix, Module};
use crate::algebra::linear;
use crate::algebra::polynomial::Degree;
use crate::algebra::polynomial::{Grading, Monomial, MonomialIdeal};
use crate::builtins::ideals::{IDEAL, Ideal};
use crate::builtins::numbers::{INFINITE_NUMBER, infinity};
use crate::builtins::rings::Ring;
use crate::language::{Builtin, Class, Error, FromValue, Options, Result, Value, bail, class, form};

/// The most elements in a basis.
const BASIS_LIMIT: usize = 10_000_000;

pub static BUILTINS: &[Builtin] = &[Builtin::function(
    "basis",
    "A basis of monomials over the coefficients, as a map into a ring, ideal or module: of all of it, of one degree, or of a range of degrees.",
    "R = QQ[x, y]; basis(2, R)",
    &[
        form!(|M: Graded, options: &Options| M.basis(&Degrees::Between(None, None), options)),
        form!(|degree: Bound, M: Graded, options: &Options| M.basis(&Degrees::new(degree.clone(), degree)?, options)),
        form!(|low: Bound, high: Bound, M: Graded, options: &Options| M.basis(&Degrees::new(low, high)?, options)),
    ],
)
.options(&[("Limit", "infinity"), ("Variables", "null"), ("Strategy", "null")])];

/// The option `Limit`, unless it is infinite.
pub(super) fn limit(options: &Options) -> Result<Option<usize>> {
    let limit = options.get::<Value>("Limit")?;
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

enum Degrees {
    /// Those that start with these components.
    Starting(Degree),
    /// Those whose first component is in a range, which may be open.
    Between(Option<i64>, Option<i64>),
}

impl Degrees {
    fn new(low: Bound, high: Bound) -> Result<Self> {
        let single = |bound: Bound| match bound.0.as_deref() {
            None | Some([]) => Ok(None),
            Some(&[component]) => Ok(Some(component)),
            Some(_) => Err(Error::new("the ends of a range of degrees must be integers")),
        };
        match &low.0 {
            Some(degree) if !degree.is_empty() && low.0 == high.0 => Ok(Self::Starting(degree.clone())),
            _ => Ok(Self::Between(single(low)?, single(high)?)),
        }
    }

    /// The monomials outside an ideal in which the variables have no more than the chosen ones, for a generator of this degree.
    fn monomials(
        &self,
        ideal: &MonomialIdeal,
        grading: &Grading,
        shift: &[i64],
        variables: &[usize],
    ) -> Result<Vec<Monomial>> {
        let of_degree = |degree: &[i64]| {
            if degree.len() > grading.rank() {
                bail!("expected a degree of length at most {}", grading.rank());
            }
            // Variables that these components do not see count as coefficients.
            let is_seen =
                |&variable: &usize| grading.degree_of_variable(variable)[..degree.len()].iter().any(|&part| part != 0);
            let seen = variables.iter().copied().filter(is_seen).collect_vec();
            Ok(ideal.standard_monomials_of_degree(
                grading,
                &(&Degree::from(degree) - &Degree::from(&shift[..degree.len()])),
                &seen,
            )?)
        };
        match *self {
            Self::Starting(ref degree) => of_degree(degree),
            Self::Between(low, Some(high)) => {
                let start = low.unwrap_or(i64::MIN).max(shift.first().copied().unwrap_or(0));
                let mut monomials = Vec::new();
                for degree in start..=high {
                    monomials.extend(of_degree(&[degree])?);
                    if monomials.len() > BASIS_LIMIT {
                        return Err(too_many());
                    }
                }
                Ok(monomials)
            }
            Self::Between(low, None) => {
                let others = (0..ideal.variable_count())
                    .filter(|variable| !variables.contains(variable))
                    .map(Monomial::variable);
                let ideal =
                    MonomialIdeal::new(ideal.variable_count(), ideal.generators().iter().cloned().chain(others));
                if !ideal.is_artinian() {
                    return Err(Error::new("the module has no finite basis").note("basis(d, M) gives one of degree d"));
                }
                let mut monomials = ideal.standard_monomials(BASIS_LIMIT).ok_or_else(too_many)?;
                let degree =
                    |monomial: &Monomial| Some(grading.degree(monomial).first()?.saturating_add(*shift.first()?));
                monomials.retain(|monomial| low.is_none() || degree(monomial) >= low);
                Ok(monomials)
            }
        }
    }
}

fn too_many() -> Error {
    Error::new(format!("the basis is too large: the limit is {BASIS_LIMIT} elements"))
}

enum Graded {
    Module(Module),
    Map(Matrix),
}

impl FromValue<'_> for Graded {
    const CLASSES: &'static [&'static Class] = &[&MODULE, &class::RING, &IDEAL, &MATRIX];

    fn from_value(value: &Value) -> Result<Self> {
        Ok(match (value.downcast::<Matrix>(), value.to::<Ring>(), value.to::<&Ideal>()) {
            (Some(map), ..) => Self::Map(map.clone()),
            (_, Ok(ring), _) => Self::Module(Module::free(&ring, 1)),
            (.., Ok(ideal)) => Self::Module(Module::of_ideal(ideal)?),
            _ => Self::Module(value.to::<&Module>()?.clone()),
        })
    }
}

impl Graded {
    /// Of a map: its matrix in the bases of its source and target.
    fn basis(&self, degrees: &Degrees, options: &Options) -> Result<Matrix> {
        match self {
            Self::Module(module) => basis(module, degrees, options),
            Self::Map(map) => {
                let (target, source) = (basis(map.target(), degrees, options)?, basis(map.source(), degrees, options)?);
                Matrix::between(
                    &target.image()?,
                    &source.image()?,
                    quotient(&map.product(&source)?, &target)?.entries().clone(),
                )
            }
        }
    }
}

/// Generator by generator, with the monomials in the alphabetical order of their words in the variables.
fn basis(module: &Module, degrees: &Degrees, options: &Options) -> Result<Matrix> {
    let flat = module.ring().require_finite()?.flat();
    let variables = listed_variables(module.ring(), options)?.unwrap_or_else(|| (0..flat.variable_count()).collect());
    fn word(monomial: &Monomial) -> impl Iterator<Item = usize> {
        monomial.powers().iter().flat_map(|power| std::iter::repeat_n(power.variable(), power.exponent() as usize))
    }
    let mut elements = Vec::new();
    for (row, ideal) in module.presentation()?.column_span()?.initial_ideals()?.iter().enumerate() {
        let monomials = degrees.monomials(ideal, flat.grading(), &module.degrees()[row], &variables)?;
        elements.extend(monomials.into_iter().sorted_by(|a, b| word(a).cmp(word(b))).map(|monomial| (row, monomial)));
    }
    elements.truncate(limit(options)?.unwrap_or(usize::MAX));
    monomial_columns(module, &elements)
}

/// Each column is a monomial in a row. They must be in normal form.
pub(super) fn monomial_columns(target: &Module, elements: &[(usize, Monomial)]) -> Result<Matrix> {
    Entries::check_shape(target.generator_count(), elements.len())?;
    let mut array = linear::Matrix::filled(target.generator_count(), elements.len(), target.ring().flat().zero());
    for (column, (row, monomial)) in elements.iter().enumerate() {
        array[(*row, column)] = target.ring().flat().monomial(monomial.clone());
    }
    let free = Matrix::into_module(
        &target.cover(),
        crate::algebra::module::SparseMatrix::from_dense(target.ring().flat(), &array),
    )?;
    Ok(Matrix::of_reduced(target, free.source(), free.entries().clone()))
}
