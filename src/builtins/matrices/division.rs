//! Syzygies, and division of matrices with remainder.

use super::arithmetic::{scalar_on, tensored_scalar};
use super::value::{Element, Matrix, Module, Vector};
use crate::builtins::ideals::Ideal;
use crate::builtins::rings::RingElement;
use crate::language::{Builtin, Options, Result, bail, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "syz",
        "A matrix whose columns generate the relations among the columns. They are minimal if the matrix is homogeneous.",
        "syz vars(QQ[x, y, z])",
        &[form!(|M: &Matrix, options: &Options| syzygies(M, options))],
    )
    .options(&[("DegreeLimit", "null"), ("SyzygyRows", "null"), ("Strategy", "null"), ("Algorithm", "null")]),
    Builtin::function(
        "modulo",
        "Generators of the combinations of the columns of `M` that lie in the image of `N`.",
        "R = QQ[x, y]; modulo(vars R, matrix{{x*y}})",
        &[
            form!(|M: &Matrix, N: &Matrix| modulo(M, N)),
            form!(|M: &Matrix, _: ()| M.syzygies()),
            form!(|_: (), N: &Matrix| N.clone()),
        ],
    ),
    Builtin::function(
        "//",
        "The Q with M == N*Q + M % N. A scalar stands for a multiple of the identity.",
        "R = QQ[x, y]; matrix{{x^2 + x*y + 1}} // vars R",
        &[
            form!(|M: &Matrix, N: &Matrix| quotient(M, N)),
            form!(|r: Element, N: &Matrix| quotient(&scalar_on(N.target(), r.0)?, N)),
            form!(|M: &Matrix, r: Element| quotient(M, &scalar_on(M.target(), r.0)?)),
            form!(|v: &Vector, N: &Matrix| Vector::new(&quotient(v.matrix(), N)?)),
            form!(|M: &Matrix, I: &Ideal| quotient(M, &Matrix::of_generators(I)?)),
        ],
    ),
    Builtin::function("\\\\", "`N \\\\ M` is the Q with Q*N == M, if there is one.", "matrix{{1, 2}} \\\\ matrix{{2, 4}}", &[form!(|N: &Matrix, M: &Matrix| divide_rows(M, N)?.0)]),
    Builtin::function(
        "%",
        "The normal form of each column modulo the image of a matrix or a module, or of each entry modulo an ideal.",
        "R = QQ[x, y]; matrix{{x^2 + x*y + 1}} % vars R",
        &[
            form!(|M: &Matrix, N: &Matrix| M.remainder(N)),
            form!(|M: &Matrix, N: &Module| remainder_by_module(M, N)),
            form!(|M: &Matrix, I: &Ideal| remainder_by_ideal(M, I)),
            form!(|M: &Matrix, r: Element| M.remainder(&tensored_scalar(M.target(), r.0)?)),
            form!(|r: Element, N: &Matrix| scalar_remainder(&Matrix::from_element(r.0)?, N)),
            form!(|v: &Vector, N: &Matrix| Vector::new(&v.matrix().remainder(N)?)),
            form!(|v: &Vector, N: &Module| Vector::new(&remainder_by_module(v.matrix(), N)?)),
            form!(|v: &Vector, I: &Ideal| Vector::new(&remainder_by_ideal(v.matrix(), I)?)),
        ],
    ),
    Builtin::function(
        "quotientRemainder",
        "`(M // N, M % N)`.",
        "quotientRemainder(matrix{{7}}, matrix{{3}})",
        &[
            form!(|M: &Matrix, N: &Matrix| M.divide(N)),
            form!(|f: &RingElement, N: &Matrix| scalar_on(N.target(), &f.clone().into())?.divide(N)),
        ],
    ),
    Builtin::function("quotient", "`M // N`.", "quotient(matrix{{7}}, matrix{{3}})", &[form!(|M: &Matrix, N: &Matrix| quotient(M, N))]),
    Builtin::function("remainder", "`M % N`.", "remainder(matrix{{7}}, matrix{{3}})", &[form!(|M: &Matrix, N: &Matrix| M.remainder(N))]),
    Builtin::function(
        "quotientRemainder'",
        "`(Q, R)` with M == Q*N + R: division of the rows.",
        "quotientRemainder'(matrix{{7, 8}}, matrix{{3, 3}})",
        &[form!(|M: &Matrix, N: &Matrix| divide_rows(M, N))],
    ),
    Builtin::function("quotient'", "The Q of `quotientRemainder'`.", "quotient'(matrix{{6, 6}}, matrix{{3, 3}})", &[form!(|M: &Matrix, N: &Matrix| divide_rows(M, N)?.0)]),
    Builtin::function("remainder'", "The R of `quotientRemainder'`.", "remainder'(matrix{{7, 8}}, matrix{{3, 3}})", &[form!(|M: &Matrix, N: &Matrix| divide_rows(M, N)?.1)]),
];

fn syzygies(matrix: &Matrix, options: &Options) -> Result<Matrix> {
    let mut syzygies = matrix.check_free()?.syzygies()?;
    if let Some(limit) = super::groebner::degree_limit(options)? {
        let degrees = syzygies.source().degrees();
        syzygies = super::parts::columns_where(&syzygies, |column| {
            degrees[column].first().is_none_or(|&degree| degree <= limit)
        })?;
    }
    match options.get::<Option<usize>>("SyzygyRows")? {
        Some(count) => syzygies.submatrix(Some(&(0..count.min(syzygies.row_count())).collect::<Vec<_>>()), None),
        None => Ok(syzygies),
    }
}

fn modulo(matrix: &Matrix, other: &Matrix) -> Result<Matrix> {
    let (matrix, other) = matrix.check_free()?.united_with(other.check_free()?)?;
    if matrix.row_count() != other.row_count() {
        bail!("expected maps with the same target, not a {} and a {} matrix", matrix.shape(), other.shape());
    }
    matrix.syzygies_modulo(&other.column_span()?)
}

pub(super) fn quotient(dividend: &Matrix, divisor: &Matrix) -> Result<Matrix> {
    Ok(dividend.divide(divisor)?.0)
}

pub(super) fn remainder_by_module(matrix: &Matrix, module: &Module) -> Result<Matrix> {
    let matrix = matrix.enclosed()?.promote(module.ring())?;
    if matrix.row_count() != module.ambient().generator_count() {
        bail!("expected a matrix with {} rows, not {}", module.ambient().generator_count(), matrix.row_count());
    }
    matrix.with_columns(module.span()?.remainder(&matrix.columns()?)?)
}

fn remainder_by_ideal(matrix: &Matrix, ideal: &Ideal) -> Result<Matrix> {
    let ring = matrix.ring().common(ideal.ring())?;
    let (matrix, ideal) = (matrix.promote(&ring)?, ideal.promote(&ring)?);
    matrix.with_polynomials(matrix.polynomials()?.try_map(|entry| ideal.normal_form(entry))?)
}

fn scalar_remainder(scalar: &Matrix, divisor: &Matrix) -> Result<crate::language::Value> {
    Ok(scalar.remainder(divisor)?.entry(0, 0))
}

fn divide_rows(dividend: &Matrix, divisor: &Matrix) -> Result<(Matrix, Matrix)> {
    let (quotient, remainder) = dividend.transpose()?.divide(&divisor.transpose()?)?;
    Ok((quotient.transpose()?, remainder.transpose()?))
}
