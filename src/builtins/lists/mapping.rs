//! Running a function over a list.

use indexmap::IndexMap;

use super::items::{Items, holds, kept};
use crate::language::class::{BASIC_LIST, HASH_TABLE, MUTABLE_LIST, SELF_INITIALIZING_TYPE, STRING, VISIBLE_LIST, ZZ};
use crate::language::class::{COMPILED_FUNCTION, FUNCTION};
use crate::language::{Builtin, Error, Function, List, Options, Result, Table, Type, Value, form};

pub static BUILTINS: &[Builtin] =
    &[
        Builtin::function(
            "apply",
            "The values of a function on the elements of a list, of two in step, or on `0..n-1`.",
            "apply({1, 2, 3}, i -> i^2)",
            &[
                form!(|L: Items, #[class(FUNCTION)] f: &Value| apply(&L, f)),
                form!(|#[class(BASIC_LIST, STRING)] L: Items,
                       #[class(BASIC_LIST, STRING)] M: Items,
                       #[class(FUNCTION)] f: &Value| apply(&Items::zipped(&L, &M)?, f)),
            ],
        )
        .of_class(&COMPILED_FUNCTION),
        Builtin::function(
            "/",
            "`L / f` is `apply(L, f)`.",
            "{1, 2, 3} / (i -> i^2)",
            &[form!(|#[class(VISIBLE_LIST, STRING)] L: Items,
                     #[class(FUNCTION, SELF_INITIALIZING_TYPE)] f: &Value| apply(&L, f))],
        ),
        Builtin::function(
            "\\",
            "`f \\ L` is `apply(L, f)`.",
            "(i -> i^2) \\ {1, 2, 3}",
            &[form!(|#[class(FUNCTION, SELF_INITIALIZING_TYPE)] f: &Value,
                     #[class(VISIBLE_LIST, STRING)] L: Items| apply(&L, f))],
        ),
        Builtin::function(
            "scan",
            "Calls a function as `apply` does, for its effect. `break x` ends it with the value `x`.",
            "scan(3, print)",
            &[
                form!(|L: Items, f: Function| scan(L.iter().map(Ok), &f)),
                form!(|L: List, M: List, f: Function| scan(zipped(L, M)?.iter().map(Ok), &f)),
                form!(|source: &Value, f: Function| scan(source.iterate()?, &f)),
            ],
        )
        .of_class(&COMPILED_FUNCTION),
        Builtin::function(
            "select",
            "The elements that pass a test or have a class, or the first `n` of them.",
            "select(1..10, isPrime)",
            &[
                form!(|#[class(BASIC_LIST, ZZ)] L: Items, f: Function| select(usize::MAX, &L, &f)),
                form!(|n: usize, L: List, f: Function| select(n, &Items::List(L), &f)),
                form!(|L: List, T: Type| L
                    .with_items(L.iter().filter(|item| item.class().inherits(&T)).cloned().collect())),
            ],
        ),
        Builtin::function(
            "position",
            "The first position whose element passes a test, or `null`.",
            "position({4, 5, 6}, odd)",
            &[
                form!(|#[class(VISIBLE_LIST, ZZ)] L: Items, f: Function, options: &Options| find(
                    &L,
                    &f,
                    true,
                    options.get("Reverse")?
                )),
                form!(|L: List, M: List, f: Function, options: &Options| find(
                    &zipped(L, M)?,
                    &f,
                    true,
                    options.get("Reverse")?
                )),
            ],
        )
        .options(&[("Reverse", "false")]),
        Builtin::function(
            "positions",
            "The positions whose elements pass a test.",
            "positions({4, 5, 6}, even)",
            &[form!(|#[class(VISIBLE_LIST, MUTABLE_LIST)] L: List, f: Function| kept(0..L.len(), usize::MAX, |&i| {
                holds(&f, &L[i])
            }))],
        ),
        Builtin::function(
            "any",
            "Whether some element passes a test.",
            "any({4, 5, 6}, odd)",
            &[
                form!(|L: Items, f: Function| find(&L, &f, true, false)?.is_some()),
                form!(|L: List, M: List, f: Function| find(&zipped(L, M)?, &f, true, false)?.is_some()),
            ],
        ),
        Builtin::function(
            "all",
            "Whether every element passes a test, or is true.",
            "all({4, 5, 6}, even)",
            &[
                form!(|L: Items, f: Function| find(&L, &f, false, false)?.is_none()),
                form!(|L: List, M: List, f: Function| find(&zipped(L, M)?, &f, false, false)?.is_none()),
                form!(|L: Vec<bool>| !L.contains(&false)),
            ],
        ),
        Builtin::function(
            "partition",
            "The elements grouped by the value of a function. The given keys always appear.",
            "partition(odd, {1, 2, 3})",
            &[
                form!(|f: Function, #[class(VISIBLE_LIST)] L: List| partition(&f, &L, &[])),
                form!(|f: Function, #[class(VISIBLE_LIST)] L: List, keys: &[Value]| partition(&f, &L, keys)),
            ],
        ),
    ];

fn zipped(first: List, second: List) -> Result<Items> {
    Items::zipped(&Items::List(first), &Items::List(second))
}

fn apply(items: &Items, function: &Value) -> Result<Value> {
    items.mapped(|item| function.call(&[item])).map(|images| items.with_items(images)).or_else(Error::into_break)
}

fn scan(mut items: impl Iterator<Item = Result<Value>>, function: &Function) -> Result<Value> {
    items.try_for_each(|item| function.call(&[item?]).map(drop)).map(Value::from).or_else(Error::into_break)
}

fn select(most: usize, items: &Items, predicate: &Function) -> Result<Value> {
    kept(items.iter(), most, |item| holds(predicate, item))
        .map(|kept| items.with_items(kept))
        .or_else(Error::into_break)
}

/// The first position, or the last, at which the predicate gives the verdict.
fn find(items: &Items, predicate: &Function, verdict: bool, backwards: bool) -> Result<Option<usize>> {
    let mut candidates = items.iter().enumerate();
    while let Some((position, item)) = if backwards { candidates.next_back() } else { candidates.next() } {
        if holds(predicate, &item)? == verdict {
            return Ok(Some(position));
        }
    }
    Ok(None)
}

fn partition(function: &Function, list: &List, keys: &[Value]) -> Result<Table> {
    let mut groups: IndexMap<Value, Vec<Value>> = keys.iter().map(|key| (key.clone(), Vec::new())).collect();
    for item in list.iter() {
        groups.entry(function.call(std::slice::from_ref(item))?).or_default().push(item.clone());
    }
    Ok(Table::new(&HASH_TABLE, groups.into_iter().map(|(key, items)| (key, list.with_items(items)))))
}
