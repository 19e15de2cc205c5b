//! The global symbols, and the built-ins behind them. A built-in becomes a value when its name is first met.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::declaration::Meaning;
use super::{Builtin, Error, Function, Generic, Operator, Result, Symbol, Topic, Value, limits, session};

type Declarations = FxHashMap<&'static str, SmallVec<[&'static Builtin; 1]>>;

#[derive(Default)]
struct Globals {
    topics: OnceCell<Vec<&'static Topic>>,
    declarations: OnceCell<Declarations>,
    symbols: RefCell<FxHashMap<Rc<str>, Symbol>>,
    /// What each built-in name means, whatever the user has assigned to it since.
    originals: RefCell<FxHashMap<Rc<str>, Value>>,
    operators: Vec<OnceCell<Function>>,
}

thread_local! {
    /// Never dropped: the process ends with the interpreter.
    static GLOBALS: &'static Globals =
        Box::leak(Box::new(Globals { operators: vec![OnceCell::new(); Operator::ALL.len()], ..Globals::default() }));
}

fn globals() -> &'static Globals {
    GLOBALS.with(|globals| *globals)
}

/// Makes this thread the interpreter, with these built-ins. Its stack must have [`limits::STACK_BYTES`].
pub fn install(topics: Vec<&'static Topic>) {
    limits::mark_stack();
    globals().topics.get_or_init(|| topics);
}

pub fn topics() -> &'static [&'static Topic] {
    globals().topics.get().map_or(&[], Vec::as_slice)
}

fn all_declarations() -> &'static Declarations {
    globals().declarations.get_or_init(|| {
        let mut all = Declarations::with_capacity_and_hasher(2048, rustc_hash::FxBuildHasher);
        for builtin in topics().iter().flat_map(|topic| topic.builtins()) {
            builtin.names().iter().for_each(|name| all.entry(name).or_default().push(builtin));
            for (option, _) in builtin.options {
                all.entry(option).or_default();
            }
        }
        all
    })
}

/// The declarations of a built-in name. The name of an option has none.
pub fn declarations(name: &str) -> Option<&'static [&'static Builtin]> {
    all_declarations().get(name).map(SmallVec::as_slice)
}

/// Every built-in name, and every global variable that has a value.
pub fn known_names() -> Vec<String> {
    let symbols = globals().symbols.borrow();
    let assigned = symbols.values().filter(|symbol| symbol.is_assigned()).map(Symbol::name);
    let mut names: Vec<_> = assigned.chain(all_declarations().keys().copied()).map(String::from).collect();
    names.sort();
    names.dedup();
    names
}

/// The global symbol of this name, if one has been met or is built in.
pub fn existing_symbol(name: &str) -> Option<Symbol> {
    let exists = globals().symbols.borrow().contains_key(name) || declarations(name).is_some();
    exists.then(|| symbol(name))
}

pub(super) fn symbol(name: &str) -> Symbol {
    if let Some(symbol) = globals().symbols.borrow().get(name) {
        return symbol.clone();
    }
    let declarations = declarations(name).unwrap_or_default();
    let is_keyword = !name.starts_with(char::is_alphabetic)
        || Operator::spelled(name).is_some()
        || declarations.iter().any(|builtin| matches!(builtin.meaning, Meaning::Keyword { .. }));
    let symbol = Symbol::new_global(name.into(), is_keyword);
    globals().symbols.borrow_mut().insert(name.into(), symbol.clone());
    if !is_keyword && let Some(value) = original(name) {
        symbol.set(value);
    }
    if declarations.iter().any(|builtin| is_protected(builtin)) {
        symbol.protect();
    }
    symbol
}

/// Constants, and the types that Macaulay2's language has. Any other name may be reused.
fn is_protected(builtin: &Builtin) -> bool {
    match builtin.meaning {
        Meaning::Constant(_) => true,
        Meaning::Type(_) => topics()[0].builtins().any(|core| std::ptr::eq(core, builtin)),
        _ => false,
    }
}

/// What a built-in name means, unless it stands for itself.
pub(super) fn original(name: &str) -> Option<Value> {
    if let Some(value) = globals().originals.borrow().get(name) {
        return Some(value.clone());
    }
    let declarations = declarations(name)?;
    let value = declarations.iter().find_map(|builtin| match builtin.meaning {
        Meaning::Function(_) => {
            let functions = declarations.iter().copied().filter(|builtin| !builtin.forms().is_empty());
            Some(named(name, Generic::builtin(functions.collect()).into()))
        }
        Meaning::Scripted { source, .. } => Some(scripted(name, source)),
        Meaning::Alias(other) => original(other),
        Meaning::Type(class) => Some(class.into()),
        Meaning::Constant(value) | Meaning::Variable(value) => Some(value()),
        Meaning::Symbols(_) | Meaning::Keyword { .. } => None,
    })?;
    globals().originals.borrow_mut().insert(name.into(), value.clone());
    Some(value)
}

fn named(name: &str, function: Function) -> Value {
    function.attributes().set_name(Some(name.into()));
    function.into()
}

/// Loads a file of the standard library and keeps all that it declares.
fn scripted(name: &str, source: &'static str) -> Value {
    let is_from_here =
        |builtin: &&Builtin| matches!(builtin.meaning, Meaning::Scripted { source: other, .. } if other == source);
    let exports: Vec<_> =
        topics().iter().flat_map(|topic| topic.builtins()).filter(is_from_here).map(|b| b.name).collect();
    match session::load_library(source, &exports) {
        Ok(values) => {
            let mut originals = globals().originals.borrow_mut();
            for (name, value) in exports.into_iter().zip(values) {
                value.nameable().inspect(|attributes| attributes.set_name(Some(name.into())));
                originals.insert(name.into(), value);
            }
            originals[name].clone()
        }
        Err(error) => {
            let cause = error.failure().map_or("it was left early", |failure| &failure.message);
            let message = format!("the standard library could not define {name}: {cause}");
            named(name, Function::native(move |_| Err(Error::new(&message))))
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
    globals().originals.borrow_mut().insert(name.into(), named(name, function.clone()));
    function
}

/// Calls a built-in by name, as the user would: `call("degree", &[ideal])`.
pub fn call(name: &str, arguments: &[Value]) -> Result<Value> {
    builtin(name).call(arguments)
}

impl Operator {
    #[inline]
    pub fn methods(self) -> &'static Generic {
        let function = globals().operators[self as usize].get_or_init(|| builtin(self.spelling()));
        function.generic().expect("operators are declared as functions")
    }
}
