//! The ways to treat the coefficients: as they are, by their images over prime fields, or as further variables.

use super::forced::Choice;
use super::routes::{Candidate, candidates, is_plainly_direct, may_be_complete, portfolio};
use super::shares::*;
use crate::monomial::Monomial;
use crate::poly::Poly;
use crate::standard_basis::engines::Kind;
use crate::standard_basis::lifting::{self, Witness, certified};
use crate::standard_basis::reductions::{Flattening, Homogenization, Portfolio, Task};
use crate::standard_basis::request::{Extent, Request};
use crate::standard_basis::work::{Attempt, Entrant, Meter, Share, Stop, race};
use crate::{Context, Domain};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Treatment {
    /// Buchberger's algorithm in the ring itself.
    Plain,
    /// The same, only to confirm that the input is a basis already.
    Checked,
    /// The other routes over the domain itself.
    Exact,
    Lifted,
    /// Lifted, and then proved.
    Certified,
    Flattened,
}

pub(super) async fn race_treatments(
    meter: &Meter<'_>,
    task: Task<'_>,
    inputs: &[Poly],
) -> Attempt<Vec<Poly>> {
    let entrant = |(treatment, share): (Treatment, Share)| {
        Entrant::new(meter.cx, share, async move |meter| treat(meter, treatment, task, inputs).await)
    };
    race(meter, treatments(meter.cx, task, inputs).into_iter().map(entrant).collect()).await
}

fn treatments(cx: &Context, task: Task, inputs: &[Poly]) -> Vec<(Treatment, Share)> {
    let (domain, p) = (task.ring.domain(), task.ring.domain().characteristic());
    let is_lifted = match domain {
        _ if cx.is_certifying() => false,
        Domain::Rationals | Domain::Algebraic(_) => p == 0,
        Domain::Functions(_) => p == 0 || p >= LEAST_PRIME_TO_EVALUATE,
        _ => false,
    };
    let plain: Share = match domain {
        Domain::Prime(_) if is_plainly_direct(task, inputs) => against_f4,
        Domain::Rationals if is_lifted && is_plainly_direct(task, inputs) => against_lifting,
        Domain::Algebraic(_) if is_lifted && is_plainly_direct(task, inputs) => against_split_primes,
        Domain::Prime(_) | Domain::Rationals => by_steps,
        _ => by_dear_steps,
    };
    let mut treatments = vec![(Treatment::Plain, plain)];
    treatments.extend(may_be_complete(task, inputs).then_some((Treatment::Checked, EQUAL)));
    let exact = match domain {
        // Homogenizing finds many more elements, so only a conversion can be compared with its modular twin.
        Domain::Rationals if is_lifted && task.rank == 1 && task.ring.order().is_global() => {
            against_lifted_conversion
        }
        Domain::Rationals if is_lifted => OUTSIDER,
        _ if is_lifted && !task.ring.order().is_global() => MINOR,
        _ => EQUAL,
    };
    treatments.extend(domain.is_exact().then_some((Treatment::Exact, exact)));
    if domain.base() != domain && is_part_of_whole(task, inputs) {
        treatments.push((
            Treatment::Flattened,
            if is_lifted { by_parameters(domain.parameters().len()) } else { EQUAL },
        ));
    }
    if is_lifted {
        treatments.push((Treatment::Lifted, EQUAL));
    } else if *domain == Domain::Rationals && task.ring.order().is_global() && is_part_of_whole(task, inputs)
    {
        treatments.push((Treatment::Certified, FAVOURITE));
    }
    cx.forced().narrow(&mut treatments, |&(treatment, _), choice| match (choice, treatment) {
        // Under a forced method the plain algorithm is one of the exact routes.
        (_, Treatment::Plain | Treatment::Checked) => false,
        (Choice::Exact, _) => treatment == Treatment::Exact,
        (Choice::Lifted, _) => matches!(treatment, Treatment::Lifted | Treatment::Certified),
        (Choice::Flattened, _) => treatment == Treatment::Flattened,
        (Choice::Engine(Kind::F4) | Choice::Truncated, Treatment::Exact) => {
            matches!(domain, Domain::Prime(_))
        }
        _ => true,
    });
    // These can decline, and then the plain algorithm must answer after all.
    if !treatments.iter().any(|entry| matches!(entry.0, Treatment::Plain | Treatment::Exact)) {
        treatments.insert(0, (Treatment::Exact, RESERVE));
    }
    treatments
}

