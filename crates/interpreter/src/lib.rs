//! An interpreter for the Singular language. Knows no terminal: it talks to a [`Console`].

mod builtins;
mod console;
mod dispatch;
mod dump;
mod error;
mod eval;
mod habits;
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
mod setup;
mod structs;
mod unwinding;
mod value;

pub use console::{Activity, Console, Figure, Transcript};
pub use ecart_core::limits::memory;
pub use ecart_core::{Context, Progress};
pub use ecart_syntax::{Balance, Piece, Source, Span, decode, is_utf16, pieces};
pub use error::{Error, Location};
pub use help::{Vocabulary, reference_pages};
pub use interpreter::{Ending, Interpreter};
pub use library::read_source;
pub use setup::Setup;
