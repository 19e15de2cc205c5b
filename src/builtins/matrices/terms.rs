//! The monomials, coefficients and leading terms of the columns of a matrix.

use itertools::Itertools;

use super::construction::{from_list, spliced};
use super::parts::columns_where;
use super::value::{Entries, MatrixValue, Module, Operand, Vector};
use crate::algebra::module::{Column, SparseMatrix};
use crate::algebra::polynomial::{Monomial, Polynomial};
use crate::builtins::rings::Ring;
use crate::language::{Builtin, Options, Result, Value, bail, form, position};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "monomials",
        "The monomials that occur, largest first, in all of the ring's own variables or in those listed.",
        "R = QQ[x, y]; monomials(x^2*y + x + y, Variables => {x})",
        &[form!(|f: Operand, options: &Options| monomials(&f.0, &chosen_variables(f.0.ring(), options)?))],
    )
    .options(&[("Variables", "null")]),
    Builtin::function(
        "coefficients",
        "`(M, C)`: the monomials, and the matrix of their coefficients, so that M*C == f.",
        "R = QQ[x, y]; coefficients(3*x^2*y + x, Variables => {x})",
        &[form!(|f: Operand, options: &Options| {
            coefficients(&f.0, &chosen_variables(f.0.ring(), options)?, given_monomials(f.0.ring(), options)?)
        })],
    )
    .options(&[("Variables", "null"), ("Monomials", "null")]),
    Builtin::function(
        "leadTerm",
        "The leading term of each column, or its terms that lead in the first `n` blocks of the order.",
        "R = QQ[x, y]; leadTerm matrix{{x + y, y}, {1, x^2}}",
        &[
            form!(|M: &MatrixValue| leading_terms(M)),
            form!(|n: isize, M: &MatrixValue| initial_forms(n, M)),
            form!(|v: &Vector| Vector::new(&leading_terms(v.matrix())?)),
            form!(|n: isize, v: &Vector| Vector::new(&initial_forms(n, v.matrix())?)),
        ],
    ),
    Builtin::function(
        "leadComponent",
        "The last row in which each nonzero column is not zero.",
        "leadComponent matrix{{1, 2}, {3, 0}}",
        &[
            form!(|M: &MatrixValue| last_rows(M)?.into_iter().map(|(row, _)| row).collect_vec()),
            form!(|v: &Vector| last_rows(v.matrix())?.pop().map(|(row, _)| row)),
        ],
    ),
    Builtin::function(
        "pivots",
        "The place of the last nonzero entry of each column.",
        "pivots matrix{{1, 2}, {3, 0}}",
        &[form!(|M: &MatrixValue| last_rows(M))],
    ),
    Builtin::function(
        "selectInSubring",
        "The columns whose leading terms have none of the variables of the first `n` blocks of the order.",
        "R = QQ[t, x, y, MonomialOrder => Eliminate 1]; selectInSubring(1, gens gb ideal(x - t^2, y - t^3))",
        &[form!(|n: isize, M: &MatrixValue| select_in_subring(n, M))],
    ),
    Builtin::function(
        "support",
        "The variables that occur in a matrix.",
        "R = QQ[x, y, z]; support matrix{{x, z}}",
        &[form!(|M: &MatrixValue| Value::list(
            support(M)?.into_iter().map(|variable| M.ring().generator_value(variable))
        ))],
    ),
    Builtin::function(
        "indices",
        "The positions of the variables that occur in a matrix.",
        "R = QQ[x, y, z]; indices matrix{{x, z}}",
        &[form!(|M: &MatrixValue| support(M))],
    ),
    Builtin::function(
        "divideByVariable",
        "Each column divided by the largest power of a variable that divides it, up to a bound; and the largest such exponent.",
        "R = QQ[x, y]; divideByVariable(matrix{{x^2*y, x}}, x)",
        &[
            form!(|M: &MatrixValue, x: &Value| divide_by_variable(M, x, u32::MAX)),
            form!(|M: &MatrixValue, x: &Value, bound: u32| divide_by_variable(M, x, bound)),
        ],
    ),
];

/// The flat variables that the option `Variables` lists, as elements or as positions.
pub(super) fn listed_variables(ring: &Ring, options: &Options) -> Result<Option<Vec<usize>>> {
    let Some(listed) = options.get::<Option<Value>>("Variables")? else { return Ok(None) };
    let variable = |value: &Value| match value {
        Value::Small(_) => position(value, ring.flat().variable_count()),
        _ => ring.variable_of(value),
    };
    let items = listed.as_list().unwrap_or(std::slice::from_ref(&listed));
    let variables: Vec<_> = spliced(items).into_iter().map(variable).try_collect()?;
    Ok(Some(variables.into_iter().sorted().dedup().collect()))
}

fn chosen_variables(ring: &Ring, options: &Options) -> Result<Vec<usize>> {
    let own = if ring.has_inverses() { 2 * ring.variable_count() } else { ring.variable_count() };
    Ok(listed_variables(ring, options)?.unwrap_or_else(|| (0..own).collect()))
}

