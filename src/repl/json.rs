//! `--json`: one object for each statement.

use serde_json::{Value as Json, json};

use crate::language::{Failure, Place, Result, Value, builtin};

/// The text that `toJSON` writes, or `null` if the value has no such form, with its class and text.
pub fn success(value: &Value) -> Result<Json> {
    let written = builtin("toJSON").generic().and_then(|methods| methods.apply(std::slice::from_ref(value))?.ok());
    let json = written.and_then(|written| written.to::<String>().ok()).unwrap_or_else(|| "null".into());
    Ok(json!({ "value": json, "type": value.class().label(), "text": value.text()? }))
}

pub fn failure(failure: &Failure) -> Json {
    let (message, notes) = failure.explained();
    let mut error = json!({ "message": message, "notes": notes });
    if let Some(place) = failure.places.first() {
        error["file"] = place.source.name.as_str().into();
        error["line"] = place.line().into();
        error["column"] = place.column().into();
    }
    json!({ "error": error })
}

/// Adds the statement, if there was a whole one, and what it printed.
pub fn record(mut outcome: Json, statement: Option<&Place>, printed: &str) -> String {
    if let Some(place) = statement {
        outcome["input"] = place.source.text[place.span.range()].into();
        outcome["line"] = place.line().into();
    }
    outcome["printed"] = printed.into();
    // The value is spliced in as text, since parsing it would round integers past 64 bits.
    match outcome.as_object_mut().and_then(|fields| fields.remove("value")) {
        Some(Json::String(value)) => {
            format!("{{\"value\":{},{}\n", value.replace('\n', " "), &outcome.to_string()[1..])
        }
        _ => format!("{outcome}\n"),
    }
}
