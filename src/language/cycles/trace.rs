//! How a value tells the collector what it refers to.

use std::cell::{OnceCell, RefCell};

use super::Tracer;

/// A type that may hold references to values of the language.
pub trait Trace {
    /// [Visits](Tracer::visit) the parts that `self` owns, each once, and an `Rc` itself rather than what is behind it.
    ///
    /// A part that is left out only keeps the cycles through it from being freed. One that is visited twice, or is not
    /// owned, can make a value in use pass for garbage.
    fn trace(&self, tracer: &mut Tracer);
}

impl<T: Trace> Trace for [T] {
    fn trace(&self, tracer: &mut Tracer) {
        for item in self {
            tracer.visit(item);
        }
    }
}

impl<T: Trace> Trace for Vec<T> {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(self.as_slice());
    }
}

impl<T: Trace> Trace for Option<T> {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(self.as_slice());
    }
}

impl<A: Trace, B: Trace> Trace for (A, B) {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.0).visit(&self.1);
    }
}

impl<T: Trace> Trace for OnceCell<T> {
    fn trace(&self, tracer: &mut Tracer) {
        if let Some(contents) = self.get() {
            tracer.visit(contents);
        }
    }
}

impl<T: Trace> Trace for RefCell<T> {
    /// Contents that are being changed are in use, and so they rightly seem to be held from outside.
    fn trace(&self, tracer: &mut Tracer) {
        if let Ok(contents) = self.try_borrow() {
            tracer.visit(&*contents);
        }
    }
}
