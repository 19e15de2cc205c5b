//! Operators on matrices.

use super::value::{Element, Entries, MatrixValue, Module, Operand};
use crate::algebra::number::{Integer, bit_length};
use crate::builtins::rings::RingElement;
use crate::language::{Builtin, Operator, Result, Value, bail, binary, form, limits};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "+",
        "The sum of matrices. A scalar stands for a multiple of the identity.",
        "matrix{{1, 2}, {3, 4}} + 1",
        &[
            form!(|M: &MatrixValue, N: &MatrixValue| M.sum(N)),
            form!(|M: &MatrixValue, r: Element| M.sum(&scalar_on(M.target(), r.0)?)),
            form!(|r: Element, M: &MatrixValue| M.sum(&scalar_on(M.target(), r.0)?)),
            form!(|M: &MatrixValue| M.clone()),
        ],
    ),
    Builtin::function(
        "-",
        "The difference of matrices, or the negative of one.",
        "matrix{{1, 2}, {3, 4}} - 1",
        &[
            form!(|M: &MatrixValue, N: &MatrixValue| M.difference(N)),
            form!(|M: &MatrixValue, r: Element| M.difference(&scalar_on(M.target(), r.0)?)),
            form!(|r: Element, M: &MatrixValue| M.negated()?.sum(&scalar_on(M.target(), r.0)?)),
            form!(|M: &MatrixValue| M.negated()),
        ],
    ),
    Builtin::function(
        "*",
        "The product of matrices, or a multiple of one.",
        "matrix{{1, 2}} * matrix{{3}, {4}}",
        &[
            form!(|M: &MatrixValue, N: &MatrixValue| M.product(N)),
            form!(|r: Element, M: &MatrixValue| M.scaled(r.0)),
            form!(|M: &MatrixValue, r: Element| M.scaled(r.0)),
        ],
    ),
    Builtin::function(
        "/",
        "A matrix divided by a scalar, over the field of fractions if need be.",
        "matrix{{1, 2}} / 2",
        &[form!(|M: &MatrixValue, r: Element| divided(M, r.0))],
    ),
    Builtin::function(
        "^",
        "A power of a square matrix. A negative one is a power of the inverse.",
        "(matrix{{1, 1}, {1, 0}})^10",
        &[form!(|M: &MatrixValue, n: Integer| power(M, &n))],
    ),
    Builtin::function(
        "|",
        "Two matrices side by side. A scalar stands for a multiple of the identity.",
        "matrix{{1}, {2}} | id_(ZZ^2)",
        &[
            form!(|M: &MatrixValue, N: &MatrixValue| MatrixValue::beside(&[M.clone(), N.clone()])),
            form!(|M: &MatrixValue, r: Element| MatrixValue::beside(&[M.clone(), tensored_scalar(M.target(), r.0)?])),
            form!(|r: Element, M: &MatrixValue| MatrixValue::beside(&[tensored_scalar(M.target(), r.0)?, M.clone()])),
            form!(|f: &RingElement, g: &RingElement| MatrixValue::beside(&[single(f)?, single(g)?])),
        ],
    ),
    Builtin::function(
        "||",
        "One matrix above another. A scalar stands for a multiple of the identity.",
        "matrix{{1, 2}} || id_(ZZ^2)",
        &[
            form!(|M: &MatrixValue, N: &MatrixValue| MatrixValue::stacked(&[M.clone(), N.clone()])),
            form!(|M: &MatrixValue, r: Element| MatrixValue::stacked(&[M.clone(), scalar_on(M.source(), r.0)?])),
            form!(|r: Element, M: &MatrixValue| MatrixValue::stacked(&[scalar_on(M.source(), r.0)?, M.clone()])),
            form!(|f: &RingElement, g: &RingElement| MatrixValue::stacked(&[single(f)?, single(g)?])),
        ],
    ),
    Builtin::function(
        "**",
        "The tensor product of maps, which is the Kronecker product. A module stands for its identity.",
        "matrix{{1, 2}} ** id_(ZZ^2)",
        &[
            form!(|M: &MatrixValue, N: Operand| M.tensor(&N.0)),
            form!(|r: Element, M: &MatrixValue| MatrixValue::from_element(r.0)?.tensor(M)),
            form!(|f: &RingElement, g: &RingElement| single(f)?.tensor(&single(g)?)),
            form!(|M: &MatrixValue, F: &Module| M.tensor(&MatrixValue::identity(F)?)),
            form!(|F: &Module, M: &MatrixValue| MatrixValue::identity(F)?.tensor(M)),
        ],
    ),
    Builtin::function(
        "^**",
        "A tensor power of a map.",
        "(matrix{{1, 2}})^**2",
        &[form!(|M: &MatrixValue, n: usize| tensor_power(M, n))],
    ),
    Builtin::function(
        "==",
        "Whether two maps have the same source, target and entries. A scalar stands for a multiple of the identity.",
        "id_(ZZ^2) == 1",
        &[
            form!(|M: &MatrixValue, N: &MatrixValue| are_equal(M, N)),
            form!(|M: &MatrixValue, r: Element| is_scalar(M, r.0)),
            form!(|r: Element, M: &MatrixValue| is_scalar(M, r.0)),
        ],
    ),
];

