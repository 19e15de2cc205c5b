//! Subsets, permutations, compositions and partitions, in Macaulay2's order.

use itertools::Itertools;

use crate::control;
use crate::language::class::{BASIC_LIST, LIST, SEQUENCE, VISIBLE_LIST, ZZ};
use crate::language::{Builtin, Class, List, Result, Value, bail, form, limits, position};

use super::items::Items;

static PARTITION: Class = Class::new("Partition", &BASIC_LIST);

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "subsets",
        "The sublists, or those of a given length. `n` stands for `0..n-1`.",
        "subsets(4, 2)",
        &[
            form!(|#[class(LIST, ZZ)] L: Items| all_subsets(&L)),
            form!(|#[class(LIST, SEQUENCE, ZZ)] L: Items, k: i64| subsets(&L, k)),
        ],
    ),
    Builtin::function(
        "permutations",
        "The elements in every order. `n` stands for `0..n-1`.",
        "permutations 3",
        &[form!(|#[class(VISIBLE_LIST, ZZ)] L: Items| permutations(&L))],
    ),
    Builtin::function(
        "compositions",
        "The lists of `k` nonnegative integers with the sum `n`.",
        "compositions(3, 2)",
        &[form!(|k: usize, n: i64| compositions(k, n)), form!(|n: usize| compositions(n, n as i64))],
    ),
    Builtin::function(
        "partitions",
        "The partitions of `n`, or those with no part above `k`.",
        "partitions 4",
        &[form!(|n: i64| partitions(n, n)), form!(|n: i64, k: i64| partitions(n, k))],
    ),
    Builtin::class(&PARTITION, "The class of decreasing lists of positive integers.", "new Partition from {3, 1}"),
    Builtin::function(
        "_",
        "A part of a partition.",
        "(first partitions 4)_0",
        &[form!(|#[class(PARTITION)] p: List, #[class(ZZ)] i: &Value| p[position(i, p.len())?].clone())],
    ),
    Builtin::function(
        "conjugate",
        "The partition whose diagram is the transpose.",
        "conjugate new Partition from {3, 1}",
        &[form!(|#[class(PARTITION)] p: List| conjugate(&p))],
    ),
];

/// Room for so many lists of a length, or a refusal. A list takes about three elements' space for itself.
fn room(count: f64, length: usize) -> Result<Vec<Value>> {
    if count * (length as f64 + 3.0) > limits::LIST_LENGTH as f64 {
        bail!("the result is too large to hold: its lists would have over {} elements in all", limits::LIST_LENGTH);
    }
    Ok(Vec::with_capacity(count.round() as usize))
}

/// Roughly, and infinite once it is far past every limit.
fn binomial(n: usize, k: usize) -> f64 {
    (0..k.min(n - k).min(2000)).fold(1.0, |count, i| count * (n - i) as f64 / (i + 1) as f64)
}

fn all_subsets(items: &Items) -> Result<Vec<Value>> {
    let mut subsets = room((items.len() as f64).exp2(), items.len() / 2)?;
    for chosen in 0..1usize << items.len() {
        control::checkpoint();
        subsets.push(Value::list(items.iter().enumerate().filter(|(i, _)| chosen >> i & 1 == 1).map(|(_, item)| item)));
    }
    Ok(subsets)
}

/// In colexicographic order: the first position that can move up does, and those before it start again.
fn subsets(items: &Items, size: i64) -> Result<Vec<Value>> {
    let Some(size) = usize::try_from(size).ok().filter(|&size| size <= items.len()) else { return Ok(Vec::new()) };
    let mut subsets = room(binomial(items.len(), size), size)?;
    let mut chosen: Vec<_> = (0..size).chain([items.len()]).collect();
    loop {
        control::checkpoint();
        subsets.push(Value::list(chosen[..size].iter().map(|&position| items.get(position))));
        let Some(free) = (0..size).find(|&i| chosen[i] + 1 < chosen[i + 1]) else { return Ok(subsets) };
        chosen[free] += 1;
        (0..free).for_each(|i| chosen[i] = i);
    }
}

fn permutations(items: &Items) -> Result<Vec<Value>> {
    let mut permutations = room((1..=items.len().min(200)).map(|k| k as f64).product(), items.len())?;
    let orders = items.iter().permutations(items.len()).inspect(|_| control::checkpoint());
    permutations.extend(orders.map(|order| items.with_items(order)));
    Ok(permutations)
}

/// The first positive part gives one to its neighbour and the rest to the first place.
fn compositions(length: usize, total: i64) -> Result<Vec<Value>> {
    let (Ok(total), Some(last)) = (usize::try_from(total), length.checked_sub(1)) else { return Ok(Vec::new()) };
    let mut compositions = room(binomial(total.saturating_add(last), last), length)?;
    let mut parts = vec![0; length];
    parts[0] = total;
    loop {
        control::checkpoint();
        compositions.push(Value::list(parts.iter().copied()));
        let Some(giver) = parts[..last].iter().position(|&part| part > 0) else { return Ok(compositions) };
        parts[0] = std::mem::take(&mut parts[giver]) - 1;
        parts[giver + 1] += 1;
    }
}

/// In reverse lexicographic order: the last part above 1 shrinks, and what follows is filled greedily.
fn partitions(total: i64, largest: i64) -> Result<Vec<Value>> {
    let (Ok(mut left), mut largest) = (usize::try_from(total), largest.max(0) as usize) else { return Ok(Vec::new()) };
    if left > 0 && largest == 0 {
        return Ok(Vec::new());
    }
    let mut partitions = room_for_partitions(left, largest)?;
    let mut parts = Vec::new();
    loop {
        control::checkpoint();
        while left > 0 {
            parts.push(largest.min(left));
            left -= largest.min(left);
        }
        partitions.push(List::new(&PARTITION, parts.iter().map(|&part| part.into()).collect()).into());
        let Some(shrinking) = parts.iter().rposition(|&part| part > 1) else { return Ok(partitions) };
        (largest, left) = (parts[shrinking] - 1, parts.drain(shrinking..).sum());
    }
}

fn room_for_partitions(total: usize, largest: usize) -> Result<Vec<Value>> {
    let typical_length = (total / 4).max(total / largest.max(1));
    room(1.0, total)?;
    let mut counts = vec![1.0; total + 1];
    for part in 2..=largest.min(total) {
        room(counts[total], typical_length)?;
        (part..=total).for_each(|sum| counts[sum] += counts[sum - part]);
    }
    room(counts[total], typical_length)
}

fn conjugate(partition: &List) -> Result<Value> {
    let parts: Vec<usize> = partition.iter().map(Value::to).try_collect()?;
    let mut columns = vec![0usize; limits::list_length(parts.iter().copied().max().unwrap_or(0))?];
    for part in parts {
        control::checkpoint();
        columns[..part].iter_mut().for_each(|column| *column += 1);
    }
    Ok(partition.with_items(columns.into_iter().map(Value::from).collect()))
}
