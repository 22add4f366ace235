//! Turns unwinding into an error.
//!
//! Arithmetic unwinds when it is stopped, and so does a panic. Whatever puts the session into a passing state, such
//! as a new frame or a variable that is lent out, runs its inner part through [`caught`] and so always restores it.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use ecart_core::NumberError;

use crate::error::{Error, Result};

/// Costs nothing unless the action unwinds.
#[inline(always)]
pub(crate) fn caught<T>(action: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(action)).unwrap_or_else(|payload| Err(explain(payload)))
}

/// A panic is a fault of ours, but it must not cost the user the session.
#[cold]
fn explain(payload: Box<dyn Any + Send>) -> Error {
    if let Some(reason) = payload.downcast_ref::<NumberError>() {
        return reason.clone().into();
    }
    let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref().copied());
    Error::invalid(format!("internal error: {}", text.unwrap_or("no cause is known")))
        .with_hint("this is a fault in Ecart; please report it")
}

#[cfg(test)]
mod tests {
    use ecart_macros::builtin;

    use crate::{Context, Interpreter, Source, Transcript};

    #[builtin]
    fn faulty() {
        panic!("a fault")
    }

    #[test]
    fn a_panic_ends_the_statement_and_loses_nothing() {
        let transcript = Transcript::default();
        let text =
            "ring r; int n = 5; proc f() { ring s; faulty(); } int n = f(); n, voice, nameof(basering);";
        Interpreter::new(transcript.clone(), Context::default()).run(&Source::new("test", text));
        assert_eq!(transcript.take(), "// ** redefining n\nerror: internal error: a fault\n5 1 r\n");
    }
}
