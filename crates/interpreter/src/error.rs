//! An error is a value with a cause, the places through which it came, and perhaps a hint.

use std::rc::Rc;
use std::{fmt, io};

use ecart_core::NumberError;
use ecart_core::limits::memory;
use ecart_syntax::{Name, Source, Span, SyntaxError};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a statement was abandoned. One pointer wide, so that a `Result` is no larger than its value.
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    cause: Cause,
    hint: Option<String>,
    trace: Vec<Location>,
    /// Whether the trace already holds a place in the text that is now being left.
    is_located: bool,
}

/// A place in program text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Location {
    pub source: Rc<Source>,
    pub span: Span,
    /// The procedure that holds the place.
    pub procedure: Option<&'static str>,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Cause {
    #[error(transparent)]
    Syntax(SyntaxError),
    #[error(transparent)]
    Algebra(#[from] ecart_core::Error),
    #[error("`{0}` is not defined")]
    Undefined(String),
    #[error("no ring is active")]
    NoRing,
    #[error("expected {expected}, found {found}")]
    WrongType { expected: String, found: &'static str },
    #[error("the index {index} is outside the range 1..{length}")]
    OutOfRange { index: i64, length: usize },
    #[error("the result does not fit an int")]
    Overflow,
    #[error("{0} is not supported")]
    Unsupported(String),
    /// The values do not meet an operation's conditions, or a script called `ERROR`; the text says more.
    #[error("{0}")]
    Invalid(String),
    #[error("cannot {action}: {reason}")]
    Io { action: String, reason: io::Error },
    #[error("cannot write the output: {0}")]
    Output(io::Error),
    /// Not a fault: it unwinds like one, and ends the program with this status.
    #[error("quit")]
    Quit(Option<u8>),
}

/// Returns [`Error::invalid`] with a formatted text.
macro_rules! bail {
    ($($text:tt)*) => {
        return Err($crate::Error::invalid(format!($($text)*)))
    };
}
pub(crate) use bail;

impl Error {
    pub(crate) fn invalid(text: impl Into<String>) -> Error {
        Cause::Invalid(text.into()).into()
    }

    pub(crate) fn unsupported(what: impl Into<String>) -> Error {
        Cause::Unsupported(what.into()).into()
    }

    /// `action` completes "cannot ...".
    pub(crate) fn io(action: impl Into<String>, reason: io::Error) -> Error {
        Cause::Io { action: action.into(), reason }.into()
    }

    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Error {
        self.0.hint = Some(hint.into());
        self
    }

    /// What the user might do next.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    /// Where the error arose, and then each call that led there.
    pub fn trace(&self) -> &[Location] {
        &self.0.trace
    }

    pub fn is_interrupt(&self) -> bool {
        matches!(self.0.cause, Cause::Algebra(ecart_core::Error::Interrupted))
    }

    pub(crate) fn cause(&self) -> &Cause {
        &self.0.cause
    }

    /// Records the place, unless a narrower one in the same text is known.
    #[cold]
    pub(crate) fn at(mut self, source: &Rc<Source>, span: Span) -> Error {
        if !std::mem::replace(&mut self.0.is_located, true) {
            self.0.trace.push(Location { source: source.clone(), span, procedure: None });
        }
        self
    }

    /// Notes that the error passes from a procedure, a file or an executed string to its caller.
    #[cold]
    pub(crate) fn leaving(mut self, procedure: Option<Name>) -> Error {
        if std::mem::take(&mut self.0.is_located)
            && let Some(last) = self.0.trace.last_mut()
        {
            last.procedure = procedure.map(Name::as_str);
        }
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.cause.fmt(f)
    }
}

impl std::error::Error for Error {}

impl From<Cause> for Error {
    #[cold]
    fn from(cause: Cause) -> Error {
        // One flag stops a computation for the user and for the limit on memory.
        let cause = match (cause, memory::shortage()) {
            (Cause::Algebra(ecart_core::Error::Interrupted), Some(shortage)) => {
                Cause::Algebra(shortage.into())
            }
            (cause, _) => cause,
        };
        let hint = match cause {
            Cause::NoRing => Some("declare one first, such as `ring r = 0, (x,y,z), dp;`".into()),
            Cause::Overflow => Some("an int has 64 bits, and a bigint any number".into()),
            Cause::Algebra(ecart_core::Error::Number(NumberError::OutOfMemory(_))) => {
                Some("`kill` frees a variable, and the flag `--max-memory` sets the limit".into())
            }
            _ => None,
        };
        Error(Box::new(Details { cause, hint, trace: Vec::new(), is_located: false }))
    }
}

impl From<ecart_core::Error> for Error {
    fn from(error: ecart_core::Error) -> Error {
        Cause::Algebra(error).into()
    }
}

impl From<NumberError> for Error {
    fn from(error: NumberError) -> Error {
        Cause::Algebra(error.into()).into()
    }
}
