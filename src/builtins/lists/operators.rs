//! Operators on lists: subscripts, joining, and arithmetic element by element.

use itertools::Itertools;

use super::editing::{join, splice};
use super::items::Items;
use crate::language::class::{ARRAY, LIST, NUMBER, RING_ELEMENT, SEQUENCE, VISIBLE_LIST, ZZ};
use crate::language::{Builtin, List, Operator, Result, Value, bail, binary, form, limits, position};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "_",
        "The element at a position, counted from 0, or from the end if negative; or those at several.",
        "({5, 6, 7}_-1, {5, 6, 7}_{0, 2})",
        &[
            form!(|L: &[Value], #[class(ZZ)] i: &Value| L[position(i, L.len())?].clone()),
            form!(|#[class(VISIBLE_LIST)] L: List, #[class(LIST)] positions: &[Value]| each(
                &splice(positions)?,
                |i| Ok(L[position(i, L.len())?].clone())
            )
            .map(|items| L.with_items(items))),
        ],
    ),
    Builtin::function(
        "|",
        "One list after another.",
        "{1, 2} | {3}",
        &[
            form!(|#[class(LIST)] a: Value, #[class(LIST)] b: Value| join(&[a, b])),
            form!(|#[class(SEQUENCE)] a: Value, #[class(SEQUENCE)] b: Value| join(&[a, b])),
            form!(|#[class(ARRAY)] a: Value, #[class(ARRAY)] b: Value| join(&[a, b])),
        ],
    ),
    Builtin::function(
        "**",
        "All pairs from two lists.",
        "{1, 2} ** {a, b}",
        &[form!(|#[class(LIST)] a: List, #[class(LIST)] b: List| pairs(&a, &b))],
    ),
    Builtin::function(
        "+",
        "The sum of two lists as vectors.",
        "{1, 2} + {10, 20}",
        &[form!(|#[class(LIST)] a: List, #[class(LIST)] b: List| elementwise(Operator::Plus, &a, &b))],
    ),
    Builtin::function(
        "-",
        "The difference of two lists as vectors, or the negative.",
        "{1, 2} - {10, 20}",
        &[
            form!(|#[class(LIST)] a: List, #[class(LIST)] b: List| elementwise(Operator::Minus, &a, &b)),
            form!(|#[class(LIST)] L: List| each(&L, Value::neg).map(|items| L.with_items(items))),
        ],
    ),
    Builtin::function(
        "*",
        "A multiple of each element.",
        "2 * {1, 2}",
        &[
            form!(|c: &Value, #[class(LIST)] L: List| each(&L, |x| c.mul(x)).map(|items| L.with_items(items))),
            form!(|#[class(LIST)] L: List, #[class(NUMBER, RING_ELEMENT)] c: &Value| scaled(Operator::Times, &L, c)),
        ],
    ),
    Builtin::function(
        "/",
        "Each element divided.",
        "{1, 2} / 2",
        &[form!(|#[class(LIST)] L: List, #[class(NUMBER, RING_ELEMENT)] c: &Value| scaled(Operator::Divide, &L, c))],
    ),
    Builtin::function(
        "//",
        "The quotient of each element.",
        "{5, 6} // 2",
        &[form!(|#[class(LIST)] L: List, #[class(NUMBER, RING_ELEMENT)] c: &Value| scaled(Operator::Quotient, &L, c))],
    ),
    Builtin::function(
        "%",
        "The remainder of each element.",
        "{5, 6} % 2",
        &[form!(|#[class(LIST)] L: List, #[class(NUMBER, RING_ELEMENT)] c: &Value| scaled(Operator::Remainder, &L, c))],
    ),
    Builtin::function(
        "==",
        "Whether two lists of one class have equal elements.",
        "{1, 2} == {1, 4/2}",
        &[form!(|a: List, b: List| are_equal(&a, &b))],
    ),
];

fn each(items: &[Value], function: impl FnMut(&Value) -> Result<Value>) -> Result<Vec<Value>> {
    items.iter().map(function).collect()
}

fn scaled(operator: Operator, list: &List, scalar: &Value) -> Result<Value> {
    Ok(list.with_items(each(list, |item| binary(operator, item, scalar))?))
}

fn elementwise(operator: Operator, a: &List, b: &List) -> Result<Value> {
    Items::check_lengths(a.len(), b.len())?;
    Ok(a.with_items(a.iter().zip(b.iter()).map(|(x, y)| binary(operator, x, y)).try_collect()?))
}

fn pairs(a: &List, b: &List) -> Result<Value> {
    limits::list_length(a.len().checked_mul(b.len() * 5))?;
    Ok(Value::list(a.iter().cartesian_product(b.iter())))
}

fn are_equal(a: &List, b: &List) -> Result<bool> {
    if !a.class().inherits(b.class()) && !b.class().inherits(a.class()) {
        bail!("cannot compare a value of class {} with one of class {}", a.class().label(), b.class().label());
    }
    if a.len() != b.len() {
        return Ok(false);
    }
    a.iter().zip(b.iter()).map(|(x, y)| x.equals(y)).process_results(|mut verdicts| verdicts.all(|equal| equal))
}
