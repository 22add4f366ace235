//! The processor as a computation sees it: threads, an instruction set, and a flag that says stop.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use ecart_numbers::limits;
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::Kernel;

/// Workers also run recursive algorithms on large input.
const STACK_BYTES: usize = 16 << 20;

/// The interrupt flag was set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interrupted;

/// Clones share the threads and the flag.
#[derive(Clone, Debug)]
pub struct Workers {
    pub kernel: Kernel,
    pub interrupt: Arc<AtomicBool>,
    threads: usize,
    /// Started on first use, so that short scripts never pay for it. None if the system refuses threads.
    pool: Arc<OnceLock<Option<ThreadPool>>>,
}

impl Workers {
    pub fn new(threads: usize) -> Workers {
        Workers {
            kernel: Kernel::fastest(),
            interrupt: Arc::default(),
            threads: threads.max(1),
            pool: Arc::default(),
        }
    }

    /// The same workers, for a task that has one thread to itself.
    pub fn single(&self) -> Workers {
        Workers { threads: 1, ..self.clone() }
    }

    pub fn threads(&self) -> usize {
        self.threads
    }

    #[inline]
    pub fn poll(&self) -> Result<(), Interrupted> {
        if self.interrupt.load(Ordering::Relaxed) { Err(Interrupted) } else { Ok(()) }
    }

    /// Maps the items side by side, keeping their order.
    pub fn map<T: Send, U: Send>(&self, items: Vec<T>, task: impl Fn(T) -> U + Sync + Send) -> Vec<U> {
        match (items.len() > 1).then(|| self.pool()).flatten() {
            Some(pool) => {
                let is_watched = limits::is_watching();
                pool.install(|| {
                    items.into_par_iter().map(|item| self.run(is_watched, || task(item))).collect()
                })
            }
            None => items.into_iter().map(task).collect(),
        }
    }

    /// A task stops at checkpoints if the thread that set it does.
    fn run<T>(&self, is_watched: bool, task: impl FnOnce() -> T) -> T {
        if is_watched { limits::watching(&self.interrupt, task) } else { task() }
    }

    fn pool(&self) -> Option<&ThreadPool> {
        let builder = || ThreadPoolBuilder::new().num_threads(self.threads).stack_size(STACK_BYTES);
        // A caller that works along need not sleep and be woken for each task. It can only ever join one pool.
        let start = || builder().use_current_thread().build().or_else(|_| builder().build()).ok();
        (self.threads > 1).then(|| self.pool.get_or_init(start))?.as_ref()
    }
}
