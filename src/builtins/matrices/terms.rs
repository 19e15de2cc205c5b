//! The monomials, coefficients and leading terms of the columns of a matrix.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::construction::{from_list, spliced};
use super::parts::columns_where;
use super::value::{Entries, Matrix, Operand, Vector};
use crate::algebra::linear;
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
            form!(|M: &Matrix| leading_terms(M)),
            form!(|n: isize, M: &Matrix| initial_forms(n, M)),
            form!(|v: &Vector| Vector::new(&leading_terms(v.matrix())?)),
            form!(|n: isize, v: &Vector| Vector::new(&initial_forms(n, v.matrix())?)),
        ],
    ),
    Builtin::function(
        "leadComponent",
        "The last row in which each nonzero column is not zero.",
        "leadComponent matrix{{1, 2}, {3, 0}}",
        &[
            form!(|M: &Matrix| last_rows(M)?.into_iter().map(|(row, _)| row).collect_vec()),
            form!(|v: &Vector| last_rows(v.matrix())?.pop().map(|(row, _)| row)),
        ],
    ),
    Builtin::function(
        "pivots",
        "The place of the last nonzero entry of each column.",
        "pivots matrix{{1, 2}, {3, 0}}",
        &[form!(|M: &Matrix| last_rows(M))],
    ),
    Builtin::function(
        "selectInSubring",
        "The columns whose leading terms have none of the variables of the first `n` blocks of the order.",
        "R = QQ[t, x, y, MonomialOrder => Eliminate 1]; selectInSubring(1, gens gb ideal(x - t^2, y - t^3))",
        &[form!(|n: isize, M: &Matrix| select_in_subring(n, M))],
    ),
    Builtin::function(
        "support",
        "The variables that occur in a matrix.",
        "R = QQ[x, y, z]; support matrix{{x, z}}",
        &[form!(|M: &Matrix| Value::list(support(M)?.into_iter().map(|variable| M.ring().generator_value(variable))))],
    ),
    Builtin::function(
        "indices",
        "The positions of the variables that occur in a matrix.",
        "R = QQ[x, y, z]; indices matrix{{x, z}}",
        &[form!(|M: &Matrix| support(M))],
    ),
    Builtin::function(
        "divideByVariable",
        "Each column divided by the largest power of a variable that divides it, up to a bound; and the largest such exponent.",
        "R = QQ[x, y]; divideByVariable(matrix{{x^2*y, x}}, x)",
        &[
            form!(|M: &Matrix, x: &Value| divide_by_variable(M, x, u32::MAX)),
            form!(|M: &Matrix, x: &Value, bound: u32| divide_by_variable(M, x, bound)),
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

fn given_monomials(ring: &Ring, options: &Options) -> Result<Option<Matrix>> {
    let as_row = |given: Value| match given.as_list() {
        Some(_) => from_list(Some(ring), &[given]),
        None => given.to::<Operand>()?.0.promote(ring),
    };
    options.get::<Option<Value>>("Monomials")?.map(as_row).transpose()
}

/// By decreasing row, and then by decreasing monomial. The variables are increasing.
fn monomials(matrix: &Matrix, variables: &[usize]) -> Result<Matrix> {
    let (flat, array) = (matrix.ring().flat(), matrix.polynomials()?);
    let of_row = |(row, entries): (usize, &[Polynomial])| {
        let all = entries.iter().flat_map(Polynomial::monomials);
        let restricted =
            all.map(|monomial| monomial.restricted_to(|variable| variables.binary_search(&variable).is_ok()));
        restricted.unique().sorted_by(|a, b| flat.order().compare(b, a)).map(move |monomial| (row, monomial))
    };
    super::bases::monomial_columns(matrix.target(), &array.rows().enumerate().rev().flat_map(of_row).collect_vec())
}

/// Those of the given monomials, or else of all. The variables are increasing.
pub(super) fn coefficients(matrix: &Matrix, variables: &[usize], given: Option<Matrix>) -> Result<(Matrix, Matrix)> {
    let monomials = given.map_or_else(|| monomials(matrix, variables), Ok)?;
    if monomials.row_count() != matrix.row_count() {
        bail!("expected monomials with {} rows, not {}", matrix.row_count(), monomials.row_count());
    }
    let is_chosen = |variable| variables.binary_search(&variable).is_ok();
    let mut places = FxHashMap::default();
    for (place, column) in monomials.polynomials()?.transpose().rows().enumerate() {
        let mut terms =
            column.iter().enumerate().flat_map(|(row, entry)| entry.monomials().map(move |monomial| (row, monomial)));
        match (terms.next(), terms.next()) {
            (Some((row, monomial)), None) if monomial.support().all(is_chosen) => {
                places.insert((row, monomial.clone()), place)
            }
            _ => bail!("option Monomials: expected monomials in the chosen variables"),
        };
    }
    Entries::check_shape(monomials.column_count(), matrix.column_count())?;
    let mut array =
        linear::Matrix::filled(monomials.column_count(), matrix.column_count(), matrix.ring().flat().zero());
    for (row, entries) in matrix.polynomials()?.rows().enumerate() {
        for (column, entry) in entries.iter().enumerate() {
            for (monomial, coefficient) in entry.collected_in(is_chosen) {
                if let Some(&place) = places.get(&(row, monomial)) {
                    array[(place, column)] = coefficient;
                }
            }
        }
    }
    let coefficients =
        Matrix::between(monomials.source(), matrix.source(), Entries::from_polynomials(matrix.ring(), array)?)?;
    Ok((monomials, coefficients.with_degree(matrix.degree().clone())))
}

/// The row and the column of the last nonzero entry in each column that has one.
fn last_rows(matrix: &Matrix) -> Result<Vec<(usize, usize)>> {
    let array = matrix.polynomials()?;
    let last = |column| Some((array.column(column).rposition(|entry| !entry.is_zero())?, column));
    Ok((0..matrix.column_count()).filter_map(last).collect())
}

/// For each column that is not zero, the row and the monomial of its leading term.
fn leading_monomials(matrix: &Matrix) -> Result<Vec<Option<(usize, Monomial)>>> {
    let (module, array) = (matrix.target().free_module(), matrix.columns()?);
    let leading =
        |column: usize| module.leading_term(&array.columns()[column]).map(|lead| (lead.row, lead.term.monomial));
    Ok((0..matrix.column_count()).map(leading).collect())
}

pub(super) fn leading_terms(matrix: &Matrix) -> Result<Matrix> {
    let (leading, array, flat) = (leading_monomials(matrix)?, matrix.polynomials()?, matrix.ring().flat());
    let entry = |row: usize, column: usize| {
        let is_leading = leading[column].as_ref().is_some_and(|(leading_row, _)| *leading_row == row);
        Polynomial::from_terms(flat, array[(row, column)].leading_term().filter(|_| is_leading).cloned())
    };
    matrix.with_polynomials(linear::Matrix::from_fn(matrix.row_count(), matrix.column_count(), entry))
}

/// Whether the first blocks of the order cannot tell two monomials apart.
fn are_tied(blocks: isize, ring: &Ring, first: &Monomial, second: &Monomial) -> bool {
    let sum = || ring.flat().monomial(first.clone()) + ring.flat().monomial(second.clone());
    first == second || ring.initial_form(blocks, &sum()).term_count() == 2
}

pub(super) fn initial_forms(blocks: isize, matrix: &Matrix) -> Result<Matrix> {
    if blocks < 0 || matrix.ring().flat().variable_count() == 0 {
        return leading_terms(matrix);
    }
    let (ring, leading, array) = (matrix.ring(), leading_monomials(matrix)?, matrix.polynomials()?);
    let entry = |row, column: usize| match (array[(row, column)].leading_monomial(), &leading[column]) {
        (Some(own), Some((_, largest))) if are_tied(blocks, ring, own, largest) => {
            ring.initial_form(blocks, &array[(row, column)])
        }
        _ => ring.flat().zero(),
    };
    matrix.with_polynomials(linear::Matrix::from_fn(matrix.row_count(), matrix.column_count(), entry))
}

fn select_in_subring(blocks: isize, matrix: &Matrix) -> Result<Matrix> {
    let leading = leading_monomials(matrix)?;
    columns_where(matrix, |column| {
        leading[column].as_ref().is_none_or(|(_, monomial)| are_tied(blocks, matrix.ring(), monomial, &Monomial::one()))
    })
}

fn support(matrix: &Matrix) -> Result<Vec<usize>> {
    Ok(matrix.ring().support(matrix.polynomials()?.entries()))
}

fn divide_by_variable(matrix: &Matrix, variable: &Value, bound: u32) -> Result<(Matrix, u32)> {
    let (variable, array) = (matrix.ring().variable_of(variable)?, matrix.polynomials()?);
    let exponent = |column| {
        let exponents =
            array.column(column).flat_map(Polynomial::monomials).map(|monomial| monomial.exponent(variable));
        exponents.min().unwrap_or(0).min(bound)
    };
    let exponents = (0..matrix.column_count()).map(exponent).collect_vec();
    let quotient = linear::Matrix::from_fn(matrix.row_count(), matrix.column_count(), |row, column| {
        let power = Monomial::power_of(variable, exponents[column]);
        array[(row, column)].map_monomials(matrix.ring().flat(), |monomial| monomial.colon(&power))
    });
    Ok((
        Matrix::into_module(
            matrix.target(),
            crate::algebra::module::SparseMatrix::from_dense(matrix.ring().flat(), &quotient),
        )?,
        exponents.into_iter().max().unwrap_or(0),
    ))
}
