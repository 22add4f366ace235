//! From a name and some values to the Rust function that handles them.

mod arguments;
mod call;
mod overload;
mod registry;
mod reserved;

pub(crate) use arguments::{Argument, Given};
pub(crate) use overload::Overload;
pub(crate) use registry::{Builtin, Registry};
pub(crate) use reserved::{DYNAMIC_TYPES, reserved_words};

/// What the code that `#[builtin]` writes refers to.
pub(crate) mod registration {
    pub(crate) use super::overload::{Arity, Outcome, Overload, Slot};
}

/// Whether a built-in of this name assigns to a system variable.
pub(crate) fn is_setter(name: &str) -> bool {
    name.starts_with(char::is_alphabetic) && name.ends_with('=')
}
