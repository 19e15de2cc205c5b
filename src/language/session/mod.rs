//! The interpreter as a value.
//!
//! A client makes a [`Session`] and [enters](Session::enter) it to run code. For the length of that call the session is
//! the current one of its thread, so a built-in needs no context argument. Nothing else outlasts a statement: what a
//! built-in must remember goes into a [`PerSession`].

mod slots;
mod statements;

use std::cell::RefCell;
use std::rc::Rc;

pub use slots::PerSession;
use slots::Slots;
pub use statements::{guarded, run_source, run_source_with, run_statement};
pub(super) use statements::{library_value, load_library};

use super::Catalog;
use super::cycles::Collector;
use super::globals::Globals;
use super::output::{Console, Output};
use crate::control::Flag;

/// One interpreter, with all that its scripts have defined. Values belong to the session that made them.
pub struct Session {
    state: Rc<State>,
    flag: Flag,
}

pub(super) struct State {
    pub globals: Globals,
    pub output: Output,
    pub collector: Collector,
    slots: Slots,
}

thread_local! {
    static CURRENT: RefCell<Option<Rc<State>>> = const { RefCell::new(None) };
}

/// The session that this thread has entered.
#[inline]
pub(super) fn current() -> Rc<State> {
    CURRENT.with_borrow(Option::clone).expect("the language runs only within a session")
}

/// Frees the cycles that the current session can no longer reach. That also happens by itself as code runs.
pub fn collect_cycles() {
    current().collector.collect();
}

impl Session {
    /// A session that has these built-ins, prints to the console, and stops when the flag asks for it.
    ///
    /// Its thread must have been [prepared](super::limits::mark_stack) for deep recursion.
    pub fn new(catalog: &'static Catalog, console: impl Console + 'static, flag: Flag) -> Self {
        let state = State {
            globals: Globals::new(catalog),
            output: Output::to(console),
            collector: Collector::new(),
            slots: Slots::default(),
        };
        Self { state: Rc::new(state), flag }
    }

    /// Runs `work` with this as the current session. It may enter another in turn.
    pub fn enter<T>(&self, work: impl FnOnce() -> T) -> T {
        struct Leaving(Option<Rc<State>>);
        impl Drop for Leaving {
            fn drop(&mut self) {
                CURRENT.set(self.0.take());
            }
        }
        let _obeying = self.flag.obey();
        let _leaving = Leaving(CURRENT.replace(Some(self.state.clone())));
        work()
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        // Open files are finished now, and a request that still stands must not cut that short.
        self.flag = Flag::detached();
        self.enter(|| {
            self.state.globals.clear();
            self.state.slots.clear();
            collect_cycles();
        });
    }
}
