//! What a long computation needs from its caller.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use ecart_linalg::{Kernel, Solver, Workers};
use ecart_numbers::PrimeField;

use crate::standard_basis::Forced;
use crate::{Error, Progress, Result};

const SEED: u64 = 0x5eed;

/// Lets a computation be stopped, and lends it threads. Clones share both.
#[derive(Clone)]
pub struct Context {
    workers: Workers,
    is_certifying: bool,
    forced: Forced,
    observer: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
    supervisor: Option<Arc<dyn Fn(u64) -> Result<()> + Send + Sync>>,
}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Context").field("workers", &self.workers).finish_non_exhaustive()
    }
}

impl Default for Context {
    fn default() -> Context {
        Context::new(1)
    }
}

impl Context {
    /// The first thread that shares out work counts as one of these, and stays a member of their rayon pool.
    pub fn new(threads: usize) -> Context {
        Context {
            workers: Workers::new(threads),
            is_certifying: false,
            forced: Forced::default(),
            observer: None,
            supervisor: None,
        }
    }

    /// Has computations tell their progress to a function, from any of their threads.
    pub fn with_observer(mut self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Context {
        self.observer = Some(Arc::new(observer));
        self
    }

    pub(crate) fn report(&self, progress: Progress) {
        self.observer.iter().for_each(|observer| observer(progress));
    }

    /// Has computations tell their work to a function, which can stop them with an error. So one that is not `async`
    /// can be held to a budget, or give turns to a rival.
    pub(crate) fn supervised(
        &self,
        supervisor: impl Fn(u64) -> Result<()> + Send + Sync + 'static,
    ) -> Context {
        let outer = self.clone();
        let both = move |work| outer.spend(work).and_then(|()| supervisor(work));
        Context { supervisor: Some(Arc::new(both)), ..self.clone() }
    }

    pub(crate) fn is_supervised(&self) -> bool {
        self.supervisor.is_some()
    }

    /// Announces work, in units of about a nanosecond.
    pub(crate) fn spend(&self, work: u64) -> Result<()> {
        self.supervisor.as_ref().map_or(Ok(()), |supervisor| supervisor(work))
    }

    /// Allows only proved steps, so that no result rests on a random choice. Over Q this may take far longer.
    pub fn certifying(self) -> Context {
        Context { is_certifying: true, ..self }
    }

    pub fn is_certifying(&self) -> bool {
        self.is_certifying
    }

    /// Forces an instruction set for linear algebra: `avx512`, `avx2` or `portable`. No result depends on it.
    pub fn with_kernel(mut self, name: &str) -> Result<Context> {
        let Some(kernel) = Kernel::available().find(|kernel| kernel.name() == name) else {
            let names: Vec<&str> = Kernel::available().map(Kernel::name).collect();
            let message = format!("this processor has no kernel `{name}`; it has {}", names.join(", "));
            return Err(Error::InvalidArgument(message));
        };
        self.workers.kernel = kernel;
        Ok(self)
    }

    /// Forces the method for standard bases wherever it applies, by names with commas between them, such as
    /// `homogenized,f4`. Under a global ordering no basis depends on it.
    pub fn with_method(self, names: &str) -> Result<Context> {
        Ok(Context { forced: Forced::parse(names)?, ..self })
    }

    pub(crate) fn forced(&self) -> &Forced {
        &self.forced
    }

    /// The name of the instruction set in use.
    pub fn kernel(&self) -> &'static str {
        self.workers.kernel.name()
    }

    /// Setting this flag, from a signal handler or another thread, makes computations return
    /// [`Error::Interrupted`] until it is cleared.
    pub fn interrupt_flag(&self) -> &Arc<AtomicBool> {
        &self.workers.interrupt
    }

    #[inline]
    pub fn poll(&self) -> Result<()> {
        Ok(self.workers.poll()?)
    }

    pub fn threads(&self) -> usize {
        self.workers.threads()
    }

    /// Random numbers that are the same on every run.
    pub fn rng(&self) -> fastrand::Rng {
        fastrand::Rng::with_seed(SEED)
    }

    /// Maps the items on all threads, keeping their order.
    pub fn parallel_map<T: Send, U: Send>(&self, items: Vec<T>, f: impl Fn(T) -> U + Sync + Send) -> Vec<U> {
        self.workers.map(items, f)
    }

    /// For one of several tasks that already fill the threads.
    pub(crate) fn single_threaded(&self) -> Context {
        Context { workers: self.workers.single(), ..self.clone() }
    }

    pub(crate) fn solver(&self, field: PrimeField) -> Solver<'_> {
        Solver { field, workers: &self.workers }
    }
}
