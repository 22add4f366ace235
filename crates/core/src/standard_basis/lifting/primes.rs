//! The lifting loop: asks for images modulo one prime after the other, until rational reconstruction succeeds.
//!
//! It does not know what the images are, nor who computes them.
//!
//! Reference: Wang, Guy and Davenport, P-adic reconstruction of rational numbers, SIGSAM Bulletin 16 (1982).

use std::collections::VecDeque;

use ecart_numbers::{Integer, Lift, PrimeField};
use itertools::Itertools;

use crate::standard_basis::work::{Attempt, Meter, Stop};
use crate::{Context, Progress};

/// Vectors of residues, each with a first entry of one.
pub(super) type Values = Vec<Vec<u32>>;

pub(crate) type Image = (PrimeField, Values);

/// The primitive integer vectors whose multiples have these images.
///
/// `images` is asked for some at new primes, and gives at least one; an unlucky prime has none. Each costs so much
/// work. With `may_share`, the vectors are split among the threads, and the work then depends on their number.
pub(crate) async fn lift(
    meter: &Meter<'_>,
    may_share: bool,
    work: usize,
    mut images: impl AsyncFnMut(usize) -> Attempt<Vec<Option<Image>>>,
) -> Attempt<Vec<Vec<Integer>>> {
    let cx = meter.cx;
    let mut shares: Vec<Lift> =
        (0..if may_share { cx.threads() } else { 1 }).map(|_| Lift::default()).collect();
    let (mut primes, mut failures, mut next_attempt, mut ready) = (0, 0, 2, VecDeque::new());
    while primes == 0 || !shares.iter().all(Lift::is_complete) {
        meter.spend(work).await?;
        if ready.is_empty() {
            ready.extend(images(cx.threads() * (1 + primes / 32)).await?);
        }
        match ready.pop_front().flatten() {
            Some((field, values)) => {
                meter
                    .spend(values.iter().map(Vec::len).sum::<usize>() * (16 + primes / 4) + 100 * primes)
                    .await?;
                let parts = split_round_robin(values, shares.len());
                shares.iter_mut().zip(parts).for_each(|(lift, values)| lift.add(field, values));
                primes += 1;
                cx.report(Progress::Primes(primes));
            }
            None if failures > primes => return Err(Stop::UnluckyPrime),
            None => failures += 1,
        }
        if primes >= next_attempt {
            next_attempt += 1 + next_attempt / 24;
            let open = shares.iter_mut().filter(|lift| !lift.is_complete()).collect();
            cx.parallel_map(open, |lift| while cx.poll().is_ok() && lift.lift_next() {});
            cx.poll()?;
        }
    }
    Ok(join_round_robin(shares.into_iter().map(Lift::into_vectors).collect()))
}

/// Whether each vector over its first entry has these residues.
pub(crate) fn reduces_to(
    cx: &Context,
    vectors: &[Vec<Integer>],
    field: PrimeField,
    values: &[Vec<u32>],
) -> bool {
    let agrees = |(vector, residues): (&Vec<Integer>, &Vec<u32>)| {
        let leading = field.of_integer(&vector[0]);
        leading != 0
            && vector
                .iter()
                .zip(residues)
                .all(|(n, &residue)| field.of_integer(n) == field.mul(leading, residue))
    };
    !cx.parallel_map(vectors.iter().zip(values).collect(), agrees).contains(&false)
}

fn split_round_robin<T>(items: Vec<T>, count: usize) -> Vec<Vec<T>> {
    let mut parts: Vec<Vec<T>> = (0..count).map(|_| Vec::new()).collect();
    items.into_iter().enumerate().for_each(|(i, item)| parts[i % count].push(item));
    parts
}

fn join_round_robin<T>(parts: Vec<Vec<T>>) -> Vec<T> {
    let mut parts = parts.into_iter().map(Vec::into_iter).collect_vec();
    (0..parts.len()).cycle().map_while(|i| parts[i].next()).collect()
}

/// Starts afresh after bad luck, and gives up where that keeps happening.
pub(super) async fn persevere<T>(mut attempt: impl AsyncFnMut() -> Attempt<T>) -> Attempt<T> {
    const ATTEMPTS: usize = 8;
    for _ in 1..ATTEMPTS {
        match attempt().await {
            Err(Stop::UnluckyPrime) => continue,
            outcome => return outcome,
        }
    }
    attempt().await
}
