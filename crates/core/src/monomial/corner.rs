//! The highest corner of a monomial module: the smallest monomial outside it, under a local ordering.
//!
//! Between two exponents of the last variable that occur in generators, the staircase has a constant cross
//! section. A higher power is smaller, so only the top of each such band can hold the corner, and there the
//! question is the same with one variable fewer.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 1.7.

use itertools::Itertools;

use super::{Monomial, MonomialBuf, MonomialOrder};
use crate::{Context, Result};

/// Whether only finitely many monomials of the free module are divisible by no generator.
pub(crate) fn has_finite_colength<'a>(
    generators: impl IntoIterator<Item = &'a Monomial>,
    variables: usize,
    rank: usize,
) -> bool {
    let mut bounded = rustc_hash::FxHashSet::default();
    for m in generators {
        match m.pure_power_of() {
            Some(variable) => bounded.extend([(m.component(), variable)]),
            None if m.is_constant() => {
                bounded.extend((0..variables).map(|variable| (m.component(), variable)))
            }
            None => {}
        }
    }
    bounded.len() == variables * rank
}

/// None if the ordering is not local, or if infinitely many monomials lie outside the module, or none.
pub(crate) fn highest_corner(
    cx: &Context,
    order: &MonomialOrder,
    generators: &[&Monomial],
    rank: usize,
) -> Result<Option<MonomialBuf>> {
    let variables = order.variables();
    if !order.is_local() || !has_finite_colength(generators.iter().copied(), variables, rank) {
        return Ok(None);
    }
    let mut search = Search { cx, order, candidate: MonomialBuf::one(variables), smallest: None };
    for component in 0..rank {
        search.candidate.set_component(component);
        search.descend(
            generators.iter().copied().filter(|m| m.component() == component).collect(),
            variables,
        )?;
    }
    Ok(search.smallest)
}

struct Search<'a> {
    cx: &'a Context,
    order: &'a MonomialOrder,
    candidate: MonomialBuf,
    smallest: Option<MonomialBuf>,
}

impl Search<'_> {
    /// Chooses the first `open` exponents of the candidate, whose others admit these generators as divisors.
    fn descend(&mut self, generators: Vec<&Monomial>, open: usize) -> Result<()> {
        self.cx.poll()?;
        if generators.iter().any(|m| m.exponents()[..open].iter().all(|&e| e == 0)) {
            return Ok(());
        }
        let Some(variable) = open.checked_sub(1) else {
            if self.smallest.as_ref().is_none_or(|best| self.order.compare(&self.candidate, best).is_lt()) {
                self.smallest = Some(self.candidate.clone());
            }
            return Ok(());
        };
        for level in generators.iter().map(|m| m.exponents()[variable]).filter(|&e| e > 0).sorted().dedup() {
            self.candidate.exponents_mut()[variable] = level - 1;
            self.descend(
                generators.iter().copied().filter(|m| m.exponents()[variable] < level).collect(),
                variable,
            )?;
        }
        Ok(())
    }
}
