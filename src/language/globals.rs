//! The global symbols, and the built-ins behind them. A built-in becomes a value when its name is first met.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::declaration::Meaning;
use super::session::{self, current};
use super::value::{Body, Status};
use super::{Builtin, Catalog, Error, Function, Generic, Operator, Result, Symbol, Topic, Value, catalog};

pub(super) struct Globals {
    catalog: &'static Catalog,
    symbols: RefCell<FxHashMap<Rc<str>, Symbol>>,
    /// What each built-in name means, whatever the user has assigned to it since.
    originals: RefCell<FxHashMap<Rc<str>, Value>>,
    /// The methods of each operator that has been used, where the evaluator finds them without a search.
    operators: RefCell<Vec<Option<Rc<Generic>>>>,
}

impl Globals {
    pub fn new(catalog: &'static Catalog) -> Self {
        let operators = RefCell::new(vec![None; Operator::ALL.len()]);
        Self { catalog, symbols: RefCell::default(), originals: RefCell::default(), operators }
    }

    /// Forgets every variable and every method.
    pub fn clear(&self) {
        // Functions hold the symbols that they use, so the symbols must let go of their values.
        for symbol in self.symbols.take().into_values() {
            symbol.unset();
        }
        self.originals.take();
        self.operators.replace(vec![None; Operator::ALL.len()]);
    }
}

pub fn topics() -> &'static [&'static Topic] {
    current().globals.catalog.topics()
}

/// The declarations of a built-in name. The name of an option has none.
pub fn declarations(name: &str) -> Option<&'static [&'static Builtin]> {
    current().globals.catalog.declarations(name)
}

/// Every built-in name, and every global variable that has a value.
pub fn known_names() -> Vec<String> {
    let globals = &current().globals;
    let mut names: Vec<_> = globals.catalog.names().map(String::from).collect();
    let symbols = globals.symbols.borrow();
    names.extend(symbols.values().filter(|symbol| symbol.is_assigned()).map(|symbol| symbol.name().into()));
    names.sort();
    names.dedup();
    names
}

/// The global symbol of this name, if one has been met or is built in.
pub fn existing_symbol(name: &str) -> Option<Symbol> {
    let has_been_met = current().globals.symbols.borrow().contains_key(name);
    (has_been_met || declarations(name).is_some()).then(|| symbol(name))
}

pub(super) fn symbol(name: &str) -> Symbol {
    let globals = &current().globals;
    if let Some(symbol) = globals.symbols.borrow().get(name) {
        return symbol.clone();
    }
    let declarations = declarations(name).unwrap_or_default();
    let is_keyword = !name.starts_with(char::is_alphabetic)
        || Operator::spelled(name).is_some()
        || declarations.iter().any(|builtin| matches!(builtin.meaning, Meaning::Keyword { .. }));
    let symbol = Symbol::interned(name, if is_keyword { Status::Keyword } else { Status::Global });
    globals.symbols.borrow_mut().insert(name.into(), symbol.clone());
    if !is_keyword && let Some(value) = original(name) {
        symbol.set(value);
    }
    if declarations.iter().any(|builtin| is_protected(builtin)) {
        symbol.protect();
    }
    symbol
}

fn is_protected(builtin: &Builtin) -> bool {
    matches!(builtin.meaning, Meaning::Constant(_) | Meaning::Type(_)) && catalog::is_protected(builtin.name)
}

/// What a built-in name means, unless it stands for itself.
pub(super) fn original(name: &str) -> Option<Value> {
    if let Some(value) = current().globals.originals.borrow().get(name) {
        return Some(value.clone());
    }
    let declarations = declarations(name)?;
    let builtin = declarations
        .iter()
        .find(|builtin| !matches!(builtin.meaning, Meaning::Symbols(_) | Meaning::Keyword { .. }))?;
    let value = match builtin.meaning {
        Meaning::Function(_) => {
            let functions = declarations.iter().copied().filter(|builtin| !builtin.forms().is_empty());
            Function::from(Generic::builtin(functions.collect())).into()
        }
        Meaning::Scripted { source, .. } => return Some(scripted(builtin, source)),
        Meaning::Alias(other) => original(other)?,
        Meaning::Type(class) => class.into(),
        Meaning::Constant(value) | Meaning::Variable(value) => value(),
        Meaning::Symbols(_) | Meaning::Keyword { .. } => return None,
    };
    Some(define(builtin, value))
}

/// Makes a value the meaning of a built-in name, and lets it stand for that name.
fn define(builtin: &'static Builtin, mut value: Value) -> Value {
    if let Value::Function(function) = &mut value {
        if function.attributes().builtin_symbol().is_some() {
            *function = Function::new(Body::Alias(function.original().clone()));
        }
        function.attributes().set_name(Some(builtin.name.into()));
    }
    let attributes = match &value {
        Value::Function(function) => Some(function.attributes()),
        Value::Object(object) => object.attributes(),
        _ => None,
    };
    if let Some(attributes) = attributes
        && !is_protected(builtin)
    {
        attributes.set_builtin(builtin);
    }
    keep_original(builtin.name, value.clone());
    value
}

fn keep_original(name: &str, value: Value) {
    current().globals.originals.borrow_mut().insert(name.into(), value);
}

/// Loads a file of the standard library and keeps all that it declares.
fn scripted(wanted: &'static Builtin, source: &'static str) -> Value {
    let is_from_here =
        |builtin: &&Builtin| matches!(builtin.meaning, Meaning::Scripted { source: other, .. } if other == source);
    let exports: Vec<_> = topics().iter().flat_map(|topic| topic.builtins()).filter(is_from_here).collect();
    let names: Vec<_> = exports.iter().map(|builtin| builtin.name).collect();
    match session::load_library(source, &names) {
        Ok(values) => {
            for (builtin, value) in exports.into_iter().zip(values) {
                define(builtin, value);
            }
            original(wanted.name).expect("the name is among the exports")
        }
        Err(error) => {
            let cause = error.failure().map_or("it was left early", |failure| &failure.message);
            let message = format!("the standard library could not define {}: {cause}", wanted.name);
            define(wanted, Function::native(move |_| Err(Error::new(&message))).into())
        }
    }
}

/// The function that holds the methods of a built-in, an operator or an assignment form such as `"_ ="`.
///
/// It has no methods if nothing declares the name.
pub fn builtin(name: &str) -> Function {
    if let Some(Value::Function(function)) = original(name) {
        return function;
    }
    let function = Function::from(Generic::default());
    function.attributes().set_name(Some(name.into()));
    keep_original(name, function.clone().into());
    function
}

/// Calls a built-in by name, as the user would: `call("degree", &[ideal])`.
pub fn call(name: &str, arguments: &[Value]) -> Result<Value> {
    builtin(name).call(arguments)
}

impl Operator {
    #[inline]
    pub fn methods(self) -> Rc<Generic> {
        let known = current().globals.operators.borrow()[self as usize].clone();
        known.unwrap_or_else(|| self.look_up_methods())
    }

    #[cold]
    fn look_up_methods(self) -> Rc<Generic> {
        let methods = builtin(self.spelling()).generic().expect("operators are declared as functions").clone();
        current().globals.operators.borrow_mut()[self as usize] = Some(methods.clone());
        methods
    }
}
