//! What a basis still lacks, as judged by the Hilbert series that it is to reach.
//!
//! Two Hilbert functions first differ in the degree in which their numerators do, and by as much. Where there are
//! several gradings, that holds for each multidegree within the degree, and most of them lack nothing.
//!
//! References: Traverso, Hilbert functions and the Buchberger algorithm, J. Symbolic Computation 22 (1996); Caboara,
//! De Dominicis and Robbiano, Multigraded Hilbert functions and Buchberger algorithm (ISSAC 1996).

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::monomial::{HilbertNumerator, MonomialBuf, Slice, hilbert_numerator};
use crate::standard_basis::grading::Grading;
use crate::standard_basis::work::{Attempt, Meter};

/// What a Hilbert series costs for each leading monomial.
const SERIES_WORK: usize = 3_000;
/// What a pair costs at least, for each term that the basis elements have on average.
const PAIR_WORK: usize = 200;

/// What is known from a basis for another ordering.
pub(in crate::standard_basis) struct Target {
    pub(in crate::standard_basis) leads: Vec<MonomialBuf>,
    pub(in crate::standard_basis) numerator: HilbertNumerator,
    /// A generic combination of the gradings of an ideal that has several.
    pub(in crate::standard_basis) fine_weights: Option<Vec<i64>>,
}

pub(super) struct HilbertDrive<'a> {
    target: &'a Target,
    grading: &'a Grading,
    /// The least degree that lacks elements, and how many.
    degree: i64,
    missing: usize,
    by_fine_degree: Option<FxHashMap<i64, i64>>,
    /// The work of the last search for multidegrees. It grows with the degree.
    last_work: usize,
}

impl<'a> HilbertDrive<'a> {
    pub(super) fn new(target: &'a Target, grading: &'a Grading) -> HilbertDrive<'a> {
        HilbertDrive { target, grading, degree: i64::MIN, missing: 0, by_fine_degree: None, last_work: 0 }
    }

    /// Moves on to the least degree in which these leading monomials lack some, if there is one.
    pub(super) async fn advance(&mut self, meter: &Meter<'_>, leads: &[MonomialBuf]) -> Attempt<Option<i64>> {
        meter.spend(leads.len() * SERIES_WORK).await?;
        let leads = leads.iter().map(|lead| &**lead).collect_vec();
        let reached = hilbert_numerator(meter.cx, &leads, &self.grading.weights, &self.grading.shifts)?;
        let Some((degree, count)) = reached.minus(&self.target.numerator).terms().next() else {
            return Ok(None);
        };
        (self.degree, self.missing, self.by_fine_degree) =
            (degree, count.to_usize().unwrap_or(usize::MAX), None);
        Ok(Some(degree))
    }

    /// Finds the multidegrees that lack the elements, if that is cheaper than the degree's pairs that would vanish.
    pub(super) async fn locate(
        &mut self,
        meter: &Meter<'_>,
        leads: &[MonomialBuf],
        pairs: usize,
        mean_terms: usize,
    ) -> Attempt<()> {
        let allowance = pairs.saturating_sub(self.missing).saturating_mul(PAIR_WORK * mean_terms);
        let Some(fine_weights) = self.target.fine_weights.as_ref().filter(|_| allowance / 2 > self.last_work)
        else {
            return Ok(());
        };
        let mut slice = Slice::new(&self.grading.weights, fine_weights, allowance);
        let degree = self.degree - self.grading.shifts[0];
        let outcome = slice.add(leads, degree, 1).and_then(|()| slice.add(&self.target.leads, degree, -1));
        self.last_work = allowance - slice.allowance;
        self.by_fine_degree = outcome.map(|()| slice.coefficients);
        meter.spend(self.last_work).await
    }

    /// Whether a pair of the present degree with this lcm may give an element.
    pub(super) fn admits(&self, lcm: impl FnOnce() -> MonomialBuf) -> bool {
        let located = self.by_fine_degree.as_ref().zip(self.target.fine_weights.as_ref());
        located.is_none_or(|(counts, weights)| counts.get(&lcm().weighted_degree(weights)) > Some(&0))
    }

    /// Notes a new element, and says whether that completes the degree.
    pub(super) fn completes(&mut self, lead: impl FnOnce() -> MonomialBuf) -> bool {
        if let Some((counts, weights)) = self.by_fine_degree.as_mut().zip(self.target.fine_weights.as_ref()) {
            *counts.entry(lead().weighted_degree(weights)).or_default() -= 1;
        }
        self.missing = self.missing.saturating_sub(1);
        self.missing == 0
    }
}
