//! State of the built-ins, kept by each session for itself.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::current;

/// A `static` that has one value in each session, made on first use. It is to a session what `thread_local!` is to a
/// thread.
pub struct PerSession<T> {
    position: OnceLock<usize>,
    initial: fn() -> T,
}

/// The values that one session has for the statics.
#[derive(Default)]
pub(super) struct Slots(RefCell<Vec<Option<Rc<dyn Any>>>>);

impl Slots {
    fn get(&self, position: usize) -> Option<Rc<dyn Any>> {
        self.0.borrow().get(position)?.clone()
    }

    fn set(&self, position: usize, value: Rc<dyn Any>) {
        let mut slots = self.0.borrow_mut();
        if slots.len() <= position {
            slots.resize(position + 1, None);
        }
        slots[position] = Some(value);
    }

    pub fn clear(&self) {
        self.0.take();
    }
}

impl<T: 'static> PerSession<T> {
    pub const fn new(initial: fn() -> T) -> Self {
        Self { position: OnceLock::new(), initial }
    }

    /// Its value in the current session.
    pub fn get(&self) -> Rc<T> {
        static POSITIONS_TAKEN: AtomicUsize = AtomicUsize::new(0);
        let position = *self.position.get_or_init(|| POSITIONS_TAKEN.fetch_add(1, Relaxed));
        let session = current();
        if let Some(value) = session.slots.get(position) {
            return value.downcast().expect("each static has a position of its own");
        }
        let value = Rc::new((self.initial)());
        session.slots.set(position, value.clone());
        value
    }

    pub fn with<R>(&self, work: impl FnOnce(&T) -> R) -> R {
        work(&self.get())
    }
}

impl<T: 'static> PerSession<RefCell<T>> {
    pub fn with_borrow<R>(&self, work: impl FnOnce(&T) -> R) -> R {
        work(&self.get().borrow())
    }

    pub fn with_borrow_mut<R>(&self, work: impl FnOnce(&mut T) -> R) -> R {
        work(&mut self.get().borrow_mut())
    }

    pub fn set(&self, value: T) {
        self.get().replace(value);
    }
}
