//! Syzygies, and division of matrices with remainder.

use super::arithmetic::{scalar_on, tensored_scalar};
use super::value::{Certainty, Element, MatrixValue, Module, Vector};
use crate::algebra::module::LinearMap;
use crate::builtins::ideals::Ideal;
use crate::builtins::rings::RingElement;
use crate::language::{Builtin, Options, Result, bail, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "syz",
        "A matrix whose columns generate the relations among the columns. They are minimal if the matrix is homogeneous.",
        "syz vars(QQ[x, y, z])",
        &[form!(|M: &MatrixValue, options: &Options| syzygies(M, options))],
    )
    .options(&[("Certify", "false"), ("DegreeLimit", "null"), ("SyzygyRows", "null")])
    .ignoring(&[("Strategy", "null"), ("Algorithm", "null")]),
    Builtin::function(
        "modulo",
        "Generators of the combinations of the columns of `M` that lie in the image of `N`.",
        "R = QQ[x, y]; modulo(vars R, matrix{{x*y}})",
        &[
            form!(|M: &MatrixValue, N: &MatrixValue| modulo(M, N)),
            form!(|M: &MatrixValue, _: ()| M.syzygies()),
            form!(|_: (), N: &MatrixValue| N.clone()),
        ],
    ),
    Builtin::function(
        "//",
        "The Q with M == N*Q + M % N. A scalar stands for a multiple of the identity.",
        "R = QQ[x, y]; matrix{{x^2 + x*y + 1}} // vars R",
        &[
            form!(|M: &MatrixValue, N: &MatrixValue| M.quotient(N)),
            form!(|r: Element, N: &MatrixValue| scalar_on(N.target(), r.0)?.quotient(N)),
            form!(|M: &MatrixValue, r: Element| M.quotient(&scalar_on(M.target(), r.0)?)),
            form!(|v: &Vector, N: &MatrixValue| Vector::new(&v.matrix().quotient(N)?)),
            form!(|M: &MatrixValue, I: &Ideal| M.quotient(&MatrixValue::of_generators(I)?)),
        ],
    ),
    Builtin::function(
        "\\\\",
        "`N \\\\ M` is the Q with Q*N == M, if there is one.",
        "matrix{{1, 2}} \\\\ matrix{{2, 4}}",
        &[form!(|N: &MatrixValue, M: &MatrixValue| quotient_of_rows(M, N))],
    ),
    Builtin::function(
        "%",
        "The normal form of each column modulo the image of a matrix or a module, or of each entry modulo an ideal.",
        "R = QQ[x, y]; matrix{{x^2 + x*y + 1}} % vars R",
        &[
            form!(|M: &MatrixValue, N: &MatrixValue| M.remainder(N)),
            form!(|M: &MatrixValue, N: &Module| remainder_by_module(M, N)),
            form!(|M: &MatrixValue, I: &Ideal| remainder_by_ideal(M, I)),
            form!(|M: &MatrixValue, r: Element| M.remainder(&tensored_scalar(M.target(), r.0)?)),
            form!(|r: Element, N: &MatrixValue| scalar_remainder(&MatrixValue::from_element(r.0)?, N)),
            form!(|v: &Vector, N: &MatrixValue| Vector::new(&v.matrix().remainder(N)?)),
            form!(|v: &Vector, N: &Module| Vector::new(&remainder_by_module(v.matrix(), N)?)),
            form!(|v: &Vector, I: &Ideal| Vector::new(&remainder_by_ideal(v.matrix(), I)?)),
        ],
    ),
    Builtin::function(
        "quotientRemainder",
        "`(M // N, M % N)`.",
        "quotientRemainder(matrix{{7}}, matrix{{3}})",
        &[
            form!(|M: &MatrixValue, N: &MatrixValue| M.divide(N)),
            form!(|f: &RingElement, N: &MatrixValue| scalar_on(N.target(), &f.clone().into())?.divide(N)),
        ],
    ),
    Builtin::function(
        "quotient",
        "`M // N`.",
        "quotient(matrix{{7}}, matrix{{3}})",
        &[form!(|M: &MatrixValue, N: &MatrixValue| M.quotient(N))],
    ),
    Builtin::function(
        "remainder",
        "`M % N`.",
        "remainder(matrix{{7}}, matrix{{3}})",
        &[form!(|M: &MatrixValue, N: &MatrixValue| M.remainder(N))],
    ),
    Builtin::function(
        "quotientRemainder'",
        "`(Q, R)` with M == Q*N + R: division of the rows.",
        "quotientRemainder'(matrix{{7, 8}}, matrix{{3, 3}})",
        &[form!(|M: &MatrixValue, N: &MatrixValue| divide_rows(M, N))],
    ),
    Builtin::function(
        "quotient'",
        "The Q of `quotientRemainder'`.",
        "quotient'(matrix{{6, 6}}, matrix{{3, 3}})",
        &[form!(|M: &MatrixValue, N: &MatrixValue| quotient_of_rows(M, N))],
    ),
    Builtin::function(
        "remainder'",
        "The R of `quotientRemainder'`.",
        "remainder'(matrix{{7, 8}}, matrix{{3, 3}})",
        &[form!(|M: &MatrixValue, N: &MatrixValue| remainder_of_rows(M, N))],
    ),
];

