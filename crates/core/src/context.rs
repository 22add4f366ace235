//! What a long computation needs from its caller.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::{Error, Result};

/// Lets a computation be stopped, and lends it threads. Clones share both.
#[derive(Clone, Debug)]
pub struct Context {
    interrupt: Arc<AtomicBool>,
    threads: usize,
    /// Started on first use, so that short scripts never pay for it.
    pool: Arc<OnceLock<Option<ThreadPool>>>,
    seed: u64,
}

impl Default for Context {
    fn default() -> Context {
        Context::new(1)
    }
}

impl Context {
    pub fn new(threads: usize) -> Context {
        Context { interrupt: Arc::default(), threads: threads.max(1), pool: Arc::default(), seed: 0x5eed }
    }

    /// Setting this flag, from a signal handler or another thread, makes computations return
    /// [`Error::Interrupted`] until it is cleared.
    pub fn interrupt_flag(&self) -> &Arc<AtomicBool> {
        &self.interrupt
    }

    #[inline]
    pub fn poll(&self) -> Result<()> {
        if self.interrupt.load(Ordering::Relaxed) { Err(Error::Interrupted) } else { Ok(()) }
    }

    pub fn threads(&self) -> usize {
        self.threads
    }

    /// Random numbers that are the same on every run.
    pub fn rng(&self) -> fastrand::Rng {
        fastrand::Rng::with_seed(self.seed)
    }

    /// Maps the items on all threads, keeping their order.
    pub fn parallel_map<T: Send, U: Send>(&self, items: Vec<T>, f: impl Fn(T) -> U + Sync + Send) -> Vec<U> {
        match (items.len() > 1).then(|| self.pool()).flatten() {
            Some(pool) => pool.install(|| items.into_par_iter().map(f).collect()),
            None => items.into_iter().map(f).collect(),
        }
    }

    /// None with one thread, or if the system refuses more.
    pub(crate) fn pool(&self) -> Option<&ThreadPool> {
        let start = || ThreadPoolBuilder::new().num_threads(self.threads).stack_size(64 << 20).build().ok();
        if self.threads > 1 { self.pool.get_or_init(start).as_ref() } else { None }
    }
}
