//! Stopping by unwinding, for arithmetic that has no context to poll and no error to return.
//!
//! Invariant: nothing unwinds at a checkpoint unless its thread is inside [`watching`].

use std::cell::Cell;
use std::panic::resume_unwind;
use std::ptr;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::NumberError;

/// For calls that have no flag of their own.
pub(crate) static NEVER: AtomicBool = AtomicBool::new(false);

thread_local! {
    static WATCHED: Cell<*const AtomicBool> = const { Cell::new(&raw const NEVER) };
}

/// Runs a task that unwinds from its next checkpoint once the flag is set, with a [`NumberError`] as the payload.
pub fn watching<T>(flag: &AtomicBool, task: impl FnOnce() -> T) -> T {
    struct Restore(*const AtomicBool);
    impl Drop for Restore {
        fn drop(&mut self) {
            WATCHED.set(self.0);
        }
    }
    let _outer = Restore(WATCHED.replace(flag));
    task()
}

/// Whether this thread is inside [`watching`].
pub fn is_watching() -> bool {
    !ptr::eq(WATCHED.get(), &NEVER)
}

#[inline]
pub(super) fn is_requested() -> bool {
    // SAFETY: the flag is static, or borrowed by a call of `watching` that is still running.
    unsafe { &*WATCHED.get() }.load(Ordering::Relaxed)
}

/// Unwinds if the watched flag is set.
#[inline]
pub fn checkpoint() {
    if is_requested() {
        abandon(NumberError::Interrupted);
    }
}

/// Unlike a panic, this prints nothing.
#[cold]
pub(super) fn abandon(reason: NumberError) -> ! {
    assert!(is_watching(), "{reason}");
    resume_unwind(Box::new(reason))
}
