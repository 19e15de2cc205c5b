//! Stop flags. They form a tree under the flag of the process, and each thread obeys one flag and its ancestors.

use std::cell::OnceCell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use rayon::{ThreadPoolBuildError, ThreadPoolBuilder};

use super::Stop;

/// How many flags hold a request. While none does, a checkpoint need not find out which flag it obeys.
pub(super) static REQUESTS: AtomicUsize = AtomicUsize::new(0);
/// Likewise, how many flags wait for a report of progress.
pub(super) static LISTENERS: AtomicUsize = AtomicUsize::new(0);

static PROCESS: LazyLock<Flag> = LazyLock::new(|| Flag::under(None));

/// Stops the computations that obey it or one of its descendants, and hears of their progress. Clones are one flag.
#[derive(Clone)]
pub(crate) struct Flag(Arc<Node>);

struct Node {
    parent: Option<Flag>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    request: Option<Stop>,
    is_listening: bool,
    progress: Option<String>,
}

/// The flag that a thread obeys. The threads of a pool share one, so that they change flags together.
type Obeyed = Arc<Mutex<Flag>>;

thread_local! {
    static OBEYED: OnceCell<Obeyed> = const { OnceCell::new() };
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn with_obeyed<T>(work: impl FnOnce(&Obeyed) -> T) -> T {
    OBEYED.with(|obeyed| work(obeyed.get_or_init(|| Arc::new(Mutex::new(Flag::process().clone())))))
}

impl Flag {
    fn under(parent: Option<Self>) -> Self {
        Self(Arc::new(Node { parent, state: Mutex::default() }))
    }

    /// The ancestor of all flags, which a thread obeys until it is given another.
    pub fn process() -> &'static Self {
        &PROCESS
    }

    /// A flag that nobody else can reach, for work that must be finished whatever has been requested.
    pub fn detached() -> Self {
        Self::under(None)
    }

    /// The flag that this thread obeys.
    pub fn current() -> Self {
        with_obeyed(|obeyed| lock(obeyed).clone())
    }

    /// A new flag that stops when this one does. Its own requests do not reach this one.
    pub fn child(&self) -> Self {
        Self::under(Some(self.clone()))
    }

    /// Makes this thread obey the flag from now on.
    pub fn install(&self) {
        with_obeyed(|obeyed| *lock(obeyed) = self.clone());
    }

    /// Makes this thread obey the flag until the result is dropped. Under [`with_own_pool`], the whole pool does.
    #[must_use]
    pub fn obey(&self) -> impl Sized + use<> {
        struct Restoring(Flag);
        impl Drop for Restoring {
            fn drop(&mut self) {
                self.0.install();
            }
        }
        let previous = Restoring(Self::current());
        self.install();
        previous
    }

    /// Asks the computations under this flag to stop. The request stands until [`resume`](Self::resume).
    pub fn request(&self, reason: Stop) {
        if self.state().request.replace(reason).is_none() {
            REQUESTS.fetch_add(1, Relaxed);
        }
    }

    /// Withdraws this flag's own request, and forgets the last report of progress.
    pub fn resume(&self) {
        self.state().reset();
    }

    /// The request that applies here. An ancestor's goes first, since it stops more.
    pub fn requested(&self) -> Option<Stop> {
        self.lineage().filter_map(|flag| flag.state().request.clone()).last()
    }

    /// The latest report of progress, for a thread that polls while another computes. Each call asks for a fresh one.
    pub fn progress(&self) -> Option<String> {
        let mut state = self.state();
        if !state.is_listening {
            state.is_listening = true;
            LISTENERS.fetch_add(1, Relaxed);
        }
        state.progress.clone()
    }

    pub(super) fn has_listener(&self) -> bool {
        self.lineage().any(|flag| flag.state().is_listening)
    }

    pub(super) fn report(&self, progress: &str) {
        for flag in self.lineage() {
            let mut state = flag.state();
            state.stop_listening();
            state.progress = Some(progress.into());
        }
    }

    fn lineage(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |flag| flag.0.parent.as_ref())
    }

    fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.0.state)
    }
}

impl State {
    fn stop_listening(&mut self) {
        if std::mem::take(&mut self.is_listening) {
            LISTENERS.fetch_sub(1, Relaxed);
        }
    }

    fn reset(&mut self) {
        if self.request.take().is_some() {
            REQUESTS.fetch_sub(1, Relaxed);
        }
        self.stop_listening();
        self.progress = None;
    }
}

impl Drop for State {
    fn drop(&mut self) {
        self.reset();
    }
}

/// Runs `work` in a thread pool of its own, whose threads all obey whichever flag `work` does.
///
/// The threads of rayon's global pool serve everyone, so they obey only the flag of the process.
pub(crate) fn with_own_pool<T: Send>(
    pool: ThreadPoolBuilder,
    work: impl FnOnce() -> T + Send,
) -> Result<T, ThreadPoolBuildError> {
    let shared = Arc::new(Mutex::new(Flag::current()));
    let join = move |_| {
        OBEYED.with(|obeyed| {
            obeyed.get_or_init(|| shared.clone());
        });
    };
    Ok(pool.start_handler(join).build()?.install(work))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::{checkpoint, guard, report};

    fn outcome_under(flag: &Flag) -> Result<(), Stop> {
        let _obeying = flag.obey();
        guard(checkpoint)
    }

    #[test]
    fn a_request_reaches_descendants_only() {
        let parent = Flag::current().child();
        let child = parent.child();
        let sibling = parent.child();
        child.request(Stop::Interrupted);
        assert_eq!(outcome_under(&child), Err(Stop::Interrupted));
        assert_eq!(outcome_under(&sibling), Ok(()));
        assert_eq!(outcome_under(&parent), Ok(()));
        parent.request(Stop::TimeLimit);
        assert_eq!(outcome_under(&child), Err(Stop::TimeLimit));
        assert_eq!(guard(checkpoint), Ok(()));
        parent.resume();
        assert_eq!(outcome_under(&sibling), Ok(()));
    }

    #[test]
    fn progress_goes_to_ancestors_only() {
        let parent = Flag::current().child();
        let stranger = Flag::current().child();
        assert_eq!((parent.progress(), stranger.progress()), (None, None));
        let _obeying = parent.child().obey();
        report(|| "halfway".into());
        assert_eq!((parent.progress(), stranger.progress()), (Some("halfway".into()), None));
    }

    #[test]
    fn a_pool_changes_flags_with_its_work() {
        let stopped = Flag::current().child();
        stopped.request(Stop::Interrupted);
        let on_every_thread = || rayon::broadcast(|_| guard(checkpoint).is_err());
        let work = || {
            let obeying = stopped.obey();
            assert_eq!(on_every_thread(), [true; 3]);
            drop(obeying);
            assert_eq!(on_every_thread(), [false; 3]);
        };
        with_own_pool(ThreadPoolBuilder::new().num_threads(3), work).unwrap();
    }
}
