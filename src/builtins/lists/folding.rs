//! Combining the elements of a list into one value.

use itertools::Itertools;

use super::items::{Items, collected};
use super::iterators;
use crate::language::class::{COMPILED_FUNCTION, LIST, QQ, RING_ELEMENT, VISIBLE_LIST, ZZ};
use crate::language::{Builtin, Error, Function, List, Operator, Result, Value, binary, form, sum_in_pairs};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "sum",
        "The sum of the elements, or of what `apply` gives.",
        "(sum {1, 2, 3}, sum(10, i -> i^2))",
        &[
            form!(|#[class(LIST)] L: &[Value]| sum_of_list(L)),
            form!(|#[class(VISIBLE_LIST, ZZ)] L: Items, f: Function| sum(L.iter().map(|x| f.call(&[x])))),
            form!(|#[class(VISIBLE_LIST)] L: Items, #[class(VISIBLE_LIST)] M: Items, f: Function| sum(Items::zipped(
                &L, &M
            )?
            .iter()
            .map(|x| f.call(&[x])))),
        ],
    ),
    Builtin::function(
        "product",
        "The product of the elements, or of what `apply` gives.",
        "product(1..5, i -> 2*i - 1)",
        &[
            form!(|#[class(LIST)] L: &[Value]| product(L.iter().cloned().map(Ok))),
            form!(|#[class(VISIBLE_LIST, ZZ)] L: Items, f: Function| product(L.iter().map(|x| f.call(&[x])))),
            form!(|#[class(VISIBLE_LIST)] L: Items, #[class(VISIBLE_LIST)] M: Items, f: Function| product(
                Items::zipped(&L, &M)?.iter().map(|x| f.call(&[x]))
            )),
        ],
    ),
    Builtin::function(
        "plus",
        "The sum of the arguments.",
        "plus(1, 2, 3)",
        &[form!(|terms: &Value| sum(terms.spread().iter().cloned().map(Ok)))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "times",
        "The product of the arguments.",
        "times(2, 3, 4)",
        &[form!(|factors: &Value| product(factors.spread().iter().cloned().map(Ok)))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function("minus", "The negative.", "minus 5", &[form!(|x: &Value| x.neg())]).of_class(&COMPILED_FUNCTION),
    Builtin::function("difference", "`x - y`.", "difference(5, 3)", &[form!(|x: &Value, y: &Value| x.sub(y))]),
    Builtin::function(
        "power",
        "`x ^ y`.",
        "power(2, 10)",
        &[form!(|x: &Value, y: &Value| binary(Operator::Power, x, y))],
    ),
    Builtin::function(
        "fold",
        "Combines the elements, from the left if the function comes first and else from the right, with an optional start.",
        "fold((a, b) -> 10*a + b, {1, 2, 3})",
        &[
            form!(|f: Function, L: &Value| fold(collected(L)?.into_iter(), |a, b| f.call(&[a, b]))),
            form!(|f: Function, start: Value, L: &Value| L.iterate()?.try_fold(start, |a, b| f.call(&[a, b?]))),
            form!(|L: Vec<Value>, f: Function| fold(L.into_iter().rev(), |b, a| f.call(&[a, b]))),
            form!(|L: Vec<Value>, start: Value, f: Function| L.into_iter().try_rfold(start, |b, a| f.call(&[a, b]))),
        ],
    ),
    Builtin::function(
        "accumulate",
        "The result of each step of `fold`.",
        "accumulate(plus, 0, {1, 2, 3})",
        &[
            form!(|f: Function, #[class(VISIBLE_LIST)] L: List| from_left(&f, None, &L)),
            form!(|f: Function, start: Value, #[class(VISIBLE_LIST)] L: List| from_left(&f, Some(start), &L)),
            form!(|#[class(VISIBLE_LIST)] L: List, f: Function| from_right(&f, None, &L)),
            form!(|#[class(VISIBLE_LIST)] L: List, start: Value, f: Function| from_right(&f, Some(start), &L)),
            form!(|f: Function, source: &Value| iterators::accumulate(f, None, source)),
            form!(|f: Function, start: Value, source: &Value| iterators::accumulate(f, Some(start), source)),
        ],
    ),
];

fn sum_of_list(items: &[Value]) -> Result<Value> {
    let add_small = |total: i64, item: &Value| if let Value::Small(n) = item { total.checked_add(*n) } else { None };
    match items.iter().try_fold(0, add_small) {
        Some(total) => Ok(total.into()),
        None => sum(items.iter().cloned().map(Ok)),
    }
}

/// Polynomials are added in pairs, so that a sum of many terms takes nearly linear time. The rest go from the left.
pub fn sum(mut terms: impl Iterator<Item = Result<Value>>) -> Result<Value> {
    let Some(mut total) = terms.next().transpose()? else { return Ok(0.into()) };
    while let Some(term) = terms.next() {
        total = total.add(&term?)?;
        if matches!(total, Value::Object(_)) && total.is_a(&RING_ELEMENT) {
            return sum_in_pairs(total, terms.try_collect()?);
        }
    }
    Ok(total)
}

/// Exact numbers are multiplied as a balanced tree. The rest go from the left.
pub fn product(factors: impl Iterator<Item = Result<Value>>) -> Result<Value> {
    let factors: Vec<_> = factors.try_collect()?;
    let is_exact = factors.len() > 32 && factors.iter().all(|factor| factor.is_a(&ZZ) || factor.is_a(&QQ));
    let (factors, times) = (factors.into_iter().map(Ok), |a: Result<Value>, b: Result<Value>| a?.mul(&b?));
    if is_exact { factors.tree_reduce(times) } else { factors.reduce(times) }.unwrap_or(Ok(1.into()))
}

fn nothing_to_fold() -> Error {
    Error::new("expected a list with an element to start from")
}

fn fold(mut items: impl Iterator<Item = Value>, step: impl FnMut(Value, Value) -> Result<Value>) -> Result<Value> {
    let first = items.next().ok_or_else(nothing_to_fold)?;
    items.try_fold(first, step)
}

fn steps(mut items: impl Iterator<Item = Value>, step: impl Fn(Value, Value) -> Result<Value>) -> Result<Vec<Value>> {
    let mut state = items.next().ok_or_else(nothing_to_fold)?;
    items.map(|item| step(state.clone(), item).inspect(|next| state = next.clone())).collect()
}

fn from_left(function: &Function, start: Option<Value>, list: &List) -> Result<Value> {
    Ok(list.with_items(steps(start.into_iter().chain(list.iter().cloned()), |a, b| function.call(&[a, b]))?))
}

fn from_right(function: &Function, start: Option<Value>, list: &List) -> Result<Value> {
    let mut results = steps(start.into_iter().chain(list.iter().rev().cloned()), |b, a| function.call(&[a, b]))?;
    results.reverse();
    Ok(list.with_items(results))
}
