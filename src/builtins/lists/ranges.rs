//! Ranges and indexing.

use crate::language::{Builtin, Result, Value, form, limits, position};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function("..", "The integers from one to another.", "1..5", &[form!(|a: i64, b: i64| range(a, b))]),
    Builtin::function(
        "_",
        "The element at a position, counted from 0, or from the end if negative.",
        "{5, 6, 7}_-1",
        &[form!(|list: &[Value], #[class(crate::language::class::ZZ)] index: &Value| list
            [position(index, list.len())?]
        .clone())],
    ),
];

fn range(first: i64, last: i64) -> Result<Value> {
    limits::list_length(usize::try_from((i128::from(last) - i128::from(first) + 1).max(0)).ok())?;
    Ok(Value::sequence(first..=last))
}