fn syzygies(matrix: &MatrixValue, options: &Options) -> Result<MatrixValue> {
    let map = Certainty::of(options)?.map(matrix.check_free()?)?;
    let columns = match matrix.ring().degree_limit(options)? {
        Some(limit) => map.linear_map().syzygies_up_to(limit)?,
        None => map.linear_map().syzygies()?,
    };
    let syzygies = MatrixValue::into_module(matrix.source(), columns)?;
    match options.get::<Option<usize>>("SyzygyRows")? {
        Some(count) => syzygies.submatrix(Some(&(0..count.min(syzygies.row_count())).collect::<Vec<_>>()), None),
        None => Ok(syzygies),
    }
}

fn modulo(matrix: &MatrixValue, other: &MatrixValue) -> Result<MatrixValue> {
    let (matrix, other) = matrix.check_free()?.united_with(other.check_free()?)?;
    if matrix.row_count() != other.row_count() {
        bail!("expected maps with the same target, not a {} and a {} matrix", matrix.shape(), other.shape());
    }
    let syzygies = LinearMap::new(&matrix.columns()?, other.free_map()?.image()).syzygies()?;
    MatrixValue::into_module(matrix.source(), syzygies)
}

fn remainder_by_module(matrix: &MatrixValue, module: &Module) -> Result<MatrixValue> {
    let matrix = matrix.enclosed()?.promote(module.ring())?;
    if matrix.row_count() != module.ambient().generator_count() {
        bail!("expected a matrix with {} rows, not {}", module.ambient().generator_count(), matrix.row_count());
    }
    matrix.with_columns(module.subquotient().span().remainder(&matrix.columns()?)?)
}

fn remainder_by_ideal(matrix: &MatrixValue, ideal: &Ideal) -> Result<MatrixValue> {
    let ring = matrix.ring().common(ideal.ring())?;
    let (matrix, ideal) = (matrix.promote(&ring)?, ideal.promote(&ring)?);
    matrix.with_columns(matrix.columns()?.try_map_into(ring.flat(), |entry| ideal.normal_form(entry))?)
}

fn scalar_remainder(scalar: &MatrixValue, divisor: &MatrixValue) -> Result<crate::language::Value> {
    Ok(scalar.remainder(divisor)?.entry(0, 0))
}

fn divide_rows(dividend: &MatrixValue, divisor: &MatrixValue) -> Result<(MatrixValue, MatrixValue)> {
    let (quotient, remainder) = dividend.transpose()?.divide(&divisor.transpose()?)?;
    Ok((quotient.transpose()?, remainder.transpose()?))
}

fn quotient_of_rows(dividend: &MatrixValue, divisor: &MatrixValue) -> Result<MatrixValue> {
    dividend.transpose()?.quotient(&divisor.transpose()?)?.transpose()
}

fn remainder_of_rows(dividend: &MatrixValue, divisor: &MatrixValue) -> Result<MatrixValue> {
    dividend.transpose()?.remainder(&divisor.transpose()?)?.transpose()
}
