//! Hash tables, sets and tallies.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Symbol, Type, Value, abandon_if_too_deep, class, hash_of};
use crate::language::cycles::{Container, Watch};
use crate::language::{Trace, Tracer, limits};

type Entries = indexmap::IndexMap<Value, Value, rustc_hash::FxBuildHasher>;

/// A table of any class that inherits from `HashTable`. It is mutable if the class inherits from `MutableHashTable`.
#[derive(Clone)]
pub struct Table(Rc<Contents>);

struct Contents {
    class: Type,
    is_mutable: bool,
    entries: RefCell<Entries>,
    watch: Watch,
}

impl Drop for Contents {
    fn drop(&mut self) {
        abandon_if_too_deep(self.entries.get_mut());
    }
}

impl Table {
    /// Of two pairs with one key, the later counts.
    pub fn new(class: impl Into<Type>, pairs: impl IntoIterator<Item = (Value, Value)>) -> Self {
        let class = class.into();
        let is_mutable = class.inherits(&Type::of(&class::MUTABLE_HASH_TABLE));
        let entries = RefCell::new(pairs.into_iter().collect());
        Self(Rc::new(Contents { class, is_mutable, entries, watch: Watch::default() }))
    }

    pub fn class(&self) -> &Type {
        &self.0.class
    }

    pub fn is_mutable(&self) -> bool {
        self.0.is_mutable
    }

    pub fn len(&self) -> usize {
        self.0.entries.borrow().len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn get(&self, key: &Value) -> Option<Value> {
        self.0.entries.borrow().get(key).cloned()
    }

    /// `table.name`.
    pub fn field(&self, name: &str) -> Option<Value> {
        self.get(&Symbol::global(name).into())
    }

    pub fn contains(&self, key: &Value) -> bool {
        self.0.entries.borrow().contains_key(key)
    }

    /// Also serves to fill an immutable table before anyone sees it.
    pub fn insert(&self, key: Value, value: Value) -> Option<Value> {
        if self.is_mutable() && (key.may_lead_back() || value.may_lead_back()) {
            self.0.watch.start(&self.0);
        }
        self.0.entries.borrow_mut().insert(key, value)
    }

    pub fn remove(&self, key: &Value) -> Option<Value> {
        self.0.entries.borrow_mut().swap_remove(key)
    }

    /// The entries as they are now, oldest first.
    pub fn pairs(&self) -> Vec<(Value, Value)> {
        self.0.entries.borrow().iter().map(|(key, value)| (key.clone(), value.clone())).collect()
    }

    pub(super) fn hash_code(&self) -> u64 {
        limits::descend_or_stop();
        match self.is_mutable() {
            true if self.class().is(&class::CACHE_TABLE) => 0,
            true => Rc::as_ptr(&self.0).addr() as u64,
            false => self.0.entries.borrow().iter().map(hash_of).fold(0, u64::wrapping_add),
        }
    }
}

impl PartialEq for Table {
    /// All cache tables are alike, so that what is cached in a value does not change the value.
    fn eq(&self, other: &Self) -> bool {
        limits::descend_or_stop();
        Rc::ptr_eq(&self.0, &other.0)
            || self.class() == other.class()
                && if self.is_mutable() {
                    self.class().is(&class::CACHE_TABLE)
                } else {
                    self.0.entries == other.0.entries
                }
    }
}

impl Trace for Table {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.0);
    }
}

impl Trace for Contents {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.class).visit(&self.entries);
    }
}

impl Trace for Entries {
    fn trace(&self, tracer: &mut Tracer) {
        for (key, value) in self {
            tracer.visit(key).visit(value);
        }
    }
}

impl Container for Contents {
    fn clear(&self) {
        self.entries.take();
    }
}
