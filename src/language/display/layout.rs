//! Two-dimensional display.

use num_traits::Signed;

use super::{Net, plain_text, quoted};
use crate::language::{
    IndexedVariable, IndexedVariableTable, List, Precedence, Result, Symbol, Table, Value, class, limits,
};

/// `net`, for a class with no method of its own.
pub fn plain_net(value: &Value) -> Result<Net> {
    Ok(match (value, value.object()) {
        (Value::Null, _) => "".into(),
        (Value::Net(net), _) => (**net).clone(),
        (Value::Rational(rational), _) if !rational.is_integer() => {
            let fraction =
                Net::fraction(rational.numer().abs().to_string().into(), rational.denom().to_string().into());
            if rational.is_negative() { fraction.enclosed("- ", "") } else { fraction }
        }
        (Value::MutableList(list), _) if list.items().is_empty() => format!("{}{{}}", list.class().label()).into(),
        (Value::List(list), _) => list_net(list, if value.as_option().is_some() { &net_or_null } else { &Value::net })?,
        (Value::Table(table), _) if !table.is_mutable() || table.is_empty() => {
            let key: Show = if value.is_a(&class::VIRTUAL_TALLY) { &net_or_null } else { &quoting_net };
            table_net(&table.class().label(), table, key, &net_or_null)?
        }
        (Value::Function(function), _)
            if value.given_name().is_none()
                && let Some(name) = function.subscripted_name() =>
        {
            Value::from(name).net()?
        }
        (_, Some(object)) if value.given_name().is_none() => object.net()?,
        _ => plain_text(value)?.into(),
    })
}

fn net_or_null(value: &Value) -> Result<Net> {
    if value.is_null() { Ok("null".into()) } else { value.net() }
}

fn quoting_net(value: &Value) -> Result<Net> {
    if let Value::String(string) = value { Ok(quoted(string).into()) } else { net_or_null(value) }
}

/// What `peek` shows: the structure down to a depth, whatever the methods for `net` say.
pub fn peek(value: &Value, depth: usize) -> Result<Net> {
    limits::descend()?;
    let Some(depth) = depth.checked_sub(1) else { return net_or_null(value) };
    let inner = |item: &Value| peek(item, depth);
    let labelled =
        |items: &[Value]| Ok(items_net(items, &inner)?.enclosed(&format!("{}{{", value.class().label()), "}"));
    match value {
        Value::List(list) if value.as_list().is_some() && list.class().is_builtin() => {
            list_net(list, &|item| peek(item, depth + 1))
        }
        Value::List(list) => labelled(list),
        Value::MutableList(list) => labelled(&list.snapshot()),
        Value::Table(table) => table_net(&table.class().label(), table, &inner, &inner),
        Value::Type(made) => {
            let parent = made.parent().map(|parent| format!(" of {}", parent.label())).unwrap_or_default();
            table_net(&(made.class().label() + &parent), made.attributes().fields(), &inner, &inner)
        }
        Value::Net(net) => {
            let rule = Net::from("-".repeat(net.width())).enclosed("+", "+");
            let side = Net::new(vec!["|".into(); net.lines().len()], net.height());
            Ok(Net::stack([&rule, &Net::beside([&side, net, &side]), &rule]).raised(net.height()))
        }
        _ => match (value.downcast::<IndexedVariable>(), value.downcast::<IndexedVariableTable>()) {
            (Some(variable), _) => labelled(&[variable.symbol.clone().into(), variable.index.clone()]),
            (_, Some(values)) => {
                let symbol = (Symbol::fresh("symbol$").into(), values.symbol.clone().into());
                let table = Table::new(&class::HASH_TABLE, values.pairs().into_iter().chain([symbol]));
                table_net(&value.class().label(), &table, &inner, &inner)
            }
            _ => quoting_net(value),
        },
    }
}

type Show<'a> = &'a dyn Fn(&Value) -> Result<Net>;

fn items_net(items: &[Value], show: Show) -> Result<Net> {
    Ok(Net::join(items.iter().map(show).collect::<Result<Vec<_>>>()?, ", "))
}

fn list_net(list: &List, show: Show) -> Result<Net> {
    let is = |class: &'static class::Class| list.class().inherits(&class.into());
    let (left, right) = match &list[..] {
        [key, value] if is(&class::OPTION) => {
            let key = if key.precedence() == Precedence::Option { show(key)?.enclosed("(", ")") } else { show(key)? };
            return Ok(Net::join([key, show(value)?], " => "));
        }
        [seconds, value] if is(&class::TIME) => {
            return Ok(Net::stack([show(value)?, show(seconds)?.enclosed("-- ", " seconds")]));
        }
        _ if is(&class::LIST) => ("{", "}"),
        [_] if is(&class::SEQUENCE) => ("1 : (", ")"),
        _ if is(&class::SEQUENCE) => ("(", ")"),
        _ if is(&class::ARRAY) => ("[", "]"),
        _ if is(&class::ANGLE_BAR_LIST) => ("<|", "|>"),
        _ if is(&class::VISIBLE_LIST) => ("{", "}"),
        _ => (&*format!("{}{{", list.class().label()), "}"),
    };
    Ok(items_net(list, show)?.enclosed(left, right))
}

fn table_net(label: &str, table: &Table, show_key: Show, show_value: Show) -> Result<Net> {
    let rows = sorted_pairs(table)
        .into_iter()
        .map(|(key, value)| Ok(Net::join([show_key(&key)?, show_value(&value)?], " => ")));
    Ok(Net::stack(rows.collect::<Result<Vec<_>>>()?).enclosed(&format!("{label}{{"), "}"))
}

/// The entries in the order in which they are shown: by the text of the keys.
pub fn sorted_pairs(table: &Table) -> Vec<(Value, Value)> {
    let mut pairs = table.pairs();
    pairs.sort_by_cached_key(|(key, _)| {
        let text = key.text().unwrap_or_default();
        (
            text.as_bytes()
                .chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit())
                .map(Piece::new)
                .collect::<Vec<_>>(),
            text,
        )
    });
    pairs
}

/// A piece of text, in the order that puts `x9` before `x10` and `a` before `B`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Piece {
    Punctuation(u8),
    Number { length: usize, digits: Vec<u8> },
    Letter(u8),
}

impl Piece {
    fn new(bytes: &[u8]) -> Self {
        match bytes[0] {
            b'0'..=b'9' => Self::Number { length: bytes.len(), digits: bytes.into() },
            byte if byte.is_ascii_alphabetic() || !byte.is_ascii() => Self::Letter(byte.to_ascii_uppercase()),
            byte => Self::Punctuation(byte),
        }
    }
}
