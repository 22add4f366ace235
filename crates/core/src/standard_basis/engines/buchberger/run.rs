//! The way into the engine: packing the input, and recording or replaying a run.
//!
//! Reference: Traverso, Gröbner trace algorithms (ISSAC 1988).

use ecart_numbers::Domain;
use itertools::Itertools;

use super::completion::Completion;
use super::division::Divider;
use super::normal_form::reduce_tails;
use super::packing::{Packing, monomials_of, with_packing};
use super::vector::Vector;
use crate::poly::Poly;
use crate::standard_basis::engines::{Problem, Variant};
use crate::standard_basis::work::{Attempt, Meter};

/// The work of packing or unpacking a term.
const TERM_COST: usize = 40;

/// What each task led to at one prime: the terms of its result and the number of reducers then, or none if it just
/// vanished. A replay skips those.
#[derive(Default)]
pub(in crate::standard_basis) struct Trace {
    pub(super) outcomes: Vec<Option<(usize, usize)>>,
    /// Roughly what a replay costs.
    pub(in crate::standard_basis) work: usize,
}

/// The selected elements of a minimal basis of these primitive vectors. Under a global ordering it is the reduced one.
pub(in crate::standard_basis) async fn run(
    meter: &Meter<'_>,
    domain: &Domain,
    problem: &Problem<'_>,
    inputs: &[Poly],
) -> Attempt<(Vec<Poly>, Trace)> {
    solve(meter, domain, problem, inputs, None).await
}

pub(in crate::standard_basis) async fn replay(
    meter: &Meter<'_>,
    domain: &Domain,
    problem: &Problem<'_>,
    inputs: &[Poly],
    trace: &Trace,
) -> Attempt<Vec<Poly>> {
    Ok(solve(meter, domain, problem, inputs, Some(trace)).await?.0)
}

async fn solve(
    meter: &Meter<'_>,
    domain: &Domain,
    problem: &Problem<'_>,
    inputs: &[Poly],
    model: Option<&Trace>,
) -> Attempt<(Vec<Poly>, Trace)> {
    let monomials = monomials_of(inputs).chain(problem.extent.corner.as_deref());
    let computation = async |packing: &Packing| {
        meter.spend(inputs.iter().map(Poly::len).sum::<usize>() * TERM_COST).await?;
        let vectors: Vec<Vector> = inputs.iter().map(|f| Vector::pack(packing, f)).try_collect()?;
        let (mut completion, start) = (Completion::new(domain, packing, problem, model), meter.spent());
        let basis = match problem.variant {
            Variant::Reducing => vectors,
            _ => completion.complete(meter, vectors).await?,
        };
        let selected = select(meter, domain, packing, problem, basis).await?;
        meter.spend(selected.iter().map(Vector::len).sum::<usize>() * TERM_COST).await?;
        completion.trace.work = (meter.spent() - start - completion.wasted) as usize;
        Ok((selected.iter().map(|g| g.unpack(packing)).collect(), completion.trace))
    };
    with_packing(problem.order, problem.grading, monomials, computation).await
}

async fn select(
    meter: &Meter<'_>,
    domain: &Domain,
    packing: &Packing,
    problem: &Problem<'_>,
    basis: Vec<Vector>,
) -> Attempt<Vec<Vector>> {
    if problem.extent.first_aside.is_some() {
        return Ok(basis);
    }
    let selected = (problem.selection)(&basis.iter().map(|g| packing.unpack(g.lead(packing))).collect_vec());
    if !problem.is_well_ordered() || !problem.needs_tails {
        return Ok(selected.into_iter().map(|i| basis[i].clone()).collect());
    }
    let divider = Divider::new(domain, packing, problem.grading.rank(), true);
    reduce_tails(meter, divider, basis, &selected, !problem.order.is_global()).await
}
