//! The coefficients of a standard basis as a function of the input's, over any prime field.
//!
//! One run of F4 is recorded as the model. Its trace holds no coefficients, so it can be replayed at other primes,
//! at other roots of a minimal polynomial and at other values of the parameters alike.

use ecart_numbers::{Integer, Lift, PrimeField};
use itertools::Itertools;

use super::budget::{Attempt, Budget, Stop, within};
use super::f4::{Engine, Tape, Trace};
use super::route::{Route, Task};
use crate::poly::Poly;
use crate::{Context, Result};

/// Replays are shared among threads if together they take this much work.
const WORK_WORTH_THREADS: usize = 20_000;

/// For each element of the basis, the coefficients of the model's monomials. The first is one.
pub(super) type Values = Vec<Vec<u32>>;

/// The generators over a prime field.
pub(super) struct Specialization {
    pub(super) field: PrimeField,
    pub(super) inputs: Vec<Poly>,
}

impl Specialization {
    /// A full run, which owes nothing to any other but the degree at which to cut.
    pub(super) fn solve(
        &self,
        budget: &mut Budget,
        task: &Task,
        route: &mut Route,
        tape: Tape,
    ) -> Attempt<Vec<Poly>> {
        task.solve(route, &mut Engine { budget, field: self.field, tape }, &self.inputs)
    }
}

pub(super) struct Oracle<'a> {
    task: &'a Task<'a>,
    route: Route,
    traces: Vec<Trace>,
    pub(super) model: Vec<Poly>,
    /// Of one replay.
    work: usize,
}

impl<'a> Oracle<'a> {
    pub(super) fn new(
        budget: &mut Budget,
        task: &'a Task<'a>,
        mut route: Route,
        example: &Specialization,
    ) -> Attempt<Oracle<'a>> {
        let mut traces = Vec::new();
        let model = example.solve(budget, task, &mut route, Tape::Record(&mut traces))?;
        let terms: usize = model.iter().chain(&example.inputs).map(Poly::len).sum();
        Ok(Oracle { task, route, work: terms + traces.iter().map(Trace::work).sum::<usize>(), traces, model })
    }

    /// Takes in the monomials of another result, whose coefficients may have vanished by chance in the model.
    pub(super) fn widen(&mut self, basis: &[Poly]) -> Attempt<()> {
        if !have_same_leads(&self.model, basis) {
            return Err(Stop::UnluckyPrime);
        }
        for (g, other) in self.model.iter_mut().zip(basis).filter(|(g, other)| g.words() != other.words()) {
            let union = g
                .monomials()
                .merge_by(other.monomials(), |m, n| self.task.ring.compare(m, n).is_gt())
                .dedup();
            let words = union.flat_map(|m| m.words().iter().copied()).collect_vec();
            *g = Poly::of_parts(
                vec![crate::Number::ONE; words.len() / (self.task.ring.variables() + 1)],
                words,
            );
        }
        Ok(())
    }

    /// None for a specialization whose basis has other monomials.
    pub(super) fn values(
        &self,
        budget: &mut Budget,
        specializations: Vec<Specialization>,
    ) -> Attempt<Vec<Option<Values>>> {
        let work = self.work * specializations.len();
        budget.spend(work)?;
        let (cx, single) = (budget.cx, budget.cx.single_threaded());
        let replay = |specialization: Specialization| self.replay(&single, &specialization);
        let values: Vec<Result<Option<Values>>> = match work < WORK_WORTH_THREADS {
            true => specializations.into_iter().map(replay).collect(),
            false => cx.parallel_map(specializations, replay),
        };
        Ok(values.into_iter().try_collect()?)
    }

    /// Where a pivot of the trace vanishes by chance, a full run may still succeed.
    fn replay(&self, cx: &Context, specialization: &Specialization) -> Result<Option<Values>> {
        let run = |tape: Tape| {
            within(cx, u64::MAX, |budget| {
                specialization.solve(budget, self.task, &mut self.route.clone(), tape)
            })
        };
        let basis = match run(Tape::Replay(self.traces.iter()))? {
            None => run(Tape::Off)?,
            basis => basis,
        };
        Ok(basis.and_then(|basis| self.aligned(&basis)))
    }

    /// The coefficients on the monomials of the model, unless the basis has others.
    pub(super) fn aligned(&self, basis: &[Poly]) -> Option<Values> {
        let align = |(model, g): (&Poly, &Poly)| {
            if g.words() == model.words() {
                return Some(g.coefficients().iter().map(|c| c.residue()).collect());
            }
            let mut terms = g.terms().peekable();
            let values = model
                .monomials()
                .map(|m| terms.next_if(|term| term.1 == m).map_or(0, |term| term.0.residue()))
                .collect();
            terms.next().is_none().then_some(values)
        };
        have_same_leads(&self.model, basis).then(|| self.model.iter().zip(basis).map(align).collect())?
    }
}

pub(super) fn have_same_leads(a: &[Poly], b: &[Poly]) -> bool {
    a.iter().map(Poly::leading_monomial).eq(b.iter().map(Poly::leading_monomial))
}

/// Primitive integer vectors, from their multiples with a first entry of one at one prime after the other.
pub(super) fn lift(
    budget: &mut Budget,
    mut next: impl FnMut(&mut Budget) -> Attempt<Option<(PrimeField, Values)>>,
) -> Attempt<Vec<Vec<Integer>>> {
    let mut shares: Vec<Lift> = (0..budget.threads().unwrap_or(1)).map(|_| Lift::default()).collect();
    let (mut primes, mut failures, mut next_attempt) = (0, 0, 2);
    while primes == 0 || !shares.iter().all(Lift::is_complete) {
        match next(budget)? {
            Some((field, values)) => {
                budget.spend(values.iter().map(Vec::len).sum::<usize>() * primes / 256)?;
                let hands = deal(values, shares.len());
                shares.iter_mut().zip(hands).for_each(|(lift, values)| lift.add(field, values));
                primes += 1;
            }
            None if failures > primes => return Err(Stop::UnluckyPrime),
            None => failures += 1,
        }
        if primes >= next_attempt {
            next_attempt += 1 + next_attempt / 24;
            let cx = budget.cx;
            let open = shares.iter_mut().filter(|lift| !lift.is_complete()).collect();
            cx.parallel_map(open, |lift| while cx.poll().is_ok() && lift.lift_next() {});
            cx.poll()?;
        }
    }
    Ok(gather(shares.into_iter().map(Lift::into_vectors).collect()))
}

/// Hands out the items in turn.
fn deal<T>(items: Vec<T>, count: usize) -> Vec<Vec<T>> {
    let mut hands: Vec<Vec<T>> = (0..count).map(|_| Vec::new()).collect();
    items.into_iter().enumerate().for_each(|(i, item)| hands[i % count].push(item));
    hands
}

/// Undoes [`deal`].
fn gather<T>(hands: Vec<Vec<T>>) -> Vec<T> {
    let mut hands = hands.into_iter().map(Vec::into_iter).collect_vec();
    (0..hands.len()).cycle().map_while(|i| hands[i].next()).collect()
}

/// Starts afresh after bad luck, and gives up where that keeps happening.
pub(super) fn persevere<T>(mut attempt: impl FnMut() -> Attempt<T>) -> Attempt<Option<T>> {
    const ATTEMPTS: usize = 8;
    (0..ATTEMPTS).map(|_| attempt()).find(|outcome| !matches!(outcome, Err(Stop::UnluckyPrime))).transpose()
}
