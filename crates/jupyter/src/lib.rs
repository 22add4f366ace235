//! The kernel's side of Jupyter's protocol. Knows no language.
//!
//! The sockets have a thread of their own, so that heartbeats, interrupts and output go on while a cell runs.

mod frontend;
mod server;
mod sockets;
mod spec;
mod wire;

pub use frontend::{Frontend, Rich};
pub use server::{Kernel, Outcome, Server};
pub use spec::{Description, install};
