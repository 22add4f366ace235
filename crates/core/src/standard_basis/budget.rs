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
    /// The computation went otherwise than at the prime that it was learnt from.
    UnluckyPrime,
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
    /// Asked for more when the work is used up.
    extend: Option<&'a mut dyn FnMut() -> Result<Option<u64>>>,
}

impl Budget<'_> {
    /// Also polls for an interrupt.
    #[inline]
    pub(super) fn spend(&mut self, work: usize) -> Attempt<()> {
        self.cx.poll()?;
        while self.left < work as u64 {
            let more = self.extend.as_mut().map_or(Ok(None), |extend| extend())?;
            self.left = self.left.saturating_add(more.ok_or(Stop::OutOfBudget)?);
        }
        self.left -= work as u64;
        Ok(())
    }

    /// The threads that may shape the work. Where it counts it must not depend on them, or the winner would.
    pub(super) fn threads(&self) -> Option<usize> {
        (self.left > u64::MAX / 2).then(|| self.cx.threads())
    }
}

/// None if the attempt needs more work than this, or meets an unlucky prime.
pub(super) fn within<T>(
    cx: &Context,
    work: u64,
    attempt: impl FnOnce(&mut Budget) -> Attempt<T>,
) -> Result<Option<T>> {
    settle(attempt(&mut Budget { cx, left: work, extend: None }))
}

pub(super) fn unbounded<T>(cx: &Context, attempt: impl FnOnce(&mut Budget) -> Attempt<T>) -> Result<T> {
    within(cx, u64::MAX, attempt)?.ok_or_else(too_large)
}

/// Runs the favourite without pause. Each time its work has doubled, from `start` on, the outsider starts afresh
/// and is told how much that is. The first result counts.
pub(super) fn race<T>(
    cx: &Context,
    start: u64,
    favourite: impl FnOnce(&mut Budget) -> Attempt<T>,
    mut outsider: impl FnMut(u64) -> Result<Option<T>>,
) -> Result<T> {
    let (mut spent, mut upset) = (start, None);
    let mut extend = || {
        upset = outsider(spent)?;
        let more = spent;
        spent = spent.saturating_mul(2);
        Ok(upset.is_none().then_some(more))
    };
    let finished = settle(favourite(&mut Budget { cx, left: start, extend: Some(&mut extend) }))?;
    finished.or(upset).ok_or_else(too_large)
}

fn settle<T>(attempt: Attempt<T>) -> Result<Option<T>> {
    match attempt {
        Ok(result) => Ok(Some(result)),
        Err(Stop::OutOfBudget | Stop::UnluckyPrime) => Ok(None),
        Err(Stop::Failed(error)) => Err(error),
    }
}

fn too_large() -> Error {
    Error::TooLarge("the standard basis".into())
}
