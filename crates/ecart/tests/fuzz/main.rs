//! Random text and random calls, in search of panics, crashes and work that cannot be stopped.
//!
//! By default each fuzzer runs a few fixed seeds. With `ECART_FUZZ_SECONDS` it draws new ones for that long, and
//! `ECART_FUZZ_SEED` sets the first. `ECART_FUZZ_PATIENCE` is the time after which a call counts as hung. A failure
//! shows its input.

mod calls;
mod session;
mod text;
mod values;

use std::env;
use std::time::{Duration, Instant};

use fastrand::Rng;

fn setting(name: &str) -> Option<u64> {
    env::var(name).ok().map(|value| value.parse().unwrap())
}

/// Runs rounds with one seed each, and fails after all have shown their complaints.
fn fuzz(quick_rounds: u64, mut round: impl FnMut(&mut Rng) -> Vec<String>) {
    let end = setting("ECART_FUZZ_SECONDS").map(|seconds| Instant::now() + Duration::from_secs(seconds));
    let first =
        setting("ECART_FUZZ_SEED").unwrap_or(if end.is_some() { fastrand::u64(..1 << 40) } else { 0 });
    let goes_on = |&done: &u64| end.map_or(done < quick_rounds, |end| Instant::now() < end);
    let (mut rounds, mut faults) = (0, 0);
    while goes_on(&rounds) {
        let seed = first + rounds;
        for complaint in round(&mut Rng::with_seed(seed)) {
            println!("FAULT at the seed {seed}: {complaint}");
            faults += 1;
        }
        rounds += 1;
    }
    println!("{rounds} rounds from the seed {first}");
    assert_eq!(faults, 0);
}

fn pick<'a, T>(rng: &mut Rng, choices: &'a [T]) -> &'a T {
    &choices[rng.usize(..choices.len())]
}
