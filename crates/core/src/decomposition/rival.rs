//! A method that runs in steps beside another, which runs without a break.
//!
//! The other announces its work, and for that the rival gets credit. A step that exceeds the credit is cut short, and
//! taken again when there is about twice as much.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::{Context, Error, Result, StandardBasis};

/// The work of a step besides what it announces.
const STEP: u64 = 2_000;
/// Credit comes for so much work at a time, and a fraction of all before it, since the share changes.
const LEAST_INSTALMENT: u64 = 1_000_000;

pub(super) trait Method: Send {
    /// The last step gives the answer. One that fails changes nothing.
    fn step(&mut self, cx: &Context) -> Result<Option<Vec<StandardBasis>>>;

    /// Its work for a unit of the other's.
    fn share(&self, record: &Record) -> f64;

    /// By how much the next step may exceed the credit, since one that is cut short is wasted.
    fn overdraft(&self, record: &Record) -> u64;
}

/// How a rival has fared.
#[derive(Default)]
pub(super) struct Record {
    pub(super) steps: u64,
    pub(super) spent: u64,
    pub(super) spent_by_other: u64,
    /// The credit for which the next step waits.
    pub(super) stake: u64,
}

pub(super) struct Rival {
    cx: Context,
    method: Box<dyn Method>,
    record: Record,
    credit: i64,
    pub(super) answer: Option<Vec<StandardBasis>>,
}

impl Rival {
    /// A negative credit gives the other a head start.
    pub(super) fn new(cx: &Context, method: impl Method + 'static, credit: i64) -> Rival {
        let (cx, method) = (cx.single_threaded(), Box::new(method));
        Rival { cx, method, record: Record::default(), credit, answer: None }
    }

    /// Spends the credit for so much work of the other, and interrupts that once there is an answer.
    pub(super) fn take_turn(&mut self, mut work: u64) -> Result<()> {
        while self.answer.is_none() {
            if u64::try_from(self.credit).is_ok_and(|credit| credit > self.record.stake) {
                self.step()?;
            } else if work > 0 {
                let instalment = work.min(LEAST_INSTALMENT + self.record.spent_by_other / 8);
                work -= instalment;
                self.record.spent_by_other = self.record.spent_by_other.saturating_add(instalment);
                let earned = instalment as f64 * self.method.share(&self.record);
                self.credit = self.credit.saturating_add(earned as i64);
            } else {
                return Ok(());
            }
        }
        Err(Error::Interrupted)
    }

    fn step(&mut self) -> Result<()> {
        let limit = self.method.overdraft(&self.record).saturating_add_signed(self.credit);
        let account = Arc::new(Account { limit, ..Account::default() });
        let shared = account.clone();
        let outcome = self.method.step(&self.cx.supervised(move |work| shared.charge(work)));
        let (work, refused) =
            (account.granted.load(Relaxed).saturating_add(STEP), account.refused.load(Relaxed));
        self.record.spent = self.record.spent.saturating_add(work);
        self.record.steps += 1;
        self.credit = self.credit.saturating_sub_unsigned(work);
        match outcome {
            Ok(answer) => (self.answer, self.record.stake) = (answer, 0),
            Err(_) if refused > 0 => self.record.stake = work.saturating_mul(2).saturating_add(refused),
            Err(Error::Interrupted) => return Err(Error::Interrupted),
            // What is too large for this method need not be for the other.
            Err(_) => self.record.stake = u64::MAX,
        }
        Ok(())
    }
}

/// The work of one step.
#[derive(Default)]
struct Account {
    limit: u64,
    granted: AtomicU64,
    refused: AtomicU64,
}

impl Account {
    fn charge(&self, work: u64) -> Result<()> {
        if work > self.limit - self.granted.load(Relaxed) {
            self.refused.store(work, Relaxed);
            return Err(Error::Interrupted);
        }
        self.granted.fetch_add(work, Relaxed);
        Ok(())
    }
}
