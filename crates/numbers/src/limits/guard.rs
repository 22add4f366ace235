//! Calls into GMP and FLINT that can be stopped.
//!
//! These libraries poll nothing, and abort where they fail. So they run under a guard, to which their hooks for
//! allocation and abortion jump back.
//!
//! A call that may be long gets a thread of its own, where every block is recorded. All caches of the libraries
//! belong to a thread, so after a jump nothing refers to these blocks, and they are freed. For the same reason that
//! thread may be left at any instruction: if it allocates nothing for a while, a signal makes it jump.
//!
//! A short call stays on its thread and records nothing. If it is stopped, it leaks the little that it holds.

use std::cell::{Cell, RefCell};
use std::ffi::{c_int, c_void};
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicUsize, compiler_fence};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{process, ptr, thread};

use rustc_hash::FxHashSet;

use super::{hooks, memory, stop};
use crate::NumberError;

/// Ignored by default, and of no other use to a program without sockets.
pub(super) const SIGNAL: c_int = libc::SIGURG;

const POLLING_PERIOD: Duration = Duration::from_millis(20);

/// How many periods a thread gets to reach an allocation by itself.
const PERIODS_OF_GRACE: u32 = 5;

const STACK_BYTES: usize = 16 << 20;

unsafe extern "C" {
    fn ecart_attempt(job: unsafe extern "C" fn(*mut c_void), data: *mut c_void) -> c_int;
    fn ecart_escape() -> !;
    fn flint_cleanup();
}

thread_local! {
    static GUARD: Cell<*const Guard<'static>> = const { Cell::new(ptr::null()) };
}

pub(super) struct Guard<'a> {
    stop: &'a AtomicBool,
    /// What a long call has allocated.
    blocks: Option<RefCell<FxHashSet<*mut c_void>>>,
    /// Whether a signal must wait, because an allocator is at work.
    is_busy: AtomicBool,
    lacks_memory: Cell<bool>,
}

/// Runs a job. If that fails, whatever the job has written to must be forgotten, and never dropped.
///
/// # Safety
///
/// The job only calls GMP and FLINT, through frames that have nothing to drop, and the objects that it writes to
/// start without any memory of their own.
pub(crate) unsafe fn run(is_long: bool, stop: &AtomicBool, mut job: impl FnMut()) -> Result<(), NumberError> {
    super::install_hooks();
    let outcome = is_long.then(|| run_apart(stop, &mut job)).flatten();
    outcome.unwrap_or_else(|| Guard::new(stop, false).attempt(&mut job)).inspect_err(unwind_at_a_limit)
}

/// So that no caller mistakes a limit for the failure of one method, and goes on with another.
fn unwind_at_a_limit(reason: &NumberError) {
    stop::checkpoint();
    if matches!(reason, NumberError::OutOfMemory(_)) && stop::is_watching() {
        stop::abandon(reason.clone());
    }
}

/// Lets the running job end undisturbed, so that it may call anything.
pub(crate) fn lift() {
    GUARD.set(ptr::null());
    compiler_fence(SeqCst);
}

/// None if the system refuses a thread.
fn run_apart(stop: &AtomicBool, job: &mut dyn FnMut()) -> Option<Result<(), NumberError>> {
    struct Job<'a>(&'a mut dyn FnMut());
    // SAFETY: the job's own thread only waits meanwhile, and the libraries' objects may pass between threads.
    unsafe impl Send for Job<'_> {}

    let (must_stop, identity) = (&AtomicBool::new(false), &AtomicUsize::new(0));
    let (job, (sender, outcome)) = (Job(job), mpsc::channel());
    let work = move || {
        let job = job;
        // SAFETY: the call has no conditions.
        identity.store(unsafe { libc::pthread_self() } as usize, SeqCst);
        _ = sender.send(Guard::new(must_stop, true).attempt(job.0));
        memory::report();
    };
    thread::scope(|scope| {
        let _worker = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).ok()?;
        let mut periods_late = 0;
        loop {
            match outcome.recv_timeout(POLLING_PERIOD) {
                Err(RecvTimeoutError::Timeout) if stop.load(Relaxed) || stop::is_requested() => {
                    periods_late += 1
                }
                Err(RecvTimeoutError::Timeout) => continue,
                ended => return ended.ok(),
            }
            must_stop.store(true, Relaxed);
            if let identity @ 1.. = identity.load(SeqCst)
                && periods_late > PERIODS_OF_GRACE
            {
                // SAFETY: the thread is neither joined nor detached while its handle lives.
                unsafe { libc::pthread_kill(identity as libc::pthread_t, SIGNAL) };
            }
        }
    })
}

