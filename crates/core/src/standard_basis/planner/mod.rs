//! Which methods apply to a request, and how they share the work.
//!
//! No rule tells beforehand which method is quickest, and the wrong one can be a thousand times slower. So all that
//! have a chance run in turn, each keeping its state, and the first to finish answers. Buchberger's algorithm in the
//! ring itself starts at once, and settles small input before any other is set up.
//!
//! Races nest: among the treatments of the coefficients, then among the routes, and then between the engines.

mod coefficients;
mod forced;
mod routes;
pub(crate) mod shares;

use self::forced::Choice;
pub(crate) use self::forced::Forced;
use super::engines::binomial;
use super::grading::Grading;
use super::reductions::Task;
use super::work::{Attempt, Meter};
use crate::monomial::minimal_monomials;
use crate::{Domain, Module, Poly};

/// The wanted elements of a minimal standard basis in the ambient ring, for primitive vectors that are not zero.
pub(super) async fn basis(meter: &Meter<'_>, task: Task<'_>, inputs: &[Poly]) -> Attempt<Vec<Poly>> {
    let Task { ring, rank, request } = task;
    let mut found = if ring.domain().has_inverses()
        && request.extent.corner.is_none()
        && inputs.iter().all(|f| f.len() == 1)
    {
        minimal_monomials(inputs.iter().map(|f| f.monomial_at(0))).into_iter().map(Poly::monomial).collect()
    } else if let Some(field) = simpler_field(ring.domain(), inputs) {
        Box::pin(basis(meter, Task { ring: &ring.with_domain(field), ..task }, inputs)).await?
    } else if meter.cx.forced().admits(Choice::Binomial) && is_for_binomials(task, inputs) {
        let bound = request.extent.bound.map(|bound| bound.degree);
        binomial::basis(meter, &ring.ambient(), &Module::new(rank, inputs.to_vec()), bound).await?
    } else {
        coefficients::race_treatments(meter, task, inputs).await?
    };
    found.retain(|g| (request.wanted)(g.monomial_at(0)));
    Ok(found)
}

/// Q or Z/p, if it holds all coefficients and the domain is not that already.
fn simpler_field(domain: &Domain, inputs: &[Poly]) -> Option<Domain> {
    if let Some(modulus) = domain.modulus() {
        return Domain::prime_field(modulus.to_u32().filter(|_| domain.has_inverses())?).ok();
    }
    let is_rational = || inputs.iter().flat_map(Poly::coefficients).all(|c| domain.to_rational(c).is_some());
    (domain.base() != domain && is_rational()).then(|| domain.base().clone())
}

/// The binomial engine knows no sugar and no degrees of unit vectors, so under a bound it takes only plain forms.
fn is_for_binomials(task: Task, inputs: &[Poly]) -> bool {
    let extent = &task.request.extent;
    let are_forms =
        || task.grading() == Grading::of_order(task.ring.order(), task.rank) && task.grading().suits(inputs);
    binomial::suits(task.ring, inputs)
        && extent.is_by_degree()
        && extent.bound.is_none_or(|bound| bound.components == 0 && are_forms())
}
