//! Gröbner bases as matrices, and Gröbner bases of modules.

use itertools::Itertools;

use super::arithmetic::scalar_on;
use super::division::{quotient, remainder_by_module};
use super::parts::columns_where;
use super::terms::{initial_forms, leading_terms};
use super::value::{Element, MATRIX, MODULE, Matrix, Module, Vector};
use crate::builtins::ideals::{GROEBNER_BASIS, GroebnerBasis, IDEAL, Ideal};
use crate::language::{Builtin, Class, FromValue, HasClass, Object, Options, Result, Tracer, Type, Value, call, form};

/// It goes by the name of its parent.
static MODULE_BASIS: Class = Class::new("GroebnerBasis", &GROEBNER_BASIS);

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "gb",
        "The Gröbner basis of the columns of a matrix, or of a module. Of two terms with one monomial, the lower one is larger.",
        "R = QQ[x, y]; gens gb matrix{{x, y}, {y, x}}",
        &[
            form!(|M: &Matrix, options: &Options| of_matrix(M, options)),
            form!(|M: &Module, options: &Options| of_module(M, options)),
        ],
    )
    .options(&[("DegreeLimit", "{}"), ("ChangeMatrix", "false"), ("Syzygies", "false")]),
    Builtin::function(
        "groebnerBasis",
        "The reduced Gröbner basis as a matrix: `gens gb`.",
        "R = QQ[x, y]; groebnerBasis ideal(x^2 - y, x*y)",
        &[form!(|#[class(IDEAL, MATRIX, MODULE)] I: Value| call("gb", &[I])?.to::<AnyBasis>()?.generators())],
    )
    .options(&[("Strategy", "null")]),
    Builtin::function(
        "forceGB",
        "Declares that the columns of a matrix are a Gröbner basis.",
        "R = QQ[x, y]; x^3 % forceGB matrix{{x^2 - y}}",
        &[form!(|M: &Matrix| forced(M))],
    ),
    Builtin::function(
        "generators",
        "The generators of an ideal, or the elements of a Gröbner basis, as the columns of a matrix.",
        "R = QQ[x, y]; gens gb ideal(x^2 - y, x*y)",
        &[form!(|I: &Ideal| Matrix::of_generators(I)), form!(|G: AnyBasis| G.generators())],
    ),
    Builtin::function(
        "mingens",
        "Generators as the columns of a matrix. They are minimal in the homogeneous case.",
        "R = QQ[x, y]; mingens ideal(x, x*y, y^2)",
        &[
            form!(|I: &Ideal| Matrix::of_generators(&I.trim()?)),
            form!(|M: &Module| M.minimal_generators()),
            form!(|G: AnyBasis| G.input()?.image()?.minimal_generators()),
        ],
    )
    .options(&[("Strategy", "null")]),
    Builtin::function(
        "leadTerm",
        "The leading terms of a Gröbner basis, or its terms that lead in the first `n` blocks of the order.",
        "R = QQ[x, y]; leadTerm gb ideal(x^2 - y, x*y)",
        &[form!(|G: AnyBasis| leading_terms(&G.generators()?)), form!(|n: isize, G: AnyBasis| initial_forms(n, &G.generators()?))],
    ),
    Builtin::function(
        "target",
        "The free module that a Gröbner basis lies in.",
        "target gb vars(QQ[x])",
        &[form!(|G: AnyBasis| G.generators()?.target().clone())],
    ),
    Builtin::function("ring", "The ring of a Gröbner basis.", "ring gb id_(QQ^2)", &[form!(|G: &ModuleBasis| G.module.ring().clone())]),
    Builtin::function(
        "syz",
        "The syzygies of the generators that a Gröbner basis was computed from.",
        "syz gb(vars(QQ[x, y]), Syzygies => true)",
        &[form!(|G: AnyBasis| G.input()?.syzygies())],
    ),
    Builtin::function(
        "getChangeMatrix",
        "The elements of a Gröbner basis as combinations of the generators that it was computed from.",
        "R = QQ[x, y]; getChangeMatrix gb(ideal(x^2 - y, x*y), ChangeMatrix => true)",
        &[form!(|G: AnyBasis| G.quotient(&G.generators()?))],
    ),
    Builtin::function(
        "%",
        "The normal form of each column.",
        "R = QQ[x, y]; matrix{{x^3, y}} % gb ideal(x^2 - y)",
        &[
            form!(|M: &Matrix, G: AnyBasis| G.remainder(M)),
            form!(|v: &Vector, G: AnyBasis| Vector::new(&G.remainder(v.matrix())?)),
        ],
    ),
    Builtin::function(
        "//",
        "The quotient by the generators that a Gröbner basis was computed from.",
        "R = QQ[x, y]; x^3 // gb(ideal(x^2 - y, x*y), ChangeMatrix => true)",
        &[
            form!(|M: &Matrix, G: AnyBasis| G.quotient(M)),
            form!(|r: Element, G: AnyBasis| G.quotient(&scalar_on(G.input()?.target(), r.0)?)),
        ],
    ),
    Builtin::function(
        "quotientRemainder",
        "`(M // G, M % G)`.",
        "R = QQ[x]; quotientRemainder(matrix{{x^2 + 1}}, gb(vars R, ChangeMatrix => true))",
        &[form!(|M: &Matrix, G: AnyBasis| (G.quotient(M)?, G.remainder(M)?))],
    ),
];

/// The Gröbner basis of a module that is not an ideal.
struct ModuleBasis {
    module: Module,
    elements: Matrix,
}

impl HasClass for ModuleBasis {
    const CLASS: &'static Class = &MODULE_BASIS;
}

impl Object for ModuleBasis {
    fn class(&self) -> Type {
        Self::CLASS.into()
    }

    fn text(&self) -> Result<String> {
        let degree = self.elements.source().degrees().iter().filter_map(|degree| degree.first()).max();
        Ok(format!("GroebnerBasis[status: done; S-pairs encountered up to degree {}]", degree.unwrap_or(&0)))
    }

    fn trace_fields(&self, tracer: &mut Tracer) {
        tracer.visit(&self.module).visit(&self.elements);
    }
}

enum AnyBasis<'a> {
    OfIdeal(&'a GroebnerBasis),
    OfModule(&'a ModuleBasis),
}

impl<'a> FromValue<'a> for AnyBasis<'a> {
    const CLASSES: &'static [&'static Class] = &[&GROEBNER_BASIS, &MODULE_BASIS];

    fn from_value(value: &'a Value) -> Result<Self> {
        value.downcast().map_or_else(|| value.to().map(Self::OfIdeal), |basis| Ok(Self::OfModule(basis)))
    }
}

