//! The interpreter as a value, within this process.

mod cycles;
mod formulas;
mod free_names;
mod isolation;

use torus::embedding::{Interpreter, Stopper, with_threads};

fn interpreter() -> Interpreter {
    Interpreter::new(&Stopper::default())
}

trait Succeeding {
    /// The text of the last value of code that must not fail.
    fn text(&self, code: &str) -> String;
}

impl Succeeding for Interpreter {
    #[track_caller]
    fn text(&self, code: &str) -> String {
        self.run(code).unwrap_or_else(|failure| panic!("{failure:?} in {code}"))
    }
}

const THREADS: usize = 2;

fn on_interpreter_thread<T: Send>(test: impl FnOnce() -> T + Send) -> T {
    with_threads(THREADS, test).unwrap()
}
