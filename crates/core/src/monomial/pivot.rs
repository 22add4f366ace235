//! The pivot algorithm, which measures the quotient by a monomial ideal.
//!
//! For a monomial p the sequence 0 → R/(I : p) → R/I → R/(I + p) → 0 is exact, and both outer ideals are simpler
//! than I. A median power of the commonest variable halves the problem, however large the exponents are. Ideals
//! in disjoint variables give a tensor product, so their measures multiply.
//!
//! Reference: Bigatti, Computation of Hilbert–Poincaré series, J. Pure Appl. Algebra 119 (1997).

use itertools::Itertools;

use super::Monomial;
use super::ideal::MonomialIdeal;
use crate::{Context, Result};

/// An invariant of graded modules that adds in exact sequences and multiplies in tensor products.
pub(super) trait Measure: Sized {
    fn of_zero() -> Self;

    fn of_ring() -> Self;

    fn of_hypersurface(degree: i64) -> Self;

    /// Of the direct sum with another module whose degrees are raised by `shift`.
    fn plus(self, other: Self, shift: i64) -> Self;

    fn times(self, other: Self) -> Self;
}

/// Of the quotient of a free module whose unit vectors have the degrees `shifts`. No degree may overflow.
pub(super) fn measure<M: Measure>(
    cx: &Context,
    generators: &[&Monomial],
    weights: &[i64],
    shifts: &[i64],
) -> Result<M> {
    let ideals = MonomialIdeal::by_component(generators, weights.len(), shifts.len());
    let add = |sum: M, (ideal, &shift)| Ok(sum.plus(of_ideal(cx, ideal, weights)?, shift));
    ideals.iter().zip(shifts).try_fold(M::of_zero(), add)
}

fn of_ideal<M: Measure>(cx: &Context, ideal: &MonomialIdeal, weights: &[i64]) -> Result<M> {
    if ideal.is_whole_ring() {
        return Ok(M::of_zero());
    }
    let multiply = |product: M, part| {
        cx.poll()?;
        Ok(product.times(of_connected(cx, part, weights)?))
    };
    ideal.independent_parts().into_iter().try_fold(M::of_ring(), multiply)
}

fn of_connected<M: Measure>(cx: &Context, ideal: MonomialIdeal, weights: &[i64]) -> Result<M> {
    if let Ok(only) = ideal.generators().exactly_one() {
        return Ok(M::of_hypersurface(only.weighted_degree(weights)));
    }
    let variable = ideal.commonest_variable();
    let mut exponents = ideal.generators().map(|m| m.exponents()[variable]).filter(|&e| e > 0).collect_vec();
    // The lower median stays below a pure power, which has the largest exponent of all.
    let middle = (exponents.len() - 1) / 2;
    let exponent = *exponents.select_nth_unstable(middle).1;
    let sum: M = of_ideal(cx, &ideal.plus_power(variable, exponent), weights)?;
    let quotient = of_ideal(cx, &ideal.over_power(variable, exponent), weights)?;
    Ok(sum.plus(quotient, weights[variable] * i64::from(exponent)))
}
