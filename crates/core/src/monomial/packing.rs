//! Monomials as single integers that add and compare as the monomials multiply and compare.
//!
//! An ordering is a sequence of linear forms. Where the exponents are bounded, so is each form, and the forms
//! can be the digits of one number in a mixed radix. That number is again linear in the exponents.
//!
//! Reference: Bachmann and Schönemann, Monomial representations for Gröbner bases computations (ISSAC 1998).

use std::ops::Range;

use super::order::Criterion;
use super::{Monomial, MonomialOrder};

/// A linear form that orders the monomials within some bounds.
pub(crate) struct Packing {
    /// One for each exponent, and one for the component.
    weights: Vec<i128>,
    /// The value of the next digit, which exceeds the difference of any two keys.
    place: i128,
}

impl Packing {
    #[inline]
    pub(crate) fn key(&self, monomial: &Monomial) -> i128 {
        self.weights.iter().zip(monomial.words()).map(|(w, &e)| w * i128::from(e)).sum()
    }

    /// Adds a form, given by positions and coefficients, as the most significant digit.
    fn push(&mut self, bounds: &[u32], form: impl Iterator<Item = (usize, i64)> + Clone) -> Option<()> {
        let form = form.filter(|&(k, _)| bounds[k] > 0).map(|(k, c)| (k, i128::from(c)));
        let radix = 1 + form.clone().map(|(k, c)| c.abs() * i128::from(bounds[k])).sum::<i128>();
        let place = self.place;
        self.place = place.checked_mul(radix)?;
        form.for_each(|(k, c)| self.weights[k] += c * place);
        Some(())
    }
}

impl MonomialOrder {
    /// For the monomials whose exponents and component are at most those of `bound`, if 127 bits suffice.
    pub(crate) fn packing(&self, bound: &Monomial) -> Option<Packing> {
        let bounds = bound.words();
        let mut packing = Packing { weights: vec![0; bounds.len()], place: 1 };
        let sign = |reversed: &bool| if *reversed { -1 } else { 1 };
        for (index, criterion) in self.criteria.iter().enumerate().rev() {
            // Once the degree is known, the exponent that is compared last follows from the others.
            let implied = |range: &Range<usize>| {
                let previous = self.criteria[..index].last();
                usize::from(
                    matches!(previous, Some(Criterion::Degree { variables, .. }) if variables == range),
                )
            };
            let mut digit = |k: usize, reversed| packing.push(bounds, [(k, sign(reversed))].into_iter());
            match criterion {
                Criterion::FirstDifference { variables, reversed } => {
                    variables.clone().rev().skip(implied(variables)).try_for_each(|k| digit(k, reversed))?
                }
                Criterion::LastDifference { variables, reversed } => {
                    variables.clone().skip(implied(variables)).try_for_each(|k| digit(k, reversed))?
                }
                Criterion::Component { reversed } => digit(self.variables(), reversed)?,
                Criterion::Degree { variables, reversed } => {
                    packing.push(bounds, variables.clone().map(|k| (k, sign(reversed))))?
                }
                Criterion::Weight { start, weights } => {
                    packing.push(bounds, (*start..).zip(weights.iter().copied()))?
                }
                Criterion::ComponentWeight(_) if bound.component() == 0 => {}
                Criterion::ComponentWeight(_) => return None,
            }
        }
        Some(packing)
    }
}
