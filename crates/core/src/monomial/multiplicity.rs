//! Multiplicity and colength of monomial modules.
//!
//! Both are the leading coefficient of the Hilbert numerator at t = 1. The pivot algorithm carries that alone,
//! because the numerator itself may have exponentially many terms.

use std::cmp::Ordering;

use ecart_numbers::Integer;

use super::Monomial;
use super::corner::has_finite_colength;
use super::pivot::{Measure, measure};
use crate::{Context, Result};

/// The degree of the components of largest dimension, or zero if the monomials generate the whole free module.
pub(crate) fn multiplicity(
    cx: &Context,
    generators: &[&Monomial],
    variables: usize,
    rank: usize,
) -> Result<Integer> {
    Ok(measure::<TopCycle>(cx, generators, &vec![1; variables], &vec![0; rank])?.degree)
}

/// The number of monomials outside the module, if it is finite.
pub(crate) fn colength(
    cx: &Context,
    generators: &[&Monomial],
    variables: usize,
    rank: usize,
) -> Result<Option<Integer>> {
    let is_finite = has_finite_colength(generators.iter().copied(), variables, rank);
    is_finite.then(|| multiplicity(cx, generators, variables, rank)).transpose()
}

/// The components of least codimension.
struct TopCycle {
    codimension: usize,
    degree: Integer,
}

impl Measure for TopCycle {
    fn of_zero() -> Self {
        TopCycle { codimension: usize::MAX, degree: Integer::new() }
    }

    fn of_ring() -> Self {
        TopCycle { codimension: 0, degree: 1.into() }
    }

    fn of_hypersurface(degree: i64) -> Self {
        TopCycle { codimension: 1, degree: degree.into() }
    }

    fn plus(self, other: Self, _shift: i64) -> Self {
        match self.codimension.cmp(&other.codimension) {
            Ordering::Less => self,
            Ordering::Greater => other,
            Ordering::Equal => TopCycle { degree: self.degree + other.degree, ..self },
        }
    }

    fn times(self, other: Self) -> Self {
        let codimension = self.codimension.saturating_add(other.codimension);
        TopCycle { codimension, degree: self.degree * other.degree }
    }
}
