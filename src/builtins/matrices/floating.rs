//! Linear algebra in floating point.

use num_complex::Complex64;

use super::value::{Entries, MatrixValue, Vector};
use crate::algebra::linear::{self, Eigensystem, SingularValueDecomposition};
use crate::builtins::numbers::infinity;
use crate::builtins::rings::Ring;
use crate::language::{Builtin, Options, Result, Symbol, Type, Value, call, class, form};

type Floats = linear::Matrix<Complex64>;

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "eigenvalues",
        "The eigenvalues in floating point. Those of a `Hermitian` matrix are real and increasing.",
        "eigenvalues matrix{{2, 1}, {1, 2}}",
        &[form!(|M: MatrixValue, options: &Options| eigenvalues(&M, options))],
    )
    .options(&[("Hermitian", "false")]),
    Builtin::function(
        "eigenvectors",
        "The eigenvalues, and a matrix whose columns are eigenvectors of length 1.",
        "eigenvectors(matrix{{2, 1}, {1, 2}}, Hermitian => true)",
        &[form!(|M: MatrixValue, options: &Options| eigenvectors(&M, options))],
    )
    .options(&[("Hermitian", "false")]),
    Builtin::function(
        "SVD",
        "`(S, U, V)`: the singular values, and unitary matrices such that M is U times their diagonal matrix times V.",
        "SVD matrix{{1., 2}, {3, 4}}",
        &[form!(|M: MatrixValue| singular_value_decomposition(&M))],
    )
    .ignoring(&[("DivideConquer", "false")]),
    Builtin::function(
        "numeric",
        "A matrix or vector over RR or CC.",
        "numeric matrix{{1/3, 2}}",
        &[
            form!(|M: &MatrixValue| numeric(M)),
            form!(|_precision: usize, M: &MatrixValue| numeric(M)),
            form!(|v: &Vector| Vector::new(&numeric(v.matrix())?)),
        ],
    ),
    Builtin::function(
        "norm",
        "The largest absolute value of an entry, or the p-norm of the entries.",
        "norm matrix{{1, -5}}",
        &[
            form!(|M: MatrixValue| call("norm", &[Value::list(M.values().entries())])),
            form!(|v: &Vector| call("norm", &[Value::list(v.ambient_entries()?)])),
            form!(|p: &Value, M: MatrixValue| call("norm", &[p.clone(), Value::list(M.values().entries())])),
            form!(|p: &Value, v: &Vector| call("norm", &[p.clone(), Value::list(v.ambient_entries()?)])),
        ],
    ),
    Builtin::function(
        "clean",
        "A matrix with the real and imaginary parts up to a size set to zero.",
        "clean(1e-10, matrix{{1., 1e-16}})",
        &[form!(|size: f64, M: &MatrixValue| clean(size, M))],
    ),
    Builtin::function(
        "conjugate",
        "The complex conjugate of each entry.",
        "conjugate matrix{{1 + ii}}",
        &[form!(|M: &MatrixValue| match &**M.entries() {
            Entries::Floats(array) => M.with_entries(array.map(Complex64::conj).into()),
            _ => M.floats().map(|_| M.clone()),
        })],
    ),
    Builtin::function(
        "precision",
        "The bits of precision in the entries of a matrix.",
        "precision matrix{{1.5}}",
        &[form!(|M: MatrixValue| if M.ring().is_inexact() { f64::MANTISSA_DIGITS.into() } else { infinity(false) })],
    ),
];

/// `CC` for a matrix over it, and else `RR`.
fn field_for(matrix: &MatrixValue) -> Ring {
    if *matrix.ring() == Ring::complexes() { Ring::complexes() } else { Ring::reals() }
}

fn numeric(matrix: &MatrixValue) -> Result<MatrixValue> {
    Ok(MatrixValue::from_floats(&field_for(matrix), matrix.floats()?))
}

fn vertical(values: impl IntoIterator<Item: Into<Value>>) -> Value {
    let class = Symbol::global("VerticalList").value().to::<Type>().unwrap_or_else(|_| Type::of(&class::LIST));
    Value::list_of_class(class, values.into_iter().map(Into::into).collect())
}

fn eigenvalues(matrix: &MatrixValue, options: &Options) -> Result<Value> {
    if options.get("Hermitian")? {
        return Ok(eigenvectors(matrix, options)?.0);
    }
    Ok(vertical(matrix.check_square()?.floats()?.eigenvalues()?))
}

fn eigenvectors(matrix: &MatrixValue, options: &Options) -> Result<(Value, MatrixValue)> {
    let array = matrix.check_square()?.floats()?;
    if options.get("Hermitian")? {
        let Eigensystem { values, vectors } = array.hermitian_eigensystem()?;
        return Ok((
            vertical(values.iter().map(|value| value.re)),
            MatrixValue::from_floats(&field_for(matrix), vectors),
        ));
    }
    let Eigensystem { values, vectors } = array.eigensystem()?;
    Ok((vertical(values), MatrixValue::from_floats(&Ring::complexes(), vectors)))
}

fn singular_value_decomposition(matrix: &MatrixValue) -> Result<(Value, MatrixValue, MatrixValue)> {
    let SingularValueDecomposition { values, left, right_adjoint } = matrix.floats()?.singular_value_decomposition()?;
    let field = field_for(matrix);
    Ok((vertical(values), MatrixValue::from_floats(&field, left), MatrixValue::from_floats(&field, right_adjoint)))
}

fn clean(size: f64, matrix: &MatrixValue) -> Result<MatrixValue> {
    let Entries::Floats(array) = &**matrix.entries() else {
        return matrix.with_entries(Entries::from_values(
            matrix.ring(),
            &matrix.values().try_map(|entry| call("clean", &[size.into(), entry.clone()]))?,
        )?);
    };
    let part = |part: f64| if part.abs() <= size { 0.0 } else { part };
    matrix.with_entries(array.map(|entry| Complex64::new(part(entry.re), part(entry.im))).into())
}

pub(super) fn determinant(array: &Floats, ring: &Ring) -> Result<Value> {
    let determinant = array.unbounded_determinant()?;
    Ok(if *ring == Ring::complexes() { determinant.into() } else { determinant.re().clone().into() })
}

pub(super) fn solve(left: &Floats, right: &Floats, options: &Options) -> Result<Option<Floats>> {
    if options.get("ClosestFit")? {
        return Ok(Some(left.least_squares(right)?));
    }
    Ok(left.shortest_solution(right)?)
}