fn given_monomials(ring: &Ring, options: &Options) -> Result<Option<MatrixValue>> {
    let as_row = |given: Value| match given.as_list() {
        Some(_) => from_list(Some(ring), &[given]),
        None => given.to::<Operand>()?.0.promote(ring),
    };
    options.get::<Option<Value>>("Monomials")?.map(as_row).transpose()
}

/// By decreasing row, and then by decreasing monomial. The variables are increasing.
fn monomials(matrix: &MatrixValue, variables: &[usize]) -> Result<MatrixValue> {
    let columns = matrix.columns()?.monomials(|variable| variables.binary_search(&variable).is_ok());
    monomial_columns(matrix.target(), columns)
}

/// The map onto some monomial multiples of the generators, which must be in normal form.
pub(super) fn monomial_columns(target: &Module, columns: SparseMatrix) -> Result<MatrixValue> {
    let source = Module::of_free(target.ring(), &target.free_module().source_of(&columns));
    Ok(MatrixValue::of_reduced(target, &source, Entries::from_reduced(target.ring(), columns)?))
}

/// Those of the given monomials, or else of all. The variables are increasing.
pub(super) fn coefficients(
    matrix: &MatrixValue,
    variables: &[usize],
    given: Option<MatrixValue>,
) -> Result<(MatrixValue, MatrixValue)> {
    let monomials = given.map_or_else(|| monomials(matrix, variables), Ok)?;
    if monomials.row_count() != matrix.row_count() {
        bail!("expected monomials with {} rows, not {}", matrix.row_count(), monomials.row_count());
    }
    let is_chosen = |variable| variables.binary_search(&variable).is_ok();
    let Some(columns) = matrix.columns()?.coefficients(&monomials.columns()?, is_chosen) else {
        bail!("option Monomials: expected monomials in the chosen variables");
    };
    let entries = Entries::from_columns(matrix.ring(), columns)?;
    let coefficients = MatrixValue::between(monomials.source(), matrix.source(), entries)?;
    Ok((monomials, coefficients.with_degree(matrix.degree().clone())))
}

/// The row and the column of the last nonzero entry in each column that has one.
fn last_rows(matrix: &MatrixValue) -> Result<Vec<(usize, usize)>> {
    let last = |(index, column): (usize, &Column)| Some((column.last_row()?, index));
    Ok(matrix.columns()?.columns().iter().enumerate().filter_map(last).collect())
}

fn leading_monomial(module: &Module, column: &Column) -> Option<Monomial> {
    module.free_module().leading_term(column).map(|leading| leading.term.monomial)
}

pub fn leading_terms(matrix: &MatrixValue) -> Result<MatrixValue> {
    matrix.with_columns(matrix.target().free_module().leading_terms(&matrix.columns()?))
}

/// Whether the first blocks of the order cannot tell two monomials apart.
fn are_tied(blocks: isize, ring: &Ring, first: &Monomial, second: &Monomial) -> bool {
    let sum = || ring.flat().monomial(first.clone()) + ring.flat().monomial(second.clone());
    first == second || ring.initial_form(blocks, &sum()).term_count() == 2
}

pub fn initial_forms(blocks: isize, matrix: &MatrixValue) -> Result<MatrixValue> {
    if blocks < 0 || matrix.ring().flat().variable_count() == 0 {
        return leading_terms(matrix);
    }
    let (ring, columns) = (matrix.ring(), matrix.columns()?);
    let initial_form = |column: &Column| {
        let Some(largest) = leading_monomial(matrix.target(), column) else { return Column::default() };
        let leads =
            |entry: &Polynomial| entry.leading_monomial().is_some_and(|own| are_tied(blocks, ring, own, &largest));
        let leading = column.entries().filter(|(_, entry)| leads(entry));
        Column::from_sorted(leading.map(|(row, entry)| (row, ring.initial_form(blocks, entry))))
    };
    matrix.with_columns(columns.with_columns(columns.columns().iter().map(initial_form)))
}

fn select_in_subring(blocks: isize, matrix: &MatrixValue) -> Result<MatrixValue> {
    let columns = matrix.columns()?;
    columns_where(matrix, |column| {
        let leading = leading_monomial(matrix.target(), &columns.columns()[column]);
        leading.is_none_or(|monomial| are_tied(blocks, matrix.ring(), &monomial, &Monomial::one()))
    })
}

fn support(matrix: &MatrixValue) -> Result<Vec<usize>> {
    Ok(matrix.ring().support(&matrix.columns()?.polynomials().cloned().collect_vec()))
}

fn divide_by_variable(matrix: &MatrixValue, variable: &Value, bound: u32) -> Result<(MatrixValue, u32)> {
    let (variable, columns) = (matrix.ring().variable_of(variable)?, matrix.columns()?);
    let exponent = |column: &Column| column.order_in(variable).min(bound);
    let divide = |column: &Column| column.divided_by(&Monomial::power_of(variable, exponent(column)));
    let quotient =
        MatrixValue::into_module(matrix.target(), columns.with_columns(columns.columns().iter().map(divide)))?;
    Ok((quotient, columns.columns().iter().map(exponent).max().unwrap_or(0)))
}
