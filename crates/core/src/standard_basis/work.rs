//! Resumable computations, and races among them.
//!
//! A method is an `async` function that announces its work to a [`Meter`], and is suspended there when its turn is
//! over. No runtime takes part: the future is just a computation that keeps its state. So a race wastes only what
//! the losers have spent, and nothing starts afresh.
//!
//! Invariant: work is counted and never timed, so the same method wins on every machine. A unit is about a
//! nanosecond.

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::rc::Rc;
use std::task::{self, Poll, Waker};

use ecart_numbers::NumberError;
use itertools::Itertools;

use crate::{Context, Error, Result};

/// A turn is this much work and a fraction of all before it, so that long races seldom flush the caches.
const SHORTEST_TURN: u64 = 50_000;
const TURNS_PER_DOUBLING: u64 = 16;

pub(crate) type Attempt<T> = std::result::Result<T, Stop>;

/// Why an attempt ended without a result.
#[derive(Debug)]
pub(crate) enum Stop {
    /// The method has turned out not to suit the input.
    Declined,
    /// The computation went otherwise than at the prime that it was learnt from.
    UnluckyPrime,
    Failed(Error),
}

impl Stop {
    /// Whether another method may still succeed. What is too large for a detour need not be for the first method.
    fn is_giving_up(&self, is_first: bool) -> bool {
        match self {
            Stop::Declined | Stop::UnluckyPrime => true,
            Stop::Failed(error) => !is_first && matches!(error, Error::ExponentOverflow | Error::TooLarge(_)),
        }
    }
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

/// Counts the work of one computation.
pub(crate) struct Meter<'a> {
    pub(crate) cx: &'a Context,
    spent: Cell<u64>,
    /// The computation pauses once it has announced more than this.
    allowance: Cell<u64>,
    steps: Cell<u64>,
    /// The numbers of basis elements that have been found, each with the work until then.
    milestones: RefCell<Vec<(usize, u64)>>,
}

impl<'a> Meter<'a> {
    fn new(cx: &'a Context, allowance: u64) -> Meter<'a> {
        Meter {
            cx,
            spent: Cell::new(0),
            allowance: Cell::new(allowance),
            steps: Cell::new(0),
            milestones: RefCell::default(),
        }
    }

    /// Announces work, and waits until the allowance covers it. Also polls for an interrupt.
    #[inline]
    pub(crate) async fn spend(&self, work: usize) -> Attempt<()> {
        self.spent.set(self.spent.get().saturating_add(work as u64));
        let is_covered = || self.spent.get() <= self.allowance.get();
        poll_fn(|_| if is_covered() { Poll::Ready(()) } else { Poll::Pending }).await;
        Ok(self.cx.poll()?)
    }

    pub(crate) fn spent(&self) -> u64 {
        self.spent.get()
    }

    /// Notes that Buchberger's algorithm has treated a pair.
    pub(super) fn count_step(&self) {
        self.steps.set(self.steps.get() + 1);
    }

    pub(super) fn steps(&self) -> u64 {
        self.steps.get()
    }

    /// Notes that an engine has found so many more basis elements.
    pub(super) fn count_elements(&self, count: usize) {
        self.reach(self.elements().saturating_add(count));
    }

    /// Notes that all elements are known, and what is left is to lift them.
    pub(super) fn count_all_elements(&self) {
        self.reach(usize::MAX);
    }

    fn reach(&self, elements: usize) {
        if elements > self.elements() {
            self.milestones.borrow_mut().push((elements, self.spent()));
        }
    }

    pub(super) fn elements(&self) -> usize {
        self.milestones.borrow().last().map_or(0, |milestone| milestone.0)
    }

    /// The work that it took to find more than so many elements, or all so far if that has not sufficed.
    pub(super) fn work_to_exceed(&self, elements: usize) -> u64 {
        let milestones = self.milestones.borrow();
        milestones
            .get(milestones.partition_point(|milestone| milestone.0 <= elements))
            .map_or(self.spent(), |next| next.1)
    }
}

/// None if the attempt needs more work than this, or gives up.
pub(crate) fn within<T>(
    cx: &Context,
    work: u64,
    attempt: impl AsyncFnOnce(&Meter) -> Attempt<T>,
) -> Result<Option<T>> {
    let meter = Meter::new(cx, work);
    let mut computation = pin!(attempt(&meter));
    loop {
        // A supervisor hears of the work after each turn.
        let spent = meter.spent();
        if cx.is_supervised() {
            meter.allowance.set(work.min(end_of_turn(spent)));
        }
        let state = resume(computation.as_mut());
        cx.spend(meter.spent().min(work) - spent)?;
        match state {
            Poll::Ready(Ok(result)) => return Ok(Some(result)),
            Poll::Ready(Err(Stop::Failed(error))) => return Err(error),
            Poll::Pending if meter.spent() <= work => {}
            Poll::Ready(Err(Stop::Declined | Stop::UnluckyPrime)) | Poll::Pending => return Ok(None),
        }
    }
}

pub(crate) fn unbounded<T>(cx: &Context, attempt: impl AsyncFnOnce(&Meter) -> Attempt<T>) -> Result<T> {
    within(cx, u64::MAX, attempt)?.ok_or_else(|| Error::TooLarge("the standard basis".into()))
}

fn end_of_turn(spent: u64) -> u64 {
    spent.saturating_add(SHORTEST_TURN + spent / TURNS_PER_DOUBLING)
}

fn resume<T>(computation: Pin<&mut (impl Future<Output = T> + ?Sized)>) -> Poll<T> {
    computation.poll(&mut task::Context::from_waker(Waker::noop()))
}

/// How much of a race's work a method gets, as judged by its own meter and by that of the last entrant.
pub(crate) type Share = fn(&Meter, &Meter) -> f64;

/// A method in a race.
pub(crate) struct Entrant<'a, T> {
    meter: Rc<Meter<'a>>,
    share: Share,
    computation: Pin<Box<dyn Future<Output = Attempt<T>> + 'a>>,
}

