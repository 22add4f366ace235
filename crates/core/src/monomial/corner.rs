//! The highest corner of a monomial module: the smallest monomial outside it, under a local ordering.
//!
//! The monomials outside I are those outside I + p, and p times those outside I : p. So the pivot algorithm finds
//! the smallest, down to a power x^e with the corner x^(e-1).
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 1.7.

use super::pivot::{Measure, measure};
use super::sparse::{Power, Sparse};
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
    let corners = measure(cx, &Corner { order }, generators, variables, rank)?.into_iter().enumerate();
    Ok(corners.filter_map(|(i, corner)| Some(corner?.in_component(i))).min_by(|a, b| order.compare(a, b)))
}

/// For ideals of finite colength.
struct Corner<'a> {
    order: &'a MonomialOrder,
}

impl Measure for Corner<'_> {
    type Value = Option<MonomialBuf>;

    fn of_zero(&self) -> Self::Value {
        None
    }

    fn of_ring(&self) -> Self::Value {
        Some(MonomialBuf::one(self.order.variables()))
    }

    fn section(&self, mut value: Self::Value, equation: Sparse) -> Self::Value {
        let &[power] = equation.powers else { return None };
        value.as_mut()?.exponents_mut()[power.variable()] = power.exponent - 1;
        value
    }

    fn extension(&self, sum: Self::Value, mut quotient: Self::Value, pivot: Power) -> Self::Value {
        quotient.iter_mut().for_each(|corner| corner.exponents_mut()[pivot.variable()] += pivot.exponent);
        sum.into_iter().chain(quotient).min_by(|a, b| self.order.compare(a, b))
    }

    /// The factors have no variable in common.
    fn product(&self, a: Self::Value, b: Self::Value) -> Self::Value {
        a.zip(b).map(|(a, b)| a.lcm(&b))
    }

    fn bytes(&self, _: &Self::Value) -> usize {
        self.order.variables() * size_of::<u32>()
    }
}
