//! Derivatives and homogenization of matrices.

use itertools::Itertools;

use super::groebner::module_basis;
use super::modules::ring_presentation;
use super::special::variables;
use super::value::{Element, Entries, MATRIX, Matrix, Module, Operand, VECTOR, Vector};
use crate::algebra::linear;
use crate::algebra::module;
use crate::algebra::polynomial::{MAXIMUM_EXPONENT, Monomial, Polynomial, Term};
use crate::builtins::ideals::Ideal;
use crate::builtins::rings::Ring;
use crate::language::{Builtin, Result, Value, bail, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "diff",
        "Each entry of the second matrix differentiated by each entry of the first, in one block for each of those.",
        "R = QQ[x, y]; diff(transpose vars R, matrix{{x^2, x*y}})",
        &[
            form!(|D: &Matrix, M: Operand| in_blocks(Action::Derivative, D, &M.0)),
            form!(|D: Operand, #[class(MATRIX, VECTOR)] M: Operand| in_blocks(Action::Derivative, &D.0, &M.0)),
            form!(|D: &Vector, f: Element| Vector::new(&in_blocks(
                Action::Derivative,
                D.matrix(),
                &Matrix::from_element(f.0)?
            )?)),
        ],
    ),
    Builtin::function(
        "contract",
        "Each entry of the second matrix contracted by each entry of the first, in one block for each of those.",
        "R = QQ[x, y]; contract(transpose vars R, matrix{{x^2, x*y}})",
        &[
            form!(|D: &Matrix, M: Operand| in_blocks(Action::Contraction, D, &M.0)),
            form!(|D: Operand, #[class(MATRIX, VECTOR)] M: Operand| in_blocks(Action::Contraction, &D.0, &M.0)),
            form!(|D: &Vector, f: Element| Vector::new(&in_blocks(
                Action::Contraction,
                D.matrix(),
                &Matrix::from_element(f.0)?
            )?)),
        ],
    ),
    Builtin::function(
        "jacobian",
        "The partial derivatives, with one row a variable: of a row of polynomials, of an ideal's generators, or of a ring's relations.",
        "R = QQ[x, y]; jacobian ideal(x^2 - y^3, x*y)",
        &[
            form!(|M: Operand| jacobian(&M.0)),
            form!(|I: &Ideal| jacobian(&Matrix::of_generators(I)?)),
            form!(|R: Ring| jacobian(&ring_presentation(&R)?)?.promote(&R)),
        ],
    ),
    Builtin::function(
        "homogenize",
        "Each column made homogeneous by powers of a variable, for the ring's degrees or for given weights.",
        "R = QQ[x, y, h]; homogenize(matrix{{x^2 + y}, {1}}, h)",
        &[
            form!(|M: &Matrix, h: &Value| homogenize(M, h, None)),
            form!(|M: &Matrix, h: &Value, weights: Vec<i64>| homogenize(M, h, Some(&weights))),
            form!(|v: &Vector, h: &Value| Vector::new(&homogenize(v.matrix(), h, None)?)),
            form!(|v: &Vector, h: &Value, weights: Vec<i64>| Vector::new(&homogenize(v.matrix(), h, Some(&weights))?)),
            form!(|M: &Module, h: &Value| homogenize_module(M, h, None)),
            form!(|M: &Module, h: &Value, weights: Vec<i64>| homogenize_module(M, h, Some(&weights))),
        ],
    ),
];

/// How a polynomial acts on another.
#[derive(PartialEq)]
enum Action {
    Derivative,
    Contraction,
}

/// With the shape of a tensor product, where the action takes the place of the product of two entries.
fn in_blocks(action: Action, operators: &Matrix, matrix: &Matrix) -> Result<Matrix> {
    let (operators, matrix) = operators.check_free()?.united_with(matrix.check_free()?)?;
    let target = operators.target().dual().tensor_of_covers(matrix.target())?;
    let source = operators.source().dual().tensor_of_covers(matrix.source())?;
    Entries::check_shape(target.generator_count(), source.generator_count())?;
    let (left, right, height, width) =
        (operators.polynomials()?, matrix.polynomials()?, matrix.row_count(), matrix.column_count());
    let entries = linear::Matrix::from_fn(target.generator_count(), source.generator_count(), |row, column| {
        let (operator, entry) = (&left[(row / height, column / width)], &right[(row % height, column % width)]);
        let ring = matrix.ring().quotient_ring();
        if action == Action::Derivative { ring.differentiate(operator, entry) } else { ring.contract(operator, entry) }
    });
    let degree = matrix.degree() - operators.degree();
    Ok(Matrix::between(&target, &source, Entries::from_polynomials(matrix.ring(), entries)?)?.with_degree(degree))
}

fn jacobian(matrix: &Matrix) -> Result<Matrix> {
    let ring = matrix.check_free()?.ring();
    if ring.generator_count() != ring.variable_count() {
        bail!("a Jacobian matrix needs a polynomial ring or a quotient of one");
    }
    let target = variables(ring)?.source().tensor_of_covers(matrix.target())?;
    Entries::check_shape(target.generator_count(), matrix.column_count())?;
    let derivatives = module::jacobian(matrix.polynomials()?.entries(), &(0..ring.variable_count()).collect_vec());
    let (height, width) = (matrix.row_count(), matrix.column_count());
    let entry = |row: usize, column| derivatives[(row / height, row % height * width + column)].clone();
    let entries = Entries::from_polynomials(ring, linear::Matrix::from_fn(target.generator_count(), width, entry))?;
    Matrix::between(&target, matrix.source(), entries)
}

fn homogenize(matrix: &Matrix, variable: &Value, weights: Option<&[i64]>) -> Result<Matrix> {
    let ring = matrix.ring();
    let (flat, variable) = (ring.flat(), ring.variable_of(variable)?);
    let mut weights = match (weights, flat.grading().matrix().rows().next()) {
        (Some(weights), _) if weights.len() == ring.variable_count() => weights.to_vec(),
        (Some(_), _) => bail!("expected {} weights, one for each variable", ring.variable_count()),
        (None, Some(degrees)) if ring.degree_length() == 1 => degrees.to_vec(),
        (None, _) => bail!("homogenizing needs degrees of length 1, or a list of weights"),
    };
    weights.resize(flat.variable_count(), 0);
    let degree = |row: usize, monomial: &Monomial| {
        i128::from(monomial.weighted_degree(&weights))
            + i128::from(matrix.target().degrees()[row].first().copied().unwrap_or(0))
    };
    let (step, mut columns) = (i128::from(weights[variable]), matrix.polynomials()?.transpose());
    for column in 0..columns.row_count() {
        let degrees = columns
            .row(column)
            .iter()
            .enumerate()
            .flat_map(|(row, entry)| entry.monomials().map(move |at| degree(row, at)));
        let Some(goal) = degrees.max_by_key(|degree| degree * step.signum()) else { continue };
        for (row, entry) in columns.row_mut(column).iter_mut().enumerate() {
            let raise = |term: &Term| {
                let gap = goal - degree(row, &term.monomial);
                let exponent =
                    if gap == 0 { Some(0) } else { gap.checked_div(step).filter(|exponent| exponent * step == gap) };
                let Some(exponent) = exponent.filter(|&exponent| exponent <= MAXIMUM_EXPONENT.into()) else {
                    bail!("no power of the variable makes up a difference of {gap} in degree");
                };
                Ok(Term { monomial: &term.monomial * &Monomial::power_of(variable, exponent as u32), ..term.clone() })
            };
            *entry = Polynomial::from_terms(flat, entry.terms().iter().map(raise).collect::<Result<Vec<_>>>()?);
        }
    }
    Matrix::into_module(matrix.target(), module::SparseMatrix::from_dense(flat, &columns.transpose()))
}

/// Gröbner bases of the generators and of the relations are homogenized.
fn homogenize_module(module: &Module, variable: &Value, weights: Option<&[i64]>) -> Result<Module> {
    let part = |part: Option<&Matrix>| {
        part.map(|part| homogenize(&module_basis(&part.image()?)?, variable, weights)).transpose()
    };
    Ok(Module::subquotient(module.ambient(), part(module.given_generators())?, part(module.given_relations())?))
}
