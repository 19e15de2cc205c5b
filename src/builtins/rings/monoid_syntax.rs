//! What may stand between the brackets of `QQ[x, y, MonomialOrder => Lex]`.

use itertools::Itertools;

use super::monoid::{Join, check_size, width};
use super::{Monoid, RingElement};
use crate::algebra::linear::Matrix;
use crate::algebra::polynomial::{Grading, OrderBlock};
use crate::language::{Error, Name, Result, Symbol, Value, bail, call, class, globals, limits, split_options};

pub(super) const OPTIONS: &[(&str, &str)] = &[
    ("DegreeGroup", "null"),
    ("DegreeMap", "null"),
    ("DegreeRank", "null"),
    ("Degrees", "null"),
    ("Heft", "null"),
    ("Inverses", "false"),
    ("Join", "null"),
    ("Local", "false"),
    ("MonomialOrder", "null"),
    ("SkewCommutative", "{}"),
    ("VariableBaseName", "\"p\""),
    ("Variables", "null"),
    ("Weights", "{}"),
    ("WeylAlgebra", "{}"),
];

pub(super) const IGNORED_OPTIONS: &[(&str, &str)] =
    &[("Constants", "false"), ("DegreeLift", "null"), ("Global", "true"), ("MonomialSize", "32")];

/// The rank of the group that the option `DegreeGroup` gives.
fn rank_of_degree_group(group: &Value) -> Result<usize> {
    if !call("isFreeModule", std::slice::from_ref(group))?.to::<bool>()? {
        return Err(crate::Error::unsupported("degrees in a group that is not free").into());
    }
    call("numgens", std::slice::from_ref(group))?.to()
}

/// The name of a symbol, a subscripted variable, a variable of a ring, or a built-in whose name is reused.
pub fn variable_name(value: &Value) -> Result<Name> {
    let name = match value {
        Value::String(name) if name.starts_with(char::is_alphabetic) => Some(Name::Plain(Symbol::global(name))),
        Value::Function(_) | Value::Type(_) => value
            .given_name()
            .filter(|name| globals::declarations(name).is_some())
            .map(|name| Name::Plain(Symbol::global(&name))),
        _ => value.downcast::<RingElement>().and_then(RingElement::name),
    };
    name.map_or_else(|| value.to(), Ok)
}

/// The items that are no lists, at any depth.
pub fn leaves(values: &[Value]) -> Result<Vec<Value>> {
    limits::descend()?;
    let mut all = Vec::new();
    for value in values {
        match value.as_list() {
            Some(items) => all.extend(leaves(items)?),
            None => all.push(value.clone()),
        }
        limits::list_length(all.len())?;
    }
    Ok(all)
}

/// The items of a list, with those of the sequences among them.
fn spliced(value: &Value) -> Result<Vec<&Value>> {
    Ok(value.to::<&[Value]>()?.iter().flat_map(Value::spread).collect())
}

/// A degree or a weight vector. An integer is a vector of length one.
pub fn integer_vector(value: &Value) -> Result<Vec<i64>> {
    leaves(std::slice::from_ref(value))?.iter().map(|entry| entry.to::<i32>().map(i64::from)).collect()
}

fn grading(degrees: &Value, count: usize) -> Result<Grading> {
    let degrees: Vec<_> = spliced(degrees)?.into_iter().map(integer_vector).try_collect()?;
    if degrees.len() != count {
        bail!("expected one degree for each of the {count} variables, not {}", degrees.len());
    }
    let rank = degrees.first().map_or(1, Vec::len);
    if degrees.iter().any(|degree| degree.len() != rank) {
        bail!("all degrees must have the same number of components");
    }
    Ok(Grading::new(Matrix::from_rows(rank, degrees).transpose()))
}

/// The blocks of `MonomialOrder`. `weights` are those of graded reverse lexicographic order.
pub fn order_blocks(order: &Value, weights: &[i64]) -> Result<Vec<OrderBlock>> {
    let (mut blocks, mut rest) = (Vec::new(), weights);
    for item in leaves(std::slice::from_ref(order))? {
        let (kind, argument) = match (&item, item.as_option()) {
            (_, Some((kind, argument))) => (kind.text()?, argument.clone()),
            (Value::Symbol(kind), _) => (kind.name().into(), rest.len().into()),
            _ => ("GRevLex".into(), item.clone()),
        };
        let count = || match argument.to::<usize>()? {
            count if count <= rest.len() => Ok(count),
            _ => bail!("the monomial order names more variables than the ring's {}", weights.len()),
        };
        match kind.as_str() {
            "GRevLex" if argument.as_list().is_some() => {
                let given = integer_vector(&argument)?;
                if given.iter().any(|&weight| weight <= 0) {
                    bail!("the weights of GRevLex must be positive");
                }
                blocks.push(OrderBlock::GradedReverseLex(given));
            }
            "GRevLex" => blocks.push(OrderBlock::GradedReverseLex(rest[..count()?].to_vec())),
            "Lex" | "GroupLex" => blocks.push(OrderBlock::Lex(count()?)),
            "RevLex" | "GroupRevLex" => blocks.push(OrderBlock::ReverseLex(count()?)),
            "GLex" => blocks.extend([OrderBlock::Weights(vec![1; count()?]), OrderBlock::Lex(count()?)]),
            "Eliminate" => blocks.push(OrderBlock::Weights(vec![1; count()?])),
            "Weights" if item.as_option().is_some() => blocks.push(OrderBlock::Weights(integer_vector(&argument)?)),
            "Position" if argument.text()? == "Up" => continue,
            "MonomialSize" => continue,
            _ => {
                let known = "GRevLex, Lex, GLex, Weights => {...}, Eliminate n, ProductOrder {...} or a list of these";
                return Err(Error::expected("a monomial order", &item).note(format!("an order is {known}")));
            }
        }
        rest = rest.get(blocks.last().map_or(0, width)..).unwrap_or_default();
    }
    Ok(blocks)
}

