//! The competition for minimal primes and radicals, with the share of the work that each method gets.
//!
//! The search by Gröbner bases runs without a break, and gives turns to its rivals: characteristic sets, and over a
//! function field the same search with the parameters as variables. Each can be a thousand times as fast as the others.
//!
//! Invariant: the answer is the same whichever wins.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use super::characteristic::Triangulation;
use super::flattening::Flattening;
use super::rival::{Method, Record, Rival};
use super::search::{Goal, is_binomial};
use super::space::Space;
use crate::poly::Module;
use crate::{Context, Domain, Result, StandardBasis};

/// What the characteristic sets get.
#[derive(Clone, Copy)]
struct Terms {
    credit: i64,
    least_share: f64,
}

const NAMED: Terms = Terms { credit: 100_000_000, least_share: 8.0 };
const FEW_EQUATIONS: Terms = Terms { credit: -2_000_000, least_share: 0.25 };
const OTHERS: Terms = Terms { credit: -4_000_000, least_share: 0.03125 };

impl Space<'_> {
    /// Those that are not negligible, in a fixed order.
    pub(super) fn minimal_primes(self, ideal: &Module) -> Result<Vec<StandardBasis>> {
        self.contest(ideal, Goal::Primes, self.terms_for(ideal))
    }

    /// The same, with the search as no more than a safeguard.
    pub(super) fn minimal_primes_by_characteristic_sets(self, ideal: &Module) -> Result<Vec<StandardBasis>> {
        self.contest(ideal, Goal::Primes, NAMED)
    }

    /// Which negligible components it has may depend on the threads.
    pub(super) fn radical(self, ideal: &Module) -> Result<StandardBasis> {
        Ok(self.contest(ideal, Goal::Radical, self.terms_for(ideal))?.swap_remove(0))
    }

    /// The answer, from ideals whose zeros together are those of the input.
    pub(super) fn conclude(self, found: Vec<StandardBasis>, goal: Goal) -> Result<Vec<StandardBasis>> {
        let minimal = self.minimal_among(self.without_negligible(found))?;
        if goal == Goal::Primes { Ok(minimal) } else { Ok(vec![self.intersect(1, &minimal)?]) }
    }

    /// Krull's bound prunes characteristic sets just if there are fewer equations than variables. For binomials the
    /// search knows better.
    fn terms_for(self, ideal: &Module) -> Terms {
        let domain = self.ring.domain();
        let parameters = if let Domain::Functions(_) = domain { domain.parameters().len() } else { 0 };
        let are_few = ideal.nonzero_generators().count() < self.ring.variables() + parameters;
        if are_few && !is_binomial(ideal) { FEW_EQUATIONS } else { OTHERS }
    }

    fn contest(self, ideal: &Module, goal: Goal, terms: Terms) -> Result<Vec<StandardBasis>> {
        let sets = CharacteristicSets { triangulation: Triangulation::new(self, ideal, goal)?, terms };
        let mut rivals = vec![Rival::new(self.cx, sets, terms.credit)];
        if let Domain::Functions(_) = self.ring.domain() {
            let search = FlatSearch { flattening: Flattening::new(self)?, ideal: ideal.clone(), goal };
            rivals.push(Rival::new(self.cx, search, FlatSearch::CREDIT));
        }
        let rivals = Arc::new(Mutex::new(rivals));
        let (shared, unpaid) = (rivals.clone(), AtomicU64::new(0));
        let cx = &self.cx.supervised(move |work| {
            unpaid.fetch_add(work, Relaxed);
            // While one thread gives the rivals their turn, the others search on.
            let Ok(mut rivals) = shared.try_lock() else { return Ok(()) };
            let work = unpaid.swap(0, Relaxed);
            rivals.iter_mut().try_for_each(|rival| rival.take_turn(work))
        });
        // A rival with credit goes first.
        let outcome = cx.spend(0).and_then(|()| Space { cx, ..self }.search(ideal, goal));
        let answer =
            rivals.lock().ok().and_then(|mut all| all.iter_mut().find_map(|rival| rival.answer.take()));
        answer.map_or(outcome, Ok)
    }
}

struct CharacteristicSets {
    triangulation: Triangulation,
    terms: Terms,
}

impl Method for CharacteristicSets {
    fn step(&mut self, cx: &Context) -> Result<Option<Vec<StandardBasis>>> {
        self.triangulation.step(cx)
    }

    /// They fail by swelling polynomials, so they are the favourite while their steps are cheap, and once they are
    /// triangular. But they win early if at all.
    fn share(&self, record: &Record) -> f64 {
        const FAVOURITE: f64 = 4.0;
        /// The average work for a step, and the total work, at which they are level with the search.
        const LEVEL_STEP: f64 = 200_000.0;
        const LEVEL_TOTAL: f64 = 200_000_000.0;
        /// The first steps say little, so the average counts so many more that were free.
        const DOUBT: u64 = 16;
        let work = 1.0 + record.spent as f64 + record.stake as f64;
        let share = match self.triangulation.is_triangular() {
            true => (LEVEL_TOTAL / work).max(1.0),
            false => (LEVEL_TOTAL / work).min((LEVEL_STEP * (DOUBT + record.steps) as f64 / work).powi(2)),
        };
        share.min(FAVOURITE).max(self.terms.least_share)
    }

    /// The bases of the components are long steps, and near the end.
    fn overdraft(&self, record: &Record) -> u64 {
        let searched = record.spent_by_other;
        match self.triangulation.is_triangular() {
            true => searched.saturating_mul(20).min(searched.saturating_add(60_000_000)),
            false => 500_000 + record.spent / 4,
        }
    }
}

/// It has no fractions to swell, but components that do not matter. It is a single step.
struct FlatSearch {
    flattening: Flattening,
    ideal: Module,
    goal: Goal,
}

impl FlatSearch {
    const CREDIT: i64 = -2_000_000;
}

impl Method for FlatSearch {
    fn step(&mut self, cx: &Context) -> Result<Option<Vec<StandardBasis>>> {
        self.flattening.search(cx, &self.ideal, self.goal).map(Some)
    }

    fn share(&self, _: &Record) -> f64 {
        0.5
    }

    fn overdraft(&self, record: &Record) -> u64 {
        record.spent_by_other
    }
}
