//! Chooses among the plain algorithms and the routes of F4, over Q and Z/p.
//!
//! The plain algorithms go first with a small allowance, which settles tiny input at no set-up cost. Where no
//! route is reliably best, the likeliest runs and the others get a share of its work.

use itertools::Itertools;

use super::budget::{Attempt, Budget, race, unbounded, within};
use super::f4::{Engine, Tape};
use super::grading::{Grading, Horizon};
use super::modular;
use super::plain::{self, Cutoff};
use super::route::{Route, Task, Wanted};
use super::truncation::first_bound;
use crate::poly::{Module, Poly};
use crate::{Context, Domain, Result, Ring};

/// What the plain algorithms may spend first: about the set-up of F4, or of the modular driver.
const TINY_MODULAR: u64 = 1_500;
const TINY_RATIONAL: u64 = 8_000;
/// Large coefficients take many primes to lift, so the plain algorithms may handle each this often.
const STEPS_PER_LARGE_TERM: u64 = 64;
/// Under a local ordering they may spend more, since their results are shorter.
const TINY_LOCAL: u64 = 20_000;
/// An outsider gets the favourite's work divided by this.
const OUTSIDER_SHARE: u64 = 8;
/// Truncation has two. Homogenizing wins on sparse germs by up to ten times, and leaves Mora little to win.
const LAZARD_SHARE: u64 = 4;
const MORA_SHARE: u64 = 24;

/// How much of a standard basis is asked for.
#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    pub(super) wanted: Wanted<'a>,
    /// Whether the tails may be left out.
    pub(super) leads_suffice: bool,
    /// Degrees of the unit vectors that make the input homogeneous, and beyond where elements may be left out.
    pub(super) horizon: Option<(&'a [i64], Horizon)>,
}

impl Request<'_> {
    pub(super) const ALL: Request<'static> =
        Request { wanted: &|_| true, leads_suffice: false, horizon: None };

    pub(super) fn route(&self, ring: &Ring, rank: usize, inputs: &[Poly]) -> (Route, Grading) {
        let Some((shifts, horizon)) = self.horizon else { return choose(ring, rank, inputs) };
        let weights = ring.order().degree_weights().to_vec();
        (Route::Bounded(horizon), Grading { weights, shifts: shifts.to_vec() })
    }
}

/// The wanted elements of a minimal standard basis in the ambient ring, and perhaps others.
pub(super) fn standard_basis(
    cx: &Context,
    ring: &Ring,
    module: &Module,
    request: Request,
) -> Result<Vec<Poly>> {
    let plain =
        |work: u64| within(cx, work, |budget| plain::complete(budget, ring, module, &Cutoff::default()));
    let tiny = match ring.domain() {
        _ if !ring.order().is_global() => TINY_LOCAL,
        Domain::Rationals => TINY_RATIONAL + plain::surcharge(ring, module) * STEPS_PER_LARGE_TERM,
        _ => TINY_MODULAR,
    };
    if let Some(basis) = plain(tiny)? {
        return Ok(basis);
    }
    let inputs: Vec<Poly> = module.nonzero_generators().map(|f| ring.primitive(f.clone())).try_collect()?;
    let run = |budget: &mut Budget, (route, grading): (Route, Grading)| {
        follow(budget, &Task { ring, grading, wanted: request.wanted }, route, &inputs, request.leads_suffice)
    };
    let favourite = request.route(ring, module.rank(), &inputs);
    let route = favourite.0;
    if route.is_direct() {
        return unbounded(cx, |budget| run(budget, favourite));
    }
    let outsider = |work: u64| {
        if !matches!(route, Route::Truncated(_)) {
            return plain(work / OUTSIDER_SHARE);
        }
        let grading = Grading::fitted(ring.order().degree_weights(), module.rank(), &inputs);
        match plain(work / MORA_SHARE)? {
            None => within(cx, work / LAZARD_SHARE, |budget| run(budget, (Route::Homogenized, grading))),
            basis => Ok(basis),
        }
    };
    race(cx, 2 * OUTSIDER_SHARE * tiny, |budget| run(budget, favourite), outsider)
}

pub(super) fn follow(
    budget: &mut Budget,
    task: &Task,
    mut route: Route,
    inputs: &[Poly],
    leads_suffice: bool,
) -> Attempt<Vec<Poly>> {
    match *task.ring.domain() {
        Domain::Prime(field) => {
            task.solve(&mut route, &mut Engine { budget, field, tape: Tape::Off }, inputs)
        }
        _ if budget.cx.is_certifying() => super::certified::basis(budget, task, inputs),
        _ => modular::basis(budget, task, route, inputs, leads_suffice),
    }
}

pub(super) fn choose(ring: &Ring, rank: usize, inputs: &[Poly]) -> (Route, Grading) {
    let (order, leading) = (ring.order(), ring.order().leading_weights());
    let by_degree = Grading::unshifted(leading.iter().map(|w| w.abs()).collect(), rank);
    let degrees_first = rank == 1 || !order.compares_components_first();
    if degrees_first && leading.iter().all(|&w| w > 0) {
        return (Route::Direct, by_degree);
    }
    let fitted = Grading::fitted(order.degree_weights(), rank, inputs);
    let is_homogeneous = inputs.iter().all(|f| fitted.is_homogeneous(f));
    if order.is_global() && rank == 1 {
        (Route::Converted, fitted)
    } else if is_homogeneous {
        (Route::Direct, fitted)
    } else if order.is_local_by_degree(rank)
        && let Some(bound) = first_bound(&by_degree, inputs)
    {
        (Route::Truncated(bound), by_degree)
    } else {
        (Route::Homogenized, fitted)
    }
}
