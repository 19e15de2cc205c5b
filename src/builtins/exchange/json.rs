//! Plain JSON, for other programs.

use itertools::Itertools;
use serde_json::Value as Json;

use crate::algebra::number::Integer;
use crate::builtins::files::FILE;
use crate::builtins::ideals::Ideal;
use crate::builtins::matrices::{MatrixValue, Vector};
use crate::builtins::tables::ordered_pairs;
use crate::language::{Builtin, Error, List, Options, Result, Table, Value, bail, call, class, display, form, limits};

/// As deep as `fromJSON` reads.
const GREATEST_DEPTH: usize = 127;

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "toJSON",
        "A value as JSON: lists, sets, matrices and ideals as arrays, tables as objects, and polynomials as strings.",
        "toJSON hashTable {\"counts\" => {30, 50, 20}}",
        &[form!(|x: &Value, options: &Options| Style::new(options)?.json(x, options.get("IndentLevel")?))],
    )
    .options(&[
        ("Indent", "null"),
        ("IndentLevel", "0"),
        ("ValueSeparator", "null"),
        ("NameSeparator", "\": \""),
        ("Sort", "false"),
    ]),
    Builtin::function(
        "fromJSON",
        "The value of JSON in a string or an open file. Integers of any size stay exact.",
        "fromJSON \"{\\\"n\\\": [1, 2.5, null]}\"",
        &[form!(|text: &str| parse(text)), form!(|#[class(FILE)] file: Value| parse(call("get", &[file])?.to()?))],
    ),
];

struct Style {
    indent: Option<String>,
    between_values: String,
    after_name: String,
    sorts: bool,
}

impl Style {
    fn new(options: &Options) -> Result<Self> {
        let indent = options
            .get::<Option<Value>>("Indent")?
            .map(|indent| call("concatenate", &[indent])?.to::<String>())
            .transpose()?;
        let between_values = options
            .get::<Option<String>>("ValueSeparator")?
            .unwrap_or_else(|| if indent.is_some() { "," } else { ", " }.into());
        if indent.as_ref().is_some_and(|indent| indent.len() > 80) {
            bail!("the Indent can be at most 80 characters wide");
        }
        Ok(Self { indent, between_values, after_name: options.get("NameSeparator")?, sorts: options.get("Sort")? })
    }

    fn json(&self, value: &Value, depth: usize) -> Result<String> {
        limits::descend()?;
        if depth > GREATEST_DEPTH {
            bail!("cannot write JSON for a value that contains itself or is nested more than {GREATEST_DEPTH} deep");
        }
        if let Some(items) = array_items(value)? {
            return self.enclosed('[', items.iter().map(|item| self.json(item, depth + 1)), ']', depth);
        }
        Ok(match value {
            Value::Null | Value::Boolean(_) | Value::Small(_) | Value::Big(_) => display::plain_text(value)?,
            Value::Rational(q) if q.is_integer() => q.to_string(),
            Value::Table(table) => self.object(table, depth)?,
            Value::Function(_) => bail!("a function has no form in JSON"),
            _ => match value.to::<f64>().ok().filter(|x| x.is_finite()) {
                Some(x) => Json::from(x).to_string(),
                None => quoted(value)?,
            },
        })
    }

    fn object(&self, table: &Table, depth: usize) -> Result<String> {
        let entries = if self.sorts { display::sorted_pairs(table) } else { ordered_pairs(table) };
        let names: Vec<_> = entries.iter().map(|(key, _)| quoted(key)).try_collect()?;
        if let Some(name) = names.iter().duplicates().next() {
            bail!("two keys of the table would both be {name} in JSON");
        }
        let members = names
            .iter()
            .zip(&entries)
            .map(|(name, (_, value))| Ok(format!("{name}{}{}", self.after_name, self.json(value, depth + 1)?)));
        self.enclosed('{', members, '}', depth)
    }

    fn enclosed(
        &self,
        open: char,
        members: impl Iterator<Item = Result<String>>,
        close: char,
        depth: usize,
    ) -> Result<String> {
        let line_break =
            |depth| self.indent.as_ref().map(|indent| format!("\n{}", indent.repeat(depth))).unwrap_or_default();
        let mut text = String::new();
        for member in members {
            text.extend([if text.is_empty() { "" } else { &self.between_values }, &line_break(depth + 1), &member?]);
            if text.len() > limits::STRING_LENGTH {
                bail!("the JSON would be longer than 1 GiB");
            }
        }
        Ok(if text.is_empty() { format!("{open}{close}") } else { format!("{open}{text}{}{close}", line_break(depth)) })
    }
}

fn quoted(value: &Value) -> Result<String> {
    value.text().map(|text| Json::from(text).to_string())
}

fn array_items(value: &Value) -> Result<Option<List>> {
    let converted = |function| call(function, std::slice::from_ref(value));
    let items = match value {
        Value::MutableList(_) => value.clone(),
        _ if value.as_list().is_some() => value.clone(),
        _ if value.is_a(&class::SET) => converted("toList")?,
        _ if value.downcast::<MatrixValue>().is_some() || value.downcast::<Vector>().is_some() => converted("entries")?,
        _ => match value.downcast::<Ideal>() {
            Some(ideal) => ideal.elements().into(),
            None => return Ok(None),
        },
    };
    items.to().map(Some)
}

fn parse(text: &str) -> Result<Value> {
    let refusal = |cause: serde_json::Error| Error::new(format!("this is not JSON: {cause}"));
    let text = text.trim_start_matches('\u{feff}');
    serde_json::from_str::<serde::de::IgnoredAny>(text).map_err(refusal)?;
    let (numbered, numbers) = with_numbers_set_aside(text);
    from_json(serde_json::from_str(&numbered).map_err(refusal)?, &numbers)
}

/// Puts its position in a list in the place of each number of valid JSON, since the parser would round the long ones.
fn with_numbers_set_aside(text: &str) -> (String, Vec<&str>) {
    let (mut numbered, mut numbers, mut rest, mut is_quoted) = (String::new(), Vec::new(), text, false);
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '-' | '0'..='9' if !is_quoted => {
                let (number, after) = rest.split_at(
                    rest.find(|c| !matches!(c, '0'..='9' | '-' | '+' | '.' | 'e' | 'E')).unwrap_or(rest.len()),
                );
                numbered.push_str(&numbers.len().to_string());
                numbers.push(number);
                rest = after;
                continue;
            }
            '\\' => rest.chars().take(2).map(char::len_utf8).sum(),
            _ => first.len_utf8(),
        };
        is_quoted ^= first == '"';
        numbered.push_str(&rest[..length]);
        rest = &rest[length..];
    }
    (numbered, numbers)
}

fn from_json(json: Json, numbers: &[&str]) -> Result<Value> {
    limits::descend()?;
    Ok(match json {
        Json::Null => Value::Null,
        Json::Bool(truth) => truth.into(),
        Json::String(text) => text.into(),
        Json::Number(position) => {
            let digits =
                position.as_u64().and_then(|position| numbers.get(position as usize)).copied().unwrap_or_default();
            let number = digits
                .parse::<Integer>()
                .map(Value::from)
                .ok()
                .or_else(|| digits.parse().ok().filter(|x: &f64| x.is_finite()).map(Value::from));
            number.ok_or_else(|| Error::expected("a number of smaller size", &digits.into()))?
        }
        Json::Array(items) => {
            items.into_iter().map(|item| from_json(item, numbers)).collect::<Result<Vec<_>>>()?.into()
        }
        Json::Object(members) => {
            let entries = members.into_iter().map(|(name, value)| Ok((name.into(), from_json(value, numbers)?)));
            Table::new(&class::HASH_TABLE, entries.collect::<Result<Vec<_>>>()?).into()
        }
    })
}
