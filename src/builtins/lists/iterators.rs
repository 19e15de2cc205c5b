//! Iterators: values that hand out their items one at a time.

use std::cell::RefCell;

use itertools::Itertools;

use super::items::holds;
use crate::language::class::{self, COMPILED_FUNCTION, SELF_INITIALIZING_TYPE, STRING, VISIBLE_LIST};
use crate::language::{
    Attributes, Builtin, Class, Error, Function, HasClass, Object, Result, Symbol, Tracer, Type, Value, call,
    construct, form, limits,
};

static ITERATOR: Class = Class::new("Iterator", &class::THING).of_class(&SELF_INITIALIZING_TYPE);

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(
        &ITERATOR,
        "The class of iterators. `Iterator f` calls `f()` until it gives `StopIteration`.",
        "take(Iterator(() -> 1), 3)",
    ),
    Builtin::symbols(&["StopIteration"], "What `next` gives when an iterator has no item left."),
    Builtin::function(
        "iterator",
        "An iterator through the elements. A method for it lets `for` run through a new type.",
        "next iterator {5, 6}",
        &[
            form!(|#[class(VISIBLE_LIST, STRING)] x: &Value| Stream::new(x, x.iterate()?)),
            form!(|#[class(ITERATOR)] x: Value| x),
        ],
    ),
    Builtin::function(
        "next",
        "The next item of an iterator.",
        "i = iterator \"ab\"; (next i, next i, next i)",
        &[form!(|i: &Stream| i.next())],
    ),
    Builtin::function(
        "SPACE",
        "`Iterator f` makes an iterator from a function.",
        "next Iterator(() -> 1)",
        &[form!(|#[class(SELF_INITIALIZING_TYPE)] T: Type, f: Function| from_function(T, f))],
    ),
    Builtin::function(
        "apply",
        "An iterator through the values of a function.",
        "next apply(iterator {3}, i -> i^2)",
        &[form!(|source: &Value, f: Function| Stream::new(source, items(source)?.map(move |item| f.call(&[item?]))))],
    ),
    Builtin::function(
        "select",
        "An iterator through the items that pass a test.",
        "next select(iterator {3, 4}, even)",
        &[form!(|source: &Value, f: Function| select(source, f))],
    ),
    Builtin::function(
        "pairs",
        "An iterator through positions and items.",
        "toList pairs \"ab\"",
        &[form!(|source: &Value| Stream::new(
            source,
            items(source)?.enumerate().map(|(i, item)| Ok((i, item?).into()))
        ))],
    )
    .of_class(&COMPILED_FUNCTION),
];

type Source = Box<dyn Iterator<Item = Result<Value>>>;

struct Stream {
    origin: Value,
    items: RefCell<Source>,
    attributes: Attributes,
}

fn end() -> Value {
    Symbol::global("StopIteration").into()
}

impl Stream {
    fn new(origin: &Value, items: impl Iterator<Item = Result<Value>> + 'static) -> Self {
        Self { origin: origin.clone(), items: RefCell::new(Box::new(items)), attributes: Attributes::default() }
    }

    fn next(&self) -> Result<Value> {
        limits::descend()?;
        let mut items =
            self.items.try_borrow_mut().map_err(|_| Error::new("an iterator cannot ask for its own next item"))?;
        items.next().unwrap_or_else(|| Ok(end()))
    }
}

impl HasClass for Stream {
    const CLASS: &'static Class = &ITERATOR;
}

impl Object for Stream {
    fn class(&self) -> Type {
        Self::CLASS.into()
    }

    fn text(&self) -> Result<String> {
        Ok(format!("iterator {}", self.origin.external_text()?))
    }

    fn attributes(&self) -> Option<&Attributes> {
        Some(&self.attributes)
    }

    fn takes_name(&self) -> bool {
        true
    }

    fn trace_fields(&self, tracer: &mut Tracer) {
        tracer.visit(&self.origin).visit(&self.attributes);
    }
}

/// The items of a value that has a method for `iterator`.
fn items(source: &Value) -> Result<Source> {
    if let Value::Table(_) = source
        && source.class().is_builtin()
    {
        return Err(Error::expected("a list", source).note("toList, keys and pairs make a list from a set or table"));
    }
    call("iterator", std::slice::from_ref(source))
        .map_err(|_| Error::expected("a list or an iterator", source))?
        .iterate()
}

fn from_function(class: Type, function: Function) -> Result<Value> {
    if !class.is(&ITERATOR) {
        return construct(&class.into(), None, Some(&function.into()));
    }
    Ok(Stream::new(&function.clone().into(), std::iter::repeat_with(move || function.call(&[]))).into())
}

fn select(source: &Value, predicate: Function) -> Result<Stream> {
    let passed =
        move |item: Result<Value>| item.and_then(|item| Ok(holds(&predicate, &item)?.then_some(item))).transpose();
    Ok(Stream::new(source, items(source)?.filter_map(passed)))
}

pub(super) fn chain(sources: &[Value]) -> Result<Value> {
    let parts: Vec<_> = sources.iter().map(items).try_collect()?;
    Ok(Stream::new(&Value::packed(sources), parts.into_iter().flatten()).into())
}

pub(super) fn accumulate(function: Function, start: Option<Value>, source: &Value) -> Result<Value> {
    let mut items = items(source)?;
    let mut state = start.map(Ok).or_else(|| items.next()).transpose()?.unwrap_or_default();
    let step = move |item: Result<Value>| function.call(&[state.clone(), item?]).inspect(|next| state = next.clone());
    Ok(Stream::new(source, items.map(step)).into())
}
