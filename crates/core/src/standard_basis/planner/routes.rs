//! The routes and engines that apply over one domain.

use super::forced::Choice;
use super::shares::{EQUAL, MINOR};
use crate::Context;
use crate::monomial::minimal_monomials;
use crate::poly::Poly;
use crate::standard_basis::engines::{Kind, Lineup};
use crate::standard_basis::grading::{Grading, best_grading};
use crate::standard_basis::reductions::{Method, Portfolio, Route, Task, first_bound};
use crate::standard_basis::request::Extent;
use crate::standard_basis::work::{Attempt, Meter, Share};

/// A route that applies. One without a share runs only if it is forced.
pub(super) struct Candidate {
    route: Route,
    grading: Grading,
    engines: &'static [Kind],
    share: Option<Share>,
}

impl Candidate {
    /// Buchberger's algorithm in the ring itself, which applies to all.
    pub(super) fn plain(task: Task, share: Share) -> Candidate {
        Candidate {
            route: Route::Direct,
            grading: task.grading(),
            engines: &[Kind::Buchberger],
            share: Some(share),
        }
    }

    pub(super) fn checked(task: Task, share: Share) -> Candidate {
        Candidate { route: Route::Checked, ..Candidate::plain(task, share) }
    }

    fn makes(&self, choice: Choice) -> bool {
        match choice {
            Choice::Engine(kind) => self.engines.contains(&kind),
            Choice::Direct => self.route == Route::Direct,
            Choice::Converted => self.route == Route::Converted,
            Choice::Homogenized => self.route == Route::Homogenized,
            Choice::Truncated => matches!(self.route, Route::Truncated(_)),
            _ => false,
        }
    }
}

/// Whether the other methods will take the same way as the plain one, as far as that shows without a search for a
/// grading.
pub(super) fn is_plainly_direct(task: Task, inputs: &[Poly]) -> bool {
    let order = task.ring.order();
    task.request.grading.is_some()
        || !task.request.extent.is_by_degree()
        || order.is_global_by_degree(task.rank)
        || !prefers_conversion(task)
            && Grading::fitted(order.degree_weights(), task.rank, inputs).suits(inputs)
}

/// Whether the input looks like a standard basis that the other methods would not notice.
pub(super) fn may_be_complete(task: Task, inputs: &[Poly]) -> bool {
    let leads = inputs.iter().map(|f| f.monomial_at(0));
    task.is_canonical()
        && task.ring.domain().has_inverses()
        && !is_plainly_direct(task, inputs)
        && minimal_monomials(leads).len() + task.ring.relations().len() * task.rank >= inputs.len()
}

/// For modules a degree ordering seldom is easier than the given one.
fn prefers_conversion(task: Task) -> bool {
    let order = task.ring.order();
    order.is_global() && !order.is_global_by_degree(1) && task.rank == 1 && task.request.grading.is_none()
}

/// The candidates with a share, or those that are forced. Where both engines can run, Buchberger's gets this share.
pub(super) fn portfolio(cx: &Context, mut candidates: Vec<Candidate>, against_f4: Share) -> Portfolio {
    cx.forced().narrow(&mut candidates, Candidate::makes);
    if cx.forced().is_empty() || candidates.iter().any(|candidate| candidate.share.is_some()) {
        candidates.retain(|candidate| candidate.share.is_some());
    }
    let method = |Candidate { route, grading, engines, share }| {
        let mut engines = engines.to_vec();
        cx.forced().narrow(&mut engines, |&kind, choice| choice == Choice::Engine(kind));
        let entrant = |kind: Kind| (kind, if kind == Kind::F4 { EQUAL } else { against_f4 });
        let lineup = Lineup::new(engines.into_iter().map(entrant).collect());
        (Method { route, grading, lineup }, share.unwrap_or(EQUAL))
    };
    Portfolio(candidates.into_iter().map(method).collect())
}

/// All but the plain one. F4 is among the engines if the domain is to be a prime field.
pub(super) async fn candidates(
    meter: &Meter<'_>,
    task: Task<'_>,
    inputs: &[Poly],
    has_f4: bool,
) -> Attempt<Vec<Candidate>> {
    let (order, rank, request) = (task.ring.order(), task.rank, task.request);
    let by_degree = Grading::unshifted(order.leading_weights().iter().map(|w| w.abs()).collect(), rank);
    let is_degree_order = order.is_global_by_degree(rank);
    let grading = match request.grading.is_some() || request.extent != Extent::WHOLE {
        true => task.grading(),
        false if is_degree_order => by_degree.clone(),
        false => best_grading(meter, order.degree_weights(), rank, inputs).await?,
    };
    let is_homogeneous = grading.suits(inputs);
    let is_direct = is_degree_order || is_homogeneous || request.grading.is_some();
    let can_convert = order.is_global() && !is_degree_order && task.ring.domain().has_inverses();
    let converts = can_convert && prefers_conversion(task) && request.extent == Extent::WHOLE;
    let both: &[Kind] = if has_f4 { &[Kind::Buchberger, Kind::F4] } else { &[Kind::Buchberger] };
    let mut candidates = Vec::new();
    let mut add = |route, grading: &Grading, engines, share| {
        candidates.push(Candidate { route, grading: grading.clone(), engines, share });
    };
    if has_f4 && is_direct && request.extent.is_by_degree() {
        add(Route::Direct, &grading, &[Kind::F4][..], (!converts).then_some(EQUAL));
    }
    if request.extent != Extent::WHOLE {
        return Ok(candidates);
    }
    if can_convert {
        // An ordering knows no degrees of the unit vectors, so it compares degrees first only without them.
        let unshifted = Grading::unshifted(grading.weights.clone(), rank);
        add(
            Route::Converted,
            if is_homogeneous { &grading } else { &unshifted },
            both,
            converts.then_some(EQUAL),
        );
    }
    let bound = (has_f4 && order.is_local_by_degree(rank)).then(|| first_bound(&by_degree, inputs)).flatten();
    let share = if bound.is_some() { MINOR } else { EQUAL };
    add(Route::Homogenized, &grading, both, (!is_direct && !converts).then_some(share));
    // The weights of a local ordering can make the ecarts far larger than they need be.
    if !order.is_global() && !is_direct && grading.weights.iter().any(|&weight| weight != 1) {
        add(
            Route::Homogenized,
            &Grading::fitted(&vec![1; order.variables()], rank, inputs),
            both,
            Some(MINOR),
        );
    }
    if let Some(bound) = bound {
        add(Route::Truncated(bound), &by_degree, &[Kind::F4], (!is_direct).then_some(EQUAL));
    }
    Ok(candidates)
}
