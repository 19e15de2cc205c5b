//! Two sessions in one process know nothing of each other.

use std::any::Any;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::thread;

use torus::control::{self, Stop};
use torus::embedding::{Interpreter, Stopper};

use super::{Succeeding, THREADS, interpreter, on_interpreter_thread};

static SPINNING: AtomicUsize = AtomicUsize::new(0);
static IS_RELEASED: AtomicBool = AtomicBool::new(false);

/// Keeps the whole pool busy until it is released.
fn spin() -> Box<dyn Any> {
    rayon::broadcast(|_| {
        SPINNING.fetch_add(1, SeqCst);
        while !IS_RELEASED.load(SeqCst) {
            control::checkpoint();
            thread::yield_now();
        }
    });
    Box::new(())
}

#[test]
fn variables_methods_and_output_are_apart() {
    on_interpreter_thread(|| {
        let (first, second) = (interpreter(), interpreter());
        first.text("x = 1; sum = 2; protect y; String + String := concatenate; net ZZ := n -> \"n\"; ZZ#1 = 2");
        first.text("(ZZ/7).mark = 1; QQ.mark = 1; printingPrecision = 2; print 5; << \"unfinished\"");
        assert_eq!(second.text("y = 3; print 5; (x, sum {y}, try \"a\" + \"b\" else 0, 1.2345)"), "(x,3,0,1.2345)");
        assert_eq!(second.text("(ZZ#?1, (ZZ/7).?mark, QQ.?mark)"), "(false,false,false)");
        assert_eq!(first.text("(x, sum, \"a\" + \"b\", ZZ#1, (ZZ/7).mark, QQ.mark)"), "(1,2,ab,2,1,1)");
        assert_eq!(first.take_printed(), "n\n");
        assert_eq!(second.take_printed(), "5\n");
    });
}

#[test]
fn random_streams_are_apart() {
    on_interpreter_thread(|| {
        let (first, second) = (interpreter(), interpreter());
        first.text("setRandomSeed 5");
        second.text("setRandomSeed 5");
        for _ in 0..3 {
            assert_eq!(first.text("random 10^30"), second.text("random 10^30"));
        }
    });
}

#[test]
fn files_are_loaded_and_finished_by_each() {
    on_interpreter_thread(|| {
        let folder = tempfile::tempdir().unwrap();
        let (library, log) = (folder.path().join("library.tor"), folder.path().join("log"));
        std::fs::write(&library, "loads += 1").unwrap();
        let (first, second) = (interpreter(), interpreter());
        for client in [&first, &second] {
            assert_eq!(client.text(&format!("loads = 0; needs {library:?}; needs {library:?}; loads")), "1");
        }
        first.text(&format!("file = openOut {log:?}; file << \"no end of line\""));
        drop(second);
        assert_eq!(std::fs::read_to_string(&log).unwrap(), "");
        drop(first);
        assert_eq!(std::fs::read_to_string(&log).unwrap(), "no end of line");
    });
}

#[test]
fn one_may_run_within_another_that_is_being_stopped() {
    on_interpreter_thread(|| {
        let stopper = Stopper::default();
        let outer = Interpreter::new(&stopper);
        let within = stopper.clone();
        let run_another = move || {
            within.request(Stop::TimeLimit);
            assert_eq!(interpreter().text("x = 2"), "2");
            Box::new(()) as Box<dyn Any>
        };
        outer.define("runAnother", Box::new(run_another));
        assert_eq!(outer.run("x = 1; runAnother(); x = 3").unwrap_err().message, "the time limit was reached");
        stopper.resume();
        assert_eq!(outer.text("x"), "1");
    });
}

#[test]
fn a_stop_ends_the_parallel_work_of_one_alone() {
    let run = |stopper: Stopper| {
        let client = Interpreter::new(&stopper);
        client.define("spin", Box::new(spin));
        client.run("spin(); 1")
    };
    let start = |stopper| thread::spawn(move || on_interpreter_thread(|| run(stopper)));
    let stopper = Stopper::default();
    let stopped = start(stopper.clone());
    let spared = start(Stopper::default());
    while SPINNING.load(SeqCst) < 2 * THREADS {
        thread::yield_now();
    }
    stopper.request(Stop::Interrupted);
    assert_eq!(stopped.join().unwrap().unwrap_err().message, "interrupted");
    IS_RELEASED.store(true, SeqCst);
    assert_eq!(spared.join().unwrap(), Ok("1".into()));
}
