//! Types as values.

use std::borrow::Cow;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rustc_hash::FxHashMap;

use super::{Attributes, Class, Object};
use crate::language::dispatch::MethodStore;
use crate::language::{PerSession, Trace, Tracer};

/// A type: built in, or made while the program runs, as every ring is.
#[derive(Clone)]
pub struct Type(Kind);

#[derive(Clone)]
enum Kind {
    Builtin(&'static Class),
    Made(Rc<Made>),
}

struct Made {
    /// Odd, so that it differs from the address of every built-in type, and never reused.
    identity: usize,
    class: Type,
    parent: Type,
    attributes: Attributes,
    object: OnceCell<Rc<dyn Object>>,
    methods: OnceCell<MethodStore>,
}

/// The fields that scripts have assigned in built-in types, by the identity of the type.
static BUILTIN_ATTRIBUTES: PerSession<RefCell<FxHashMap<usize, Attributes>>> = PerSession::new(RefCell::default);

/// An odd number, greater than all before it.
pub(in crate::language) fn new_identity() -> usize {
    static NEXT: AtomicUsize = AtomicUsize::new(1);
    NEXT.fetch_add(2, Relaxed)
}

impl Type {
    pub fn of(class: &'static Class) -> Self {
        Self(Kind::Builtin(class))
    }

    /// `new class of parent`. A polynomial ring has the class `PolynomialRing` and the parent `RingElement`.
    pub fn new(class: Type, parent: Type) -> Self {
        let made = Made {
            identity: new_identity(),
            class,
            parent,
            attributes: Attributes::default(),
            object: OnceCell::new(),
            methods: OnceCell::new(),
        };
        Self(Kind::Made(Rc::new(made)))
    }

    fn made(&self) -> Option<&Made> {
        if let Kind::Made(made) = &self.0 { Some(made) } else { None }
    }

    /// Gives a type that is not built in the object that says what it is and how it prints. Only the first call counts.
    pub fn attach(&self, object: Rc<dyn Object>) {
        if let Some(made) = self.made() {
            made.object.get_or_init(|| object);
        }
    }

    pub(super) fn object(&self) -> Option<Rc<dyn Object>> {
        self.made()?.object.get().cloned()
    }

    /// The attached object, if it has this Rust type.
    pub fn attached<T: Object>(&self) -> Option<&T> {
        (&**self.made()?.object.get()? as &dyn std::any::Any).downcast_ref()
    }

    pub fn attributes(&self) -> Cow<'_, Attributes> {
        match self.own_attributes() {
            Some(own) => Cow::Borrowed(own),
            None => {
                Cow::Owned(BUILTIN_ATTRIBUTES.with_borrow_mut(|all| all.entry(self.identity()).or_default().share()))
            }
        }
    }

    pub(super) fn own_attributes(&self) -> Option<&Attributes> {
        Some(&self.made()?.attributes)
    }

    /// The methods that are to live as long as this type does. A built-in type keeps none.
    pub(in crate::language) fn methods(&self) -> Option<&MethodStore> {
        Some(self.made()?.methods.get_or_init(MethodStore::default))
    }

    /// Whether nothing else refers to it and no script has left a field or method in it, so that a cache may drop it.
    pub fn is_forgotten(&self) -> bool {
        let Kind::Made(made) = &self.0 else { return false };
        let has_methods = made.methods.get().is_some_and(|methods| !methods.borrow().is_empty());
        Rc::strong_count(made) == 1 && !has_methods && made.attributes.fields().is_empty()
    }

    pub(super) fn builtin_name(&self) -> Option<&'static str> {
        if let Kind::Builtin(class) = self.0 { Some(class.name) } else { None }
    }

    /// Its built-in name, or that of the global variable it was first assigned to.
    pub fn name(&self) -> Option<Rc<str>> {
        match &self.0 {
            Kind::Builtin(class) => Some(class.name.into()),
            Kind::Made(made) => made.attributes.name(),
        }
    }

    pub fn class(&self) -> Type {
        match &self.0 {
            Kind::Builtin(class) => Self::of(class.class),
            Kind::Made(made) => made.class.clone(),
        }
    }

    pub fn parent(&self) -> Option<Type> {
        match &self.0 {
            Kind::Builtin(class) => class.parent.map(Self::of),
            Kind::Made(made) => Some(made.parent.clone()),
        }
    }

    /// The type, its parent, and so on up to `Thing`.
    pub fn ancestors(&self) -> impl Iterator<Item = Type> + use<> {
        std::iter::successors(Some(self.clone()), Self::parent)
    }

    pub fn inherits(&self, ancestor: &Type) -> bool {
        self.ancestors().any(|class| class == *ancestor)
    }

    pub fn is_builtin(&self) -> bool {
        matches!(self.0, Kind::Builtin(_))
    }

    /// Whether this is exactly that built-in type.
    #[inline]
    pub fn is(&self, class: &'static Class) -> bool {
        matches!(self.0, Kind::Builtin(own) if std::ptr::eq(own, class))
    }

    /// A number that no other type has or will have.
    #[inline]
    pub fn identity(&self) -> usize {
        match &self.0 {
            Kind::Builtin(class) => std::ptr::from_ref(*class).addr(),
            Kind::Made(made) => made.identity,
        }
    }
}

impl PartialEq for Type {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for Type {}

impl From<&'static Class> for Type {
    fn from(class: &'static Class) -> Self {
        Self::of(class)
    }
}

impl Trace for Type {
    fn trace(&self, tracer: &mut Tracer) {
        if let Kind::Made(made) = &self.0 {
            tracer.visit(made);
        }
    }
}

impl Trace for Made {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.class).visit(&self.parent).visit(&self.attributes).visit(&self.object).visit(&self.methods);
    }
}
