//! What `new`, `<-`, and assignments to elements and methods do once their operands are evaluated.

use super::error::Signal;
use super::{Error, Function, List, Name, Result, Table, Type, Value, bail, builtin, call, class, elements};

/// `continue` without a value.
pub fn skip(_: &[Value]) -> Result<Value> {
    Err(Error::signal(Signal::Continue(None)))
}

pub fn set_element(operands: &[Value]) -> Result<Value> {
    elements::set_element(&operands[0], &operands[1], operands[2].clone())?;
    Ok(operands[2].clone())
}

/// `x <- value`, where `x` evaluates to a name or a sequence of names.
pub fn assign_to(operands: &[Value]) -> Result<Value> {
    let (names, value) = (operands[0].spread(), &operands[1]);
    if let Some(outcome) = builtin("<-").generic().and_then(|methods| methods.lookup(&[operands[0].class()])) {
        return outcome.call(operands);
    }
    let values = if names.len() == 1 { std::slice::from_ref(value) } else { value.spread() };
    if names.len() != values.len() {
        bail!("expected a sequence of {} values to assign, not {}", names.len(), value.summary());
    }
    for (name, value) in names.iter().zip(values) {
        let name: Name = name.to().or_else(|_| call("baseName", std::slice::from_ref(name))?.to())?;
        name.assign(value.clone())?;
    }
    Ok(value.clone())
}

/// `a_b = value`, by the methods of the first operand. With types for `a` and `b`, it installs such a method.
pub fn assign_through(operands: &[Value]) -> Result<Value> {
    let (holder, operands) = (operands[0].to::<Function>()?, &operands[1..]);
    let (Some(methods), [classes @ .., value]) = (holder.generic(), operands) else {
        bail!("this cannot be assigned to")
    };
    if let Value::Function(function) = value
        && let Ok(mut classes) = types(classes)
    {
        classes.push(Type::of(&class::THING));
        methods.install(classes, function.clone());
        return Ok(value.clone());
    }
    let name = holder.attributes().name().unwrap_or_default();
    methods.operate(&name, operands)
}

fn types<'a>(values: impl IntoIterator<Item = &'a Value>) -> Result<Vec<Type>> {
    values.into_iter().map(Value::to).collect()
}

/// The operands are the function that holds the methods, the classes, and the method.
pub fn install(operands: &[Value]) -> Result<Value> {
    let [holder, classes @ .., method] = operands else { bail!("a method needs a function and classes") };
    // `Type => function` documents the class of the result.
    let function = method.as_option().map_or(method, |(_, function)| function);
    match holder.to::<Function>()?.generic() {
        Some(methods) => methods.install(types(classes.iter().flat_map(Value::spread))?, function.to()?),
        None => return Err(Error::new(format!("{} takes no methods", holder.summary())).note("make it with method()")),
    }
    Ok(method.clone())
}

/// `f A := method` and `f(A, B) := method`, or `A B := method` for the operator of adjacency.
pub fn install_adjacent(operands: &[Value]) -> Result<Value> {
    let left = &operands[0];
    match left {
        Value::Function(_) => install(operands),
        Value::Type(_) => install(&[&[builtin("SPACE").into()], operands].concat()),
        _ => Err(Error::expected("a method function or a type before :=", left)),
    }
}

pub fn new(operands: &[Value]) -> Result<Value> {
    construct(&operands[0], None, None)
}

pub fn new_of(operands: &[Value]) -> Result<Value> {
    construct(&operands[0], operands.get(1), None)
}

pub fn new_from(operands: &[Value]) -> Result<Value> {
    construct(&operands[0], None, operands.get(1))
}

pub fn new_of_from(operands: &[Value]) -> Result<Value> {
    construct(&operands[0], operands.get(1), operands.get(2))
}

