//! Bounded attempts. Which method is quickest often shows only by trying, so each gets an allowance of work.
//!
//! Work is counted in terms handled and never in time, which keeps the outcome the same on every machine.

use ecart_numbers::NumberError;

use crate::{Context, Error, Result};

pub(super) type Attempt<T> = std::result::Result<T, Stop>;

/// Why an attempt ended without a result.
#[derive(Debug)]
pub(super) enum Stop {
    OutOfBudget,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Stop {
        Stop::Failed(error)
    }
}

impl From<NumberError> for Stop {
    fn from(error: NumberError) -> Stop {
        Stop::Failed(error.into())
    }
}

/// The work that an attempt may still do.
pub(super) struct Budget<'a> {
    pub(super) cx: &'a Context,
    left: u64,
}

impl Budget<'_> {
    /// Also polls for an interrupt.
    #[inline]
    pub(super) fn spend(&mut self, work: usize) -> Attempt<()> {
        self.cx.poll()?;
        self.left = self.left.checked_sub(work as u64).ok_or(Stop::OutOfBudget)?;
        Ok(())
    }
}

/// None if the attempt needs more work than this.
pub(super) fn within<T>(
    cx: &Context,
    work: u64,
    attempt: impl FnOnce(&mut Budget) -> Attempt<T>,
) -> Result<Option<T>> {
    match attempt(&mut Budget { cx, left: work }) {
        Ok(result) => Ok(Some(result)),
        Err(Stop::OutOfBudget) => Ok(None),
        Err(Stop::Failed(error)) => Err(error),
    }
}

pub(super) fn unbounded<T>(cx: &Context, attempt: impl FnOnce(&mut Budget) -> Attempt<T>) -> Result<T> {
    within(cx, u64::MAX, attempt)?.ok_or_else(|| Error::TooLarge("the computation".into()))
}
