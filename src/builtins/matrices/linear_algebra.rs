//! Exact linear algebra over fields and the integers.

use itertools::Itertools;
use num_traits::One;

use super::value::{Entries, MatrixValue, Module, MutableMatrix, Vector};
use crate::algebra::linear;
use crate::algebra::module::{self, SparseMatrix};
use crate::algebra::number::{Integer, Rational};
use crate::algebra::polynomial::CoefficientField;
use crate::builtins::rings::Ring;
use crate::language::{Builtin, Error, Options, Result, Value, bail, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "inverse",
        "The inverse of a map, over the same ring.",
        "inverse matrix(QQ, {{1, 2}, {3, 4}})",
        &[form!(|M: &MatrixValue| M.inverse()), form!(|M: &MutableMatrix| MutableMatrix::new(&M.frozen()?.inverse()?))],
    ),
    Builtin::function(
        "solve",
        "A matrix X with A*X == B over a field or ZZ, or `null` if there is none. Over RR and CC, `ClosestFit` asks for least squares.",
        "solve(matrix(QQ, {{1, 2}, {3, 4}}), matrix(QQ, {{1}, {0}}))",
        &[
            form!(|A: &MatrixValue, B: &MatrixValue, options: &Options| solve(A, B, options)),
            form!(|A: &MatrixValue, b: &Vector, options: &Options| {
                solve(A, b.matrix(), options)?.as_ref().map(Vector::new).transpose()
            }),
            form!(|A: &MutableMatrix, B: &MutableMatrix, options: &Options| {
                solve(&A.frozen()?, &B.frozen()?, options)?.as_ref().map(MutableMatrix::new)
            }),
        ],
    )
    .options(&[("ClosestFit", "false")])
    .ignoring(&[("MaximalRank", "false"), ("Invertible", "false")]),
    Builtin::function(
        "reducedRowEchelonForm",
        "The reduced row echelon form over a field.",
        "reducedRowEchelonForm matrix(QQ, {{1, 2, 3}, {2, 4, 7}})",
        &[
            form!(|M: &MatrixValue| reduced_row_echelon_form(M)),
            form!(|M: &MutableMatrix| MutableMatrix::new(&reduced_row_echelon_form(&M.frozen()?)?)),
        ],
    ),
    Builtin::function(
        "columnRankProfile",
        "The first columns that are a basis of the column space.",
        "columnRankProfile mutableMatrix(matrix(QQ, {{1, 2, 0}, {2, 4, 1}}))",
        &[form!(|M: MatrixValue| column_rank_profile(&M))],
    ),
    Builtin::function(
        "rowRankProfile",
        "The first rows that are a basis of the row space.",
        "rowRankProfile mutableMatrix(matrix(QQ, {{1, 2}, {2, 4}, {0, 1}}))",
        &[form!(|M: MatrixValue| column_rank_profile(&M.transpose()?))],
    ),
    Builtin::function(
        "smithNormalForm",
        "`(D, P, Q)` with D == P*M*Q diagonal and P, Q invertible, over ZZ, a field, or a field's polynomials in one variable.",
        "smithNormalForm matrix{{2, 4}, {6, 8}}",
        &[form!(|M: &MatrixValue, options: &Options| smith_normal_form(M, options))],
    )
    .options(&[("ChangeMatrix", "{true, true}"), ("KeepZeroes", "true")]),
    Builtin::function(
        "hermite",
        "The Hermite form of an integer matrix under column operations. `ChangeMatrix` adds the U with H == M*U.",
        "hermite matrix{{4, 7, 1}, {3, 5, 9}}",
        &[form!(|M: linear::Matrix<Integer>, options: &Options| hermite(&M, options.get("ChangeMatrix")?))],
    )
    .options(&[("ChangeMatrix", "false")])
    .ignoring(&[("Strategy", "null")]),
    Builtin::function(
        "LLL",
        "An LLL-reduced basis of the lattice of the columns. `ChangeMatrix` adds the U with B == M*U.",
        "LLL matrix{{1, 0}, {100, 101}}",
        &[form!(|M: linear::Matrix<Integer>, options: &Options| lll(&M, options))],
    )
    .options(&[("ChangeMatrix", "false"), ("Threshold", "3/4")])
    .ignoring(&[("Strategy", "null")]),
    Builtin::symbols(&["NTL", "CohenEngine", "CohenTopLevel"], "Strategies for `LLL`. Torus accepts them, and has one algorithm."),
];

