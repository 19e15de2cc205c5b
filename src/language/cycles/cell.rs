//! A cell whose contents may refer back to its owner.

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use super::{Container, Trace, Tracer, Watch};

/// A `RefCell` that the collector empties once nothing can reach it. Its owner must [visit](Tracer::visit) it.
#[derive(Default)]
pub struct TracedCell<T>(Rc<Contents<T>>);

#[derive(Default)]
struct Contents<T> {
    value: RefCell<T>,
    watch: Watch,
}

impl<T: Trace + Default + 'static> TracedCell<T> {
    pub fn borrow(&self) -> Ref<'_, T> {
        self.0.value.borrow()
    }

    pub fn update(&self, change: impl FnOnce(&mut T)) {
        change(&mut self.0.value.borrow_mut());
        self.0.watch.start(&self.0);
    }
}

impl<T: Trace + Clone + 'static> TracedCell<Option<T>> {
    pub fn get_or_init(&self, make: impl FnOnce() -> T) -> T {
        if let Some(known) = &*self.borrow() {
            return known.clone();
        }
        let made = make();
        self.update(|value| *value = Some(made.clone()));
        made
    }
}

impl<T: Trace + 'static> Trace for TracedCell<T> {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.0);
    }
}

impl<T: Trace> Trace for Contents<T> {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(&self.value);
    }
}

impl<T: Trace + Default> Container for Contents<T> {
    fn clear(&self) {
        self.value.take();
    }
}
