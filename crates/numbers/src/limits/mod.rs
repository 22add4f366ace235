//! What keeps a computation within the user's patience and the machine's memory.
//!
//! One flag stops everything. The user sets it by Ctrl-C, and the allocator when the memory runs out. Algorithms
//! poll it, arithmetic that cannot return an error unwinds at it, and calls into GMP and FLINT are jumped out of.

#![allow(unsafe_code)]

pub(crate) mod guard;
mod hooks;
pub mod huge;
pub mod memory;
mod stop;

pub(crate) use hooks::install_hooks;
pub(crate) use stop::NEVER;
pub use stop::{checkpoint, is_watching, watching};
