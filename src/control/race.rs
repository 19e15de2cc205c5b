//! Two routes to one result, side by side. The first to arrive stops the other.

use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::{Flag, Stop, checkpoint, guard, stop};
use crate::{Error, Result};

/// How often the waiting thread looks for a request to stop.
const POLLING: Duration = Duration::from_millis(20);

/// How a route ended: with a result, by a stop, or by a panic.
type Arrival<T> = thread::Result<std::result::Result<Result<T>, Stop>>;

/// Stops whatever still runs when the race is left, in whichever way.
struct Finish(Flag);

impl Drop for Finish {
    fn drop(&mut self) {
        self.0.request(Stop::Interrupted);
    }
}

/// The result of whichever route is first. The favourite has all threads, and the rival one more. A route that runs into
/// a limit leaves the race to the other.
pub(crate) fn race<T: Send + 'static>(
    favourite: impl FnOnce() -> Result<T> + Send + 'static,
    rival: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    let finish = Finish(Flag::current().child());
    let (Some(wide), Some(narrow)) = (pool(rayon::current_num_threads(), &finish.0), pool(1, &finish.0)) else {
        return favourite();
    };
    let (sender, receiver) = mpsc::channel();
    start(&wide, favourite, sender.clone());
    start(&narrow, rival, sender);
    let arrival = match wait(&receiver) {
        Ok(Ok(Err(Error::Limit(_))) | Err(Stop::TooLarge(_))) => wait(&receiver),
        first => first,
    };
    arrival.unwrap_or_else(|payload| panic::resume_unwind(payload)).unwrap_or_else(|reason| stop(reason))
}

/// `None` if the system has no more threads to give.
fn pool(threads: usize, flag: &Flag) -> Option<ThreadPool> {
    let flag = flag.clone();
    ThreadPoolBuilder::new().num_threads(threads).start_handler(move |_| flag.install()).build().ok()
}

fn start<T: Send + 'static>(
    pool: &ThreadPool,
    route: impl FnOnce() -> Result<T> + Send + 'static,
    sender: Sender<Arrival<T>>,
) {
    pool.spawn(move || {
        let arrival = panic::catch_unwind(AssertUnwindSafe(|| guard(route)));
        // Nobody waits for the loser.
        let _ = sender.send(arrival);
    });
}

fn wait<T>(receiver: &Receiver<T>) -> T {
    loop {
        match receiver.recv_timeout(POLLING) {
            Ok(arrival) => return arrival,
            Err(RecvTimeoutError::Timeout) => checkpoint(),
            Err(RecvTimeoutError::Disconnected) => unreachable!("each route reports how it ended"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn endless(_alive: Sender<()>) -> Result<u8> {
        loop {
            checkpoint();
            thread::sleep(Duration::from_millis(1));
        }
    }

    #[test]
    fn either_route_can_win_and_the_other_ends() {
        let (alive, ended) = mpsc::channel();
        let also_alive = alive.clone();
        assert_eq!(race(|| endless(alive), || Ok(1)), Ok(1));
        assert_eq!(race(|| Ok(2), || endless(also_alive)), Ok(2));
        assert!(ended.recv().is_err());
    }

    #[test]
    fn a_limit_counts_only_if_both_meet_one() {
        let refusal = || Err(Error::limit("too large"));
        let slow = || {
            thread::sleep(POLLING);
            Ok(3)
        };
        assert_eq!(race(refusal, slow), Ok(3));
        assert_eq!(race(refusal, refusal), refusal());
    }
}
