//! From a name and some values to the Rust function that handles them.

mod arguments;
mod call;
mod overload;
mod registry;
mod reserved;

pub(crate) use arguments::{Argument, Given};
pub(crate) use registry::{Builtin, Registry};

/// What the code that `#[builtin]` writes refers to.
pub(crate) mod registration {
    pub(crate) use super::overload::{Arity, Outcome, Overload, Slot};
}
