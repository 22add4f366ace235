//! How much of a race's work each method gets. Every threshold of the planner is here.
//!
//! A method that wins with the share s of the work takes 1/s times as long as it would alone. So the likely winner
//! gets most, and each other enough that a wrong guess is no disaster.

use crate::standard_basis::work::{Meter, Share};

pub(crate) const FAVOURITE: Share = |_, _| 4.0;
pub(crate) const EQUAL: Share = |_, _| 1.0;
pub(crate) const MINOR: Share = |_, _| 0.25;
pub(crate) const OUTSIDER: Share = |_, _| 0.0625;
/// For a method that runs only once all others have given up.
pub(super) const RESERVE: Share = |_, _| 1e-12;

/// The work that Buchberger's algorithm has to itself, which is about the cost of setting up another method.
pub(in crate::standard_basis) const HEAD_START: usize = 100_000;

/// The same for Mora's division against a test of membership, and more for each term of the basis.
pub(in crate::standard_basis) const MORA_PATIENCE: usize = 8_000_000;
pub(in crate::standard_basis) const MORA_PASSES: usize = 4_000;

/// Smaller prime fields have too few points to interpolate.
pub(super) const LEAST_PRIME_TO_EVALUATE: u32 = 1 << 12;

/// For parameters as variables against interpolation, whose cost grows faster with their number.
pub(super) fn by_parameters(count: usize) -> Share {
    match count {
        0 | 1 => MINOR,
        2 => EQUAL,
        _ => FAVOURITE,
    }
}

/// For setting syzygies aside against homogenizing. That gives shorter ones, and so goes first for a while. Then this
/// is likely to be quick, and no better than the other if it is not.
pub(crate) fn against_homogenizing(own: &Meter, homogenizing: &Meter) -> f64 {
    const HEAD_START: u64 = 2_000_000;
    /// The work at which the two are level.
    const LEVEL: f64 = 200_000_000.0;
    match homogenizing.spent() < HEAD_START {
        true => RESERVE(own, homogenizing),
        false => (LEVEL / (1 + own.spent()) as f64).clamp(0.5, 6.0),
    }
}

/// All of the work up to this much, and then the share.
fn after(head_start: u64, own: &Meter, share: f64) -> f64 {
    if own.spent() < head_start { 1.0 / RESERVE(own, own) } else { share }
}

/// For the standard basis of a graph against a record of Buchberger's algorithm, by how many more generators there are
/// than the rank, since each of those is a syzygy. It gives the shorter combinations, and so goes first for a while.
pub(crate) fn against_record(excess: usize) -> Share {
    match excess {
        0..=16 => |own, _| after(500_000, own, 0.25),
        _ => |own, _| after(500_000, own, 1.0 / 32.0),
    }
}

/// For the graph of a map against the test whether Cramer's rule gives all syzygies, which is a small part of its work.
/// It gives canonical ones, and so goes first for a while.
pub(crate) fn against_cramer(own: &Meter, _: &Meter) -> f64 {
    after(200_000, own, 1.0)
}

/// For syzygies of minimal generators against Schreyer's frame, by how many more generators there are than the rank.
/// With few the minimal resolution is small, however large the standard basis.
pub(crate) fn against_frame(excess: usize) -> Share {
    match excess {
        0..=2 => FAVOURITE,
        3 => EQUAL,
        4 => MINOR,
        _ => OUTSIDER,
    }
}

/// For syzygies, which leave some of the given generators, against a way to minimal generators or a resolution that
/// replaces them. It goes first for a while.
pub(crate) fn keeping_generators(own: &Meter, _: &Meter) -> f64 {
    after(2_000_000, own, 0.5)
}

/// For Buchberger's algorithm against a method that takes another way, and so cannot be compared. It is the favourite
/// while its steps are cheap. The more work a pair takes, the more of that F4 would share among its rows.
pub(crate) fn by_steps(own: &Meter, _: &Meter) -> f64 {
    /// The work for a pair at which the two are level.
    const LEVEL: f64 = 14_000.0;
    let per_step = own.spent() as f64 / (1 + own.steps()) as f64;
    (LEVEL / per_step).powi(2).clamp(1.0 / 16.0, 16.0)
}

/// The same modulo a prime. While the steps are cheap, its twin with exact arithmetic is the one to win.
pub(super) fn by_modular_steps(own: &Meter, rival: &Meter) -> f64 {
    by_steps(own, rival).min(0.25)
}

/// The same over an extension, where the arithmetic makes every step dear.
pub(super) fn by_dear_steps(own: &Meter, rival: &Meter) -> f64 {
    by_steps(own, rival).max(1.0)
}

/// For Buchberger's algorithm against F4 on the same problem. It needs a clear lead, as F4 gains with the degree.
pub(super) fn against_f4(own: &Meter, f4: &Meter) -> f64 {
    by_advantage(advantage(own, f4) / 2.5)
}

/// The same at the first of many primes, where it counts that a trace of F4 is several times as quick to replay.
pub(super) fn against_replayed_f4(own: &Meter, f4: &Meter) -> f64 {
    by_advantage(advantage(own, f4) / 5.0)
}

/// For exact arithmetic against lifting the same method, which repeats the work of its first prime.
pub(super) fn against_lifting(own: &Meter, lifting: &Meter) -> f64 {
    by_advantage(advantage(own, lifting) * 1.25)
}

/// The same for a change of ordering, whose long coefficients take many more primes.
pub(super) fn against_lifted_conversion(own: &Meter, lifting: &Meter) -> f64 {
    by_advantage(advantage(own, lifting) * 3.0)
}

/// The same over a number field, where each prime takes a search and a replay for each root.
pub(super) fn against_split_primes(own: &Meter, lifting: &Meter) -> f64 {
    by_advantage(advantage(own, lifting) * 4.0).max(0.2)
}

fn by_advantage(advantage: f64) -> f64 {
    advantage.powi(4).clamp(1.0 / 64.0, 12.0)
}

/// How many times as much work the rival took to get as far as both have come. On one problem all methods find about
/// the same elements, so their number measures the way.
fn advantage(own: &Meter, rival: &Meter) -> f64 {
    /// The first steps say little.
    const DOUBT: u64 = 300_000;
    let elements = own.elements().min(rival.elements());
    rival.work_to_exceed(elements).saturating_add(DOUBT) as f64
        / own.work_to_exceed(elements).saturating_add(DOUBT) as f64
}
