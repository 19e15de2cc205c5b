//! The keys and values of hash tables.

use itertools::Itertools;

use super::ordered_pairs;
use crate::builtins::lists::{holds, kept};
use crate::language::class::{COMPILED_FUNCTION, HASH_TABLE, OPTION_TABLE};
use crate::language::{Builtin, Error, Form, Function, List, Result, Table, Type, Value, bail, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "hashTable",
        "A table of pairs `key => value`. The function combines the values of a repeated key.",
        "hashTable {a => 1, b => 2}",
        &[
            form!(|L: List| Table::new(&HASH_TABLE, listed_pairs(&L)?)),
            form!(|f: Function, L: List| gather(
                &Type::of(&HASH_TABLE),
                listed_pairs(&L)?.into_iter().map(Ok),
                Some(&f)
            )),
        ],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "keys",
        "The keys of a table.",
        "keys hashTable {a => 1, b => 2}",
        &[form!(|T: Table| parts(&T, key))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "values",
        "The values of a table, in the order of `keys`.",
        "values hashTable {a => 1, b => 2}",
        &[form!(|T: Table| parts(&T, value))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "pairs",
        "The pairs `(key, value)` of a table, or `(position, element)` of a list.",
        "pairs {a, b}",
        &[form!(|T: Table| parts(&T, pair)), form!(|L: List| L.with_items(numbered(&L).collect()))],
    ),
    Builtin::function(
        "applyKeys",
        "A table with new keys. The second function combines the values of a repeated key.",
        "applyKeys(hashTable {1 => a}, k -> k + 1)",
        &[
            form!(|T: Table, f: Function| apply_keys(&T, &f, None)),
            form!(|T: Table, f: Function, combine: Function| apply_keys(&T, &f, Some(&combine))),
        ],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "applyValues",
        "A table with new values.",
        "applyValues(hashTable {a => 3}, v -> v^2)",
        &[form!(|T: Table, f: Function| gather(
            T.class(),
            ordered_pairs(&T).into_iter().map(|(k, v)| Ok((k, f.call(&[v])?))),
            None
        ))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "applyPairs",
        "A table with new pairs, without those that become `null`.",
        "applyPairs(hashTable {a => 1}, (k, v) -> (v, k))",
        &[
            form!(|T: Table, f: Function| apply_pairs(&T, &f)),
            form!(|L: List, f: Function| L.with_items(numbered(&L).map(|pair| f.call(&[pair])).try_collect()?)),
        ],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "scanKeys",
        "Calls a function on each key.",
        "scanKeys(hashTable {a => 1}, print)",
        &[form!(|T: Table, f: Function| scan(parts(&T, key), &f))],
    ),
    Builtin::function(
        "scanValues",
        "Calls a function on each value.",
        "scanValues(hashTable {a => 1}, print)",
        &[form!(|T: Table, f: Function| scan(parts(&T, value), &f))],
    ),
    Builtin::function(
        "scanPairs",
        "Calls a function on each of the `pairs`.",
        "scanPairs(hashTable {a => 1}, print)",
        &[
            form!(|T: Table, f: Function| scan(parts(&T, pair), &f)),
            form!(|L: List, f: Function| scan(numbered(&L).collect(), &f)),
        ],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "selectKeys",
        "The entries, or the first `n`, whose keys pass a test.",
        "selectKeys(hashTable {1 => a, 2 => b}, odd)",
        &[
            form!(|T: Table, f: Function| select(usize::MAX, &T, key, &f)),
            form!(|n: usize, T: Table, f: Function| select(n, &T, key, &f)),
        ],
    ),
    Builtin::function(
        "selectValues",
        "The entries, or the first `n`, whose values pass a test.",
        "selectValues(hashTable {a => 1, b => 2}, odd)",
        SELECT_VALUES,
    ),
    Builtin::function(
        "select",
        "Of a table, `selectValues`.",
        "select(hashTable {a => 1, b => 2}, odd)",
        SELECT_VALUES,
    ),
    Builtin::function(
        "selectPairs",
        "The `pairs`, or the first `n`, that pass a test.",
        "selectPairs(hashTable {1 => 1, 2 => 4}, (k, v) -> k < v)",
        &[
            form!(|T: Table, f: Function| select(usize::MAX, &T, pair, &f)),
            form!(|n: usize, T: Table, f: Function| select(n, &T, pair, &f)),
            form!(|L: List, f: Function| L.with_items(kept(numbered(&L), usize::MAX, |pair| holds(&f, pair))?)),
            form!(|n: usize, L: List, f: Function| L.with_items(kept(numbered(&L), n, |pair| holds(&f, pair))?)),
        ],
    ),
    Builtin::function(
        "any",
        "Whether some pair `(key, value)` passes a test.",
        "any(hashTable {1 => 2}, (k, v) -> k < v)",
        &[form!(|T: Table, f: Function| !kept(parts(&T, pair), 1, |pair| holds(&f, pair))?.is_empty())],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "all",
        "Whether every pair `(key, value)` passes a test.",
        "all(hashTable {1 => 2}, (k, v) -> k < v)",
        &[form!(|T: Table, f: Function| kept(parts(&T, pair), 1, |pair| Ok(!holds(&f, pair)?))?.is_empty())],
    ),
    Builtin::function(
        "merge",
        "The entries of two tables. The function combines two values of a key, or drops it by `continue`.",
        "merge(hashTable {a => 1}, hashTable {a => 2, b => 3}, plus)",
        &[form!(|S: Table, T: Table, f: Function| merge(&S, &T, &f))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "combine",
        "A table from all pairs of entries of two, by functions for the keys, for the values, and for a repeated key.",
        "p = hashTable {0 => 1, 1 => 1}; combine(p, p, plus, times, plus)",
        &[form!(|S: Table, T: Table, keys: Function, values: Function, repeated: Function| combine(
            &S,
            &T,
            [&keys, &values, &repeated]
        ))],
    ),
    Builtin::function(
        "++",
        "Options with some replaced or added.",
        "(new OptionTable from {a => 1}) ++ new OptionTable from {b => 2}",
        &[form!(|#[class(OPTION_TABLE)] S: Table, #[class(OPTION_TABLE)] T: Table| Table::new(
            S.class().clone(),
            [S.pairs(), T.pairs()].concat()
        ))],
    ),
    Builtin::function(
        "remove",
        "Takes a key out of a mutable table, and gives its value.",
        "remove(new MutableHashTable from {a => 1}, a)",
        &[form!(|T: Table, key: &Value| remove(&T, key))],
    ),
    Builtin::function(
        "copy",
        "A new table or list with the same contents.",
        "peek copy new MutableList from {1, 2}",
        &[
            form!(|T: Table| Table::new(T.class().clone(), T.pairs())),
            form!(|x: Value| if let Value::MutableList(list) = &x {
                list.snapshot().with_items(list.items().clone())
            } else {
                x
            }),
        ],
    )
    .of_class(&COMPILED_FUNCTION),
];

const SELECT_VALUES: &[Form] = &[
    form!(|T: Table, f: Function| select(usize::MAX, &T, value, &f)),
    form!(|n: usize, T: Table, f: Function| select(n, &T, value, &f)),
];

pub(super) type Entry = (Value, Value);

pub(super) fn key(entry: &Entry) -> Value {
    entry.0.clone()
}

fn value(entry: &Entry) -> Value {
    entry.1.clone()
}

fn pair(entry: &Entry) -> Value {
    entry.clone().into()
}

pub(super) fn parts(table: &Table, part: fn(&Entry) -> Value) -> Vec<Value> {
    ordered_pairs(table).iter().map(part).collect()
}

fn numbered(list: &List) -> impl Iterator<Item = Value> {
    list.iter().enumerate().map(Value::from)
}

fn listed_pairs(list: &List) -> Result<Vec<Entry>> {
    let pairs = list.iter().filter(|item| !item.is_null());
    pairs.map(|item| item.to().map_err(|_| Error::expected("key => value", item))).collect()
}

/// Puts an entry into a table that is being built. `continue` in the function for a repeated key drops the key.
fn put(table: &Table, (key, value): Entry, repeated: Option<&Function>) -> Result<()> {
    let Some(old) = table.insert(key.clone(), value.clone()) else { return Ok(()) };
    let Some(repeated) = repeated else { bail!("two entries would have the key {}", key.summary()) };
    match unless_skipped(repeated.call(&[old, value]))? {
        Some(combined) => table.insert(key, combined),
        None => table.remove(&key),
    };
    Ok(())
}

fn unless_skipped(outcome: Result<Value>) -> Result<Option<Value>> {
    outcome.map(Some).or_else(Error::into_continue)
}

pub(super) fn gather(
    class: &Type,
    mut entries: impl Iterator<Item = Result<Entry>>,
    repeated: Option<&Function>,
) -> Result<Table> {
    let table = Table::new(class.clone(), []);
    entries.try_for_each(|entry| put(&table, entry?, repeated)).map(|()| table)
}

pub(super) fn apply_keys(table: &Table, function: &Function, repeated: Option<&Function>) -> Result<Table> {
    gather(
        table.class(),
        ordered_pairs(table).into_iter().map(|(key, value)| Ok((function.call(&[key])?, value))),
        repeated,
    )
}

fn apply_pairs(table: &Table, function: &Function) -> Result<Table> {
    let images = parts(table, pair).into_iter().map(|pair| function.call(&[pair])?.to::<Option<Entry>>());
    gather(table.class(), images.filter_map(Result::transpose), None)
}

fn scan(items: Vec<Value>, function: &Function) -> Result<Value> {
    items.into_iter().try_for_each(|item| function.call(&[item]).map(drop)).map(Value::from).or_else(Error::into_break)
}

pub(super) fn select(most: usize, table: &Table, part: fn(&Entry) -> Value, predicate: &Function) -> Result<Table> {
    Ok(Table::new(table.class().clone(), kept(ordered_pairs(table), most, |entry| holds(predicate, &part(entry)))?))
}

/// The nearest class from which those of both tables inherit.
pub(super) fn common_class(first: &Table, second: &Table) -> Type {
    first.class().ancestors().find(|ancestor| second.class().inherits(ancestor)).unwrap_or(Type::of(&HASH_TABLE))
}

fn merge(first: &Table, second: &Table, repeated: &Function) -> Result<Table> {
    gather(&common_class(first, second), first.pairs().into_iter().chain(ordered_pairs(second)).map(Ok), Some(repeated))
}

fn combine(first: &Table, second: &Table, [keys, values, repeated]: [&Function; 3]) -> Result<Table> {
    let entries = ordered_pairs(first).into_iter().cartesian_product(ordered_pairs(second)).map(|((j, x), (k, y))| {
        let Some(key) = unless_skipped(keys.call(&[j, k]))? else { return Ok(None) };
        Ok(unless_skipped(values.call(&[x, y]))?.map(|value| (key, value)))
    });
    gather(&common_class(first, second), entries.filter_map(Result::transpose), Some(repeated))
}

fn remove(table: &Table, key: &Value) -> Result<Option<Value>> {
    if table.is_mutable() {
        Ok(table.remove(key))
    } else {
        Err(Error::new("this hash table is immutable").note("use selectKeys"))
    }
}
