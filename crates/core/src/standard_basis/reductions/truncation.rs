//! Standard bases of finite colength under a local degree ordering, by working modulo high degrees.
//!
//! Modulo the terms of degree k and more, only finitely many monomials are left, so division ends and F4 applies.
//! Each leading monomial found there leads a true element. If they have a highest corner of degree below k, then
//! by Nakayama's lemma all that was cut off lies in the module, and the basis is right. Otherwise k is raised.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 1.7; Greuel, Pfister and
//! Schönemann, Using semicontinuity for standard bases computations, Mathematics in Computer Science 16 (2022).

use std::cell::RefCell;

use super::route::{Task, ascending};
use crate::monomial::{Monomial, MonomialBuf, MonomialOrder, has_finite_colength, highest_corner};
use crate::poly::Poly;
use crate::standard_basis::engines::{Engine, Problem, Tape, Variant};
use crate::standard_basis::grading::Grading;
use crate::standard_basis::request::Extent;
use crate::standard_basis::work::{Attempt, Stop};
use crate::{Context, Result};

/// The least degree at which to cut, unless the colength is plainly infinite: by Krull's theorem, or because a
/// whole axis lies in the support.
pub(in crate::standard_basis) fn first_bound(grading: &Grading, generators: &[Poly]) -> Option<i64> {
    let (variables, rank) = (grading.weights.len(), grading.rank());
    let may_be_finite = has_finite_colength(generators.iter().flat_map(Poly::monomials), variables, rank)
        && (generators.len() + 1 >= variables + rank
            || generators.iter().any(|f| f.monomial_at(0).is_constant()));
    let highest_order = generators.iter().map(|f| grading.degree(f.monomial_at(0))).max()?;
    may_be_finite.then(|| highest_order.saturating_mul(2).saturating_add(1))
}

/// Leaves in `bound` the least one that suffices. A run that is recorded or replayed must start from that.
pub(super) async fn basis(
    engine: &mut Engine<'_>,
    task: Task<'_>,
    grading: &Grading,
    bound: &mut i64,
    inputs: &[Poly],
) -> Attempt<Vec<Poly>> {
    let (cx, order, request) = (engine.meter.cx, task.ring.order(), task.request);
    loop {
        // A replay selects nothing, and its bound has sufficed before.
        let (tried, needed) = (*bound, RefCell::new(Ok(Some(*bound))));
        let selection = &|leads: &[MonomialBuf]| {
            *needed.borrow_mut() = sufficient_bound(cx, order, grading, leads);
            let suffices = matches!(*needed.borrow(), Ok(Some(needed)) if needed <= tried);
            ascending(order, leads, |i| suffices && (request.wanted)(&leads[i]))
        };
        let (variant, needs_tails) = (Variant::Truncated(tried), !request.leads_suffice);
        let problem = Problem { order, grading, variant, extent: &Extent::WHOLE, selection, needs_tails };
        let basis = engine.run_f4(&problem, inputs).await?;
        // Without a corner, about twice as many monomials are tried next.
        let raised = || tried.checked_add(1 + tried / 4 * 3 / order.variables() as i64);
        *bound = needed.into_inner()?.or_else(raised).ok_or(Stop::Declined)?;
        if *bound <= tried {
            return Ok(basis);
        } else if !matches!(engine.tape, Tape::Off) {
            return Err(Stop::UnluckyPrime);
        }
    }
}

/// The least degree above the leading monomials and their highest corner. None if they have no such corner.
fn sufficient_bound(
    cx: &Context,
    order: &MonomialOrder,
    grading: &Grading,
    leads: &[MonomialBuf],
) -> Result<Option<i64>> {
    let leads: Vec<&Monomial> = leads.iter().map(|lead| &**lead).collect();
    if !has_finite_colength(leads.iter().copied(), order.variables(), grading.rank()) {
        return Ok(None);
    }
    let corner = highest_corner(cx, order, &leads, grading.rank())?;
    let degrees = leads.iter().copied().chain(corner.as_deref()).map(|m| grading.degree(m));
    Ok(Some(degrees.max().unwrap_or(0).saturating_add(1)))
}
