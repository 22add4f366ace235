//! Multiplicity and colength of monomial modules.
//!
//! Both are the leading coefficient of the Hilbert numerator at t = 1. The pivot algorithm carries that alone,
//! because the numerator itself may have exponentially many terms.

use std::cmp::Ordering;

use ecart_numbers::Integer;

use super::Monomial;
use super::corner::has_finite_colength;
use super::pivot::{Measure, measure};
use super::sparse::{Power, Sparse};
use crate::{Context, Result};

/// The degree of the components of largest dimension, or zero if the monomials generate the whole free module.
pub(crate) fn multiplicity(
    cx: &Context,
    generators: &[&Monomial],
    variables: usize,
    rank: usize,
) -> Result<Integer> {
    let parts = measure(cx, &TopCycle, generators, variables, rank)?;
    Ok(parts.into_iter().fold(TopCycle.of_zero(), Cycle::plus).degree)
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

#[derive(Clone)]
struct Cycle {
    codimension: usize,
    degree: Integer,
}

impl Cycle {
    /// Only the least codimension counts.
    fn plus(self, other: Cycle) -> Cycle {
        match self.codimension.cmp(&other.codimension) {
            Ordering::Less => self,
            Ordering::Greater => other,
            Ordering::Equal => Cycle { degree: self.degree + other.degree, ..self },
        }
    }
}

/// The components of least codimension.
struct TopCycle;

impl Measure for TopCycle {
    type Value = Cycle;

    fn of_zero(&self) -> Cycle {
        Cycle { codimension: usize::MAX, degree: Integer::new() }
    }

    fn of_ring(&self) -> Cycle {
        Cycle { codimension: 0, degree: 1.into() }
    }

    fn section(&self, cycle: Cycle, equation: Sparse) -> Cycle {
        Cycle { codimension: cycle.codimension.saturating_add(1), degree: cycle.degree * equation.degree() }
    }

    fn extension(&self, sum: Cycle, quotient: Cycle, _: Power) -> Cycle {
        sum.plus(quotient)
    }

    fn product(&self, a: Cycle, b: Cycle) -> Cycle {
        Cycle { codimension: a.codimension.saturating_add(b.codimension), degree: a.degree * b.degree }
    }

    fn bytes(&self, cycle: &Cycle) -> usize {
        cycle.degree.capacity() / 8
    }
}
