//! The shape, entries and submatrices of a matrix.

use std::cmp::Ordering;

use itertools::Itertools;

use super::construction::degree_in;
use super::value::{Entries, Indices, MatrixValue, Module, Vector};
use crate::algebra::polynomial::Degree;
use crate::language::{Builtin, Options, Result, Symbol, Value, bail, class, form, position};

const SORT_OPTIONS: &[(&str, &str)] = &[("DegreeOrder", "null"), ("MonomialOrder", "Ascending")];

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "numRows",
        "The number of rows.",
        "numRows matrix{{1, 2, 3}}",
        &[form!(|M: &MatrixValue| M.row_count())],
    ),
    Builtin::alias("numrows", "numRows"),
    Builtin::function(
        "numColumns",
        "The number of columns.",
        "numColumns matrix{{1, 2, 3}}",
        &[form!(|M: &MatrixValue| M.column_count())],
    ),
    Builtin::alias("numcols", "numColumns"),
    Builtin::function(
        "ring",
        "The ring of a matrix.",
        "ring matrix{{1/2}}",
        &[form!(|M: &MatrixValue| M.ring().clone())],
    ),
    Builtin::function(
        "source",
        "The module that a map starts in.",
        "source matrix{{1, 2}}",
        &[form!(|M: MatrixValue| M.source().clone())],
    ),
    Builtin::function(
        "target",
        "The module that a map ends in.",
        "target matrix{{1, 2}}",
        &[form!(|M: MatrixValue| M.target().clone())],
    ),
    Builtin::function(
        "degree",
        "How much a map raises degrees.",
        "R = QQ[x]; degree(x * vars R)",
        &[form!(|M: &MatrixValue| M.degree().clone())],
    ),
    Builtin::function(
        "degrees",
        "The degrees of the rows and of the columns.",
        "degrees vars(QQ[x, y])",
        &[form!(|M: &MatrixValue| vec![M.target().degrees().to_vec(), M.source().degrees().to_vec()])],
    ),
    Builtin::function(
        "isHomogeneous",
        "Whether each entry has the degree that its row and column call for.",
        "isHomogeneous vars(QQ[x, y])",
        &[form!(|M: &MatrixValue| M.is_homogeneous())],
    ),
    Builtin::function(
        "entries",
        "The rows of a matrix, as lists.",
        "entries id_(ZZ^2)",
        &[form!(|M: MatrixValue| M.rows_as_lists())],
    ),
    Builtin::function(
        "_",
        "`M_(i,j)` is an entry, `M_j` a column as a vector, and `M_{j,k}` the matrix of some columns. Counting starts at 0.",
        "M = matrix{{1, 2, 3}, {4, 5, 6}}; (M_(1, 2), M_0, M_{2, 0})",
        &[
            form!(|M: &MatrixValue, #[class(class::SEQUENCE)] place: &Value| entry(M, place)),
            form!(|M: &MatrixValue, #[class(class::ZZ)] column: &Value| column_vector(
                M,
                position(column, M.column_count())?
            )),
            form!(|M: &MatrixValue, #[class(class::LIST)] columns: Indices| submatrix(M, &Indices::ALL, &columns)),
        ],
    ),
    Builtin::function(
        "^",
        "The matrix of some rows.",
        "(matrix{{1, 2}, {3, 4}})^{1}",
        &[form!(|M: &MatrixValue, #[class(class::LIST)] rows: Indices| submatrix(M, &rows, &Indices::ALL))],
    ),
    Builtin::function(
        "submatrix",
        "The matrix of some rows and columns. A list that is left out stands for all.",
        "submatrix(matrix{{1, 2, 3}, {4, 5, 6}}, {1}, {0, 2})",
        &[
            form!(|M: &MatrixValue, rows: Indices, columns: Indices| submatrix(M, &rows, &columns)),
            form!(|M: &MatrixValue, columns: Indices| submatrix(M, &Indices::ALL, &columns)),
        ],
    ),
    Builtin::function(
        "submatrix'",
        "The matrix without some rows and columns.",
        "submatrix'(matrix{{1, 2, 3}, {4, 5, 6}}, {1}, {0})",
        &[
            form!(|M: &MatrixValue, rows: Indices, columns: Indices| without(M, &rows, &columns)),
            form!(|M: &MatrixValue, columns: Indices| without(M, &Indices::ALL, &columns)),
        ],
    ),
    Builtin::function(
        "submatrixByDegrees",
        "The rows and columns of one degree each, or with degrees in ranges `(low, high)`.",
        "R = QQ[x]; submatrixByDegrees(matrix{{x, x^2, x^3}}, (0, 0), (2, 3))",
        &[form!(|M: &MatrixValue, rows: &Value, columns: &Value| {
            M.submatrix(Some(&with_degrees(M.target(), rows)?), Some(&with_degrees(M.source(), columns)?))
        })],
    ),
    Builtin::function(
        "transpose",
        "Exchanges rows and columns.",
        "transpose matrix{{1, 2}}",
        &[form!(|M: &MatrixValue| M.transpose())],
    ),
    Builtin::function(
        "reshape",
        "The same entries, column after column, as a map between other free modules.",
        "reshape(ZZ^2, ZZ^2, matrix{{1, 2, 3, 4}})",
        &[form!(|target: &Module, source: &Module, M: &MatrixValue| reshape(target, source, M))],
    ),
    Builtin::function(
        "flatten",
        "The entries in one row, column after column.",
        "flatten matrix{{1, 2}, {3, 4}}",
        &[form!(|M: &MatrixValue| flatten(M))],
    ),
    Builtin::function(
        "compress",
        "The matrix without its zero columns.",
        "compress matrix{{1, 0, 2}}",
        &[form!(|M: &MatrixValue| columns_where(M, |column| !M.entries().is_zero_column(column)))],
    ),
    Builtin::function(
        "sort",
        "The columns by increasing leading term.",
        "R = QQ[x, y]; sort matrix{{x^2, y, x}}",
        &[form!(|M: &MatrixValue, options: &Options| M.submatrix(None, Some(&column_order(M, options)?)))],
    )
    .options(SORT_OPTIONS),
    Builtin::function(
        "rsort",
        "The columns by decreasing leading term.",
        "R = QQ[x, y]; rsort matrix{{x^2, y, x}}",
        &[form!(|M: &MatrixValue, options: &Options| {
            M.submatrix(None, Some(&column_order(M, options)?.into_iter().rev().collect_vec()))
        })],
    )
    .options(SORT_OPTIONS),
    Builtin::function(
        "sortColumns",
        "The positions of the columns in the sequence of `sort`.",
        "R = QQ[x, y]; sortColumns matrix{{x^2, y, x}}",
        &[form!(|M: &MatrixValue, options: &Options| column_order(M, options))],
    )
    .options(SORT_OPTIONS),
    Builtin::symbols(&["Ascending", "Descending"], "Directions for the options of `sort`."),
];

fn entry(matrix: &MatrixValue, place: &Value) -> Result<Value> {
    let (row, column) = place.to::<(&Value, &Value)>()?;
    if row.as_list().is_some() {
        return submatrix(matrix, &row.to()?, &column.to()?).map(Value::from);
    }
    Ok(matrix.entry(position(row, matrix.row_count())?, position(column, matrix.column_count())?))
}

pub(super) fn column_vector(matrix: &MatrixValue, column: usize) -> Result<Vector> {
    Vector::new(&matrix.submatrix(None, Some(&[column]))?)
}

pub(super) fn submatrix(matrix: &MatrixValue, rows: &Indices, columns: &Indices) -> Result<MatrixValue> {
    matrix.submatrix(rows.among(matrix.row_count())?.as_deref(), columns.among(matrix.column_count())?.as_deref())
}

fn without(matrix: &MatrixValue, rows: &Indices, columns: &Indices) -> Result<MatrixValue> {
    matrix.submatrix(rows.others(matrix.row_count())?.as_deref(), columns.others(matrix.column_count())?.as_deref())
}

pub(super) fn columns_where(matrix: &MatrixValue, is_kept: impl Fn(usize) -> bool) -> Result<MatrixValue> {
    matrix.submatrix(None, Some(&(0..matrix.column_count()).filter(|&column| is_kept(column)).collect_vec()))
}

fn with_degrees(module: &Module, range: &Value) -> Result<Vec<usize>> {
    let (low, high) = if range.as_sequence().is_some() { range.to()? } else { (range, range) };
    let bound = |bound: &Value| (!bound.is_null()).then(|| degree_in(module.ring(), bound)).transpose();
    let (low, high) = (bound(low)?, bound(high)?);
    let is_at_most = |left: &Degree, right: &Degree| left.iter().zip(right.iter()).all(|(a, b)| a <= b);
    let is_inside =
        |degree| low.iter().all(|low| is_at_most(low, degree)) && high.iter().all(|high| is_at_most(degree, high));
    Ok(module.degrees().iter().positions(is_inside).collect())
}

fn reshape(target: &Module, source: &Module, matrix: &MatrixValue) -> Result<MatrixValue> {
    let (rows, columns) = (target.generator_count(), source.generator_count());
    if rows.checked_mul(columns) != Some(matrix.row_count() * matrix.column_count()) {
        bail!("cannot reshape a {} matrix to {rows} x {columns}", matrix.shape());
    }
    MatrixValue::between(target, source, matrix.promote(target.ring())?.entries().reshaped(rows, columns))
}

fn flatten(matrix: &MatrixValue) -> Result<MatrixValue> {
    let source = matrix.check_free()?.source().tensor(&matrix.target().dual())?;
    Ok(reshape(&Module::free(matrix.ring(), 1), &source, matrix)?.with_degree(matrix.degree().clone()))
}

/// Whether the option asks to reverse the order; `None` if it is `null`.
fn is_descending(options: &Options, name: &str) -> Result<Option<bool>> {
    match options.get::<Option<Symbol>>(name)?.as_ref().map(Symbol::name) {
        None => Ok(None),
        Some("Ascending") => Ok(Some(false)),
        Some("Descending") => Ok(Some(true)),
        Some(other) => bail!("option {name}: expected Ascending or Descending, not {other}"),
    }
}

/// Columns are compared from their last entries up, and entries term by term.
fn column_order(matrix: &MatrixValue, options: &Options) -> Result<Vec<usize>> {
    let (by_degree, by_entries) = (is_descending(options, "DegreeOrder")?, is_descending(options, "MonomialOrder")?);
    let directed = |ordering: Ordering, is_descending| match is_descending {
        Some(true) => ordering.reverse(),
        Some(false) => ordering,
        None => Ordering::Equal,
    };
    let compare_entries = |row: usize, a: usize, b: usize| match &**matrix.entries() {
        Entries::Integers(array) => array[(row, a)].cmp(&array[(row, b)]),
        Entries::Floats(array) => array[(row, a)].re.total_cmp(&array[(row, b)].re),
        Entries::Polynomials(_) => {
            matrix.entry(row, a).compare(&matrix.entry(row, b)).ok().flatten().unwrap_or(Ordering::Equal)
        }
    };
    let degrees = matrix.source().degrees();
    let compare = |&a: &usize, &b: &usize| {
        let entries =
            (0..matrix.row_count()).rev().map(|row| compare_entries(row, a, b)).find(|ordering| ordering.is_ne());
        directed(degrees[a].cmp(&degrees[b]), by_degree).then(directed(entries.unwrap_or(Ordering::Equal), by_entries))
    };
    Ok((0..matrix.column_count()).sorted_by(compare).collect())
}