/// The name under which the methods for a form of `new` are kept.
pub fn construction_name(has_parent: bool, has_contents: bool) -> &'static str {
    match (has_parent, has_contents) {
        (false, false) => "new ",
        (true, false) => "new of",
        (false, true) => "new from",
        (true, true) => "new of from",
    }
}

/// `new class of parent from contents`. Methods are chosen by the class and the parent themselves.
pub fn construct(class: &Value, parent: Option<&Value>, contents: Option<&Value>) -> Result<Value> {
    let (wanted, parent_type) = (class.to::<Type>()?, parent.map(Value::to::<Type>).transpose()?);
    let holder = builtin(construction_name(parent.is_some(), contents.is_some()));
    let method = |items: &[Value]| {
        let classes = [wanted.clone()].into_iter().chain(parent_type.clone()).chain(items.iter().map(Value::class));
        let arguments: Vec<_> = [class].into_iter().chain(parent).chain(items).cloned().collect();
        Some(holder.generic()?.lookup(&classes.collect::<Vec<_>>())?.call(&arguments))
    };
    let made = match contents {
        Some(contents) => contents
            .as_sequence()
            .filter(|items| items.len() > 1)
            .and_then(method)
            .or_else(|| method(std::slice::from_ref(contents))),
        None => method(&[]),
    };
    match made.transpose()?.as_ref().or(contents) {
        Some(made)
            if made.class() == wanted && parent.is_none() && contents.is_none_or(|contents| contents != made) =>
        {
            Ok(made.clone())
        }
        contents => with_class(wanted, parent_type, contents),
    }
}

/// A list, table or type of the wanted class with the given contents.
fn with_class(wanted: Type, parent: Option<Type>, contents: Option<&Value>) -> Result<Value> {
    let inherits = |class| wanted.inherits(&Type::of(class));
    let name = || Value::from(wanted.clone()).summary();
    if contents.is_some_and(|contents| contents.object().is_some() && contents.class() == wanted) {
        return Ok(contents.into());
    }
    if inherits(&class::BASIC_LIST) && !inherits(&class::RING_ELEMENT) && !inherits(&class::INDEXED_VARIABLE) {
        let items = match contents {
            None => Vec::new(),
            Some(length @ Value::Small(_)) => vec![Value::Null; super::limits::list_length(length.to::<usize>()?)?],
            Some(contents) => contents.iterate()?.collect::<Result<_>>()?,
        };
        return Ok(Value::list_of_class(wanted, items));
    }
    let is_plain_table = |ancestor: Type| {
        [
            &class::HASH_TABLE,
            &class::MUTABLE_HASH_TABLE,
            &class::CACHE_TABLE,
            &class::OPTION_TABLE,
            &class::VIRTUAL_TALLY,
        ]
        .into_iter()
        .chain([&class::TALLY, &class::SET, &class::TYPE, &class::SELF_INITIALIZING_TYPE])
        .any(|class| ancestor.is(class))
    };
    if !wanted.ancestors().find(Type::is_builtin).is_some_and(is_plain_table) {
        bail!("new cannot make a value of class {}", name());
    }
    let pairs = match contents {
        None => Vec::new(),
        Some(table @ (Value::Table(_) | Value::Type(_))) => table.to::<Table>()?.pairs(),
        Some(list) if inherits(&class::SET) => {
            list.to::<List>()?.iter().map(|item| (item.clone(), Value::Small(1))).collect()
        }
        Some(list) => list.to::<List>()?.iter().filter(|item| !item.is_null()).map(pair).collect::<Result<_>>()?,
    };
    if !inherits(&class::TYPE) {
        return Ok(Table::new(wanted, pairs).into());
    }
    let made = Type::new(wanted, parent.unwrap_or(Type::of(&class::THING)));
    pairs.into_iter().for_each(|(key, value)| drop(made.attributes().fields().insert(key, value)));
    Ok(made.into())
}

fn pair(item: &Value) -> Result<(Value, Value)> {
    item.to().map_err(|_| Error::expected("key => value", item))
}
