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

/// An invariant of quotients of the ring that adds in exact sequences and multiplies in tensor products.
pub(super) trait Measure {
    type Value;

    fn of_zero(&self) -> Self::Value;

    fn of_ring(&self) -> Self::Value;

    fn of_hypersurface(&self, equation: &Monomial) -> Self::Value;

    /// From the values for I + p and I : p, where p is this power of a variable.
    fn extension(&self, sum: Self::Value, quotient: Self::Value, variable: usize, power: u32) -> Self::Value;

    fn product(&self, a: Self::Value, b: Self::Value) -> Self::Value;
}

/// Of the quotient of each component of the free module.
pub(super) fn measure<M: Measure>(
    cx: &Context,
    measure: &M,
    generators: &[&Monomial],
    variables: usize,
    rank: usize,
) -> Result<Vec<M::Value>> {
    MonomialIdeal::by_component(generators, variables, rank)
        .iter()
        .map(|ideal| of_ideal(cx, measure, ideal))
        .collect()
}

fn of_ideal<M: Measure>(cx: &Context, measure: &M, ideal: &MonomialIdeal) -> Result<M::Value> {
    if ideal.is_whole_ring() {
        return Ok(measure.of_zero());
    }
    let multiply = |product, part| {
        cx.poll()?;
        Ok(measure.product(product, of_connected(cx, measure, part)?))
    };
    ideal.independent_parts().into_iter().try_fold(measure.of_ring(), multiply)
}

fn of_connected<M: Measure>(cx: &Context, measure: &M, ideal: MonomialIdeal) -> Result<M::Value> {
    if let Ok(only) = ideal.generators().exactly_one() {
        return Ok(measure.of_hypersurface(only));
    }
    let variable = ideal.commonest_variable();
    let mut exponents = ideal.generators().map(|m| m.exponents()[variable]).filter(|&e| e > 0).collect_vec();
    // The lower median stays below a pure power, which has the largest exponent of all.
    let middle = (exponents.len() - 1) / 2;
    let power = *exponents.select_nth_unstable(middle).1;
    let sum = of_ideal(cx, measure, &ideal.plus_power(variable, power))?;
    let quotient = of_ideal(cx, measure, &ideal.over_power(variable, power))?;
    Ok(measure.extension(sum, quotient, variable, power))
}
