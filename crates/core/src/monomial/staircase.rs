//! Standard monomials: those outside a monomial module.

use super::{MAX_EXPONENT, Monomial, MonomialBuf};
use crate::{Context, Error, Result};

/// The most exponents that a list of monomials may hold.
const MAX_WORDS: usize = 1 << 28;

/// Those of one component, ascending lexicographically from the last variable. Without a degree, which is
/// measured with the positive weights, they must be finitely many.
pub(crate) fn standard_monomials(
    cx: &Context,
    generators: &[&Monomial],
    weights: &[i64],
    component: usize,
    degree: Option<i64>,
) -> Result<Vec<MonomialBuf>> {
    let current = MonomialBuf::one(weights.len()).in_component(component);
    let mut walk = Walk { cx, weights, current, found: Vec::new() };
    let own: Vec<&Monomial> = generators.iter().copied().filter(|m| m.component() == component).collect();
    walk.descend(&own, weights.len(), degree)?;
    Ok(walk.found)
}

struct Walk<'a> {
    cx: &'a Context,
    weights: &'a [i64],
    current: MonomialBuf,
    found: Vec<MonomialBuf>,
}

impl Walk<'_> {
    /// Chooses the first `open` exponents, where the others admit these generators as divisors. False if one of
    /// them divides whatever is chosen.
    fn descend(&mut self, generators: &[&Monomial], open: usize, degree: Option<i64>) -> Result<bool> {
        self.cx.poll()?;
        if generators.iter().any(|m| m.exponents()[..open].iter().all(|&e| e == 0)) {
            return Ok(false);
        }
        let Some(variable) = open.checked_sub(1) else {
            return if degree.is_none_or(|left| left == 0) { self.record().map(|()| true) } else { Ok(true) };
        };
        let weight = self.weights[variable];
        let highest = degree.map_or(i64::MAX, |left| left.div_euclid(weight)).min(MAX_EXPONENT.into());
        let lowest = if variable == 0 && degree.is_some() { highest.max(0) } else { 0 };
        for exponent in lowest..=highest {
            self.current.exponents_mut()[variable] = exponent as u32;
            let admitted = generators.iter().copied().filter(|m| m.exponents()[variable] <= exponent as u32);
            let left = degree.map(|left| left - exponent * weight);
            if !self.descend(&admitted.collect::<Vec<&Monomial>>(), variable, left)? {
                break;
            }
        }
        Ok(true)
    }

    fn record(&mut self) -> Result<()> {
        if self.found.len() * self.weights.len().max(16) >= MAX_WORDS {
            return Err(Error::TooLarge("the list of standard monomials".into()));
        }
        self.found.push(self.current.clone());
        Ok(())
    }
}