impl Monoid {
    /// From variables and options.
    pub(super) fn parse(items: &[Value]) -> Result<Self> {
        let items = items.iter().flat_map(Value::spread).cloned().collect_vec();
        let (variables, options) = split_options(&items);
        let names: Vec<_> = leaves(&variables)?.iter().map(variable_name).try_collect()?;
        check_size(names.len(), 1)?;
        Self::new(names).with_options(&options)
    }

    /// With what the options give in place of its own.
    pub(super) fn with_options(mut self, options: &[(Symbol, Value)]) -> Result<Self> {
        let known = || OPTIONS.iter().chain(IGNORED_OPTIONS).map(|&(name, _)| name);
        if let Some((unknown, _)) = options.iter().find(|(key, _)| known().all(|name| name != key.name())) {
            let known = known().sorted().join(", ");
            return Err(
                Error::new(format!("a ring has no option {}", unknown.name())).note(format!("its options: {known}"))
            );
        }
        let given =
            |name| options.iter().rfind(|(key, value)| key.name() == name && !value.is_null()).map(|(_, value)| value);
        let is_set = |name| given(name).is_some_and(|value| *value != false.into() && value.as_list() != Some(&[]));
        if is_set("WeylAlgebra") || is_set("SkewCommutative") {
            return Err(crate::Error::unsupported("noncommutative rings").into());
        }
        if is_set("Local") {
            return Err(crate::Error::unsupported("local monomial orders").into());
        }
        if let Some(variables) = given("Variables") {
            self = self.renamed(match variables {
                Value::Small(_) | Value::Big(_) => {
                    let stem = given("VariableBaseName").map(variable_name).transpose()?;
                    let stem = stem.map_or_else(|| Symbol::global("p"), |name| name.symbol().clone());
                    check_size(variables.to()?, 1)?;
                    (0..variables.to::<usize>()?).map(|index| Name::indexed(stem.clone(), index)).collect()
                }
                _ => leaves(std::slice::from_ref(variables))?.iter().map(variable_name).try_collect()?,
            });
        }
        let count = self.names().len();
        let group_rank = given("DegreeGroup").map(rank_of_degree_group).transpose()?;
        if let Some(degrees) = given("Degrees") {
            self = self.graded(grading(degrees, count)?);
        } else if let Some(rank) = given("DegreeRank").map(Value::to::<usize>).transpose()?.or(group_rank) {
            check_size(count, rank)?;
            self = self
                .graded(Grading::new(Matrix::from_fn(rank, count, |row, column| (row == column.min(rank - 1)).into())));
        }
        if let Some(heft) = given("Heft").map(integer_vector).transpose()? {
            if heft.len() != self.grading.rank() || self.grading.weights(&heft).iter().any(|&weight| weight <= 0) {
                bail!("a heft vector must be as long as a degree, and positive on the degree of every variable");
            }
            self.heft = Some(heft);
        }
        if let Some(order) = given("MonomialOrder") {
            let blocks = order_blocks(order, &self.weights())?;
            self = self.ordered(blocks);
        }
        if let Some(weights) = given("Weights").filter(|_| is_set("Weights")) {
            let is_matrix = weights.as_list().is_some_and(|rows| rows.iter().all(|row| row.is_a(&class::LIST)));
            let rows = if is_matrix { weights.to()? } else { std::slice::from_ref(weights) };
            let rows: Vec<_> = rows.iter().map(|row| integer_vector(row).map(OrderBlock::Weights)).try_collect()?;
            self.blocks.splice(..0, rows);
        }
        self.inverses |= is_set("Inverses");
        if let Some(function) = given("DegreeMap") {
            self.join = Join::Mapped(function.clone());
        } else if given("Join") == Some(&false.into()) {
            self.join = Join::Shared;
        }
        Ok(self)
    }
}
