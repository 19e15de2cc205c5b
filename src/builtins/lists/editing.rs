//! Taking lists apart and putting them together.

use std::ops::Range;

use indexmap::IndexSet;
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use super::items::{Items, collected};
use crate::language::class::{BASIC_LIST, COMPILED_FUNCTION, LIST, STRING, VISIBLE_LIST, ZZ};
use crate::language::{
    Builtin, Error, List, MutableList, Operator, Rest, Result, Value, bail, form, limits, position, unary,
};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function("length", "The number of elements.", "length {5, 6, 7}", &[form!(|L: &[Value]| L.len())]),
    Builtin::function(
        "isEmpty",
        "Whether `#x` is 0.",
        "isEmpty {}",
        &[form!(|x: &Value| unary(Operator::Element, x)? == Value::Small(0))],
    ),
    Builtin::function(
        "first",
        "The first element.",
        "first {5, 6, 7}",
        &[form!(|#[class(BASIC_LIST, STRING)] L: Items| L.iter().next().ok_or_else(|| no_element("first")))],
    ),
    Builtin::function(
        "last",
        "The last element.",
        "last {5, 6, 7}",
        &[form!(|#[class(BASIC_LIST, STRING)] L: Items| L.iter().next_back().ok_or_else(|| no_element("last")))],
    ),
    Builtin::function(
        "take",
        "The first `n` elements, the last `-n`, or those at positions `{i, j}` and between.",
        "take({5, 6, 7}, 2)",
        &[
            form!(|L: List, #[class(ZZ, LIST)] part: &Value| L.with_items(L[span(part, L.len())?].to_vec())),
            form!(|source: &Value, #[class(ZZ, LIST)] part: &Value| take_lazily(source, part)),
        ],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "drop",
        "All but the elements that `take` gives.",
        "drop({5, 6, 7}, -1)",
        &[form!(|L: List, #[class(ZZ, LIST)] part: &Value| spliced(&L, span(part, L.len())?, &[]))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "append",
        "A list with one more element at its end.",
        "append({1, 2}, 3)",
        &[form!(|L: List, x: Value| spliced(&L, L.len()..L.len(), &[x]))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "prepend",
        "A list with one more element at its start.",
        "prepend(0, {1, 2})",
        &[form!(|x: Value, L: List| spliced(&L, 0..0, &[x]))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "insert",
        "A list with one more element, which has the given position.",
        "insert(1, x, {5, 6})",
        &[form!(|#[class(ZZ)] i: &Value, x: Value, L: List| position(i, L.len() + 1).and_then(|i| spliced(
            &L,
            i..i,
            &[x]
        )))],
    ),
    Builtin::function(
        "replace",
        "A list with another element at a position.",
        "replace(0, x, {5, 6})",
        &[form!(|#[class(ZZ)] i: &Value, x: Value, L: List| position(i, L.len()).and_then(|i| spliced(
            &L,
            i..i + 1,
            &[x]
        )))],
    ),
    Builtin::function(
        "remove",
        "Takes the element at a position out of a mutable list.",
        "remove(new MutableList from {5, 6}, 0)",
        &[form!(|L: MutableList, #[class(ZZ)] i: &Value| remove(&L, i))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "delete",
        "A list without the elements that are `===` to a value.",
        "delete(0, {0, 1, 0, 2})",
        &[form!(|x: &Value, L: List| L.with_items(L.iter().filter(|&item| item != x).cloned().collect()))],
    ),
    Builtin::function(
        "join",
        "Lists one after another, with the class of the first.",
        "join({1}, (2, 3), [4])",
        &[form!(|lists: Rest<Value>| join(&lists))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "reverse",
        "The elements from last to first.",
        "reverse {1, 2, 3}",
        &[form!(|L: List| L.with_items(L.iter().rev().cloned().collect()))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "unique",
        "The first occurrence of each element.",
        "unique {1, 2, 1, 3}",
        &[form!(|#[class(VISIBLE_LIST)] L: List| unique(&L))],
    ),
    Builtin::function(
        "flatten",
        "A list in which each inner list is replaced by its elements.",
        "flatten {{1, 2}, 3, {{4}}}",
        &[form!(|#[class(VISIBLE_LIST)] L: List| flatten(&L))],
    ),
    Builtin::function(
        "splice",
        "A list in which each inner sequence is replaced by its elements.",
        "splice {1..3, 2:0}",
        &[form!(|L: List| L.with_items(splice(&L)?)), form!(|x: Value| x)],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "deepSplice",
        "`splice`, repeated until no inner sequence is left.",
        "deepSplice {1, (2, (3, 4))}",
        &[form!(|L: List| deep_splice(&L, Vec::new()).map(|items| L.with_items(items))), form!(|x: Value| x)],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "pack",
        "The elements in lists of a given length.",
        "pack(2, 1..5)",
        &[form!(|L: List, n: usize| pack(&L, n)), form!(|n: usize, L: List| pack(&L, n))],
    ),
    Builtin::function(
        "transpose",
        "The columns of a list of rows.",
        "transpose {{1, 2}, {3, 4}}",
        &[form!(|#[class(LIST)] rows: Vec<&[Value]>| transpose(&rows))],
    ),
    Builtin::function("toList", "The elements as a list.", "toList(1..3)", &[form!(|x: &Value| collected(x))]),
    Builtin::function(
        "toSequence",
        "The elements as a sequence.",
        "toSequence {1, 2}",
        &[form!(|x: &Value| collected(x).map(Value::sequence))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "sequence",
        "A sequence as it is, and anything else in a sequence of one.",
        "sequence 5",
        &[form!(|x: &Value| Value::sequence(x.spread()))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "unsequence",
        "The element of a sequence of one, and anything else as it is.",
        "unsequence(1 : 5)",
        &[form!(|x: &Value| Value::packed(x.spread()))],
    ),
    Builtin::function(
        "isMember",
        "Whether some element is `===` to a value.",
        "isMember(2, {1, 2})",
        &[form!(|x: &Value, L: &[Value]| L.contains(x))],
    ),
    Builtin::alias("member", "isMember"),
];

fn no_element(which: &str) -> Error {
    Error::new(format!("an empty list has no {which} element"))
}

/// The positions that the second argument of `take` or `drop` means.
fn span(part: &Value, length: usize) -> Result<Range<usize>> {
    let clamped = |position: i64| usize::try_from(position.max(0)).unwrap_or(length).min(length);
    if !part.is_a(&LIST) {
        let count: i64 = part.to()?;
        return Ok(if count < 0 { length - clamped(count.saturating_neg())..length } else { 0..clamped(count) });
    }
    let (first, last): (i64, i64) = part.to()?;
    Ok(clamped(first)..clamped(last.saturating_add(1)).max(clamped(first)))
}

fn take_lazily(source: &Value, part: &Value) -> Result<Vec<Value>> {
    if part.to::<i64>().is_ok_and(|count| count < 0) {
        bail!("only a list has last elements to take");
    }
    let span = span(part, limits::LIST_LENGTH)?;
    let items: Vec<_> = source.iterate()?.take(span.end).try_collect()?;
    Ok(items.into_iter().skip(span.start).collect())
}

/// The list with other items in place of a range.
fn spliced(list: &List, range: Range<usize>, items: &[Value]) -> Result<Value> {
    limits::list_length(list.len() + items.len() - range.len())?;
    Ok(list.with_items([&list[..range.start], items, &list[range.end..]].concat()))
}

fn remove(list: &MutableList, index: &Value) -> Result<Value> {
    let length = list.items().len();
    position(index, length).map(|position| list.items_mut().remove(position))
}

fn concatenated<'a>(parts: impl Iterator<Item = &'a [Value]> + Clone) -> Result<Vec<Value>> {
    let mut items = Vec::with_capacity(limits::list_length(parts.clone().map(<[Value]>::len).sum::<usize>())?);
    parts.for_each(|part| items.extend_from_slice(part));
    Ok(items)
}

pub(super) fn join(lists: &[Value]) -> Result<Value> {
    let Some(first) = lists.first() else { return Ok(Value::packed(&[])) };
    if !first.is_a(&BASIC_LIST) {
        return super::iterators::chain(lists);
    }
    let parts: Vec<List> = lists
        .iter()
        .map(|list| if list.is_a(&BASIC_LIST) { list.to() } else { Value::from(collected(list)?).to() })
        .try_collect()?;
    Ok(parts[0].with_items(concatenated(parts.iter().map(|part| &part[..]))?))
}

fn unique(list: &List) -> Value {
    let distinct: IndexSet<_, FxBuildHasher> = list.iter().collect();
    list.with_items(distinct.into_iter().cloned().collect())
}

fn flatten(list: &List) -> Result<Value> {
    let parts =
        list.iter().map(|item| item.as_list().filter(|_| item.is_a(&LIST)).unwrap_or(std::slice::from_ref(item)));
    Ok(list.with_items(concatenated(parts)?))
}

pub(super) fn splice(items: &[Value]) -> Result<Vec<Value>> {
    concatenated(items.iter().map(Value::spread))
}

fn deep_splice(items: &[Value], mut spliced: Vec<Value>) -> Result<Vec<Value>> {
    limits::descend()?;
    for item in items {
        match item.as_sequence() {
            Some(inner) => spliced = deep_splice(inner, spliced)?,
            None => limits::list_length(spliced.len() + 1).map(|_| spliced.push(item.clone()))?,
        }
    }
    Ok(spliced)
}

fn pack(items: &[Value], length: usize) -> Result<Value> {
    if length == 0 && !items.is_empty() {
        bail!("cannot pack elements into lists of length 0");
    }
    Ok(Value::list(items.chunks(length.max(1)).map(Value::list)))
}

fn transpose(rows: &[&[Value]]) -> Result<Value> {
    let width = rows.first().map_or(0, |row| row.len());
    rows.iter().try_for_each(|row| Items::check_lengths(width, row.len()))?;
    limits::list_length(width.checked_mul(rows.len()))?;
    Ok(Value::list((0..width).map(|column| Value::list(rows.iter().map(|row| &row[column])))))
}
