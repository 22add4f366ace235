//! Standard bases over Q from their images modulo many primes.
//!
//! F4 runs in full at two primes. One run is recorded and replayed at further primes, until the coefficients can
//! be reconstructed. The other takes no part in that, and the lifted basis must reduce to it. If anything
//! disagrees, a prime was unlucky, and all starts again with new ones.
//!
//! The primes are drawn from the 13 million between 2^28 and 2^29 by a hash of the input, so an input cannot be
//! made to fit them. A wrong result needs both full runs to be unlucky, and in the same way.
//!
//! Reference: Arnold, Modular algorithms for computing Gröbner bases, J. Symbolic Computation 35 (2003); Idrees,
//! Pfister and Steidel, Parallelization of modular algorithms, J. Symbolic Computation 46 (2011).

use std::collections::VecDeque;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::Range;

use ecart_numbers::{Lift, Number, PrimeField};
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::budget::{Attempt, Budget, Stop, unbounded, within};
use super::f4::{Engine, Tape, Trace};
use super::route::{Route, Task};
use crate::poly::Poly;
use crate::{Context, Error, Result};

/// Small enough for the kernels to add eight products at a time.
const PRIMES: Range<u32> = 1 << 28..1 << 29;
/// Replays are shared among threads from this much work on.
const WORK_WORTH_A_THREAD: usize = 5000;

/// The input modulo one prime, or a result there.
struct Image {
    field: PrimeField,
    polys: Vec<Poly>,
}

pub(super) struct Driver<'a> {
    task: &'a Task<'a>,
    route: Route,
    /// With integer coefficients.
    inputs: &'a [Poly],
    rng: fastrand::Rng,
    used: FxHashSet<u32>,
}