pub(super) fn single(element: &RingElement) -> Result<MatrixValue> {
    MatrixValue::row(element.ring(), std::slice::from_ref(element.polynomial()))
}

/// Multiplication by a scalar, as a map of the module to itself.
pub fn scalar_on(module: &Module, scalar: &Value) -> Result<MatrixValue> {
    MatrixValue::identity(module)?.scaled(scalar)
}

/// Multiplication by a scalar, as a map of degree zero into the module.
pub(super) fn tensored_scalar(module: &Module, scalar: &Value) -> Result<MatrixValue> {
    MatrixValue::from_element(scalar)?.tensor(&MatrixValue::identity(module)?)
}

pub(super) fn divided(matrix: &MatrixValue, divisor: &Value) -> Result<MatrixValue> {
    if !Entries::are_floats(matrix.ring()) {
        return matrix.scaled(&binary(Operator::Divide, &Value::Small(1), divisor)?);
    }
    // A reciprocal would round twice.
    MatrixValue::from_values(&matrix.values().try_map(|entry| binary(Operator::Divide, entry, divisor))?)
}

/// Refuses a tensor power with too many factors, or whose longer side is past the limit.
pub(super) fn check_tensor_power(side: usize, exponent: usize) -> Result<()> {
    const FACTOR_LIMIT: usize = 10_000;
    if exponent > FACTOR_LIMIT {
        bail!("a tensor power can have at most {FACTOR_LIMIT} factors");
    }
    Entries::check_shape(side.saturating_pow(exponent as u32), 0)
}

fn tensor_power(matrix: &MatrixValue, exponent: usize) -> Result<MatrixValue> {
    check_tensor_power(matrix.row_count().max(matrix.column_count()), exponent)?;
    (0..exponent).try_fold(MatrixValue::identity(&Module::free(matrix.ring(), 1))?, |power, _| power.tensor(matrix))
}

/// Fractions get less room than integers, since each product takes a greatest common divisor.
fn is_too_large_to_square(entries: &Entries) -> bool {
    const FRACTION_BITS: usize = 1 << 20;
    match entries {
        Entries::Integers(array) => array.entries().iter().map(bit_length).sum::<usize>() > limits::INTEGER_BITS,
        Entries::Floats(_) => false,
        Entries::Polynomials(array) => {
            let scalars = array.polynomials().flat_map(|entry| entry.coefficients());
            let mut rationals = scalars.filter_map(|scalar| scalar.as_rational());
            rationals.any(|rational| bit_length(rational.numer()) + bit_length(rational.denom()) > FRACTION_BITS)
        }
    }
}

pub(super) fn power(matrix: &MatrixValue, exponent: &Integer) -> Result<MatrixValue> {
    if *exponent == Integer::NEG_ONE {
        return matrix.inverse();
    }
    matrix.check_square()?;
    if *exponent < Integer::ZERO {
        return power(&matrix.inverse()?, &-exponent);
    }
    let Some(top) = bit_length(exponent).checked_sub(1) else { return MatrixValue::identity(matrix.target()) };
    (0..top).rev().try_fold(matrix.clone(), |power, digit| {
        if is_too_large_to_square(power.entries()) {
            bail!("the entries of this power are too large");
        }
        let square = power.product(&power)?;
        if (exponent >> digit) % 2 == 1 { square.product(matrix) } else { Ok(square) }
    })
}

pub(super) fn are_equal(left: &MatrixValue, right: &MatrixValue) -> Result<bool> {
    if let Some([left, right]) = left.in_one_part(right) {
        return are_equal(&left, &right);
    }
    if left.ring() != right.ring() {
        return Ok(false);
    }
    if left.source() != right.source() {
        return Ok(false);
    }
    if left.target() == right.target() {
        return Ok(left.entries() == right.entries());
    }
    Ok(left.target().equals(right.target())? && left.map()?.equals(right.map()?)?)
}

fn is_scalar(matrix: &MatrixValue, scalar: &Value) -> Result<bool> {
    if MatrixValue::from_element(scalar)?.entries().is_zero() {
        return Ok(matrix.entries().is_zero());
    }
    Ok(matrix.row_count() == matrix.column_count()
        && matrix.difference(&scalar_on(matrix.target(), scalar)?)?.entries().is_zero())
}