impl AnyBasis<'_> {
    fn generators(&self) -> Result<Matrix> {
        match self {
            Self::OfIdeal(basis) => Matrix::row(basis.ring(), basis.polynomials()),
            Self::OfModule(basis) => Ok(basis.elements.clone()),
        }
    }

    /// What it was computed from.
    fn input(&self) -> Result<Matrix> {
        match self {
            Self::OfIdeal(basis) => Matrix::of_generators(basis.ideal()),
            Self::OfModule(basis) => basis.module.generators(),
        }
    }

    fn quotient(&self, matrix: &Matrix) -> Result<Matrix> {
        let input = self.input()?;
        let Self::OfModule(basis) = self else { return quotient(matrix, &input) };
        let all = quotient(matrix, &Matrix::beside(&[input.clone(), basis.module.relations()?])?)?;
        all.submatrix(Some(&(0..input.column_count()).collect_vec()), None)
    }

    fn remainder(&self, matrix: &Matrix) -> Result<Matrix> {
        match self {
            Self::OfIdeal(basis) => {
                let matrix = matrix.promote(basis.ring())?;
                matrix.with_polynomials(matrix.polynomials()?.map(|entry| basis.normal_form(entry)))
            }
            Self::OfModule(basis) => remainder_by_module(matrix, &basis.module),
        }
    }
}

impl Matrix {
    pub fn of_generators(ideal: &Ideal) -> Result<Self> {
        Self::row(ideal.ring(), ideal.generators())
    }

    /// The ideal of all entries, column after column.
    pub fn ideal(&self) -> Result<Ideal> {
        Ok(Ideal::new(self.ring(), self.ambient_columns()?.polynomials()?.transpose().entries().to_vec()))
    }

    fn is_row_of_generators(&self) -> bool {
        *self.target() == Module::free(self.ring(), 1)
    }
}

pub(super) fn degree_limit(options: &Options) -> Result<Option<i64>> {
    let Some(limit) = options.get::<Option<Value>>("DegreeLimit")? else { return Ok(None) };
    limit.as_list().map_or(Some(&limit), <[_]>::first).map(Value::to).transpose()
}

fn of_matrix(matrix: &Matrix, options: &Options) -> Result<Value> {
    if matrix.is_row_of_generators() {
        return call("gb", &[matrix.ideal()?.into()].into_iter().chain(options.arguments()).collect_vec());
    }
    of_module(&matrix.image()?, options)
}

fn of_module(module: &Module, options: &Options) -> Result<Value> {
    if let Some(row) =
        module.given_generators().filter(|row| module.given_relations().is_none() && row.is_row_of_generators())
    {
        return of_matrix(row, options);
    }
    let (all, limit) = (module_basis(module)?, degree_limit(options)?);
    let is_within = |column: usize| {
        limit.zip(all.source().degrees()[column].first()).is_none_or(|(limit, &degree)| degree <= limit)
    };
    Ok(ModuleBasis { module: module.clone(), elements: columns_where(&all, is_within)? }.into())
}

/// That of the generators and the relations together.
pub(super) fn module_basis(module: &Module) -> Result<Matrix> {
    Matrix::into_module(module.ambient(), module.span()?.basis()?.columns())
}

fn forced(matrix: &Matrix) -> Result<Value> {
    Ok(match matrix.is_row_of_generators() {
        true => GroebnerBasis::forced(matrix.ring(), matrix.polynomials()?.entries().to_vec()).into(),
        false => ModuleBasis { module: matrix.check_free()?.image()?, elements: matrix.clone() }.into(),
    })
}
