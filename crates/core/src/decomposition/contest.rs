//! The competition between the search by Gröbner bases and characteristic sets.
//!
//! Either can be a thousand times as fast as the other. The search runs without a break, and announces its work. For
//! that the characteristic sets get credit, which they spend in steps. A step that exceeds the credit is taken again
//! when there is several times as much.
//!
//! Invariant: the answer is the same whichever wins.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use super::characteristic::Triangulation;
use super::search::{Goal, is_binomial};
use super::space::Space;
use crate::poly::Module;
use crate::{Context, Domain, Error, Result, StandardBasis};

/// The most work that the characteristic sets get for a unit of the search's, unless they are asked for.
const FAVOURITE: f64 = 4.0;
/// The two are level where a step takes this much work on average, or all steps together that much.
const LEVEL_STEP: f64 = 150_000.0;
const LEVEL_TOTAL: f64 = 200_000_000.0;
/// The first steps say little, so the average counts so many more that were free.
const DOUBT: u64 = 16;
/// The work of a step besides what it announces.
const STEP: u64 = 2_000;

impl Space<'_> {
    /// Those that are not negligible, in a fixed order.
    pub(super) fn minimal_primes(self, ideal: &Module) -> Result<Vec<StandardBasis>> {
        self.contest(ideal, Goal::Primes, Terms::for_shape(self, ideal))
    }

    /// The same, with the search as no more than a safeguard.
    pub(super) fn minimal_primes_by_characteristic_sets(self, ideal: &Module) -> Result<Vec<StandardBasis>> {
        self.contest(ideal, Goal::Primes, Terms::NAMED)
    }

    /// Which negligible components it has may depend on the threads.
    pub(super) fn radical(self, ideal: &Module) -> Result<StandardBasis> {
        Ok(self.contest(ideal, Goal::Radical, Terms::for_shape(self, ideal))?.swap_remove(0))
    }

    /// The answer, from ideals whose zeros together are those of the input.
    pub(super) fn conclude(self, found: Vec<StandardBasis>, goal: Goal) -> Result<Vec<StandardBasis>> {
        let minimal = self.minimal_among(self.without_negligible(found))?;
        if goal == Goal::Primes { Ok(minimal) } else { Ok(vec![self.intersect(1, &minimal)?]) }
    }

    fn contest(self, ideal: &Module, goal: Goal, terms: Terms) -> Result<Vec<StandardBasis>> {
        let rival = Arc::new(Mutex::new(Rival::new(self, ideal, goal, terms)?));
        let (shared, unpaid) = (rival.clone(), AtomicU64::new(0));
        let cx = &self.cx.supervised(move |work| {
            unpaid.fetch_add(work, Relaxed);
            // While one thread gives the rival its turn, the others search on.
            shared.try_lock().map_or(Ok(()), |mut rival| rival.take_turn(unpaid.swap(0, Relaxed)))
        });
        // With credit in advance the rival goes first.
        let outcome = cx.spend(0).and_then(|()| Space { cx, ..self }.search(ideal, goal));
        let answer = rival.lock().ok().and_then(|mut rival| rival.answer.take());
        answer.map_or(outcome, Ok)
    }
}

/// What the characteristic sets get.
#[derive(Clone, Copy)]
struct Terms {
    /// Their credit at the start. If it is negative, the search has a head start.
    advance: i64,
    /// Their least work for a unit of the search's.
    least_share: f64,
}

impl Terms {
    const NAMED: Terms = Terms { advance: 500_000_000, least_share: 8.0 };
    const FEW_EQUATIONS: Terms = Terms { advance: -2_000_000, least_share: 0.25 };
    const OTHERS: Terms = Terms { advance: -4_000_000, least_share: 0.03125 };

    /// Krull's bound prunes characteristic sets just if there are fewer equations than variables. For binomials the
    /// search knows better.
    fn for_shape(space: Space, ideal: &Module) -> Terms {
        let (ring, domain) = (space.ring, space.ring.domain());
        let parameters = if let Domain::Functions(_) = domain { domain.parameters().len() } else { 0 };
        let are_few = ideal.nonzero_generators().count() < ring.variables() + parameters;
        if are_few && !is_binomial(ideal) { Terms::FEW_EQUATIONS } else { Terms::OTHERS }
    }
}

/// The characteristic sets, with their account.
struct Rival {
    cx: Context,
    method: Triangulation,
    terms: Terms,
    spent: u64,
    /// The work of the search.
    searched: u64,
    steps: u64,
    credit: i64,
    /// The credit for which the next step waits.
    stake: i64,
    answer: Option<Vec<StandardBasis>>,
}

impl Rival {
    fn new(space: Space, ideal: &Module, goal: Goal, terms: Terms) -> Result<Rival> {
        let (cx, method) = (space.cx.single_threaded(), Triangulation::new(space, ideal, goal)?);
        Ok(Rival {
            cx,
            method,
            terms,
            spent: 0,
            searched: 0,
            steps: 0,
            credit: terms.advance,
            stake: 0,
            answer: None,
        })
    }

    /// They are the favourite while their steps are cheap, since swelling polynomials are how they fail, and once
    /// they are triangular. But they win early if at all.
    fn share(&self) -> f64 {
        let work = 1.0 + self.spent as f64 + self.stake as f64;
        let by_total = LEVEL_TOTAL / work;
        let share = match self.method.is_triangular() {
            true => by_total.max(1.0),
            false => by_total.min((LEVEL_STEP * (DOUBT + self.steps) as f64 / work).powi(2)),
        };
        share.min(FAVOURITE).max(self.terms.least_share)
    }

    /// Spends the credit for so much work of the search, and stops that once there is an answer.
    fn take_turn(&mut self, work: u64) -> Result<()> {
        let searched = self.searched.saturating_add(work);
        while self.answer.is_none() {
            if self.credit > self.stake {
                self.step()?;
            } else if self.searched < searched {
                // In instalments, since the share changes.
                let instalment = (searched - self.searched).min(1_000_000 + self.searched / 8);
                self.searched += instalment;
                self.credit = self.credit.saturating_add((instalment as f64 * self.share()) as i64);
            } else {
                return Ok(());
            }
        }
        Err(Error::Interrupted)
    }

    /// A step that is cut short is wasted, so it may exceed the credit: by a little, or near the end by a good deal.
    fn overdraft(&self) -> u64 {
        match self.method.is_triangular() {
            true => self.searched.saturating_mul(20).min(self.searched.saturating_add(60_000_000)),
            false => 500_000 + self.spent / 4,
        }
    }

    fn step(&mut self) -> Result<()> {
        let limit = self.overdraft().saturating_add_signed(self.credit);
        let account = Arc::new(Account { limit, ..Account::default() });
        let shared = account.clone();
        let outcome = self.method.step(&self.cx.supervised(move |work| shared.charge(work)));
        let (work, refused) = (account.granted.load(Relaxed) + STEP, account.refused.load(Relaxed));
        self.spent += work;
        self.steps += 1;
        self.credit = self.credit.saturating_sub_unsigned(work);
        match outcome {
            Ok(answer) => (self.answer, self.stake) = (answer, 0),
            Err(_) if refused > 0 => {
                self.stake = 0i64.saturating_add_unsigned(work.saturating_mul(2).saturating_add(refused))
            }
            Err(Error::Interrupted) => return Err(Error::Interrupted),
            // What is too large for this method need not be for the search.
            Err(_) => self.stake = i64::MAX,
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