impl Guard<'_> {
    fn new(stop: &AtomicBool, is_apart: bool) -> Guard<'_> {
        let blocks = is_apart.then(RefCell::default);
        Guard { stop, blocks, is_busy: AtomicBool::new(true), lacks_memory: Cell::new(false) }
    }

    /// The guard of the job that this thread is running.
    #[inline]
    pub(super) fn current<'a>() -> Option<&'a Guard<'a>> {
        // SAFETY: the pointer is only set while `attempt` borrows the guard, and only hooks within that use it.
        unsafe { GUARD.get().as_ref() }
    }

    fn attempt(&self, mut job: &mut dyn FnMut()) -> Result<(), NumberError> {
        unsafe extern "C" fn call(job: *mut c_void) {
            Guard::current().inspect(|guard| guard.set_busy(false));
            // SAFETY: the pointer is the one below.
            unsafe { (*job.cast::<&mut dyn FnMut()>())() };
            lift();
        }
        GUARD.set(ptr::from_ref(self).cast());
        // SAFETY: `call` expects this pointer, and by the promise to `run` a jump skips no destructor.
        let has_ended = unsafe { ecart_attempt(call, (&raw mut job).cast()) } != 0;
        match &self.blocks {
            // SAFETY: this frees the caches of a thread that makes no further call.
            Some(_) if has_ended => unsafe { flint_cleanup() },
            // SAFETY: only the job's results and the caches of this thread refer to the blocks.
            Some(blocks) => blocks.take().into_iter().for_each(|block| unsafe { hooks::release(block) }),
            None => {}
        }
        match has_ended {
            true => Ok(()),
            false if self.lacks_memory.get() => Err(memory::out_of_memory()),
            false if self.must_stop() => Err(NumberError::Interrupted),
            false => Err(NumberError::DegreeTooLarge),
        }
    }

    pub(super) fn is_apart(&self) -> bool {
        self.blocks.is_some()
    }

    pub(super) fn must_stop(&self) -> bool {
        self.stop.load(Relaxed) || stop::is_requested()
    }

    fn set_busy(&self, is_busy: bool) {
        compiler_fence(SeqCst);
        self.is_busy.store(is_busy, Relaxed);
        compiler_fence(SeqCst);
    }

    /// Records that `action` puts another block in the place of `old`. Null stands for none.
    pub(super) fn replace(&self, old: *mut c_void, action: impl FnOnce() -> *mut c_void) -> *mut c_void {
        self.set_busy(true);
        let new = action();
        if let Some(mut blocks) = self.blocks.as_ref().map(RefCell::borrow_mut) {
            blocks.remove(&old);
            blocks.extend(Some(new).filter(|new| !new.is_null()));
        }
        self.set_busy(false);
        new
    }
}

/// Ends the running job, or else the process.
pub(super) extern "C" fn give_up() -> ! {
    if Guard::current().is_none() {
        process::abort();
    }
    lift();
    // SAFETY: a guard was set, so this thread is inside `ecart_attempt`.
    unsafe { ecart_escape() }
}

pub(super) fn give_up_for_memory() -> ! {
    Guard::current().inspect(|guard| guard.lacks_memory.set(true));
    give_up()
}

pub(super) extern "C" fn on_signal(_: c_int) {
    if Guard::current()
        .is_some_and(|guard| guard.is_apart() && !guard.is_busy.load(Relaxed) && guard.must_stop())
    {
        give_up();
    }
}
