//! Degrees for the terms of vectors.

mod hidden;

pub(super) use hidden::generic_weights;
pub(crate) use hidden::{best_grading, homogeneous_weights};
use itertools::Itertools;

use crate::monomial::{Monomial, MonomialOrder};
use crate::poly::Poly;

/// Positive weights for the variables, and a degree for each unit vector.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Grading {
    pub(crate) weights: Vec<i64>,
    pub(crate) shifts: Vec<i64>,
}

impl Grading {
    pub(super) fn unshifted(weights: Vec<i64>, rank: usize) -> Grading {
        Grading { weights, shifts: vec![0; rank] }
    }

    pub(crate) fn of_order(order: &MonomialOrder, rank: usize) -> Grading {
        Grading::unshifted(order.degree_weights().to_vec(), rank)
    }

    /// With shifts that make the vectors homogeneous, if there are such. Otherwise each component is shifted so
    /// that its entry reaches the full degree of the first vector that involves it.
    pub(crate) fn fitted(weights: &[i64], rank: usize, vectors: &[Poly]) -> Grading {
        let mut shifts: Vec<Option<i64>> = vec![None; rank];
        let mut waiting: Vec<&Poly> = vectors.iter().filter(|f| rank > 1 && !f.is_zero()).collect();
        while !waiting.is_empty() {
            let before = waiting.len();
            waiting.retain(|f| !fit(weights, &mut shifts, f));
            if waiting.len() == before {
                shifts[waiting[0].monomial_at(0).component()] = Some(0);
            }
        }
        Grading {
            weights: weights.to_vec(),
            shifts: shifts.into_iter().map(Option::unwrap_or_default).collect(),
        }
    }

    pub(super) fn rank(&self) -> usize {
        self.shifts.len()
    }

    #[inline]
    pub(super) fn degree(&self, monomial: &Monomial) -> i64 {
        monomial.weighted_degree(&self.weights).saturating_add(self.shifts[monomial.component()])
    }

    /// Whether all vectors are homogeneous.
    pub(super) fn suits(&self, vectors: &[Poly]) -> bool {
        vectors.iter().all(|f| f.monomials().map(|m| self.degree(m)).all_equal())
    }
}

/// Gives all components of the vector a shift, unless none has one yet.
fn fit(weights: &[i64], shifts: &mut [Option<i64>], f: &Poly) -> bool {
    ecart_numbers::limits::checkpoint();
    let shifted = |m: &Monomial| Some(m.weighted_degree(weights).saturating_add(shifts[m.component()]?));
    let Some(degree) = f.monomials().filter_map(shifted).max() else { return false };
    let open: Vec<&Monomial> = f.monomials().filter(|m| shifts[m.component()].is_none()).collect();
    for m in open {
        let shift = degree.saturating_sub(m.weighted_degree(weights));
        shifts[m.component()] = Some(shifts[m.component()].map_or(shift, |other| other.min(shift)));
    }
    true
}

/// The variables y for which a polynomial is a multiple of y - f, where y occurs nowhere else, each with the position
/// of that polynomial. No position comes twice.
pub(super) fn graph_variables(polys: &[Poly]) -> Vec<(usize, usize)> {
    let occurrences = polys.iter().flat_map(Poly::monomials).flat_map(Monomial::support).counts();
    let is_sole = |m: &&Monomial| m.degree() == 1 && m.support().all(|y| occurrences[&y] == 1);
    let variable = |(i, f): (usize, &Poly)| Some((f.monomials().rfind(is_sole)?.pure_power_of()?, i));
    polys.iter().enumerate().filter_map(variable).collect()
}
