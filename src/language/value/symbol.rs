//! Symbols: a name together with the place where its value is kept.

use std::cell::{Cell, RefCell};
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use super::{Attributes, Function, Value};
use crate::language::cycles::{Container, Watch};
use crate::language::{Result, Trace, Tracer, bail, globals};

/// A global variable, or a local one that a closure or `symbol x` has taken hold of.
#[derive(Clone)]
pub struct Symbol(Rc<Variable>);

struct Variable {
    name: Rc<str>,
    /// A symbol without a value evaluates to itself.
    value: RefCell<Option<Value>>,
    status: Cell<Status>,
    /// Whether it is the session's symbol of that name. Such a one lives as long as the session, so it is never traced.
    is_interned: bool,
    watch: Watch,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::language) enum Status {
    Local,
    Global,
    Protected,
    Keyword,
}

impl Variable {
    fn new(name: Rc<str>, value: Option<Value>, status: Status) -> Self {
        Self {
            name,
            value: RefCell::new(value),
            status: Cell::new(status),
            is_interned: false,
            watch: Watch::default(),
        }
    }
}

impl Drop for Variable {
    fn drop(&mut self) {
        super::abandon_if_too_deep(self.value.get_mut());
    }
}

impl Symbol {
    /// The global symbol of this name.
    pub fn global(name: &str) -> Self {
        globals::symbol(name)
    }

    /// A symbol that differs from every other, whatever its name.
    pub fn fresh(name: impl Into<Rc<str>>) -> Self {
        Self::local(name.into(), None)
    }

    pub(in crate::language) fn local(name: Rc<str>, value: Option<Value>) -> Self {
        Self(Rc::new(Variable::new(name, value, Status::Local)))
    }

    /// A global variable of one file of the standard library, which no other code can name.
    pub(in crate::language) fn private(name: &str) -> Self {
        Self(Rc::new(Variable::new(name.into(), None, Status::Global)))
    }

    /// For the session's table of symbols.
    pub(in crate::language) fn interned(name: &str, status: Status) -> Self {
        let mut variable = Variable::new(name.into(), None, status);
        variable.is_interned = true;
        Self(Rc::new(variable))
    }

    pub fn name(&self) -> &str {
        &self.0.name
    }

    #[inline]
    pub fn value(&self) -> Value {
        match &*self.0.value.borrow() {
            Some(value) => value.duplicate(),
            None => Value::Symbol(self.clone()),
        }
    }

    #[inline(always)]
    pub(in crate::language) fn function(&self) -> Option<Function> {
        if let Some(Value::Function(function)) = &*self.0.value.borrow() { Some(function.clone()) } else { None }
    }

    pub fn is_assigned(&self) -> bool {
        self.0.value.borrow().is_some()
    }

    pub(super) fn is_interned(&self) -> bool {
        self.0.is_interned
    }

    pub fn is_keyword(&self) -> bool {
        self.0.status.get() == Status::Keyword
    }

    pub fn is_protected(&self) -> bool {
        matches!(self.0.status.get(), Status::Protected | Status::Keyword)
    }

    pub fn protect(&self) {
        if !self.is_keyword() {
            self.0.status.set(Status::Protected);
        }
    }

    /// Stores a value, with no check and no naming.
    pub fn set(&self, value: Value) {
        let is_itself = matches!(&value, Value::Symbol(symbol) if symbol == self);
        if !self.is_interned() && value.may_lead_back() {
            self.0.watch.start(&self.0);
        }
        self.0.value.replace((!is_itself).then_some(value));
    }

    pub(in crate::language) fn unset(&self) {
        self.0.value.take();
    }

    /// Stores a value until the result is dropped.
    pub fn set_for_now(self, value: Value) -> impl Sized {
        struct Restoring(Symbol, Option<Value>);
        impl Drop for Restoring {
            fn drop(&mut self) {
                self.0.0.value.replace(self.1.take());
            }
        }
        let old = self.0.value.replace(Some(value));
        Restoring(self, old)
    }

    /// Assigns as `=` does: a type or function that has no name takes that of a global variable.
    #[inline]
    pub fn assign(&self, value: Value) -> Result<()> {
        if value.owns_nothing()
            && !self.is_protected()
            && let Some(old) = self.0.value.borrow_mut().as_mut().filter(|old| old.owns_nothing())
        {
            std::mem::replace(old, value).discard();
            return Ok(());
        }
        self.assign_and_name(value)
    }

    fn assign_and_name(&self, value: Value) -> Result<()> {
        match self.0.status.get() {
            Status::Local => self.set(value),
            Status::Global => {
                if let Some(old) = self.0.value.take().as_ref().and_then(Value::nameable)
                    && old.name().is_some_and(|name| Rc::ptr_eq(&name, &self.0.name))
                {
                    old.set_name(None);
                }
                if let Some(new) = value.nameable().filter(|new| new.name().is_none()) {
                    new.set_name(Some(self.0.name.clone()));
                }
                self.set(value.clone());
                if let Some(object) = value.object() {
                    object.assigned(&value)?;
                }
            }
            Status::Protected | Status::Keyword => bail!("{} is protected and cannot be assigned", self.name()),
        }
        Ok(())
    }
}

impl Value {
    /// Where the name is kept, for a value that takes one.
    pub(in crate::language) fn nameable(&self) -> Option<&Attributes> {
        match self {
            Self::Function(function) if function.is_only_a_name() => None,
            Self::Function(function) => Some(function.attributes()),
            Self::Type(class) => class.own_attributes(),
            Self::Object(object) if object.takes_name() => object.attributes(),
            _ => None,
        }
    }

    /// The name that a type, function or object prints as.
    pub fn given_name(&self) -> Option<Rc<str>> {
        match self {
            Self::Type(class) => class.name(),
            _ => self.nameable()?.name(),
        }
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Symbol {}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        if self.is_interned() {
            self.name().hash(state);
        } else {
            Rc::as_ptr(&self.0).hash(state);
        }
    }
}

impl Trace for Symbol {
    fn trace(&self, tracer: &mut Tracer) {
        if !self.is_interned() {
            tracer.visit(&self.0);
        }
    }
}

impl Trace for Variable {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.value);
    }
}

impl Container for Variable {
    fn clear(&self) {
        self.value.take();
    }
}
