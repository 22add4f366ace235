//! An interpreter for the Singular language. Knows no terminal: it talks to a [`Console`].

mod builtins;
mod console;
mod dispatch;
mod error;
mod eval;
mod handles;
mod help;
mod hints;
mod host;
mod interpreter;
mod library;
mod link;
mod maps;
mod options;
mod printing;
mod rings;
mod scope;
mod structs;
mod unwinding;
mod value;

pub use console::{Activity, Console, Transcript};
pub use ecart_core::limits::memory;
pub use ecart_core::{Context, Progress};
pub use ecart_syntax::{Balance, Source, Span};
pub use error::{Error, Location};
pub use help::{Vocabulary, reference_pages};
pub use interpreter::{Ending, Interpreter};
pub use library::read_source;
