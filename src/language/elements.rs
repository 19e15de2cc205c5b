//! The operators `#`, `#?` and `.`, which reach into lists, tables and objects.

use std::borrow::Cow;

use super::operators::by_method;
use super::{Attributes, Error, Operator, Result, Value, bail, limits};

/// The position that an index means among so many items. A negative index counts from the end.
pub fn position(index: &Value, length: usize) -> Result<usize> {
    match (checked_position(index, length), index) {
        (Some(position), _) => Ok(position),
        (None, Value::Small(_) | Value::Big(_)) => {
            bail!("index {} is out of range for length {length}", index.summary())
        }
        (None, _) => Err(Error::expected("an integer as an index", index)),
    }
}

fn checked_position(index: &Value, length: usize) -> Option<usize> {
    let Value::Small(index) = *index else { return None };
    usize::try_from(if index < 0 { index + length as i64 } else { index }).ok().filter(|&position| position < length)
}

impl Value {
    /// Where the fields that a user assigns are kept.
    pub fn attributes(&self) -> Option<Cow<'_, Attributes>> {
        match self {
            Self::Type(class) => Some(class.attributes()),
            Self::Object(object) => object.attributes().map(Cow::Borrowed),
            _ => None,
        }
    }
}

fn find(container: &Value, key: &Value) -> Result<Option<Value>> {
    Ok(match container {
        Value::Table(table) => table.get(key),
        Value::List(list) => checked_position(key, list.len()).map(|position| list[position].clone()),
        Value::MutableList(list) => {
            let items = list.items();
            checked_position(key, items.len()).map(|position| items[position].clone())
        }
        Value::String(string) => {
            let bytes = checked_position(key, string.len()).map(|position| &string.as_bytes()[position..=position]);
            bytes.map(|bytes| String::from_utf8_lossy(bytes).into_owned().into())
        }
        Value::Net(net) => {
            checked_position(key, net.lines().len()).map(|position| net.lines()[position].as_str().into())
        }
        _ => {
            let attributes = container.attributes();
            let assigned = attributes.as_ref().and_then(|attributes| attributes.fields().get(key));
            match (assigned, container.object()) {
                (Some(value), _) => Some(value),
                (None, Some(object)) => object.field(key)?.or_else(|| {
                    let is_cache = matches!(key, Value::Symbol(symbol) if symbol.name() == "cache");
                    attributes.filter(|_| is_cache).map(|attributes| attributes.cache().into())
                }),
                (None, None) => None,
            }
        }
    })
}

pub(super) fn element(container: &Value, key: &Value) -> Result<Value> {
    find(container, key)?.ok_or_else(|| match container {
        Value::List(_) | Value::MutableList(_) | Value::String(_) | Value::Net(_) => length(container)
            .and_then(|length| position(key, length.to()?))
            .err()
            .unwrap_or_else(|| Error::new("no such element")),
        Value::Table(_) => Error::new(format!("the hash table has no key {}", key.summary())),
        Value::Type(_) | Value::Object(_) => {
            Error::new(format!("{} has no field {}", container.summary(), key.summary()))
                .suspecting(std::slice::from_ref(container))
        }
        _ => Error::expected("a list, hash table or string to take an element of", container),
    })
}

pub(super) fn has_element(container: &Value, key: &Value) -> Result<bool> {
    match container {
        Value::Table(table) => Ok(table.contains(key)),
        Value::Boolean(_)
        | Value::Small(_)
        | Value::Big(_)
        | Value::Real(_)
        | Value::Symbol(_)
        | Value::Function(_) => Err(Error::expected("a list, hash table or string to look into", container)),
        _ => Ok(find(container, key)?.is_some()),
    }
}

pub(super) fn set_element(container: &Value, key: &Value, value: Value) -> Result<()> {
    match (container, container.attributes()) {
        (Value::Table(table), _) if table.is_mutable() => drop(table.insert(key.clone(), value)),
        (Value::MutableList(list), _) => {
            let length = list.items().len();
            let position = match *key {
                Value::Small(index @ 0..) => limits::list_length(index as usize + 1)? - 1,
                _ => position(key, length)?,
            };
            list.set(position, value);
        }
        (_, Some(attributes)) => drop(attributes.fields().insert(key.clone(), value)),
        (Value::Table(_), _) => return Err(Error::new("this hash table is immutable").note("use a MutableHashTable")),
        (Value::List(_), _) => {
            return Err(Error::new("this list is immutable").note("use new MutableList from L, or replace(i, x, L)"));
        }
        _ => return Err(Error::expected("a mutable list or hash table to assign into", container)),
    }
    Ok(())
}

pub(super) fn length(container: &Value) -> Result<Value> {
    Ok(Value::from(match container {
        Value::List(list) => list.len(),
        Value::MutableList(list) => list.items().len(),
        Value::Table(table) => table.len(),
        Value::String(string) => string.len(),
        Value::Net(net) => net.lines().len(),
        Value::Type(class) => class.attributes().fields().len(),
        _ => return by_method(Operator::Element, std::slice::from_ref(container)),
    }))
}
