//! What stops a statement from outside: Ctrl-C, and the limit on memory.

use std::ffi::{c_int, c_long};
use std::io::Read;
use std::os::unix::net::UnixStream;
use std::time::Duration;
use std::{io, thread};

use ecart_interpreter::{Context, Interpreter, memory};
use mimalloc::MiMalloc;
use signal_hook::consts::SIGINT;
use signal_hook::low_level;

#[global_allocator]
static ALLOCATOR: memory::Metered<MiMalloc> = memory::Metered(MiMalloc);

/// The exit status of an interrupted script.
pub const INTERRUPTED: i32 = 130;

/// How long a script gets to end by itself after Ctrl-C. One that waits for input does not.
const GRACE: Duration = Duration::from_millis(700);

/// The address space that one more thread takes, and about that of the code.
const THREAD_BYTES: usize = 16 << 20;
const CODE_BYTES: usize = 96 << 20;

/// The number of mimalloc's option for how long it keeps freed memory, and that time in milliseconds. At its own
/// choice of a second, the peak of a computation is a third higher.
const PURGE_DELAY: (c_int, c_long) = (15, 20);

// SAFETY: these are mimalloc's own declarations, and the functions may be called at any time.
#[allow(unsafe_code)]
unsafe extern "C" {
    safe fn mi_collect(force: bool);
    safe fn mi_option_set(option: c_int, value: c_long);
}

/// Reads a size such as `256M` or `1.5G`.
pub fn parse_size(text: &str) -> Result<usize, String> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.to_ascii_uppercase();
    let unit = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(&unit);
    let power = ["", "K", "M", "G", "T"].iter().position(|known| *known == unit);
    match number.trim().parse::<f64>().ok().zip(power).map(|(n, power)| n * 1024f64.powi(power as i32)) {
        Some(bytes) if bytes >= f64::from(1 << 20) => Ok(bytes as usize),
        _ => Err("expected a size of at least 1M, such as 256M or 4G".into()),
    }
}

pub fn limit_memory(context: &Context, bytes: Option<usize>) {
    mi_option_set(PURGE_DELAY.0, PURGE_DELAY.1);
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    crate::huge_pages::allow_on_growth();
    let default =
        || memory::default_limit(Interpreter::STACK_SIZE + context.threads() * THREAD_BYTES + CODE_BYTES);
    memory::set_limit(bytes.unwrap_or_else(default), context.interrupt_flag());
}

/// Gives freed memory back to the system, which the allocator would only do during further work.
pub fn return_memory() {
    mi_collect(true);
}

/// Ctrl-C asks the computation to stop, and ends a script in any case.
pub fn catch_interrupts(context: &Context, is_interactive: bool) {
    // Without the handlers Ctrl-C ends the program, which is the next best thing.
    if is_interactive || exit_after_interrupt().is_ok() {
        _ = signal_hook::flag::register(SIGINT, context.interrupt_flag().clone());
    }
}

fn exit_after_interrupt() -> io::Result<()> {
    let (mut signals, sender) = UnixStream::pair()?;
    thread::Builder::new().stack_size(64 << 10).spawn(move || {
        if signals.read_exact(&mut [0]).is_ok() {
            thread::sleep(GRACE);
            low_level::exit(INTERRUPTED);
        }
    })?;
    low_level::pipe::register(SIGINT, sender).map(drop)
}
