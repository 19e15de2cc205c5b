//! Frees values that refer to each other in a cycle, which reference counts alone never do.
//!
//! Values are built from older ones, so only a store into an existing container can close a cycle. Each container that
//! has had such a store is [watched](Watch). Now and then all that the watched containers reach is put to trial
//! deletion: what is referred to only from within is garbage, and emptying its containers lets the counts free it.

mod cell;
mod trace;
mod trial;

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};
use std::time::{Duration, Instant};

pub use cell::TracedCell;
pub use trace::Trace;
pub use trial::Tracer;

use super::session;

/// So many containers pay for the fixed cost of a collection.
const LEAST_BATCH: usize = 256;
/// A few containers can hold much memory, so time calls for a collection too: this long after the last at the earliest.
const LEAST_PAUSE: Duration = Duration::from_millis(10);
/// And no sooner than this many times its duration, which bounds the share of the time that such collections take.
const PAUSE_FACTOR: u32 = 20;

/// A container that can be stored into after it is made.
pub(super) trait Container: Trace {
    /// Drops all that has been stored.
    fn clear(&self);
}

/// Whether the collector knows of a container.
#[derive(Default)]
pub(super) struct Watch(Cell<bool>);

impl Watch {
    /// To be called when the container has been given a value that may lead back to it. This may collect.
    #[inline]
    pub fn start<T: Container + 'static>(&self, container: &Rc<T>) {
        if !self.0.replace(true) {
            watch(Rc::<T>::downgrade(container));
        }
    }
}

#[inline(never)]
fn watch(container: Weak<dyn Container>) {
    let collector = &session::current().collector;
    collector.watched.borrow_mut().push(container);
    if collector.is_due() {
        collector.collect();
    }
}

pub(super) struct Collector {
    watched: RefCell<Vec<Weak<dyn Container>>>,
    /// The next collection comes when so many containers are watched, or else at this time.
    due_count: Cell<usize>,
    due_time: Cell<Instant>,
}

impl Collector {
    pub fn new() -> Self {
        Self {
            watched: RefCell::default(),
            due_count: LEAST_BATCH.into(),
            due_time: (Instant::now() + LEAST_PAUSE).into(),
        }
    }

    fn is_due(&self) -> bool {
        self.watched.borrow().len() >= self.due_count.get() || Instant::now() >= self.due_time.get()
    }

    pub fn collect(&self) {
        let start = Instant::now();
        let candidates = self.watched.take().iter().filter_map(Weak::upgrade).collect();
        let verdict = trial::judge(candidates);
        // The survivors are traced again each time. As many new containers as that takes steps keep the total linear.
        self.due_count.set(verdict.alive.len() + verdict.steps_through_alive + LEAST_BATCH);
        self.due_time.set(Instant::now() + LEAST_PAUSE.max(start.elapsed() * PAUSE_FACTOR));
        self.watched.borrow_mut().extend(verdict.alive.iter().map(Rc::downgrade));
        for container in &verdict.garbage {
            container.clear();
        }
    }
}