impl<'a, T> Entrant<'a, T> {
    pub(crate) fn new(
        cx: &'a Context,
        share: Share,
        method: impl AsyncFnOnce(&Meter) -> Attempt<T> + 'a,
    ) -> Entrant<'a, T> {
        let meter = Rc::new(Meter::new(cx, 0));
        let own = meter.clone();
        Entrant { meter, share, computation: Box::pin(async move { method(&own).await }) }
    }
}

/// Advances the methods in turn, and gives the first result. One that gives up leaves the race.
pub(crate) async fn race<T>(meter: &Meter<'_>, mut entrants: Vec<Entrant<'_, T>>) -> Attempt<T> {
    let (earlier_elements, mut reason) = (meter.elements(), Stop::Declined);
    while let Some(i) = furthest_behind(&entrants) {
        let Entrant { meter: own, computation, .. } = &mut entrants[i];
        let (spent, steps) = (own.spent(), own.steps());
        own.allowance.set(end_of_turn(spent));
        let state = resume(computation.as_mut());
        meter.steps.set(meter.steps() + own.steps() - steps);
        meter.reach(earlier_elements.saturating_add(own.elements()));
        let work = (own.spent() - spent) as usize;
        match state {
            Poll::Pending => meter.spend(work).await?,
            Poll::Ready(Err(stop)) if stop.is_giving_up(i == 0) => {
                entrants.remove(i);
                reason = stop;
            }
            Poll::Ready(outcome) => {
                meter.spent.set(meter.spent().saturating_add(work as u64));
                return outcome;
            }
        }
    }
    Err(reason)
}

/// The entrant that has done the least work for its share.
fn furthest_behind<T>(entrants: &[Entrant<T>]) -> Option<usize> {
    let last = &entrants.last()?.meter;
    let lead = |entrant: &Entrant<T>| entrant.meter.spent() as f64 / (entrant.share)(&entrant.meter, last);
    entrants.iter().map(lead).position_min_by(f64::total_cmp)
}
