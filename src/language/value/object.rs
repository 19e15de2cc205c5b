//! How a topic adds a kind of value.

use std::any::Any;
use std::cell::{Cell, OnceCell, RefCell};
use std::hash::{BuildHasher, Hash};
use std::rc::Rc;

use super::{Symbol, Table, Type, Value, class};
use crate::language::{Builtin, Net, Result, Trace, Tracer};

/// A value defined outside the language. Operators and functions on it are declared as built-ins.
pub trait Object: Any {
    fn class(&self) -> Type;

    /// What `toString` gives.
    fn text(&self) -> Result<String>;

    /// What the prompt and `print` show.
    fn net(&self) -> Result<Net> {
        Ok(self.text()?.into())
    }

    /// What `toExternalString` gives.
    fn external_text(&self) -> Result<String> {
        self.text()
    }

    /// What `describe` shows.
    fn describe(&self) -> Result<Net> {
        self.net()
    }

    /// What `texMath` gives, if it is more than the text.
    fn tex(&self) -> Result<Option<String>> {
        Ok(None)
    }

    /// How tightly the printed form binds, which decides where it needs parentheses.
    fn precedence(&self) -> Precedence {
        Precedence::Atom
    }

    /// What follows `o1 : `, or `None` for no such line.
    fn class_line(&self) -> Result<Option<Net>> {
        Value::from(self.class()).net().map(Some)
    }

    /// Whether that line appears after a semicolon too, as it does for ideals, matrices and ring maps.
    fn shows_class_when_silent(&self) -> bool {
        false
    }

    /// Whether the prompt breaks the net at the print width.
    fn wraps(&self) -> bool {
        true
    }

    /// `===` with a value other than this very object. Implement [`hash_code`](Self::hash_code) with it.
    fn same_as(&self, _other: &Value) -> bool {
        false
    }

    fn hash_code(&self) -> u64 {
        std::ptr::from_ref(self).addr() as u64
    }

    /// The nearest machine number, for an object that is a real number.
    fn to_f64(&self) -> Option<f64> {
        None
    }

    /// What `+` gives for some terms that include this one, if there is a faster way than pair by pair.
    fn sum(&self, _terms: &[Value]) -> Option<Value> {
        None
    }

    /// Likewise for `*`.
    fn product(&self, _factors: &[Value]) -> Option<Value> {
        None
    }

    /// `X#key`, and `X.name` with a symbol as the key.
    fn field(&self, _key: &Value) -> Result<Option<Value>> {
        Ok(None)
    }

    /// Where `X.cache` and the fields that a user assigns are kept.
    fn attributes(&self) -> Option<&Attributes> {
        None
    }

    /// Whether it prints as the global variable that it was first assigned to. This needs attributes.
    fn takes_name(&self) -> bool {
        false
    }

    /// Called when `this` has been assigned to a global variable.
    fn assigned(&self, _this: &Value) -> Result<()> {
        Ok(())
    }

    /// Visits the fields that hold values, rings or attributes, by the rules of [`Trace::trace`].
    fn trace_fields(&self, _tracer: &mut Tracer) {}
}

impl<T: Object + ?Sized> Trace for T {
    fn trace(&self, tracer: &mut Tracer) {
        self.trace_fields(tracer);
    }
}

/// The loosest operator in a printed form.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Option,
    /// Also a leading minus sign.
    Sum,
    Product,
    Application,
    Power,
    Atom,
}

/// A hash code for [`Object::hash_code`].
pub fn hash_of(value: impl Hash) -> u64 {
    rustc_hash::FxBuildHasher.hash_one(value)
}

/// The name and the assignable fields of a type, function or object.
#[derive(Clone, Default)]
pub struct Attributes {
    name: RefCell<Option<Rc<str>>>,
    fields: OnceCell<Table>,
    /// The declaration of the built-in that this is, if a script may take its name.
    builtin: Cell<Option<&'static Builtin>>,
}

impl Attributes {
    pub fn name(&self) -> Option<Rc<str>> {
        self.name.borrow().clone()
    }

    pub fn set_name(&self, name: Option<Rc<str>>) {
        self.name.replace(name);
    }

    /// The symbol that a built-in stands for.
    pub(in crate::language) fn builtin_symbol(&self) -> Option<Symbol> {
        self.builtin.get().map(|builtin| Symbol::global(builtin.name))
    }

    pub(in crate::language) fn set_builtin(&self, builtin: &'static Builtin) {
        self.builtin.set(Some(builtin));
    }

    pub fn fields(&self) -> &Table {
        self.fields.get_or_init(|| Table::new(&class::MUTABLE_HASH_TABLE, []))
    }

    /// Attributes with the very same table of fields.
    pub(super) fn share(&self) -> Self {
        self.fields();
        self.clone()
    }

    /// The table `X.cache`.
    pub fn cache(&self) -> Table {
        let key = Symbol::global("cache").into();
        if let Some(Value::Table(cache)) = self.fields().get(&key) {
            return cache;
        }
        let cache = Table::new(&class::CACHE_TABLE, []);
        self.fields().insert(key, cache.clone().into());
        cache
    }
}

impl Trace for Attributes {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.fields);
    }
}
