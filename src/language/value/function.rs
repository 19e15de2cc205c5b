//! Functions as values.

use std::rc::Rc;

use super::{Attributes, Table, Type, Value, class};
use crate::language::evaluate::Closure;
use crate::language::{Generic, Result, limits};

#[derive(Clone)]
pub struct Function(Rc<(Body, Attributes)>);

type Native = dyn Fn(&[Value]) -> Result<Value>;

pub(in crate::language) enum Body {
    Closure(Closure),
    /// Chooses a method by the classes of its arguments. Every built-in is one.
    Generic(Rc<Generic>),
    Native(Box<Native>),
}

impl Function {
    pub(in crate::language) fn new(body: Body) -> Self {
        Self(Rc::new((body, Attributes::default())))
    }

    /// A function written in Rust. It receives its arguments as [`call`](Self::call) does.
    pub fn native(body: impl Fn(&[Value]) -> Result<Value> + 'static) -> Self {
        Self::new(Body::Native(Box::new(body)))
    }

    /// `f x` for one argument, which may itself be a sequence, and `f(a, b, ...)` for any other number.
    #[inline]
    pub fn call(&self, arguments: &[Value]) -> Result<Value> {
        limits::descend()?;
        match self.body() {
            Body::Closure(closure) => closure.call(arguments),
            Body::Generic(generic) => generic.call(arguments, self),
            Body::Native(native) => native(arguments),
        }
    }

    #[inline]
    pub(in crate::language) fn body(&self) -> &Body {
        &self.0.0
    }

    pub fn generic(&self) -> Option<&Rc<Generic>> {
        match self.body() {
            Body::Generic(generic) => Some(generic),
            _ => None,
        }
    }

    pub fn attributes(&self) -> &Attributes {
        &self.0.1
    }

    /// The defaults of its options, if it takes any.
    pub fn options(&self) -> Result<Option<Table>> {
        match self.generic() {
            Some(generic) => generic.defaults(),
            None => self.attributes().fields().field("options").map(|defaults| defaults.to()).transpose(),
        }
    }

    pub(super) fn class(&self) -> Type {
        self.generic().map_or(&class::FUNCTION_CLOSURE, |generic| generic.class()).into()
    }

    pub(super) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

impl From<Generic> for Function {
    fn from(generic: Generic) -> Self {
        Self::new(Body::Generic(Rc::new(generic)))
    }
}
