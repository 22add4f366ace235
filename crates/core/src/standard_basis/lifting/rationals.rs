//! Standard bases over Q from their images modulo many primes.
//!
//! The method runs in full at two primes. One run is recorded and replayed at further primes, until the coefficients can
//! be reconstructed. The other takes no part in that, and the lifted basis must reduce to it. If anything
//! disagrees, a prime was unlucky, and all starts again with new ones.
//!
//! The primes are drawn from the 13 million between 2^28 and 2^29 by a hash of the input, so an input cannot be
//! made to fit them. A wrong result needs both full runs to be unlucky, and in the same way.
//!
//! Reference: Arnold, Modular algorithms for computing Gröbner bases, J. Symbolic Computation 35 (2003); Idrees,
//! Pfister and Steidel, Parallelization of modular algorithms, J. Symbolic Computation 46 (2011).

use ecart_numbers::{Integer, Number, PrimeField};
use itertools::Itertools;

use super::primes::{lift, persevere, reduces_to};
use super::replay::{Recording, Specialization};
use crate::poly::Poly;
use crate::ring::random_primes;
use crate::standard_basis::reductions::{Portfolio, Task};
use crate::standard_basis::work::{Attempt, Meter, Stop};

/// The wanted elements for inputs with integer coefficients, or only their leading monomials if those suffice.
pub(super) async fn basis(
    meter: &Meter<'_>,
    task: Task<'_>,
    portfolio: &Portfolio,
    inputs: &[Poly],
) -> Attempt<Vec<Poly>> {
    let mut images = random_primes(inputs).filter_map(|field| reduce(inputs, field));
    let mut next = || images.next().ok_or(Stop::Declined);
    persevere(async || {
        let witness = next()?;
        let (check, method) = witness.race(meter, task, portfolio).await?;
        if task.request.leads_suffice {
            return next()?.confirm_leads(meter, task, &(check, method)).await;
        }
        let first = next()?;
        let recording = Recording::new(meter, task, (&check, &method), &first).await?;
        if recording.model.iter().all(|g| g.len() == 1) {
            return Ok(check);
        }
        let residues = recording.aligned(&check).ok_or(Stop::UnluckyPrime)?;
        drop(check);
        let vectors = lift(meter, task.is_canonical(), recording.work, async |count| {
            let batch: Vec<Specialization> = (0..count).map(|_| next()).try_collect()?;
            let fields = batch.iter().map(|image| image.field).collect_vec();
            Ok(fields
                .into_iter()
                .zip(recording.values(meter.cx, batch)?)
                .map(|(field, values)| Some((field, values?)))
                .collect())
        })
        .await?;
        if !reduces_to(meter.cx, &vectors, witness.field, &residues) {
            return Err(Stop::UnluckyPrime);
        }
        let poly = |(vector, g): (Vec<Integer>, Poly)| {
            Poly::of_parts(vector.into_iter().map(Number::from).collect(), g.words().to_vec())
        };
        Ok(vectors.into_iter().zip(recording.model).map(poly).collect())
    })
    .await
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
