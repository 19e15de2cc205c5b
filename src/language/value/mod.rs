//! The values of the language.

pub mod class;
mod convert;
mod free_names;
mod function;
mod list;
mod name;
mod object;
mod symbol;
mod table;
mod types;

use std::hash::{Hash, Hasher};
use std::rc::Rc;

pub use class::Class;
pub use convert::{Comparison, FromValue, HasClass};
pub(super) use free_names::readings_with_names;
pub(super) use function::Body;
pub use function::Function;
pub use list::{List, MutableList};
pub use name::{IndexedVariable, IndexedVariableTable, Name};
pub use object::{Attributes, Object, Precedence, hash_of};
pub(super) use symbol::Status;
pub use symbol::Symbol;
pub use table::Table;
pub use types::Type;
pub(super) use types::new_identity;

use super::{Net, Trace, Tracer, limits};
use crate::algebra::number::{Integer, Rational};

/// A value, cheap to clone. `==` and `Hash` are the language's `===`.
#[derive(Clone, Default)]
// A tag of a whole word lets the evaluator move values as aligned words.
#[repr(u64)]
pub enum Value {
    #[default]
    Null,
    Boolean(bool),
    Small(i64),
    Real(f64),
    /// An integer that does not fit `Small`.
    Big(Rc<Integer>),
    Rational(Rc<Rational>),
    String(Rc<str>),
    Net(Rc<Net>),
    Symbol(Symbol),
    /// Any immutable list: also a sequence, an array or an option.
    List(List),
    MutableList(MutableList),
    Table(Table),
    Function(Function),
    Type(Type),
    /// A value whose Rust type belongs to a topic.
    Object(Rc<dyn Object>),
}

impl Value {
    #[inline]
    pub fn class(&self) -> Type {
        Type::of(match self {
            Self::Null => &class::NOTHING,
            Self::Boolean(_) => &class::BOOLEAN,
            Self::Small(_) | Self::Big(_) => &class::ZZ,
            Self::Rational(_) => &class::QQ,
            Self::Real(_) => &class::RR,
            Self::String(_) => &class::STRING,
            Self::Net(_) => &class::NET,
            Self::Symbol(symbol) if symbol.is_keyword() => &class::KEYWORD,
            Self::Symbol(_) => &class::SYMBOL,
            Self::List(list) => return list.class().clone(),
            Self::MutableList(list) => return list.class().clone(),
            Self::Table(table) => return table.class().clone(),
            Self::Function(function) => return function.class(),
            Self::Type(class) => return class.class(),
            Self::Object(object) => return object.class(),
        })
    }

    /// Whether this is an instance of the class or of one that inherits from it.
    pub fn is_a(&self, class: &'static Class) -> bool {
        self.class().inherits(&Type::of(class))
    }

    /// A clone, without a call for a small integer.
    #[inline(always)]
    pub(super) fn duplicate(&self) -> Self {
        if let Self::Small(n) = *self { Self::Small(n) } else { self.clone() }
    }

    #[inline(always)]
    pub(super) fn owns_nothing(&self) -> bool {
        matches!(self, Self::Null | Self::Boolean(_) | Self::Small(_) | Self::Real(_))
    }

    /// Whether storing it could close a cycle.
    #[inline]
    pub(super) fn may_lead_back(&self) -> bool {
        match self {
            Self::Symbol(symbol) => !symbol.is_interned(),
            Self::Type(class) => !class.is_builtin(),
            Self::List(_) | Self::MutableList(_) | Self::Table(_) | Self::Function(_) | Self::Object(_) => true,
            _ => false,
        }
    }

    /// Drops, without a call if there is nothing to free.
    #[inline(always)]
    pub(super) fn discard(self) {
        if self.owns_nothing() {
            std::mem::forget(self);
        }
    }

    pub fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    /// Converts as the argument of a built-in is converted, with the same error.
    pub fn to<'a, T: FromValue<'a>>(&'a self) -> super::Result<T> {
        T::from_value(self)
    }

    /// The object that this value is, or that this type carries.
    pub fn object(&self) -> Option<Rc<dyn Object>> {
        match self {
            Self::Object(object) => Some(object.clone()),
            Self::Type(class) => class.object(),
            _ => None,
        }
    }