/// Whether the answer can be picked from the whole basis.
fn is_part_of_whole(task: Task, inputs: &[Poly]) -> bool {
    let (Extent { bound, corner, colength, .. }, grading) = (&task.request.extent, task.grading());
    let is_within = |degree: i64| {
        grading.suits(inputs) && inputs.iter().all(|f| grading.degree(f.monomial_at(0)) <= degree)
    };
    corner.is_none()
        && colength.is_none()
        && bound.is_none_or(|bound| bound.components > 0 || is_within(bound.degree))
}

fn pick_from_whole(task: Task, mut basis: Vec<Poly>) -> Vec<Poly> {
    if let Some(bound) = task.request.extent.bound.filter(|bound| bound.components == 0) {
        let grading = task.grading();
        basis.retain(|g| grading.degree(g.monomial_at(0)) <= bound.degree);
    }
    basis
}

async fn treat(
    meter: &Meter<'_>,
    treatment: Treatment,
    task: Task<'_>,
    inputs: &[Poly],
) -> Attempt<Vec<Poly>> {
    let (cx, domain) = (meter.cx, task.ring.domain());
    if treatment != Treatment::Plain {
        meter.spend(HEAD_START).await?;
    }
    // Boxing keeps the state of the rarer treatments out of that of the common ones.
    let routes = match treatment {
        Treatment::Plain => vec![Candidate::plain(task, EQUAL)],
        Treatment::Checked => vec![Candidate::checked(task, EQUAL)],
        Treatment::Exact => {
            let mut routes = candidates(meter, task, inputs, matches!(domain, Domain::Prime(_))).await?;
            routes.extend((!cx.forced().is_empty()).then(|| Candidate::plain(task, EQUAL)));
            routes
        }
        Treatment::Lifted => return Box::pin(lifted(meter, task, inputs)).await,
        Treatment::Certified => return Box::pin(proved(meter, task, inputs)).await,
        Treatment::Flattened => return Box::pin(flattened(meter, task, inputs)).await,
    };
    Ok(portfolio(cx, routes, against_f4).solve(meter, task, (domain, inputs)).await?.0)
}

/// The methods that race at the first prime.
async fn modular_methods(meter: &Meter<'_>, task: Task<'_>, inputs: &[Poly]) -> Attempt<Portfolio> {
    let share = if is_plainly_direct(task, inputs) { against_replayed_f4 } else { by_modular_steps };
    let mut routes = candidates(meter, task, inputs, true).await?;
    routes.insert(0, Candidate::plain(task, share));
    Ok(portfolio(meter.cx, routes, against_replayed_f4))
}

async fn lifted(meter: &Meter<'_>, task: Task<'_>, inputs: &[Poly]) -> Attempt<Vec<Poly>> {
    let found = lifting::basis(meter, task, &modular_methods(meter, task, inputs).await?, inputs).await?;
    if task.ring.domain().characteristic() == 0 {
        return Ok(found);
    }
    let witness = Witness::new(task.ring, inputs)?;
    let expected =
        super::basis(meter, Task { ring: &witness.ring, ..task }, &witness.images(inputs)?).await?;
    match witness.confirms(&found, expected, task.ring.order().is_global() && !task.request.leads_suffice)? {
        true => Ok(found),
        false => Err(Stop::UnluckyPrime),
    }
}

async fn proved(meter: &Meter<'_>, task: Task<'_>, inputs: &[Poly]) -> Attempt<Vec<Poly>> {
    let homogenization = Homogenization::new(task.ring, &task.grading())?;
    let request = &Request { grading: Some(homogenization.grading.clone()), ..Request::ALL };
    let (ring, inputs) = (&homogenization.ring, homogenization.homogenize_all(inputs)?);
    let methods = modular_methods(meter, Task { ring, request, ..task }, &inputs).await?;
    Ok(pick_from_whole(task, certified::basis(meter, task, &homogenization, &methods, &inputs).await?))
}

async fn flattened(meter: &Meter<'_>, task: Task<'_>, inputs: &[Poly]) -> Attempt<Vec<Poly>> {
    let flat = Flattening::new(task, inputs)?;
    let wanted = &|m: &Monomial| (task.request.wanted)(&Flattening::main_part(task.ring, m));
    let request = &Request { wanted, grading: flat.grading.clone(), ..Request::ALL };
    let found = super::basis(meter, Task { ring: &flat.ring, request, ..task }, &flat.inputs).await?;
    Ok(pick_from_whole(task, Flattening::restore(meter, task, &found).await?))
}
