//! What the loops of the library run through.

use std::slice::from_ref;

use crate::language::{Class, Error, FromValue, Function, List, Result, Value, bail, class, limits};

/// A list, the characters of a string, or the integers from 0 to before a count.
pub enum Items {
    Count(usize),
    List(List),
}

impl FromValue<'_> for Items {
    const CLASSES: &'static [&'static Class] = &[&class::BASIC_LIST, &class::ZZ, &class::STRING];

    fn from_value(value: &Value) -> Result<Self> {
        Ok(match value {
            Value::Small(_) | Value::Big(_) => Self::Count(value.to::<i64>()?.max(0) as usize),
            Value::String(_) => Self::List(List::new(&class::SEQUENCE, collected(value)?)),
            _ => Self::List(value.to()?),
        })
    }
}

impl Items {
    /// The pairs of corresponding elements, in a list of the first one's class.
    pub fn zipped(first: &Self, second: &Self) -> Result<Self> {
        Self::check_lengths(first.len(), second.len())?;
        limits::list_length(first.len())?;
        first.with_items(first.iter().zip(second.iter()).map(Value::from).collect()).to()
    }

    pub fn check_lengths(first: usize, second: usize) -> Result<()> {
        if first != second {
            bail!("expected lists of the same length, not of lengths {first} and {second}");
        }
        Ok(())
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Count(count) => *count,
            Self::List(list) => list.len(),
        }
    }

    pub fn get(&self, position: usize) -> Value {
        match self {
            Self::Count(_) => Value::Small(position as i64),
            Self::List(list) => list[position].clone(),
        }
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Value> + ExactSizeIterator {
        (0..self.len()).map(|position| self.get(position))
    }

    pub fn with_items(&self, items: Vec<Value>) -> Value {
        match self {
            Self::Count(_) => List::new(&class::LIST, items).into(),
            Self::List(list) => list.with_items(items),
        }
    }

    pub fn mapped(&self, mut function: impl FnMut(Value) -> Result<Value>) -> Result<Vec<Value>> {
        let mut images = Vec::with_capacity(limits::list_length(self.len())?);
        for item in self.iter() {
            images.push(function(item)?);
        }
        Ok(images)
    }
}

/// All that `for x in value` runs through.
pub fn collected(value: &Value) -> Result<Vec<Value>> {
    if let Value::List(list) = value {
        return Ok(list.to_vec());
    }
    let mut items = Vec::new();
    for item in value.iterate()? {
        limits::list_length(items.len() + 1)?;
        items.push(item?);
    }
    Ok(items)
}

#[inline]
pub fn holds(predicate: &Function, item: &Value) -> Result<bool> {
    match predicate.call(from_ref(item))? {
        Value::Boolean(truth) => Ok(truth),
        other => Err(Error::expected("the function to give true or false", &other)),
    }
}

/// The first items, at most so many, that pass a test that may fail.
pub fn kept<T>(
    items: impl IntoIterator<Item = T>,
    most: usize,
    mut test: impl FnMut(&T) -> Result<bool>,
) -> Result<Vec<T>> {
    let mut kept = Vec::new();
    for item in items {
        if kept.len() == most {
            break;
        } else if test(&item)? {
            limits::list_length(kept.len() + 1)?;
            kept.push(item);
        }
    }
    Ok(kept)
}
