//! Sorting, and the least and greatest elements.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use itertools::Itertools;

use crate::builtins::numbers::infinity;
use crate::control;
use crate::language::class::{LIST, VISIBLE_LIST};
use crate::language::{Builtin, Comparison, Error, Function, List, Result, Value, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "?",
        "The lexicographic order of lists.",
        "{1, 2} ? {1, 3}",
        &[form!(|a: List, b: List| lexicographic(&a, &b))],
    ),
    Builtin::function(
        "sort",
        "The elements in increasing order, or in that of a function's values. Ties keep their order.",
        "sort {3, 1, 2}",
        &[
            form!(|#[class(LIST)] L: List| sort(&L, &L, Less)),
            form!(|#[class(LIST)] L: List, key: Function| sort(&L, &keys(&L, &key)?, Less)),
        ],
    ),
    Builtin::function(
        "rsort",
        "The elements in decreasing order.",
        "rsort {3, 1, 2}",
        &[
            form!(|#[class(LIST)] L: List| sort(&L, &L, Greater)),
            form!(|#[class(LIST)] L: List, key: Function| sort(&L, &keys(&L, &key)?, Greater)),
        ],
    ),
    Builtin::function(
        "max",
        "The greatest element; `-infinity` if there is none.",
        "max(3, 7, 5)",
        &[form!(|#[class(VISIBLE_LIST)] L: &[Value]| extreme(L, Greater))],
    ),
    Builtin::function(
        "min",
        "The least element; `infinity` if there is none.",
        "min {3, 7, 5}",
        &[form!(|#[class(VISIBLE_LIST)] L: &[Value]| extreme(L, Less))],
    ),
    Builtin::function(
        "maxPosition",
        "The first position of the greatest element.",
        "maxPosition {3, 7, 5}",
        &[form!(|L: List| extreme_position(&L, Greater))],
    ),
    Builtin::function(
        "minPosition",
        "The first position of the least element.",
        "minPosition {3, 7, 5}",
        &[form!(|L: List| extreme_position(&L, Less))],
    ),
];

fn lexicographic(a: &[Value], b: &[Value]) -> Result<Comparison> {
    for (x, y) in a.iter().zip(b) {
        match x.compare(y)? {
            Some(Equal) => {}
            order => return Ok(Comparison(order)),
        }
    }
    Ok(Comparison(Some(a.len().cmp(&b.len()))))
}

fn keys(items: &[Value], key: &Function) -> Result<Vec<Value>> {
    items.iter().map(|item| key.call(std::slice::from_ref(item))).try_collect()
}

/// An item goes before another if its key compares as `first`.
fn sort(list: &List, keys: &[Value], first: Ordering) -> Result<Value> {
    let mut order: Vec<_> = (0..keys.len()).collect();
    merge_sort(&mut order, &mut Vec::new(), &|i, j| Ok(keys[i].compare(&keys[j])? == Some(first)))?;
    Ok(list.with_items(order.into_iter().map(|position| list[position].clone()).collect()))
}

/// The standard library's sort cannot pass on an error, and may panic if a user's order is not total.
fn merge_sort(
    order: &mut [usize],
    left: &mut Vec<usize>,
    precedes: &impl Fn(usize, usize) -> Result<bool>,
) -> Result<()> {
    if order.len() < 2 {
        return Ok(());
    }
    control::checkpoint();
    let middle = order.len() / 2;
    merge_sort(&mut order[..middle], left, precedes)?;
    merge_sort(&mut order[middle..], left, precedes)?;
    left.clear();
    left.extend_from_slice(&order[..middle]);
    let (mut filled, mut right) = (0, middle);
    for &earlier in left.iter() {
        while right < order.len() && precedes(order[right], earlier)? {
            order[filled] = order[right];
            (filled, right) = (filled + 1, right + 1);
        }
        order[filled] = earlier;
        filled += 1;
    }
    Ok(())
}

fn extreme_position(items: &[Value], wanted: Ordering) -> Result<usize> {
    if items.is_empty() {
        return Err(Error::new("an empty list has no least or greatest element"));
    }
    (1..items.len())
        .try_fold(0, |best, next| Ok(if items[next].compare(&items[best])? == Some(wanted) { next } else { best }))
}

fn extreme(items: &[Value], wanted: Ordering) -> Result<Value> {
    if items.is_empty() { Ok(infinity(wanted == Greater)) } else { Ok(items[extreme_position(items, wanted)?].clone()) }
}
