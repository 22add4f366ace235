//! One integer that sorts monomials.
//!
//! Where exponents are bounded, each linear form of an ordering has a bounded range, so several forms can be the
//! digits of one number, which is again linear in the exponents.
//!
//! Invariant: a monomial with a greater key is greater. Equal keys decide nothing, as later forms may not fit.

use itertools::Itertools;

use super::order::Form;
use super::{Monomial, MonomialOrder};

pub(crate) struct SortKey {
    weights: Vec<i64>,
    components: Vec<i64>,
}

impl SortKey {
    /// For the monomials whose exponents are at most those of `bound`.
    pub(crate) fn new(order: &MonomialOrder, bound: &Monomial, rank: usize) -> SortKey {
        let mut key = SortKey { weights: vec![0; order.variables()], components: vec![0; rank] };
        let mut capacity: i128 = 1;
        for form in order.forms(rank) {
            let radix = 1 + range(&form, bound);
            capacity = capacity.saturating_mul(radix);
            if capacity > i128::from(i64::MAX) {
                break;
            }
            key.append(&form, radix as i64);
        }
        key
    }

    /// A weight can wrap only if its variable never occurs.
    fn append(&mut self, form: &Form, radix: i64) {
        self.weights
            .iter_mut()
            .chain(&mut self.components)
            .for_each(|weight| *weight = weight.wrapping_mul(radix));
        let (targets, digits, least) = match form {
            Form::Exponents { start, weights } => (&mut self.weights[*start..], weights, 0),
            Form::Components(values) => {
                (&mut self.components[..], values, values.iter().copied().min().unwrap_or(0))
            }
        };
        targets
            .iter_mut()
            .zip(digits)
            .for_each(|(target, digit)| *target = target.wrapping_add(digit - least));
    }

    #[inline]
    pub(crate) fn of(&self, monomial: &Monomial) -> i64 {
        let products = self.weights.iter().zip(monomial.exponents()).map(|(&w, &e)| w * i64::from(e));
        self.components[monomial.component()] + products.sum::<i64>()
    }
}

/// The greatest difference between two values of the form.
fn range(form: &Form, bound: &Monomial) -> i128 {
    match form {
        Form::Exponents { start, weights } => weights
            .iter()
            .zip(&bound.exponents()[*start..])
            .map(|(&w, &e)| i128::from(w).abs() * i128::from(e))
            .sum(),
        Form::Components(values) => values
            .iter()
            .minmax()
            .into_option()
            .map_or(0, |(&least, &most)| i128::from(most) - i128::from(least)),
    }
}