impl<'a> Driver<'a> {
    pub(super) fn new(task: &'a Task<'a>, route: Route, inputs: &'a [Poly]) -> Driver<'a> {
        let rng = fastrand::Rng::with_seed(BuildHasherDefault::<DefaultHasher>::new().hash_one(inputs));
        Driver { task, route, inputs, rng, used: FxHashSet::default() }
    }

    pub(super) fn basis(mut self, budget: &mut Budget) -> Attempt<Vec<Poly>> {
        loop {
            match self.lift_and_confirm(budget) {
                Err(Stop::UnluckyPrime) => continue,
                outcome => return outcome,
            }
        }
    }

    /// The leading monomials on which two primes in a row agree.
    pub(super) fn leading_monomials(mut self, budget: &mut Budget) -> Attempt<Vec<Poly>> {
        let mut previous = None;
        loop {
            let image = self.run_in_full(budget, Tape::Off)?;
            let leads = image.polys.iter().map(|g| g.slice(0..1)).collect_vec();
            if previous.as_ref() == Some(&leads) {
                return Ok(leads);
            }
            previous = Some(leads);
        }
    }

    fn lift_and_confirm(&mut self, budget: &mut Budget) -> Attempt<Vec<Poly>> {
        let mut traces = Vec::new();
        let [check, model] = self.run_twice(budget, [Tape::Off, Tape::Record(&mut traces)])?;
        if !has_monomials_of(&check.polys, &model.polys) {
            return Err(Stop::UnluckyPrime);
        } else if model.polys.iter().all(|g| g.len() == 1) {
            return Ok(model.polys);
        }
        let (check_field, check) = (check.field, residues(check.polys));
        let vectors = self.lift(budget, &model, &traces)?.into_vectors();
        for (vector, residues) in vectors.iter().zip(check) {
            let leading = check_field.of_integer(&vector[0]);
            let agrees = |(n, residue)| check_field.of_integer(n) == check_field.mul(leading, residue);
            if leading == 0 || !vector.iter().zip(residues).all(agrees) {
                return Err(Stop::UnluckyPrime);
            }
        }
        let poly = |(vector, g): (Vec<_>, Poly)| {
            Poly::of_parts(vector.into_iter().map(Number::from).collect(), g.words().to_vec())
        };
        Ok(vectors.into_iter().zip(model.polys).map(poly).collect())
    }

    /// Side by side on the direct route, which has no rival to account to and learns nothing from the first run.
    fn run_twice(&mut self, budget: &mut Budget, [first, second]: [Tape; 2]) -> Attempt<[Image; 2]> {
        if self.route != Route::Direct {
            return Ok([self.run_in_full(budget, first)?, self.run_in_full(budget, second)?]);
        }
        let (cx, runs) = (budget.cx, vec![(self.next_image()?, first), (self.next_image()?, second)]);
        let images = cx.parallel_map(runs, |(Image { field, polys }, tape)| {
            let solve = |budget: &mut Budget| {
                self.task.solve(&mut Route::Direct, &mut Engine { budget, field, tape }, &polys)
            };
            unbounded(cx, solve).map(|polys| Image { field, polys })
        });
        let images: Vec<Image> = images.into_iter().try_collect()?;
        images.try_into().map_err(|_| Stop::UnluckyPrime)
    }

    fn run_in_full(&mut self, budget: &mut Budget, tape: Tape) -> Attempt<Image> {
        let Image { field, polys } = self.next_image()?;
        let polys = self.task.solve(&mut self.route, &mut Engine { budget, field, tape }, &polys)?;
        Ok(Image { field, polys })
    }

    /// The input at a new prime.
    fn next_image(&mut self) -> Result<Image> {
        loop {
            let field = self.next_prime()?;
            if let Some(polys) = reduce(self.inputs, field) {
                return Ok(Image { field, polys });
            }
        }
    }

    /// Replays are taken in a fixed order, so the thread count decides only how many are wasted at the end.
    fn lift(&mut self, budget: &mut Budget, model: &Image, traces: &[Trace]) -> Attempt<Lift> {
        let terms: usize = model.polys.iter().map(Poly::len).sum();
        let work = terms + traces.iter().map(Trace::work).sum::<usize>();
        let (mut lift, mut ready) = (Lift::default(), VecDeque::new());
        let (mut failures, mut next_attempt) = (0, 2);
        lift.add(model.field, residues(model.polys.clone()));
        while !lift.is_complete() {
            if ready.is_empty() {
                let count = if work < WORK_WORTH_A_THREAD { 1 } else { budget.cx.threads() };
                let fields: Vec<PrimeField> =
                    (0..count * (1 + lift.primes() / 32)).map(|_| self.next_prime()).try_collect()?;
                let single = budget.cx.single_threaded();
                ready.extend(
                    budget
                        .cx
                        .parallel_map(fields, |field| (field, self.replay(&single, field, model, traces))),
                );
            }
            budget.spend(work + terms * lift.primes() / 256)?;
            match ready.pop_front() {
                Some((field, Ok(Some(residues)))) => lift.add(field, residues),
                Some((_, Err(error))) => return Err(error.into()),
                _ if failures > lift.primes() => return Err(Stop::UnluckyPrime),
                _ => failures += 1,
            }
            if lift.primes() >= next_attempt {
                next_attempt += 1 + next_attempt / 24;
                while lift.lift_next() {
                    budget.cx.poll()?;
                }
            }
        }
        Ok(lift)
    }

    /// The coefficients of the basis at one more prime, unless that is unlucky.
    fn replay(
        &self,
        cx: &Context,
        field: PrimeField,
        model: &Image,
        traces: &[Trace],
    ) -> Result<Option<Vec<Vec<u32>>>> {
        let Some(inputs) = reduce(self.inputs, field) else { return Ok(None) };
        let basis = within(cx, u64::MAX, |budget| {
            let engine = &mut Engine { budget, field, tape: Tape::Replay(traces.iter()) };
            self.task.solve(&mut self.route.clone(), engine, &inputs)
        })?;
        Ok(basis.filter(|basis| has_monomials_of(basis, &model.polys)).map(residues))
    }

    fn next_prime(&mut self) -> Result<PrimeField> {
        const MOST_PRIMES: usize = 4_000_000;
        while self.used.len() < MOST_PRIMES {
            if let Ok(field) = PrimeField::new(self.rng.u32(PRIMES) | 1)
                && self.used.insert(field.p())
            {
                return Ok(field);
            }
        }
        Err(Error::TooLarge("a coefficient of the standard basis".into()))
    }
}

/// None if the prime divides a coefficient.
fn reduce(polys: &[Poly], field: PrimeField) -> Option<Vec<Poly>> {
    let residue =
        |c: &Number| field.of_number(c).ok().filter(|&r| r != 0).map(Number::from_residue).ok_or(());
    polys.iter().map(|f| f.map_coefficients(residue).ok()).collect()
}

fn has_monomials_of(polys: &[Poly], model: &[Poly]) -> bool {
    polys.iter().map(Poly::words).eq(model.iter().map(Poly::words))
}

fn residues(polys: Vec<Poly>) -> Vec<Vec<u32>> {
    polys.into_iter().map(|f| f.coefficients().iter().map(Number::residue).collect()).collect()
}
