//! The count of allocated bytes, and its limit. Both belong to the process, as the memory does.
//!
//! An allocator must not fail, so the limit is a soft one: passing it sets the flag that stops the computation.
//! Whoever is about to allocate much at once asks first.
//!
//! Invariant: the shared count is off by less than one batch for each thread.

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::fs;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicIsize, AtomicUsize};
use std::sync::{Arc, OnceLock};

use super::stop::{abandon, checkpoint, is_watching};
use crate::NumberError;

/// So many bytes a thread counts by itself, and so many may be taken without asking.
const BATCH: usize = 1 << 17;

/// Stands for the machine's memory while no limit is set.
const DEFAULT_LIMIT: usize = 1 << 35;

static IN_USE: AtomicIsize = AtomicIsize::new(0);
static LIMIT: AtomicUsize = AtomicUsize::new(DEFAULT_LIMIT);
/// The limit, or a little more when the variables alone have filled it.
static CEILING: AtomicUsize = AtomicUsize::new(DEFAULT_LIMIT);
static IS_EXCEEDED: AtomicBool = AtomicBool::new(false);
static STOP: OnceLock<Arc<AtomicBool>> = OnceLock::new();
/// The bytes beyond which a function is yet to be called, and that function.
static GROWN: AtomicIsize = AtomicIsize::new(isize::MAX);
static ON_GROWTH: OnceLock<fn()> = OnceLock::new();

thread_local! {
    static UNREPORTED: Cell<isize> = const { Cell::new(0) };
}

/// A global allocator that counts what another one hands out.
pub struct Metered<A>(pub A);

// SAFETY: each call is passed on unchanged, and counting neither allocates nor unwinds.
unsafe impl<A: GlobalAlloc> GlobalAlloc for Metered<A> {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: by the caller's promise.
        unsafe { self.0.alloc(layout) }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: by the caller's promise.
        unsafe { self.0.alloc_zeroed(layout) }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: by the caller's promise.
        unsafe { self.0.dealloc(block, layout) }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        // SAFETY: by the caller's promise.
        unsafe { self.0.realloc(block, layout, size) }
    }
}

#[inline]
pub(super) fn count(change: isize) {
    let unreported = UNREPORTED.get().wrapping_add(change);
    UNREPORTED.set(unreported);
    if unreported.wrapping_add_unsigned(BATCH) as usize > 2 * BATCH {
        report();
    }
}

/// Adds this thread's count to the shared one.
#[cold]
pub(super) fn report() {
    let change = UNREPORTED.replace(0);
    let total = IN_USE.fetch_add(change, Relaxed).wrapping_add(change);
    if total > GROWN.load(Relaxed)
        && let Some(action) = ON_GROWTH.get()
    {
        GROWN.store(isize::MAX, Relaxed);
        action();
    }
    if change > 0
        && total > CEILING.load(Relaxed) as isize
        && let Some(stop) = STOP.get()
    {
        IS_EXCEEDED.store(true, Relaxed);
        stop.store(true, Relaxed);
    }
}

/// From now on the flag is set whenever more than so many bytes are in use. The first flag given stays for good.
pub fn set_limit(bytes: usize, stop: &Arc<AtomicBool>) {
    let bytes = bytes.min(isize::MAX as usize / 2);
    super::install_hooks();
    LIMIT.store(bytes, Relaxed);
    CEILING.store(bytes, Relaxed);
    STOP.get_or_init(|| stop.clone());
}

/// Has the allocator call a function when more than so many bytes are first in use. The function must neither
/// allocate nor unwind. This is for the program alone, which sets up the allocator.
#[doc(hidden)]
pub fn on_growth(bytes: isize, action: fn()) {
    ON_GROWTH.get_or_init(|| action);
    GROWN.store(bytes, Relaxed);
}

/// The bytes that GMP, FLINT and a [`Metered`] allocator hold.
pub fn in_use() -> usize {
    IN_USE.load(Relaxed).wrapping_add(UNREPORTED.get()).max(0) as usize
}

/// The error to report, if it was the limit that set the flag.
pub fn shortage() -> Option<NumberError> {
    IS_EXCEEDED.load(Relaxed).then(out_of_memory)
}

/// Clears the flag if the limit has set it. Variables that fill the memory are left some room to be saved or killed.
pub fn recover() {
    if let Some(stop) = STOP.get().filter(|_| IS_EXCEEDED.swap(false, Relaxed)) {
        let limit = LIMIT.load(Relaxed);
        CEILING.store((in_use() + limit / 32).clamp(limit, limit + limit / 8), Relaxed);
        stop.store(false, Relaxed);
    }
}

pub(super) fn out_of_memory() -> NumberError {
    NumberError::OutOfMemory(LIMIT.load(Relaxed))
}

/// Fails unless there is room for so many more items of this size.
#[inline]
pub fn check_room(items: usize, size: usize) -> Result<(), NumberError> {
    let bytes = items.saturating_mul(size);
    if bytes <= BATCH || bytes <= CEILING.load(Relaxed).saturating_sub(in_use()) {
        return Ok(());
    }
    Err(out_of_memory())
}

/// A [`checkpoint`] that also unwinds unless there is room for so many more items of this size.
#[inline]
pub fn expect_room(items: usize, size: usize) {
    checkpoint();
    if let Err(reason) = check_room(items, size)
        && is_watching()
    {
        abandon(reason);
    }
}

/// Most of the memory of the machine or the container. Where the system refuses allocations beyond some size, half
/// of what the stacks leave of that, since one step may double what is in use before it reaches a checkpoint.
pub fn default_limit(stack_bytes: usize) -> usize {
    // SAFETY: the calls have no conditions.
    let (pages, page_size) =
        unsafe { (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE)) };
    let machine = usize::try_from(pages.saturating_mul(page_size)).ok();
    let container = ["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"]
        .into_iter()
        .find_map(|file| fs::read_to_string(file).ok()?.trim().parse().ok());
    let process = [libc::RLIMIT_AS, libc::RLIMIT_DATA].map(|resource| {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
        // SAFETY: the call only writes to `limit`.
        unsafe { libc::getrlimit(resource, &mut limit) };
        let bytes = limit.rlim_cur as usize;
        (bytes - stack_bytes.min(bytes / 4 * 3)) / 2
    });
    let physical = machine.into_iter().chain(container).min().map_or(DEFAULT_LIMIT, |bytes| bytes / 5 * 4);
    process.into_iter().fold(physical, usize::min)
}
