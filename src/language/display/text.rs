//! One-dimensional display: `toString` and `toExternalString`.

use super::real::{external_real, real_text};
use super::sorted_pairs;
use crate::algebra::number::{Integer, bit_length, on_integers};
use crate::language::source::Span;
use crate::language::value::Body;
use crate::language::{List, Place, Result, Symbol, Table, Value, bail, class, globals, limits};

type Show = fn(&Value) -> Result<String>;

/// `toString`, for a class with no method of its own.
pub fn plain_text(value: &Value) -> Result<String> {
    if let Some(name) = value.given_name() {
        return Ok(name.to_string());
    }
    Ok(match value {
        Value::Null => "null".into(),
        Value::Boolean(truth) => truth.to_string(),
        Value::Small(integer) => integer.to_string(),
        Value::Big(integer) => {
            let integer = Integer::clone(integer);
            on_integers(bit_length(&integer), move || integer.to_string())
        }
        Value::Rational(rational) => rational.to_string(),
        Value::Real(real) => real_text(*real),
        Value::String(string) => string.to_string(),
        Value::Net(net) => net.to_string(),
        Value::Symbol(symbol) => symbol.name().into(),
        Value::List(list) => list_text(list, Value::text, ", ")?,
        Value::MutableList(list) => format!("{}{{...{}...}}", list.class().label(), list.items().len()),
        Value::Table(table) if table.is_mutable() => format!("{}{{...{}...}}", table.class().label(), table.len()),
        Value::Table(table) => table_text(table, Value::text, ", ")?,
        Value::Function(function) if let Some(name) = function.subscripted_name() => Value::from(name).text()?,
        Value::Function(function) => match function.body() {
            Body::Closure(closure) => {
                let (source, Span { start, end }) = (&closure.lambda.source, closure.lambda.span);
                let position = |start| {
                    let place = Place { source: source.clone(), span: Span { start, end } };
                    format!("{}:{}", place.line(), place.column() - 1)
                };
                format!("FunctionClosure[{}:{}-{}]", source.name, position(start), position(end))
            }
            _ => format!("{}[]", value.class().label()),
        },
        Value::Type(made) => match value.object() {
            Some(object) => object.text()?,
            None => format!(
                "{} of {}",
                made.class().label(),
                made.parent().map(|parent| parent.label()).unwrap_or_default()
            ),
        },
        Value::Object(object) => object.text()?,
    })
}

/// `toExternalString`, for a class with no method of its own.
pub fn plain_external_text(value: &Value) -> Result<String> {
    Ok(match value {
        Value::String(string) => quoted(string),
        Value::Net(net) => format!(
            "({})^{}",
            net.lines().iter().map(|line| quoted(line)).collect::<Vec<_>>().join("||"),
            net.height() - 1
        ),
        Value::Real(real) => external_real(&(*real).into()),
        Value::Rational(rational) => format!("{}/{}", rational.numer(), rational.denom()),
        Value::Symbol(symbol) => external_symbol(symbol),
        Value::List(list) if is_bracketed(list) || value.as_option().is_some() => {
            list_text(list, Value::external_text, ",")?
        }
        Value::List(list) => {
            format!("new {} from {{{}}}", list.class().label(), joined(list, Value::external_text, ",")?)
        }
        Value::MutableList(_) => bail!("a mutable list has no text that reads back as the same list"),
        Value::Table(table) if table.is_mutable() => {
            bail!("a mutable hash table has no text that reads back as the same table")
        }
        Value::Table(table) => table_text(table, Value::external_text, ",")?,
        _ => match value.object() {
            Some(object) => object.external_text()?,
            None => value.text()?,
        },
    })
}

fn external_symbol(symbol: &Symbol) -> String {
    let is_free = !symbol.is_assigned()
        && !symbol.is_keyword()
        && globals::existing_symbol(symbol.name()).as_ref() == Some(symbol);
    if is_free { symbol.name().into() } else { format!("symbol {}", symbol.name()) }
}

/// A string as a literal.
pub fn quoted(string: &str) -> String {
    let mut literal = String::from('"');
    for character in string.chars() {
        match character {
            '"' | '\\' => literal.extend(['\\', character]),
            '\n' => literal.push_str("\\n"),
            '\t' => literal.push_str("\\t"),
            '\r' => literal.push_str("\\r"),
            '\0'..' ' => literal.push_str(&format!("\\u{:04x}", character as u32)),
            _ => literal.push(character),
        }
    }
    literal + "\""
}

fn is_bracketed(list: &List) -> bool {
    [&class::LIST, &class::SEQUENCE, &class::ARRAY, &class::ANGLE_BAR_LIST].iter().any(|class| list.class().is(class))
}

fn joined(items: &[Value], show: Show, separator: &str) -> Result<String> {
    let mut text = String::new();
    for (position, item) in items.iter().enumerate() {
        text.extend([
            if position == 0 { "" } else { separator },
            &if item.is_null() { String::new() } else { show(item)? },
        ]);
        if text.len() > limits::STRING_LENGTH {
            bail!("the text would be longer than 1 GiB");
        }
    }
    Ok(text)
}

fn list_text(list: &List, show: Show, separator: &str) -> Result<String> {
    let is = |class| list.class().is(class);
    Ok(match &list[..] {
        [key, value] if is(&class::OPTION) && key.as_option().is_some() => {
            format!("({}) => {}", show(key)?, show(value)?)
        }
        [key, value] if is(&class::OPTION) => format!("{} => {}", show(key)?, show(value)?),
        [only] if is(&class::SEQUENCE) => format!("1{}({})", if separator == "," { ":" } else { " : " }, show(only)?),
        items if is(&class::SEQUENCE) => format!("({})", joined(items, show, ",")?),
        items if is(&class::LIST) => format!("{{{}}}", joined(items, show, separator)?),
        items if is(&class::ARRAY) => format!("[{}]", joined(items, show, separator)?),
        items if is(&class::ANGLE_BAR_LIST) => format!("<|{}|>", joined(items, show, separator)?),
        items => format!("{}{{{}}}", list.class().label(), joined(items, show, separator)?),
    })
}

fn table_text(table: &Table, show: Show, separator: &str) -> Result<String> {
    let options: Vec<_> = sorted_pairs(table).into_iter().map(|(key, value)| Value::option(key, value)).collect();
    Ok(format!("new {} from {{{}}}", table.class().label(), joined(&options, show, separator)?))
}
