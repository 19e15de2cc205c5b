//! Normal forms, integer programs, and tests of membership that need no basis.

use super::options::{basis_order, check_ring, method, monomial_order};
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Integer, Rational, common_denominator};
use crate::algebra::polynomial::MonomialOrder;
use crate::builtins::rings::{Ring, RingElement};
use crate::geometry::toric::{NormalForms, check_exponents, integer_program, is_graver_element, is_in_toric_ideal};
use crate::language::{Builtin, Options, Result, Value, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "toricNormalForm",
        "The normal form of an exponent vector or a polynomial modulo the toric ideal of a matrix.",
        "toricNormalForm(matrix {{1, 5, 10, 25}}, {117, 0, 0, 0}, MonomialOrder => GLex)",
        &[
            form!(|A: Matrix<Integer>, u: Vec<Integer>, options: &Options| of_exponents(&A, &u, options)),
            form!(|A: Matrix<Integer>, f: &RingElement, options: &Options| of_polynomial(&A, f, options)),
        ],
    )
    .options(&[("MonomialOrder", "null"), ("Strategy", "null"), ("Bound", "null")]),
    Builtin::function(
        "integerProgram",
        "An integer x ≥ 0 with A x = b that minimizes c · x, or null if there is none.",
        "integerProgram(matrix {{3, 5, 7}}, {41}, {2, 3, 5})",
        &[form!(|A: Matrix<Integer>, b: Vec<Integer>, c: Vec<Rational>, options: &Options| {
            integer_program(&A, &b, &without_denominators(&c), &method(options)?)?
        })],
    )
    .options(&[("Strategy", "null"), ("Bound", "null")]),
    Builtin::function(
        "isMember",
        "Whether a polynomial is in the toric ideal of a matrix. No basis is computed.",
        "R = QQ[x, y, z]; isMember(x*z - y^2, matrix {{1, 1, 1}, {0, 1, 2}})",
        &[form!(|f: &RingElement, A: Matrix<Integer>| {
            check_ring(&A, f.ring())?;
            is_in_toric_ideal(&A, f.polynomial())?
        })],
    ),
    Builtin::function(
        "isGraverElement",
        "Whether a vector or its negative is in the Graver basis. No basis is computed.",
        "isGraverElement(matrix {{1, 2, 3}}, {1, 1, -1})",
        &[form!(|A: Matrix<Integer>, v: Vec<Integer>| is_graver_element(&A, &v)?)],
    ),
    Builtin::function(
        "isGroebnerElement",
        "Whether a vector is a row of `toricGroebner` for the same order.",
        "isGroebnerElement(matrix {{1, 1, 1}}, {1, 0, -1}, MonomialOrder => Lex)",
        &[form!(|A: Matrix<Integer>, v: Vec<Integer>, options: &Options| {
            NormalForms::new(&A, basis_order(&A, None, options)?, &method(options)?)?.is_groebner_element(&v)?
        })],
    )
    .options(&[("MonomialOrder", "null"), ("Weights", "null"), ("Strategy", "null"), ("Bound", "null")]),
    Builtin::symbols(
        &["Groebner", "IntegerProgram", "Augmentation", "JoinTree"],
        "A strategy of `toricNormalForm`, `integerProgram` and `isGroebnerElement`.",
    ),
];

fn normal_forms<'a>(matrix: &'a Matrix<Integer>, ring: Option<&Ring>, options: &Options) -> Result<NormalForms<'a>> {
    let default = || (&MonomialOrder::graded_reverse_lex(matrix.column_count())).into();
    Ok(NormalForms::new(matrix, monomial_order(matrix, ring, options)?.unwrap_or_else(default), &method(options)?)?)
}

fn of_exponents(matrix: &Matrix<Integer>, exponents: &[Integer], options: &Options) -> Result<Vec<Integer>> {
    check_exponents(matrix, exponents)?;
    Ok(normal_forms(matrix, None, options)?.of_exponents(exponents)?)
}

fn of_polynomial(matrix: &Matrix<Integer>, element: &RingElement, options: &Options) -> Result<Value> {
    let ring = element.ring();
    check_ring(matrix, ring)?;
    Ok(ring.element(normal_forms(matrix, Some(ring), options)?.of_polynomial(element.polynomial())?))
}

fn without_denominators(costs: &[Rational]) -> Vec<Integer> {
    let scale = common_denominator(costs);
    costs.iter().map(|cost| cost.numer() * (&scale / cost.denom())).collect()
}
