//! The allocator of GMP and FLINT: it counts their memory, and is where a guarded call notices that it must stop.
//!
//! The blocks are plain ones from `malloc`, so those from before the hooks were installed can be freed here too.

use std::ffi::c_void;
use std::ptr;
use std::sync::Once;

use gmp_mpfr_sys::gmp;
#[cfg(target_vendor = "apple")]
use libc::malloc_size as size_of_block;
#[cfg(not(target_vendor = "apple"))]
use libc::malloc_usable_size as size_of_block;

use super::guard::{self, Guard};
use super::memory;

/// FLINT's caches are half updated while they grow, and they stay below this size.
const LARGEST_CACHE: usize = 1 << 26;

unsafe extern "C" {
    fn __flint_set_memory_functions(
        allocate: extern "C" fn(usize) -> *mut c_void,
        allocate_zeros: extern "C" fn(usize, usize) -> *mut c_void,
        reallocate: unsafe extern "C" fn(*mut c_void, usize) -> *mut c_void,
        release: unsafe extern "C" fn(*mut c_void),
    );
    fn flint_set_abort(abort: extern "C" fn() -> !);
}

/// Must precede all calls into FLINT.
pub(crate) fn install_hooks() {
    unsafe extern "C" fn reallocate_sized(block: *mut c_void, _: usize, size: usize) -> *mut c_void {
        // SAFETY: GMP passes a block of its own.
        unsafe { reallocate(block, size) }
    }
    unsafe extern "C" fn release_sized(block: *mut c_void, _: usize) {
        // SAFETY: GMP passes a block of its own.
        unsafe { release(block) }
    }
    static HOOKS: Once = Once::new();
    // SAFETY: the hooks and the libraries' defaults can free each other's blocks, and the handler only reads its
    // own thread's guard.
    HOOKS.call_once(|| unsafe {
        gmp::set_memory_functions(Some(allocate), Some(reallocate_sized), Some(release_sized));
        __flint_set_memory_functions(allocate, allocate_zeros, reallocate, release);
        flint_set_abort(guard::give_up);
        libc::signal(guard::SIGNAL, guard::on_signal as *const () as libc::sighandler_t);
    });
}

extern "C" fn allocate(size: usize) -> *mut c_void {
    // SAFETY: the call has no conditions.
    obtain(ptr::null_mut(), size, || unsafe { libc::malloc(size.max(1)) })
}

extern "C" fn allocate_zeros(count: usize, size: usize) -> *mut c_void {
    let size = count.saturating_mul(size);
    // SAFETY: the call has no conditions.
    obtain(ptr::null_mut(), size, || unsafe { libc::calloc(size.max(1), 1) })
}

/// The block is null, or from `malloc`.
unsafe extern "C" fn reallocate(block: *mut c_void, size: usize) -> *mut c_void {
    // SAFETY: by the caller's promise.
    obtain(block, size, || unsafe {
        let old_size = size_of_block(block);
        let new = libc::realloc(block, size.max(1));
        memory::count(if new.is_null() { 0 } else { -(old_size as isize) });
        new
    })
}

/// The block is null, or from `malloc`.
pub(super) unsafe extern "C" fn release(block: *mut c_void) {
    // SAFETY: by the caller's promise.
    let free = || unsafe {
        memory::count(-(size_of_block(block) as isize));
        libc::free(block);
        ptr::null_mut()
    };
    Guard::current().map_or_else(free, |guard| guard.replace(block, free));
}

/// A block of this size from `source`, in the place of `old`.
#[inline]
fn obtain(old: *mut c_void, size: usize, source: impl FnOnce() -> *mut c_void) -> *mut c_void {
    let counted = || {
        let new = source();
        if new.is_null() {
            guard::give_up_for_memory();
        }
        // SAFETY: the block is from `malloc`.
        memory::count(unsafe { size_of_block(new) } as isize);
        new
    };
    let Some(guard) = Guard::current() else { return counted() };
    if guard.is_apart() || old.is_null() || size > LARGEST_CACHE {
        if guard.must_stop() {
            guard::give_up();
        } else if memory::check_room(size, 1).is_err() {
            guard::give_up_for_memory();
        }
    }
    guard.replace(old, counted)
}