    pub fn downcast<T: Object>(&self) -> Option<&T> {
        let Self::Object(object) = self else { return None };
        (&**object as &dyn std::any::Any).downcast_ref()
    }

    /// Like [`downcast`](Self::downcast), and also finds the object that a type carries.
    pub fn downcast_rc<T: Object>(&self) -> Option<Rc<T>> {
        (self.object()? as Rc<dyn std::any::Any>).downcast().ok()
    }

    /// The symbol, if this is one without a value or a subscripted one.
    pub(super) fn unassigned_symbol(&self) -> Option<Symbol> {
        let symbol = match self {
            Self::Symbol(symbol) => symbol,
            _ => &self.downcast::<IndexedVariable>()?.symbol,
        };
        (!symbol.is_assigned() && !symbol.is_keyword()).then(|| symbol.clone())
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Null, Self::Null) => true,
            (Self::Boolean(a), Self::Boolean(b)) => a == b,
            (Self::Small(a), Self::Small(b)) => a == b,
            (Self::Real(a), Self::Real(b)) => a == b || a.is_nan() && b.is_nan(),
            (Self::Big(a), Self::Big(b)) => a == b,
            (Self::Rational(a), Self::Rational(b)) => a.numer() == b.numer() && a.denom() == b.denom(),
            (Self::String(a), Self::String(b)) => a == b,
            (Self::Net(a), Self::Net(b)) => a == b,
            (Self::Symbol(a), Self::Symbol(b)) => a == b,
            (Self::List(a), Self::List(b)) => a == b,
            (Self::MutableList(a), Self::MutableList(b)) => a.address() == b.address(),
            (Self::Table(a), Self::Table(b)) => a == b,
            (Self::Function(a), Self::Function(b)) if a.address() == b.address() => true,
            (Self::Type(a), Self::Type(b)) => a == b,
            (Self::Object(a), Self::Object(b)) => {
                limits::descend_or_stop();
                Rc::ptr_eq(a, b) || a.same_as(other)
            }
            (Self::Symbol(_) | Self::Function(_), Self::Function(_) | Self::Type(_) | Self::Object(_))
            | (Self::Function(_) | Self::Type(_) | Self::Object(_), Self::Symbol(_) | Self::Function(_)) => {
                self.is_same_name_as(other)
            }
            _ => false,
        }
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Null => {}
            Self::Boolean(truth) => truth.hash(state),
            Self::Small(integer) => integer.hash(state),
            // Adding zero gives the two zeros one pattern of bits.
            Self::Real(real) => (!real.is_nan()).then(|| (real + 0.0).to_bits()).hash(state),
            Self::Big(integer) => integer.hash(state),
            Self::Rational(rational) => (rational.numer(), rational.denom()).hash(state),
            Self::String(string) => string.hash(state),
            Self::Net(net) => net.hash(state),
            Self::Symbol(symbol) => symbol.hash(state),
            Self::List(list) => {
                limits::descend_or_stop();
                list[..].hash(state);
            }
            Self::MutableList(list) => list.address().hash(state),
            Self::Table(table) => table.hash_code().hash(state),
            Self::Function(_) | Self::Object(_) if let Some(name) = self.builtin_name() => Self::from(name).hash(state),
            Self::Function(function) => function.address().hash(state),
            Self::Type(class) => match class.builtin_name() {
                // As its symbol does.
                Some(name) => name.hash(state),
                None => class.identity().hash(state),
            },
            Self::Object(object) => {
                limits::descend_or_stop();
                object.hash_code().hash(state);
            }
        }
    }
}

impl Trace for Value {
    fn trace(&self, tracer: &mut Tracer) {
        match self {
            Self::Symbol(symbol) => tracer.visit(symbol),
            Self::List(list) => tracer.visit(list),
            Self::MutableList(list) => tracer.visit(list),
            Self::Table(table) => tracer.visit(table),
            Self::Function(function) => tracer.visit(function),
            Self::Type(class) => tracer.visit(class),
            Self::Object(object) => tracer.visit(object),
            _ => return,
        };
    }
}

/// Leaks the contents of a container that is nested so deeply that dropping it would overflow the stack.
fn abandon_if_too_deep(contents: &mut impl Default) {
    if limits::stack_is_exhausted() {
        std::mem::forget(std::mem::take(contents));
    }
}
