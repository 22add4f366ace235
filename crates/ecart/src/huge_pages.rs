//! Transparent huge pages, which are held back until the heap has grown.
//!
//! They speed up large computations. But the allocator spreads even a small heap over many of them, and each takes
//! 2 MiB and the time to clear it as soon as one byte is touched.

#![allow(unsafe_code)]

use std::ffi::c_ulong;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use ecart_interpreter::memory;

/// The bytes in use from which huge pages pay.
const LARGE_HEAP: isize = 3 << 20;

const UNUSED: c_ulong = 0;

/// False also if the parent process has turned them off, whose choice stands.
static ARE_HELD_BACK: AtomicBool = AtomicBool::new(false);

/// Shared libraries allocate while they are initialised, so `main` would be too late.
// SAFETY: the section holds pointers to C functions, and this one needs nothing that is set up later.
#[unsafe(link_section = ".preinit_array")]
#[used]
static HOLD_BACK: extern "C" fn() = hold_back;

extern "C" fn hold_back() {
    // SAFETY: the call only reads a flag of the process.
    if unsafe { libc::prctl(libc::PR_GET_THP_DISABLE, UNUSED, UNUSED, UNUSED, UNUSED) } == 0 {
        set_disabled(true);
        ARE_HELD_BACK.store(true, Relaxed);
    }
}

pub fn allow_on_growth() {
    if ARE_HELD_BACK.load(Relaxed) {
        memory::on_growth(LARGE_HEAP, || set_disabled(false));
    }
}

fn set_disabled(is_disabled: bool) {
    // SAFETY: the call only sets a flag of the process, and a failure is harmless.
    unsafe { libc::prctl(libc::PR_SET_THP_DISABLE, c_ulong::from(is_disabled), UNUSED, UNUSED, UNUSED) };
}
