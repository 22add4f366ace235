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

use ecart_numbers::{Integer, Number, PrimeField};
use itertools::Itertools;

use super::budget::{Attempt, Budget, Stop, unbounded};
use super::f4::Tape;
use super::oracle::{Oracle, Specialization, have_same_leads, lift, persevere};
use super::route::{Route, Task};
use crate::poly::Poly;
use crate::ring::random_primes;
use crate::{Error, Progress};

/// The wanted elements for inputs with integer coefficients, or only their leading monomials if those suffice.
pub(super) fn basis(
    budget: &mut Budget,
    task: &Task,
    route: Route,
    inputs: &[Poly],
    leads_suffice: bool,
) -> Attempt<Vec<Poly>> {
    let images = &mut random_primes(inputs).filter_map(|field| reduce(inputs, field));
    let mut driver = Driver { task, route, images };
    let basis = persevere(|| {
        if leads_suffice { driver.leading_monomials(budget) } else { driver.lift_and_confirm(budget) }
    })?;
    Ok(basis.ok_or_else(too_large)?)
}

struct Driver<'a> {
    task: &'a Task<'a>,
    route: Route,
    /// The input at one new prime after the other.
    images: &'a mut dyn Iterator<Item = Specialization>,
}

impl<'a> Driver<'a> {
    fn next_image(&mut self) -> Attempt<Specialization> {
        Ok(self.images.next().ok_or_else(too_large)?)
    }

    fn leading_monomials(&mut self, budget: &mut Budget) -> Attempt<Vec<Poly>> {
        let first = self.next_image()?.solve(budget, self.task, &mut self.route, Tape::Off)?;
        let second = self.next_image()?.solve(budget, self.task, &mut self.route, Tape::Off)?;
        if !have_same_leads(&first, &second) {
            return Err(Stop::UnluckyPrime);
        }
        Ok(first.iter().map(|g| g.slice(0..1)).collect())
    }

    fn lift_and_confirm(&mut self, budget: &mut Budget) -> Attempt<Vec<Poly>> {
        let (witness, first) = (self.next_image()?, self.next_image()?);
        let (check, mut oracle) = self.solve_and_record(budget, &witness, &first)?;
        oracle.widen(&check)?;
        if oracle.model.iter().all(|g| g.len() == 1) {
            return Ok(check);
        }
        let residues = oracle.aligned(&check).ok_or(Stop::UnluckyPrime)?;
        drop(check);
        let vectors = self.lift(budget, &oracle)?;
        let agrees =
            |(vector, residues): (&Vec<Integer>, Vec<u32>)| reduces_to(vector, &residues, witness.field);
        if budget.cx.parallel_map(vectors.iter().zip(residues).collect(), agrees).contains(&false) {
            return Err(Stop::UnluckyPrime);
        }
        let poly = |(vector, g): (Vec<Integer>, Poly)| {
            Poly::of_parts(vector.into_iter().map(Number::from).collect(), g.words().to_vec())
        };
        Ok(vectors.into_iter().zip(oracle.model).map(poly).collect())
    }

    /// Side by side on a direct route.
    fn solve_and_record(
        &mut self,
        budget: &mut Budget,
        witness: &Specialization,
        first: &Specialization,
    ) -> Attempt<(Vec<Poly>, Oracle<'a>)> {
        let (cx, task, route) = (budget.cx, self.task, self.route);
        if !route.is_direct() {
            let check = witness.solve(budget, task, &mut self.route, Tape::Off)?;
            return Ok((check, Oracle::new(budget, task, self.route, first)?));
        }
        let (check, oracle) = cx.join(
            || unbounded(cx, |budget| witness.solve(budget, task, &mut route.clone(), Tape::Off)),
            || unbounded(cx, |budget| Oracle::new(budget, task, route, first)),
        );
        Ok((check?, oracle?))
    }

    fn lift(&mut self, budget: &mut Budget, oracle: &Oracle) -> Attempt<Vec<Vec<Integer>>> {
        let least = budget.threads().unwrap_or(2);
        let (mut ready, mut taken) = (VecDeque::new(), 0);
        lift(budget, |budget| {
            if ready.is_empty() {
                let batch: Vec<Specialization> =
                    (0..least * (1 + taken / 32)).map(|_| self.next_image()).try_collect()?;
                let fields = batch.iter().map(|image| image.field).collect_vec();
                ready.extend(fields.into_iter().zip(oracle.values(budget, batch)?));
            }
            taken += 1;
            budget.cx.report(Progress::Primes(taken + 1));
            Ok(ready.pop_front().and_then(|(field, values)| Some((field, values?))))
        })
    }
}

/// None if the prime divides a coefficient.
fn reduce(polys: &[Poly], field: PrimeField) -> Option<Specialization> {
    let residue =
        |c: &Number| field.of_number(c).ok().filter(|&r| r != 0).map(Number::from_residue).ok_or(());
    Some(Specialization {
        field,
        inputs: polys.iter().map(|f| f.map_coefficients(residue).ok()).collect::<Option<_>>()?,
    })
}

/// Whether the vector over its first entry has these residues.
fn reduces_to(vector: &[Integer], residues: &[u32], field: PrimeField) -> bool {
    let leading = field.of_integer(&vector[0]);
    leading != 0
        && vector.iter().zip(residues).all(|(n, &residue)| field.of_integer(n) == field.mul(leading, residue))
}

fn too_large() -> Error {
    Error::TooLarge("a standard basis with so many unlucky primes".into())
}