/// The domain of the entries, if the ring is a field that has no variables.
fn field_of(ring: &Ring) -> Option<CoefficientField> {
    ring.domain().as_field().filter(|_| ring.flat().variable_count() == 0)
}

fn expect_field(ring: &Ring) -> Result<CoefficientField> {
    field_of(ring)
        .ok_or_else(|| Error::new("expected a matrix over a field").note("promote(M, QQ) or sub(M, frac R) gives one"))
}

impl MatrixValue {
    pub(super) fn inverse(&self) -> Result<Self> {
        let ring = self.ring();
        let inverse = if self.check_free().is_ok()
            && let Some(field) = field_of(ring)
        {
            let entries = match &**self.check_square()?.entries() {
                Entries::Floats(array) => {
                    array.approximate_solve(&Self::identity(self.target())?.floats()?)?.map(Entries::from)
                }
                _ => {
                    let inverse = self.scalars()?.inverse(&field);
                    inverse.map(|array| SparseMatrix::from_scalars(ring.flat(), &array).into())
                }
            };
            entries.map(|entries| Self::of_reduced(self.source(), self.target(), entries).with_degree(-self.degree()))
        } else {
            self.map()?.inverse()?.map(|inverse| Self::from_map(self.source(), self.target(), &inverse)).transpose()?
        };
        if inverse.is_none() && self.ring().is_inexact() && self.ring().is_field() {
            bail!("the matrix is not invertible to within rounding: exact entries would tell");
        }
        inverse.ok_or_else(|| Error::new("the matrix is not invertible over its ring"))
    }
}

fn solve(left: &MatrixValue, right: &MatrixValue, options: &Options) -> Result<Option<MatrixValue>> {
    let (left, right) = left.check_free()?.united_with(right.check_free()?)?;
    if left.row_count() != right.row_count() {
        bail!("expected matrices with the same number of rows, not {} and {}", left.shape(), right.shape());
    }
    let ring = left.ring();
    Ok(match (&**left.entries(), &**right.entries()) {
        (Entries::Integers(a), Entries::Integers(b)) => a.integer_solve(b).map(MatrixValue::from_integers),
        (Entries::Floats(a), Entries::Floats(b)) => {
            super::floating::solve(a, b, options)?.map(|solution| MatrixValue::from_floats(ring, solution))
        }
        _ => {
            let field = expect_field(ring)?;
            left.scalars()?
                .solve(&right.scalars()?, &field)
                .map(|solution| MatrixValue::from_scalars(ring, &solution))
                .transpose()?
        }
    })
}

fn reduced_row_echelon_form(matrix: &MatrixValue) -> Result<MatrixValue> {
    let field = expect_field(matrix.ring())?;
    let rows = matrix.scalars()?.echelon_form(&field).into_rows();
    let zero_rows = linear::Matrix::filled(
        matrix.row_count() - rows.row_count(),
        matrix.column_count(),
        matrix.ring().domain().zero(),
    );
    MatrixValue::from_scalars(matrix.ring(), &rows.above(&zero_rows))
}

fn column_rank_profile(matrix: &MatrixValue) -> Result<Vec<usize>> {
    Ok(matrix.scalars()?.echelon_form(&matrix.ring().domain().field_of_fractions()).pivots().to_vec())
}

/// The diagonal matrix, and the changes of basis on the left and on the right.
fn smith_form(matrix: &MatrixValue) -> Result<[MatrixValue; 3]> {
    let ring = matrix.check_free()?.ring();
    if let Entries::Integers(array) = &**matrix.entries() {
        let linear::SmithForm { invariants, left, right } = array.smith_form();
        return Ok([integer_diagonal(array, &invariants), left, right].map(MatrixValue::from_integers));
    }
    if ring.flat().variable_count() > 1 || !ring.flat().domain().is_field() || !ring.relations().is_zero() {
        bail!("a Smith form needs a matrix over ZZ, a field, or a field's polynomials in one variable");
    }
    let module::SmithForm { diagonal, left, right } = module::smith_form(ring.flat(), &matrix.polynomials()?);
    let (target, source) = (Module::free(ring, matrix.row_count()), Module::free(ring, matrix.column_count()));
    let map = |target, source, array| MatrixValue::between(target, source, Entries::from_polynomials(ring, &array)?);
    Ok([map(&target, &source, diagonal)?, map(&target, matrix.target(), left)?, map(matrix.source(), &source, right)?])
}

