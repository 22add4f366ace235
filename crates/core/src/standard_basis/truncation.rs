//! Standard bases of finite colength under a local degree ordering, by working modulo high degrees.
//!
//! Modulo the terms of degree k and more, only finitely many monomials are left, so division ends and F4 applies.
//! Each leading monomial found there leads a true element. If they have a highest corner of degree below k, then
//! by Nakayama's lemma all that was cut off lies in the module, and the basis is right. Otherwise k is raised.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 1.7; Greuel, Pfister and
//! Schönemann, Using semicontinuity for standard bases computations, Mathematics in Computer Science 16 (2022).

use std::cell::RefCell;

use super::budget::{Attempt, Stop};
use super::f4::{Engine, Problem, Tape, Variant};
use super::grading::Grading;
use super::route::{Task, ascending};
use crate::monomial::{Monomial, MonomialBuf, has_finite_colength, highest_corner};
use crate::poly::Poly;
use crate::{Context, Result};

/// The least degree at which to cut, unless the colength is plainly infinite: by Krull's theorem, or because a
/// whole axis lies in the support.
pub(super) fn first_bound(grading: &Grading, generators: &[Poly]) -> Option<i64> {
    let (variables, rank) = (grading.weights.len(), grading.rank());
    let may_be_finite = has_finite_colength(generators.iter().flat_map(Poly::monomials), variables, rank)
        && (generators.len() + 1 >= variables + rank
            || generators.iter().any(|f| f.monomial_at(0).is_constant()));
    let highest_order = generators.iter().map(|f| grading.degree(f.monomial_at(0))).max()?;
    may_be_finite.then(|| highest_order.saturating_mul(2).saturating_add(1))
}

impl Task<'_> {
    /// Leaves in `bound` the least one that suffices. A run that is recorded or replayed must start from that.
    pub(super) fn truncate(
        &self,
        engine: &mut Engine,
        bound: &mut i64,
        inputs: &[Poly],
    ) -> Attempt<Vec<Poly>> {
        let (cx, order) = (engine.budget.cx, self.ring.order());
        loop {
            // A replay selects nothing, and its bound has sufficed before.
            let (tried, needed) = (*bound, RefCell::new(Ok(Some(*bound))));
            let selection = &|leads: &[MonomialBuf]| {
                *needed.borrow_mut() = self.sufficient_bound(cx, leads);
                let suffices = matches!(*needed.borrow(), Ok(Some(needed)) if needed <= tried);
                ascending(order, leads, |i| suffices && (self.wanted)(&leads[i]))
            };
            let problem =
                Problem { order, grading: &self.grading, variant: Variant::Truncated(tried), selection };
            let basis = engine.run(&problem, inputs)?;
            // Without a corner, about twice as many monomials are tried next.
            let raised = || tried.checked_add(1 + tried / 4 * 3 / order.variables() as i64);
            *bound = needed.into_inner()?.or_else(raised).ok_or(Stop::OutOfBudget)?;
            if *bound <= tried {
                return Ok(basis);
            } else if !matches!(engine.tape, Tape::Off) {
                return Err(Stop::UnluckyPrime);
            }
        }
    }

    /// The least degree above the leading monomials and their highest corner. None if they have no such corner.
    fn sufficient_bound(&self, cx: &Context, leads: &[MonomialBuf]) -> Result<Option<i64>> {
        let (leads, rank): (Vec<&Monomial>, _) =
            (leads.iter().map(|lead| &**lead).collect(), self.grading.rank());
        if !has_finite_colength(leads.iter().copied(), self.ring.variables(), rank) {
            return Ok(None);
        }
        let corner = highest_corner(cx, self.ring.order(), &leads, rank)?;
        let degrees = leads.iter().copied().chain(corner.as_deref()).map(|m| self.grading.degree(m));
        Ok(Some(degrees.max().unwrap_or(0).saturating_add(1)))
    }
}
