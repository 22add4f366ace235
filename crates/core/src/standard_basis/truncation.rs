//! Standard bases of finite colength under a local degree ordering, by working modulo high degrees.
//!
//! Modulo the terms of degree k and more, only finitely many monomials are left, so division ends and F4 applies.
//! Each leading monomial found there leads a true element. If they have a highest corner of degree below k, then
//! by Nakayama's lemma all that was cut off lies in the module, and the basis is right. Otherwise k is raised.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 1.7; Greuel, Pfister and
//! Schönemann, Using semicontinuity for standard bases computations, Mathematics in Computer Science 16 (2022).

use super::budget::{Attempt, Stop};
use super::f4::{Engine, Tape, Variant};
use super::grading::Grading;
use super::route::Task;
use crate::monomial::{Monomial, has_finite_colength, highest_corner};
use crate::poly::Poly;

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
        let (variables, rank) = (self.ring.variables(), self.grading.rank());
        loop {
            let mut basis = self.in_place(engine, Variant::Truncated(*bound), inputs, &|_| true)?;
            let leads: Vec<&Monomial> = basis.iter().map(|g| g.monomial_at(0)).collect();
            if has_finite_colength(leads.iter().copied(), variables, rank) {
                let corner = highest_corner(engine.budget.cx, self.ring.order(), &leads, rank)?;
                let degrees = leads.iter().copied().chain(corner.as_deref()).map(|m| self.grading.degree(m));
                let needed = degrees.max().unwrap_or(0).saturating_add(1);
                if needed <= std::mem::replace(bound, needed) {
                    basis.retain(|g| (self.wanted)(g.monomial_at(0)));
                    return Ok(basis);
                }
            } else {
                // About twice as many monomials.
                *bound = bound.checked_add(1 + *bound / 4 * 3 / variables as i64).ok_or(Stop::OutOfBudget)?;
            }
            if !matches!(engine.tape, Tape::Off) {
                return Err(Stop::UnluckyPrime);
            }
        }
    }
}
