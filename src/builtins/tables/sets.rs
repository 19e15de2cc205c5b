//! Sets, and tallies: tables that count their keys.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use indexmap::IndexMap;
use itertools::Itertools;

use super::entries::{apply_keys, common_class, key, parts, select};
use super::ordered_pairs;
use crate::algebra::number::Integer;
use crate::builtins::lists::{product, sum};
use crate::language::class::{COMPILED_FUNCTION, HASH_TABLE, LIST, SET, STRING, TALLY, VIRTUAL_TALLY, VISIBLE_LIST};
use crate::language::{
    Builtin, Class, Comparison, Error, FromValue, Function, Net, Operator, Rest, Result, Table, Type, Value, bail,
    binary, builtin, form, limits,
};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "set",
        "The set of the elements of a list, or of the keys of a table.",
        "set {1, 2, 1}",
        &[form!(|L: &[Value]| set(L.iter().cloned())), form!(|T: Table| set(T.pairs().iter().map(key)))],
    ),
    Builtin::function(
        "tally",
        "How often each element occurs.",
        "tally {a, b, a}",
        &[form!(|#[class(VISIBLE_LIST, STRING)] L: &Value| tally(L))],
    )
    .of_class(&COMPILED_FUNCTION),
    Builtin::function(
        "elements",
        "The elements of a set, or of a tally as often as they occur.",
        "elements tally {a, b, a}",
        &[form!(|#[class(TALLY)] T: Table| elements(&T))],
    ),
    Builtin::function(
        "toList",
        "Of a set or tally, `elements`.",
        "toList set {1, 2}",
        &[form!(|#[class(TALLY)] T: Table| elements(&T))],
    ),
    Builtin::function(
        "isMember",
        "Whether a value is in a set.",
        "isMember(1, set {1, 2})",
        &[form!(|x: &Value, S: Set| S.0.contains(x))],
    ),
    Builtin::function(
        "isSubset",
        "Whether each element of a set or list is in another.",
        "isSubset({1}, set {1, 2})",
        &[form!(|#[class(SET, VISIBLE_LIST)] A: Set, #[class(SET, VISIBLE_LIST)] B: Set| A
            .0
            .pairs()
            .iter()
            .all(|(x, _)| B.0.contains(x)))],
    ),
    Builtin::function(
        "union",
        "The union of sets.",
        "union(set {1}, set {2}, set {3})",
        &[form!(|sets: Vec<Set>| union(&sets)), form!(|S: Set| S.0)],
    ),
    Builtin::function(
        "intersect",
        "The intersection of sets.",
        "intersect(set {1, 2}, set {2, 3})",
        &[form!(|S: Set, others: Rest<Set>| S.filtered(|x| others.iter().all(|other| other.0.contains(x))))],
    ),
    Builtin::function(
        "+",
        "The union of sets, or the sum of tallies.",
        "tally {a, b} + tally {a}",
        &[form!(|A: Set, B: Set| union(&[A, B])), form!(|A: Counts, B: Counts| A.combined(Operator::Plus, &B))],
    ),
    Builtin::function(
        "-",
        "The difference of sets or tallies. A list loses the elements of a set.",
        "set {1, 2, 3} - set {2}",
        &[
            form!(|A: Set, #[class(SET, LIST)] B: Set| A.filtered(|x| !B.0.contains(x))),
            form!(|#[class(LIST)] L: &[Value], S: Set| Value::list(L.iter().filter(|x| !S.0.contains(x)))),
            form!(|A: Counts, B: Counts| A.combined(Operator::Minus, &B)),
            form!(|A: Counts| A.scaled(&(-1).into())),
        ],
    ),
    Builtin::function(
        "*",
        "The intersection of sets, or a multiple of a tally.",
        "set {1, 2} * set {2, 3}",
        &[form!(|A: Set, B: Set| A.filtered(|x| B.0.contains(x))), form!(|n: Integer, A: Counts| A.scaled(&n.into()))],
    ),
    Builtin::function(
        "**",
        "The Cartesian product of sets or tallies.",
        "set {1, 2} ** set {a}",
        &[form!(|A: Counts, B: Counts| A.times(&B))],
    ),
    Builtin::function(
        "^**",
        "A Cartesian power of a set or tally.",
        "(set {0, 1})^**2",
        &[form!(|A: Counts, n: usize| A.power(n))],
    ),
    Builtin::function(
        "_",
        "How often a tally has counted a value.",
        "(tally {a, a})_b",
        &[form!(|A: Counts, x: &Value| A.count(x))],
    ),
    Builtin::function(
        "?",
        "Orders sets and tallies by inclusion.",
        "set {1} ? set {1, 2}",
        &[form!(|A: Counts, B: Counts| A.compare(&B).map(Comparison))],
    ),
    Builtin::function(
        "==",
        "Whether sets or tallies are equal.",
        "set {1, 2} == set {2, 1}",
        &[form!(|A: Counts, B: Counts| A.compare(&B)? == Some(Equal))],
    ),
    Builtin::function(
        "/",
        "The image of a set or tally.",
        "set {1, -1} / abs",
        &[form!(|A: Counts, f: Function| A.image(&f))],
    ),
    Builtin::function(
        "\\",
        "The image of a set or tally.",
        "abs \\ tally {1, -1}",
        &[form!(|f: Function, A: Counts| A.image(&f))],
    ),
    Builtin::function(
        "select",
        "The elements of a set, or the first `n`, that pass a test.",
        "select(set {1, 2, 3}, odd)",
        &[
            form!(|S: Set, f: Function| select(usize::MAX, &S.0, key, &f)),
            form!(|n: usize, S: Set, f: Function| select(n, &S.0, key, &f)),
        ],
    ),
    Builtin::function(
        "partition",
        "A set or tally split by the value of a function.",
        "partition(odd, set {1, 2, 3})",
        &[
            form!(|f: Function, A: Counts| A.partition(&f, &[])),
            form!(|f: Function, A: Counts, keys: &[Value]| A.partition(&f, keys)),
        ],
    ),
    Builtin::function(
        "subsets",
        "The subsets of a set, or those of a given size.",
        "subsets(set {1, 2, 3}, 2)",
        &[
            form!(|S: Set| subsets(&[parts(&S.0, key).into()])),
            form!(|S: Set, k: i64| subsets(&[parts(&S.0, key).into(), k.into()])),
        ],
    ),
    Builtin::function(
        "sum",
        "The sum of the elements of a set or tally.",
        "sum tally {1, 1, 5}",
        &[form!(|A: Counts| sum(A.weighted(Operator::Times)))],
    ),
    Builtin::function(
        "product",
        "The product of the elements of a set or tally.",
        "product tally {2, 2, 5}",
        &[form!(|A: Counts| product(A.weighted(Operator::Power)))],
    ),
    Builtin::function(
        "net",
        "A set, in the order of `toList`.",
        "net set {1, 2}",
        &[form!(|S: Set| Net::join(S.shown(Value::net)?, ", ").enclosed("set {", "}"))],
    ),
    Builtin::function(
        "toString",
        "A set, in the order of `toList`.",
        "toString set {1, 2}",
        &[form!(|S: Set| format!("set {{{}}}", S.shown(Value::text)?.join(", ")))],
    ),
];

fn set(elements: impl IntoIterator<Item = Value>) -> Table {
    Table::new(&SET, elements.into_iter().map(|element| (element, Value::Small(1))))
}

fn tally(items: &Value) -> Result<Table> {
    let mut counts = IndexMap::<_, i64, rustc_hash::FxBuildHasher>::default();
    for item in items.iterate()? {
        *counts.entry(item?).or_default() += 1;
    }
    Ok(Table::new(&TALLY, counts.into_iter().map(|(item, count)| (item, count.into()))))
}

fn elements(tally: &Table) -> Result<Vec<Value>> {
    let mut elements = Vec::new();
    for (element, count) in ordered_pairs(tally) {
        elements.resize(limits::list_length(elements.len().checked_add(count.to()?))?, element);
    }
    Ok(elements)
}

fn union(sets: &[Set]) -> Table {
    let Some((first, rest)) = sets.split_first() else { return set([]) };
    Table::new(&SET, first.0.pairs().into_iter().chain(rest.iter().flat_map(|other| ordered_pairs(&other.0))))
}

fn subsets(arguments: &[Value]) -> Result<Value> {
    Ok(Value::list(builtin("subsets").call(arguments)?.to::<Vec<Vec<Value>>>()?.into_iter().map(set)))
}

/// A set, or a list taken as one.
struct Set(Table);

impl FromValue<'_> for Set {
    const CLASSES: &'static [&'static Class] = &[&SET];

    fn from_value(value: &Value) -> Result<Self> {
        match value.as_list() {
            Some(items) => Ok(Self(set(items.iter().cloned()))),
            None if value.is_a(&SET) => value.to().map(Self),
            None => Err(Error::expected("a set", value)),
        }
    }
}

impl Set {
    fn filtered(&self, test: impl Fn(&Value) -> bool) -> Table {
        set(parts(&self.0, key).into_iter().filter(test))
    }

    fn shown<T>(&self, show: fn(&Value) -> Result<T>) -> Result<Vec<T>> {
        parts(&self.0, key).iter().map(show).collect()
    }
}

/// A set, a tally or a virtual tally.
struct Counts(Table);

impl FromValue<'_> for Counts {
    const CLASSES: &'static [&'static Class] = &[&VIRTUAL_TALLY];

    fn from_value(value: &Value) -> Result<Self> {
        value.to().map(Self)
    }
}

impl Counts {
    fn count(&self, key: &Value) -> Value {
        self.0.get(key).unwrap_or(Value::Small(0))
    }

    /// Without the counts that are zero, or in a tally, negative. A set becomes a tally.
    fn table(class: Type, counts: impl Iterator<Item = Result<(Value, Value)>>) -> Result<Table> {
        let is_tally = class.inherits(&Type::of(&TALLY));
        let table = Table::new(if class.is(&SET) { Type::of(&TALLY) } else { class }, []);
        for entry in counts {
            let (key, count) = entry?;
            if count.compare(&Value::Small(0))?.is_none_or(|sign| sign == Greater || sign == Less && !is_tally) {
                table.insert(key, count);
            }
        }
        Ok(table)
    }

    fn keys_with(&self, other: &Self) -> Vec<Value> {
        let new = parts(&other.0, key).into_iter().filter(|key| !self.0.contains(key));
        self.0.pairs().iter().map(key).chain(new).collect()
    }

    fn combined(&self, operator: Operator, other: &Self) -> Result<Table> {
        let entry = |key: Value| binary(operator, &self.count(&key), &other.count(&key)).map(|count| (key, count));
        Self::table(common_class(&self.0, &other.0), self.keys_with(other).into_iter().map(entry))
    }

    fn scaled(&self, factor: &Value) -> Result<Table> {
        Self::table(
            self.0.class().clone(),
            self.0.pairs().into_iter().map(|(key, count)| Ok((key, factor.mul(&count)?))),
        )
    }

    fn times(&self, other: &Self) -> Result<Table> {
        limits::list_length(self.0.len().checked_mul(other.0.len() * 8))?;
        let pairs = ordered_pairs(&self.0).into_iter().cartesian_product(ordered_pairs(&other.0));
        let entries: Vec<_> =
            pairs.map(|((x, m), (y, n))| m.mul(&n).map(|count| ((x, y).into(), count))).try_collect()?;
        Ok(Table::new(common_class(&self.0, &other.0), entries))
    }

    fn power(&self, exponent: usize) -> Result<Table> {
        if exponent == 0 {
            bail!("a Cartesian power needs a positive exponent");
        }
        limits::list_length(((self.0.len() as f64).powf(exponent as f64) as usize).max(exponent).checked_mul(8))?;
        (1..exponent).try_fold(self.0.clone(), |power, _| Self(power).times(self))
    }

    fn compare(&self, other: &Self) -> Result<Option<Ordering>> {
        let orders: Vec<_> =
            self.keys_with(other).iter().map(|key| self.count(key).compare(&other.count(key))).try_collect()?;
        let mut differences = orders.into_iter().filter(|&order| order != Some(Equal));
        Ok(differences.next().map_or(Some(Equal), |first| first.filter(|_| differences.all(|order| order == first))))
    }

    fn image(&self, function: &Function) -> Result<Table> {
        let repeated = if self.0.class().inherits(&Type::of(&SET)) { "max" } else { "plus" };
        apply_keys(&self.0, function, Some(&builtin(repeated)))
    }

    fn partition(&self, function: &Function, keys: &[Value]) -> Result<Table> {
        let empty = || Table::new(self.0.class().clone(), []);
        let mut groups: IndexMap<_, _> = keys.iter().map(|key| (key.clone(), empty())).collect();
        for (element, count) in ordered_pairs(&self.0).into_iter().rev() {
            groups.entry(function.call(std::slice::from_ref(&element))?).or_insert_with(empty).insert(element, count);
        }
        Ok(Table::new(&HASH_TABLE, groups.into_iter().map(|(key, group)| (key, group.into()))))
    }

    /// Each element, combined with its count unless that is 1.
    fn weighted(&self, operator: Operator) -> impl Iterator<Item = Result<Value>> {
        let weigh = move |(element, count): (Value, Value)| match count {
            Value::Small(1) => Ok(element),
            _ if operator == Operator::Times => count.mul(&element),
            _ => binary(operator, &element, &count),
        };
        ordered_pairs(&self.0).into_iter().map(weigh)
    }
}
