//! Vectors.

use super::arithmetic::divided;
use super::construction::{from_list, spliced};
use super::parts::submatrix;
use super::value::{Element, Indices, MatrixValue, Module, Operand, VECTOR, Vector};
use crate::builtins::rings::Ring;
use crate::language::{Builtin, Result, Value, bail, class, form, position};

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(&VECTOR, "The type of the elements of modules.", "instance(vector{1, 2}, Vector)"),
    Builtin::function(
        "vector",
        "A vector from a list, a column or one element; in a module, or over a ring, if one is given.",
        "vector {1, 2, 3}",
        &[
            form!(|entries: &[Value]| Vector::new(&column(None, entries)?)),
            form!(|column: Operand| Vector::new(&column.0)),
            form!(|R: Ring, entries: &[Value]| Vector::new(&column(Some(&R), entries)?)),
            form!(|R: Ring, column: Operand| Vector::new(&column.0.promote(&R)?)),
            form!(|M: &Module, entries: &[Value]| element_of(M, &column(Some(M.ring()), entries)?)),
            form!(|M: &Module, column: Operand| element_of(M, &column.0)),
        ],
    ),
    Builtin::function(
        "entries",
        "The entries of a vector.",
        "entries vector{1, 2}",
        &[form!(|v: &Vector| v.ambient_entries())],
    ),
    Builtin::function(
        "ring",
        "The ring of a vector.",
        "ring vector{1, 2}",
        &[form!(|v: &Vector| v.module().ring().clone())],
    ),
    Builtin::function(
        "module",
        "The module that a vector lies in.",
        "module vector{1, 2}",
        &[form!(|v: &Vector| v.module().clone())],
    ),
    Builtin::function(
        "class",
        "The class of a vector is its module.",
        "class vector{1, 2}",
        &[form!(|v: &Vector| v.module().clone())],
    ),
    Builtin::function(
        "degree",
        "The degree of a vector.",
        "R = QQ[x]; degree vector{x^2, 0}",
        &[form!(|v: &Vector| v.matrix().source().degrees()[0].clone())],
    ),
    Builtin::function(
        "isHomogeneous",
        "Whether all terms of a vector have one degree.",
        "R = QQ[x]; isHomogeneous vector{x^2, 1}",
        &[form!(|v: &Vector| v.matrix().is_homogeneous())],
    ),
    Builtin::function(
        "_",
        "An entry of a vector.",
        "(vector{4, 5})_1",
        &[form!(|v: &Vector, #[class(class::ZZ)] i: &Value| {
            let column = v.matrix().enclosed()?;
            column.entry(position(i, column.row_count())?, 0)
        })],
    ),
    Builtin::function(
        "^",
        "The vector of some entries.",
        "(vector{4, 5, 6})^{0, 2}",
        &[form!(|v: &Vector, #[class(class::LIST)] rows: Indices| Vector::new(&submatrix(
            v.matrix(),
            &rows,
            &Indices::ALL
        )?))],
    ),
    Builtin::function(
        "+",
        "The sum of vectors.",
        "vector{1, 2} + vector{3, 4}",
        &[
            form!(|v: &Vector, w: Operand| Vector::new(&v.matrix().sum(&w.0)?)),
            form!(|r: Element, v: &Vector| Vector::new(&v.matrix().sum(&MatrixValue::from_element(r.0)?)?)),
            form!(|v: &Vector| v.clone()),
        ],
    ),
    Builtin::function(
        "-",
        "The difference of vectors, or the negative of one.",
        "vector{1, 2} - vector{3, 4}",
        &[
            form!(|v: &Vector, w: Operand| Vector::new(&v.matrix().difference(&w.0)?)),
            form!(|r: Element, v: &Vector| Vector::new(&v.matrix().negated()?.sum(&MatrixValue::from_element(r.0)?)?)),
            form!(|v: &Vector| Vector::new(&v.matrix().negated()?)),
        ],
    ),
    Builtin::function(
        "*",
        "A multiple of a vector, or its image under a map.",
        "matrix{{1, 2}} * vector{3, 4}",
        &[
            form!(|r: Element, v: &Vector| Vector::new(&v.matrix().scaled(r.0)?)),
            form!(|v: &Vector, r: Element| Vector::new(&v.matrix().scaled(r.0)?)),
            form!(|M: &MatrixValue, v: &Vector| Vector::new(&M.product(v.matrix())?)),
        ],
    ),
    Builtin::function(
        "SPACE",
        "The image of a vector under a map.",
        "f = matrix{{1, 2}}; f vector{3, 4}",
        &[form!(|M: &MatrixValue, v: &Vector| Vector::new(&M.product(v.matrix())?))],
    ),
    Builtin::function(
        "/",
        "A vector divided by a scalar.",
        "vector{1, 2} / 2",
        &[form!(|v: &Vector, r: Element| Vector::new(&divided(v.matrix(), r.0)?))],
    ),
    Builtin::function(
        "**",
        "The tensor product of vectors.",
        "vector{1, 2} ** vector{3, 4}",
        &[form!(|v: &Vector, w: &Vector| Vector::new(&v.matrix().tensor(w.matrix())?))],
    ),
    Builtin::function(
        "||",
        "One vector above another.",
        "vector{1, 2} || vector{3}",
        &[form!(|v: &Vector, w: &Vector| Vector::new(&MatrixValue::stacked(&[
            v.matrix().clone(),
            w.matrix().clone()
        ])?))],
    ),
    Builtin::function(
        "==",
        "Whether two vectors are the same element of the same module, or one is zero.",
        "vector{0, 0} == 0",
        &[
            form!(|v: &Vector, w: &Vector| v == w),
            form!(|v: &Vector, zero: i64| is_zero(v, zero)),
            form!(|zero: i64, v: &Vector| is_zero(v, zero)),
        ],
    ),
];

fn column(ring: Option<&Ring>, entries: &[Value]) -> Result<MatrixValue> {
    if entries.is_empty() {
        let ring = ring.cloned().unwrap_or_else(Ring::integers);
        return MatrixValue::zero(&Module::free(&ring, 0), &Module::free(&ring, 1));
    }
    from_list(ring, &spliced(entries).into_iter().map(|entry| Value::list([entry])).collect::<Vec<_>>())
}

fn element_of(module: &Module, column: &MatrixValue) -> Result<Vector> {
    Vector::new(&MatrixValue::inferring_source(module, column.promote(module.ring())?.entries().clone())?)
}

fn is_zero(vector: &Vector, integer: i64) -> Result<bool> {
    if integer != 0 {
        bail!("a vector can be compared with 0, and with no other number");
    }
    Ok(vector.matrix().entries().is_zero())
}
