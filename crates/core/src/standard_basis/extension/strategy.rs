//! Chooses the route over an extension.
//!
//! The plain algorithms go first with a small allowance, and afterwards get a share of the route's work: they win
//! where the coefficients are large but take part in few steps.

use itertools::Itertools;

use super::{flattening, function_field, number_field};
use crate::poly::{Module, Poly};
use crate::standard_basis::budget::{Attempt, Budget, race, within};
use crate::standard_basis::fast::{self, Request};
use crate::standard_basis::plain::{self, Cutoff};
use crate::standard_basis::route::Task;
use crate::{Context, Domain, Result, Ring};

/// What the plain algorithms may spend first.
const TINY: u64 = 10_000;
/// They get the route's work divided by this.
const OUTSIDER_SHARE: u64 = 8;
/// From this degree on, one more variable costs F4 more than tables cost the plain algorithms.
const LARGE_DEGREE: usize = 10;
/// Smaller prime fields have too few points to interpolate.
const LEAST_PRIME_TO_EVALUATE: u32 = 1 << 12;

/// The wanted elements of a minimal standard basis in the ambient ring, and perhaps others.
pub(in crate::standard_basis) fn standard_basis(
    cx: &Context,
    ring: &Ring,
    module: &Module,
    request: Request,
) -> Result<Vec<Poly>> {
    let domain = ring.domain();
    let inputs: Vec<Poly> = module.nonzero_generators().map(|f| ring.primitive(f.clone())).try_collect()?;
    let module = Module::new(module.rank(), inputs);
    if module.generators().iter().flat_map(Poly::coefficients).all(|c| domain.to_rational(c).is_some()) {
        return fast::standard_basis(cx, &ring.with_domain(domain.base().clone()), &module, request);
    }
    let plain =
        |work: u64| within(cx, work, |budget| plain::complete(budget, ring, &module, &Cutoff::default()));
    if let Some(basis) = plain(TINY)? {
        return Ok(basis);
    }
    let route = |budget: &mut Budget| follow(budget, ring, &module, request);
    if let Domain::Galois(_) = domain
        && domain.minimal_polynomial().is_some_and(|minpoly| minpoly.len() > LARGE_DEGREE)
    {
        let favourite = |budget: &mut Budget| plain::complete(budget, ring, &module, &Cutoff::default());
        return race(cx, 8 * TINY, favourite, |work| within(cx, work / OUTSIDER_SHARE, route));
    }
    let share = if ring.order().is_global() && !is_flattened(domain) { OUTSIDER_SHARE } else { 2 };
    race(cx, 4 * share * TINY, route, |work| plain(work / share))
}

fn is_flattened(domain: &Domain) -> bool {
    match domain {
        Domain::Functions(_) => (1..LEAST_PRIME_TO_EVALUATE).contains(&domain.characteristic()),
        _ => domain.characteristic() > 0,
    }
}

/// The basis by the route that suits the field. The generators are primitive and not zero.
pub(super) fn follow(
    budget: &mut Budget,
    ring: &Ring,
    module: &Module,
    request: Request,
) -> Attempt<Vec<Poly>> {
    let (route, grading) = request.route(ring, module.rank(), module.generators());
    let task = Task { ring, grading, wanted: request.wanted };
    let basis = match ring.domain() {
        domain if is_flattened(domain) || budget.cx.is_certifying() => None,
        Domain::Functions(_) => function_field::basis(budget, &task, route, module, request.leads_suffice)?,
        _ => number_field::basis(budget, &task, route, module.generators(), request.leads_suffice)?,
    };
    basis.map_or_else(|| flattening::basis(budget, ring, module), Ok)
}
