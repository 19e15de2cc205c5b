//! Ranges and repetition.

use itertools::Itertools;
use num_traits::ToPrimitive;

use crate::algebra::number::Integer;
use crate::language::class::{LIST, SEQUENCE};
use crate::language::{Builtin, List, Operator, Result, Value, bail, binary, class, form, limits};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "..",
        "The integers from one to another. Lists and strings run in every position.",
        "(1..5, (0,0)..(1,1))",
        &[
            form!(|first: Integer, last: Integer| integers(first, last + 1)),
            form!(|#[class(SEQUENCE)] first: List, #[class(SEQUENCE)] last: List| boxed(
                Operator::Range,
                &first,
                &last
            )),
            form!(|#[class(LIST)] first: List, #[class(LIST)] last: List| boxed(Operator::Range, &first, &last)),
            form!(|first: &str, last: &str| strings(Operator::Range, first, last)),
        ],
    ),
    Builtin::function(
        "..<",
        "A range without its upper end.",
        "0..<5",
        &[
            form!(|first: Integer, end: Integer| integers(first, end)),
            form!(|#[class(SEQUENCE)] first: List, #[class(SEQUENCE)] end: List| boxed(
                Operator::OpenRange,
                &first,
                &end
            )),
            form!(|#[class(LIST)] first: List, #[class(LIST)] end: List| boxed(Operator::OpenRange, &first, &end)),
            form!(|first: &str, end: &str| strings(Operator::OpenRange, first, end)),
        ],
    ),
    Builtin::function(
        ":",
        "A sequence of so many copies.",
        "3 : a",
        &[form!(|n: i64, x: Value| Value::sequence(vec![x; limits::list_length(n.max(0) as usize)?]))],
    ),
];

fn integers(first: Integer, end: Integer) -> Result<Value> {
    let length = limits::list_length((&end - &first).max(Integer::ZERO).to_usize())?;
    Ok(match (first.to_i64(), end.to_i64()) {
        (Some(first), Some(end)) => Value::sequence(first..end),
        _ => Value::sequence((0..length).map(|offset| &first + offset)),
    })
}

/// The points of a box, with the last coordinate running fastest.
fn boxed(range: Operator, first: &List, last: &List) -> Result<Value> {
    limits::descend()?;
    if first.len() != last.len() {
        bail!("the ends of a range must have the same length, not {} and {}", first.len(), last.len());
    }
    let sides: Vec<List> = first.iter().zip(last.iter()).map(|(a, b)| binary(range, a, b)?.to()).try_collect()?;
    limits::list_length(sides.iter().try_fold(sides.len() + 3, |size, side| size.checked_mul(side.len())))?;
    let points = sides.iter().map(|side| side.iter().cloned()).multi_cartesian_product();
    Ok(Value::sequence(points.inspect(|_| crate::control::checkpoint()).map(|point| first.with_items(point))))
}

fn strings(range: Operator, first: &str, last: &str) -> Result<Value> {
    let codes =
        |text: &str| List::new(&class::LIST, text.chars().map(|character| u32::from(character).into()).collect());
    let points: Vec<Vec<u32>> = boxed(range, &codes(first), &codes(last))?.to()?;
    Ok(Value::sequence(
        points.into_iter().map(|codes| codes.into_iter().filter_map(char::from_u32).collect::<String>()),
    ))
}
