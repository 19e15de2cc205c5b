//! The options among the arguments of a call.

use crate::language::{Error, Function, Result, Symbol, Table, Value, class};

type GivenOptions = Vec<(Symbol, Value)>;

/// The name of an option, also after the user has assigned something to a built-in of the same name.
fn option_name(key: &Value) -> Option<Symbol> {
    match key {
        Value::Symbol(symbol) => Some(symbol.clone()),
        Value::Type(_) | Value::Function(_) => key.given_name().map(|name| Symbol::global(&name)),
        _ => key.builtin_name().and_then(|_| key.to().ok()),
    }
}

pub(super) fn is_option(argument: &Value) -> bool {
    argument.as_option().is_some_and(|(key, _)| option_name(key).is_some())
        || matches!(argument, Value::Table(table) if table.class().is(&class::OPTION_TABLE))
}

/// Separates `Name => value` and option tables from the other arguments.
pub fn split_options(arguments: &[Value]) -> (Vec<Value>, GivenOptions) {
    let (mut positional, mut given) = (Vec::new(), Vec::new());
    for argument in arguments {
        match (argument, argument.as_option()) {
            _ if !is_option(argument) => positional.push(argument.clone()),
            (Value::Table(table), _) => {
                given.extend(table.pairs().into_iter().filter_map(|(key, value)| Some((option_name(&key)?, value))));
            }
            (_, option) => given.extend(option.and_then(|(key, value)| Some((option_name(key)?, value.clone())))),
        }
    }
    (positional, given)
}

/// Refuses an option that has no default.
pub fn check_options(given: &[(Symbol, Value)], defaults: &Table, function: &Function) -> Result<()> {
    let Some((unknown, _)) = given.iter().find(|(key, _)| !defaults.contains(&key.clone().into())) else {
        return Ok(());
    };
    let name = function.attributes().name().unwrap_or_else(|| "this function".into());
    let mut known = defaults.pairs().iter().map(|(key, _)| key.text()).collect::<Result<Vec<_>>>()?;
    known.sort();
    Err(Error::new(format!("{name} has no option {}", unknown.name()))
        .note(format!("its options: {}", known.join(", "))))
}

/// The table of defaults with the given options in their places.
pub fn overridden(defaults: Option<&Table>, given: &[(Symbol, Value)]) -> Table {
    let given = given.iter().map(|(key, value)| (key.clone().into(), value.clone()));
    Table::new(&class::OPTION_TABLE, defaults.into_iter().flat_map(Table::pairs).chain(given))
}
