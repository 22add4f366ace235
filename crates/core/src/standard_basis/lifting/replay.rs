//! The coefficients of a standard basis as a function of the input's, over any prime field.
//!
//! The methods race at one prime, and the winner runs again at another and is recorded. Its trace holds no
//! coefficients, so it can be replayed at other primes, at other roots of a minimal polynomial and at other values of
//! the parameters alike. The first run takes no part in the lift, and so can confirm it.

use ecart_numbers::{Domain, PrimeField};
use itertools::Itertools;

use super::primes::Values;
use crate::poly::Poly;
use crate::standard_basis::engines::{Tape, Trace};
use crate::standard_basis::reductions::{Method, Portfolio, Task};
use crate::standard_basis::work::{Attempt, Meter, Stop, within};
use crate::{Context, Result};

/// Replays are shared among threads if together they take this much work.
const WORK_WORTH_THREADS: usize = 500_000;
/// The work of a replay for each term that goes in or comes out.
const TERM_WORK: usize = 60;

/// The generators over a prime field.
pub(super) struct Specialization {
    pub(super) field: PrimeField,
    pub(super) inputs: Vec<Poly>,
}

impl Specialization {
    /// The basis by the method that finishes first, and that method.
    pub(super) async fn race(
        &self,
        meter: &Meter<'_>,
        task: Task<'_>,
        portfolio: &Portfolio,
    ) -> Attempt<(Vec<Poly>, Method)> {
        let outcome = portfolio.solve(meter, task, (&Domain::Prime(self.field), &self.monic(task)?)).await;
        meter.count_all_elements();
        outcome
    }

    pub(super) async fn solve(
        &self,
        meter: &Meter<'_>,
        task: Task<'_>,
        method: &Method,
        tape: Tape<'_>,
    ) -> Attempt<Vec<Poly>> {
        method.clone().solve(meter, task, (&Domain::Prime(self.field), &self.monic(task)?), tape).await
    }

    /// The leading monomials of a basis at another prime, if they are the same here.
    pub(super) async fn confirm_leads(
        &self,
        meter: &Meter<'_>,
        task: Task<'_>,
        (basis, method): &(Vec<Poly>, Method),
    ) -> Attempt<Vec<Poly>> {
        match have_same_leads(basis, &self.solve(meter, task, method, Tape::Off).await?) {
            true => Ok(basis.iter().map(|g| g.slice(0..1)).collect()),
            false => Err(Stop::UnluckyPrime),
        }
    }

    fn monic(&self, task: Task) -> Result<Vec<Poly>> {
        let ring = task.ring.with_domain(Domain::Prime(self.field));
        self.inputs.iter().map(|f| ring.monic(f)).collect()
    }
}

pub(super) struct Recording<'a> {
    task: Task<'a>,
    method: &'a Method,
    traces: Vec<Trace>,
    /// A basis that has all the monomials.
    pub(super) model: Vec<Poly>,
    /// Of one replay.
    pub(super) work: usize,
}

impl<'a> Recording<'a> {
    /// Records the method that has found this basis at another specialization.
    pub(super) async fn new(
        meter: &Meter<'_>,
        task: Task<'a>,
        (basis, method): (&[Poly], &'a Method),
        example: &Specialization,
    ) -> Attempt<Recording<'a>> {
        let mut traces = Vec::new();
        let model = example.solve(meter, task, method, Tape::Record(&mut traces)).await?;
        let terms: usize = model.iter().chain(&example.inputs).map(Poly::len).sum();
        let work = TERM_WORK * terms + traces.iter().map(Trace::work).sum::<usize>();
        let mut recording = Recording { task, method, traces, model, work };
        recording.widen(basis)?;
        Ok(recording)
    }

    /// Takes in the monomials of another result, whose coefficients may have vanished by chance in the model.
    fn widen(&mut self, basis: &[Poly]) -> Attempt<()> {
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
        cx: &Context,
        specializations: Vec<Specialization>,
    ) -> Result<Vec<Option<Values>>> {
        let single = cx.single_threaded();
        let replay = |specialization: Specialization| self.replay(&single, &specialization);
        match self.work * specializations.len() < WORK_WORTH_THREADS {
            true => specializations.into_iter().map(replay).collect(),
            false => cx.parallel_map(specializations, replay).into_iter().collect(),
        }
    }

    /// Where a pivot of the trace vanishes by chance, a full run may still succeed.
    fn replay(&self, cx: &Context, specialization: &Specialization) -> Result<Option<Values>> {
        let run = |tape: Tape| {
            within(cx, u64::MAX, async |meter| {
                specialization.solve(meter, self.task, self.method, tape).await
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
