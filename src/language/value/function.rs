//! Functions as values.

use std::rc::Rc;

use super::{Attributes, Name, Table, Type, Value, class};
use crate::language::evaluate::Closure;
use crate::language::{Generic, Result, Trace, Tracer, limits};

#[derive(Clone)]
pub struct Function(Rc<Contents>);

struct Contents {
    body: Body,
    attributes: Attributes,
}

pub(in crate::language) enum Body {
    Closure(Closure),
    /// Chooses a method by the classes of its arguments. Nearly every built-in is one.
    Generic(Rc<Generic>),
    Native(Box<dyn Native>),
    /// A built-in under a second name. It is a value of its own, since it stands for another symbol.
    Alias(Function),
    /// `f_x`: a function and its first argument.
    Partial(Box<(Function, Value)>),
}

pub(in crate::language) trait Native: Trace {
    fn call(&self, arguments: &[Value]) -> Result<Value>;
}

struct Capturing<T, F> {
    captured: T,
    body: F,
}

impl<T: Trace, F: Fn(&T, &[Value]) -> Result<Value>> Native for Capturing<T, F> {
    fn call(&self, arguments: &[Value]) -> Result<Value> {
        (self.body)(&self.captured, arguments)
    }
}

impl<T: Trace, F> Trace for Capturing<T, F> {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.captured);
    }
}

impl Function {
    pub(in crate::language) fn new(body: Body) -> Self {
        Self(Rc::new(Contents { body, attributes: Attributes::default() }))
    }

    /// A function written in Rust. It receives its arguments as [`call`](Self::call) does.
    ///
    /// A cycle through a value that the closure holds is never freed: prefer [`capturing`](Self::capturing).
    pub fn native(body: impl Fn(&[Value]) -> Result<Value> + 'static) -> Self {
        let body = move |_: &Value, arguments: &[Value]| body(arguments);
        Self::new(Body::Native(Box::new(Capturing { captured: Value::Null, body })))
    }

    /// A function written in Rust that holds values, where the collector of cycles sees them.
    pub fn capturing<T: Trace + 'static>(captured: T, body: fn(&T, &[Value]) -> Result<Value>) -> Self {
        Self::new(Body::Native(Box::new(Capturing { captured, body })))
    }

    pub fn with_first_argument(self, first: Value) -> Self {
        Self::new(Body::Partial(Box::new((self, first))))
    }

    /// `f x` for one argument, which may itself be a sequence, and `f(a, b, ...)` for any other number.
    #[inline]
    pub fn call(&self, arguments: &[Value]) -> Result<Value> {
        limits::descend()?;
        match self.body() {
            Body::Closure(closure) => closure.call(arguments),
            Body::Generic(generic) => generic.call(arguments, self),
            Body::Native(native) => native.call(arguments),
            Body::Alias(original) => original.call_after(&[], arguments),
            Body::Partial(parts) => parts.0.call_after(std::slice::from_ref(&parts.1), arguments),
        }
    }

    /// Calls with the fixed argument, if there is one, before the others.
    #[inline(never)]
    fn call_after(&self, fixed: &[Value], arguments: &[Value]) -> Result<Value> {
        match fixed {
            [first] => self.call(&[first.spread(), Value::packed(arguments).spread()].concat()),
            _ => self.call(arguments),
        }
    }

    #[inline]
    pub(in crate::language) fn body(&self) -> &Body {
        &self.0.body
    }

    /// The function itself, or that for which it is an alias.
    pub(in crate::language) fn original(&self) -> &Self {
        if let Body::Alias(original) = self.body() { original } else { self }
    }

    pub fn generic(&self) -> Option<&Rc<Generic>> {
        match self.original().body() {
            Body::Generic(generic) => Some(generic),
            _ => None,
        }
    }

    pub fn attributes(&self) -> &Attributes {
        &self.0.attributes
    }

    /// The defaults of its options, if it takes any.
    pub fn options(&self) -> Result<Option<Table>> {
        match self.generic() {
            Some(generic) => generic.defaults(),
            None => self.original().attributes().fields().field("options").map(|defaults| defaults.to()).transpose(),
        }
    }

    /// The subscripted variable that `f_i` stands for, if `f` is built in.
    pub(in crate::language) fn subscripted_name(&self) -> Option<Name> {
        let Body::Partial(parts) = self.body() else { return None };
        let (function, index) = &**parts;
        Some(Name::indexed(function.attributes().builtin_symbol()?, index))
    }

    /// Whether it is `f_i` for a built-in `f` that cannot be called with `i` first, and so can only be a variable.
    pub(super) fn is_only_a_name(&self) -> bool {
        let Body::Partial(parts) = self.body() else { return false };
        let (function, index) = &**parts;
        let Some((methods, first)) = function.generic().zip(index.spread().first()) else { return false };
        self.subscripted_name().is_some() && !methods.may_begin_with(first)
    }

    pub(super) fn class(&self) -> Type {
        self.generic().map_or(&class::FUNCTION_CLOSURE, |generic| generic.class()).into()
    }

    pub(in crate::language) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

impl From<Generic> for Function {
    fn from(generic: Generic) -> Self {
        Self::new(Body::Generic(Rc::new(generic)))
    }
}

impl Trace for Function {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.0);
    }
}

impl Trace for Contents {
    fn trace(&self, tracer: &mut Tracer) {
        match &self.body {
            Body::Closure(closure) => tracer.visit(closure),
            Body::Generic(generic) => tracer.visit(generic),
            Body::Native(native) => tracer.visit(&**native),
            Body::Alias(original) => tracer.visit(original),
            Body::Partial(parts) => tracer.visit(&**parts),
        };
        tracer.visit(&self.attributes);
    }
}
