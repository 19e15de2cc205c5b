//! Types as values.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Attributes, Class, Object};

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
    contents: Contents,
}

#[derive(Default)]
struct Contents {
    attributes: Attributes,
    object: OnceCell<Rc<dyn Object>>,
}

thread_local! {
    static LAST_IDENTITY: Cell<usize> = const { Cell::new(1) };
    static BUILTIN_CONTENTS: RefCell<FxHashMap<usize, &'static Contents>> = RefCell::default();
}

impl Type {
    pub fn of(class: &'static Class) -> Self {
        Self(Kind::Builtin(class))
    }

    /// `new class of parent`. A polynomial ring has the class `PolynomialRing` and the parent `RingElement`.
    pub fn new(class: Type, parent: Type) -> Self {
        LAST_IDENTITY.set(LAST_IDENTITY.get() + 2);
        Self(Kind::Made(Rc::new(Made { identity: LAST_IDENTITY.get(), class, parent, contents: Contents::default() })))
    }

    /// Gives the type the object that says what it is and how it prints. Only the first call counts.
    pub fn attach(&self, object: Rc<dyn Object>) {
        self.contents().object.get_or_init(|| object);
    }

    pub(super) fn object(&self) -> Option<Rc<dyn Object>> {
        self.contents().object.get().cloned()
    }

    /// The attached object, if it has this Rust type.
    pub fn attached<T: Object>(&self) -> Option<&T> {
        (&**self.contents().object.get()? as &dyn std::any::Any).downcast_ref()
    }

    pub fn attributes(&self) -> &Attributes {
        &self.contents().attributes
    }

    fn contents(&self) -> &Contents {
        match &self.0 {
            Kind::Builtin(_) => BUILTIN_CONTENTS
                .with_borrow_mut(|all| *all.entry(self.identity()).or_insert_with(|| Box::leak(Box::default()))),
            Kind::Made(made) => &made.contents,
        }
    }

    /// Its built-in name, or that of the global variable it was first assigned to.
    pub fn name(&self) -> Option<Rc<str>> {
        match &self.0 {
            Kind::Builtin(class) => Some(class.name.into()),
            Kind::Made(made) => made.contents.attributes.name(),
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
