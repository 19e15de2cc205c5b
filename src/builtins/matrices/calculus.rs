//! Derivatives and homogenization of matrices.

use super::modules::ring_presentation;
use super::special::variables;
use super::value::{Element, Entries, MATRIX, MatrixValue, Module, Operand, VECTOR, Vector};
use crate::algebra::polynomial::Polynomial;
use crate::builtins::ideals::Ideal;
use crate::builtins::rings::Ring;
use crate::language::{Builtin, Result, Value, bail, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "diff",
        "Each entry of the second matrix differentiated by each entry of the first, in one block for each of those.",
        "R = QQ[x, y]; diff(transpose vars R, matrix{{x^2, x*y}})",
        &[
            form!(|D: &MatrixValue, M: Operand| in_blocks(Action::Derivative, D, &M.0)),
            form!(|D: Operand, #[class(MATRIX, VECTOR)] M: Operand| in_blocks(Action::Derivative, &D.0, &M.0)),
            form!(|D: &Vector, f: Element| Vector::new(&in_blocks(
                Action::Derivative,
                D.matrix(),
                &MatrixValue::from_element(f.0)?
            )?)),
        ],
    ),
    Builtin::function(
        "contract",
        "Each entry of the second matrix contracted by each entry of the first, in one block for each of those.",
        "R = QQ[x, y]; contract(transpose vars R, matrix{{x^2, x*y}})",
        &[
            form!(|D: &MatrixValue, M: Operand| in_blocks(Action::Contraction, D, &M.0)),
            form!(|D: Operand, #[class(MATRIX, VECTOR)] M: Operand| in_blocks(Action::Contraction, &D.0, &M.0)),
            form!(|D: &Vector, f: Element| Vector::new(&in_blocks(
                Action::Contraction,
                D.matrix(),
                &MatrixValue::from_element(f.0)?
            )?)),
        ],
    ),
    Builtin::function(
        "jacobian",
        "The partial derivatives, with one row a variable: of a row of polynomials, of an ideal's generators, or of a ring's relations.",
        "R = QQ[x, y]; jacobian ideal(x^2 - y^3, x*y)",
        &[
            form!(|M: Operand| jacobian(&M.0)),
            form!(|I: &Ideal| jacobian(&MatrixValue::of_generators(I)?)),
            form!(|R: Ring| jacobian(&ring_presentation(&R)?)?.promote(&R)),
        ],
    ),
    Builtin::function(
        "homogenize",
        "Each column made homogeneous by powers of a variable, for the ring's degrees or for given weights.",
        "R = QQ[x, y, h]; homogenize(matrix{{x^2 + y}, {1}}, h)",
        &[
            form!(|M: &MatrixValue, h: &Value| homogenize(M, h, None)),
            form!(|M: &MatrixValue, h: &Value, weights: Vec<i64>| homogenize(M, h, Some(&weights))),
            form!(|v: &Vector, h: &Value| Vector::new(&homogenize(v.matrix(), h, None)?)),
            form!(|v: &Vector, h: &Value, weights: Vec<i64>| Vector::new(&homogenize(v.matrix(), h, Some(&weights))?)),
            form!(|M: &Module, h: &Value| homogenize_module(M, h, None)),
            form!(|M: &Module, h: &Value, weights: Vec<i64>| homogenize_module(M, h, Some(&weights))),
        ],
    ),
];

/// How a polynomial acts on another.
#[derive(Clone, Copy)]
enum Action {
    Derivative,
    Contraction,
}

/// With the shape of a tensor product, where the action takes the place of the product of two entries.
fn in_blocks(action: Action, operators: &MatrixValue, matrix: &MatrixValue) -> Result<MatrixValue> {
    let (operators, matrix) = operators.check_free()?.united_with(matrix.check_free()?)?;
    let ring = matrix.ring();
    let target = operators.target().dual().tensor(matrix.target())?;
    let source = operators.source().dual().tensor(matrix.source())?;
    let act = |operator: &Polynomial, entry: &Polynomial| match action {
        Action::Derivative => ring.quotient_ring().differentiate(operator, entry),
        Action::Contraction => ring.quotient_ring().contract(operator, entry),
    };
    let entries = Entries::from_columns(ring, operators.columns()?.tensor_by(&matrix.columns()?, act))?;
    Ok(MatrixValue::between(&target, &source, entries)?.with_degree(matrix.degree() - operators.degree()))
}

fn jacobian(matrix: &MatrixValue) -> Result<MatrixValue> {
    let ring = matrix.check_free()?.ring();
    if ring.generator_count() != ring.variable_count() {
        bail!("a Jacobian matrix needs a polynomial ring or a quotient of one");
    }
    let target = variables(ring)?.source().tensor(matrix.target())?;
    let entries = Entries::from_columns(ring, matrix.columns()?.jacobian(ring.variable_count()))?;
    MatrixValue::between(&target, matrix.source(), entries)
}

fn homogenize(matrix: &MatrixValue, variable: &Value, weights: Option<&[i64]>) -> Result<MatrixValue> {
    let ring = matrix.ring();
    let (flat, variable) = (ring.flat(), ring.variable_of(variable)?);
    let mut weights = match (weights, flat.grading().matrix().rows().next()) {
        (Some(weights), _) if weights.len() == ring.variable_count() => weights.to_vec(),
        (Some(_), _) => bail!("expected {} weights, one for each variable", ring.variable_count()),
        (None, Some(degrees)) if ring.degree_length() == 1 => degrees.to_vec(),
        (None, _) => bail!("homogenizing needs degrees of length 1, or a list of weights"),
    };
    weights.resize(flat.variable_count(), 0);
    let homogenized = matrix.target().free_module().homogenize(&matrix.columns()?, variable, &weights)?;
    MatrixValue::into_module(matrix.target(), homogenized)
}

/// Gröbner bases of the generators and of the relations are homogenized.
fn homogenize_module(module: &Module, variable: &Value, weights: Option<&[i64]>) -> Result<Module> {
    module.with_parts(&module.ambient(), |part| {
        let basis = MatrixValue::into_module(part.target(), part.free_map()?.image().basis()?.columns())?;
        homogenize(&basis, variable, weights)
    })
}