fn integer_diagonal(shape: &linear::Matrix<Integer>, invariants: &[Integer]) -> linear::Matrix<Integer> {
    let entry = |row: usize, column| invariants.get(row).filter(|_| row == column).cloned().unwrap_or_default();
    linear::Matrix::from_fn(shape.row_count(), shape.column_count(), entry)
}

/// The diagonal matrix alone, which over ZZ is far cheaper.
fn smith_diagonal(matrix: &MatrixValue) -> Result<MatrixValue> {
    match &**matrix.entries() {
        Entries::Integers(array) => Ok(MatrixValue::from_integers(integer_diagonal(array, &array.smith_invariants()))),
        _ => smith_form(matrix).map(|[diagonal, ..]| diagonal),
    }
}

fn smith_normal_form(matrix: &MatrixValue, options: &Options) -> Result<Value> {
    let [wants_left, wants_right] = options.get::<Vec<bool>>("ChangeMatrix")?[..] else {
        bail!("option ChangeMatrix: expected a list of two of true and false");
    };
    let (diagonal, changes) = if wants_left || wants_right {
        smith_form(matrix).map(|[diagonal, left, right]| (diagonal, Some((left, right))))?
    } else {
        (smith_diagonal(matrix)?, None)
    };
    let nonzero = (0..diagonal.column_count()).filter(|&at| !diagonal.entries().is_zero_column(at)).collect_vec();
    let kept = (!options.get::<bool>("KeepZeroes")?).then_some(&nonzero[..]);
    let diagonal = diagonal.submatrix(kept, kept)?;
    let Some((left, right)) = changes else { return Ok(diagonal.into()) };
    let parts =
        [(true, diagonal), (wants_left, left.submatrix(kept, None)?), (wants_right, right.submatrix(None, kept)?)];
    Ok(Value::sequence(parts.into_iter().filter_map(|(is_wanted, part)| is_wanted.then_some(part))))
}

/// Mirrored in the antidiagonal. It turns a row form with pivots first into a column form with pivots last, and back.
fn flipped(array: &linear::Matrix<Integer>) -> linear::Matrix<Integer> {
    let (rows, columns) = (array.row_count(), array.column_count());
    linear::Matrix::from_fn(columns, rows, |row, column| array[(rows - 1 - column, columns - 1 - row)].clone())
}

fn hermite(array: &linear::Matrix<Integer>, wants_change: bool) -> Value {
    if wants_change {
        let linear::HermiteForm { form, transform, .. } = flipped(array).hermite_form();
        return (flipped(&form), flipped(&transform)).into();
    }
    let basis = flipped(array).hermite_basis();
    let zero_rows = linear::Matrix::filled(array.column_count() - basis.row_count(), array.row_count(), Integer::ZERO);
    flipped(&basis.above(&zero_rows)).into()
}

/// A column that depends on the others becomes zero, and comes first.
fn lll(array: &linear::Matrix<Integer>, options: &Options) -> Result<Value> {
    let threshold = options.get::<Option<Rational>>("Threshold")?.unwrap_or_else(|| Rational::new(3.into(), 4.into()));
    if threshold <= Rational::new(1.into(), 4.into()) || threshold > Rational::one() {
        bail!("option Threshold: expected a number above 1/4 and at most 1");
    }
    let linear::LllForm { basis, transform } = array.transpose().lll_form(&threshold);
    let (count, rank) = (array.column_count(), basis.row_count());
    let basis = linear::Matrix::filled(count - rank, array.row_count(), Integer::ZERO).above(&basis).transpose();
    let change =
        transform.submatrix(&(rank..count).chain(0..rank).collect_vec(), &(0..count).collect_vec()).transpose();
    Ok(if options.get("ChangeMatrix")? { (basis, change).into() } else { basis.into() })
}
