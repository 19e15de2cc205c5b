//! Two-dimensional display.

use std::cmp::Ordering;

use num_traits::Signed;

use super::{Net, plain_text, quoted};
use crate::language::{List, Precedence, Result, Table, Value, class, limits};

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
        (Value::List(list), _) => list_net(list, &Value::net)?,
        (Value::Table(table), _) if value.is_a(&class::SET) => {
            let keys = sorted_pairs(table).iter().map(|(key, _)| key.net()).collect::<Result<Vec<_>>>()?;
            Net::join(keys, ", ").enclosed("set {", "}")
        }
        (Value::Table(table), _) if !table.is_mutable() || table.is_empty() => {
            table_net(&table.class().label(), table, &quoting_net)?
        }
        (_, Some(object)) if value.given_name().is_none() => object.net()?,
        _ => plain_text(value)?.into(),
    })
}

fn quoting_net(value: &Value) -> Result<Net> {
    match value {
        Value::String(string) => Ok(quoted(string).into()),
        Value::Null => Ok("null".into()),
        _ => value.net(),
    }
}

/// What `peek` shows: the structure down to a depth, whatever the methods for `net` say.
pub fn peek(value: &Value, depth: usize) -> Result<Net> {
    limits::descend()?;
    let Some(depth) = depth.checked_sub(1) else { return quoting_net(value) };
    let inner = |item: &Value| peek(item, depth);
    let labelled = |list: &List| Ok(items_net(list, &inner)?.enclosed(&format!("{}{{", list.class().label()), "}"));
    match value {
        Value::List(list) if value.as_list().is_some() && list.class().is_builtin() => {
            list_net(list, &|item| peek(item, depth + 1))
        }
        Value::List(list) => labelled(list),
        Value::MutableList(list) => labelled(&list.snapshot()),
        Value::Table(table) => table_net(&table.class().label(), table, &inner),
        Value::Type(made) => {
            let parent = made.parent().map(|parent| format!(" of {}", parent.label())).unwrap_or_default();
            table_net(&(made.class().label() + &parent), made.attributes().fields(), &inner)
        }
        _ => quoting_net(value),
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

fn table_net(label: &str, table: &Table, show: Show) -> Result<Net> {
    let rows = sorted_pairs(table).into_iter().map(|(key, value)| Ok(Net::join([show(&key)?, show(&value)?], " => ")));
    Ok(Net::stack(rows.collect::<Result<Vec<_>>>()?).enclosed(&format!("{label}{{"), "}"))
}

/// The entries in the order in which they are shown: by the text of the keys, with runs of digits read as numbers.
pub fn sorted_pairs(table: &Table) -> Vec<(Value, Value)> {
    let mut pairs: Vec<_> = table.pairs().into_iter().map(|pair| (pair.0.text().unwrap_or_default(), pair)).collect();
    pairs.sort_by(|(a, (x, _)), (b, (y, _))| match (x, y) {
        (Value::Small(x), Value::Small(y)) => x.cmp(y),
        _ => rank(x).cmp(&rank(y)).then_with(|| natural_order(a, b)),
    });
    pairs.into_iter().map(|(_, pair)| pair).collect()
}

fn rank(key: &Value) -> u8 {
    match key {
        Value::List(_) => 0,
        Value::Small(_) => 1,
        _ => 2,
    }
}

fn natural_order(a: &str, b: &str) -> Ordering {
    fn pieces(text: &str) -> impl Iterator<Item = (u8, usize, Vec<u8>)> {
        text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()).map(|piece| {
            let first = if piece[0].is_ascii_digit() { b'0' } else { piece[0].to_ascii_uppercase() };
            (first, piece.len(), if piece[0].is_ascii_digit() { piece.to_vec() } else { Vec::new() })
        })
    }
    pieces(a).cmp(pieces(b)).then_with(|| b.cmp(a))
}
