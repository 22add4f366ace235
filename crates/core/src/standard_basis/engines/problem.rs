//! What an engine can be asked.

use itertools::Itertools;

use crate::monomial::{HilbertNumerator, MonomialBuf, MonomialOrder, hilbert_numerator};
use crate::standard_basis::grading::Grading;
use crate::standard_basis::request::Extent;
use crate::standard_basis::work::{Attempt, Meter};

/// What a Hilbert series costs for each leading monomial.
const SERIES_WORK: usize = 3_000;

#[derive(Clone, Copy)]
pub(in crate::standard_basis) enum Variant<'a> {
    /// F4 needs homogeneous input for it, or an ordering that compares degrees first.
    Plain,
    /// For homogeneous input with this Hilbert numerator. Skips the degrees in which no element is missing.
    HilbertDriven(&'a HilbertNumerator),
    /// For input made homogeneous by the last variable, by whose powers new elements may be divided. If the ordering
    /// extends this local degree ordering, terms of higher degree than the highest corner may count as zero.
    Saturating(Option<&'a MonomialOrder>),
    /// For F4 under a local degree ordering. Terms of this degree or more count as zero, and so do all of higher
    /// degree than the highest corner once there is one.
    Truncated(i64),
    /// The inputs are a minimal standard basis already, and only their tails are reduced.
    Reducing,
    /// For F4. The first so many inputs are a minimal standard basis, by which the tails of the others are reduced.
    Dividing(usize),
}

/// Picks from the minimal leading monomials the positions of those whose elements are wanted.
pub(in crate::standard_basis) type Selection<'a> = &'a dyn Fn(&[MonomialBuf]) -> Vec<usize>;

pub(in crate::standard_basis) struct Problem<'a> {
    pub(in crate::standard_basis) order: &'a MonomialOrder,
    /// Pairs are treated by ascending degree.
    pub(in crate::standard_basis) grading: &'a Grading,
    pub(in crate::standard_basis) variant: Variant<'a>,
    pub(in crate::standard_basis) extent: &'a Extent,
    pub(in crate::standard_basis) selection: Selection<'a>,
    /// Whether the tails must be reduced.
    pub(in crate::standard_basis) needs_tails: bool,
}

impl Problem<'_> {
    /// Whether every division ends, as under a global ordering or on homogenized vectors.
    pub(super) fn is_well_ordered(&self) -> bool {
        self.order.is_global() || matches!(self.variant, Variant::Saturating(_))
    }
}

/// The least degree in which a basis lacks elements, and how many.
#[derive(Clone, Copy)]
pub(super) struct Deficit {
    pub(super) degree: i64,
    pub(super) elements: usize,
}

/// Two Hilbert functions first differ in the degree in which their numerators do, and by as much.
pub(super) async fn first_deficit(
    meter: &Meter<'_>,
    leads: &[MonomialBuf],
    grading: &Grading,
    target: &HilbertNumerator,
) -> Attempt<Option<Deficit>> {
    meter.spend(leads.len() * SERIES_WORK).await?;
    let leads = leads.iter().map(|lead| &**lead).collect_vec();
    let reached = hilbert_numerator(meter.cx, &leads, &grading.weights, &grading.shifts)?;
    let negated = target.terms().map(|(degree, c)| (degree, -c));
    let mut differences = reached
        .terms()
        .merge_join_by(negated, |a, b| a.0.cmp(&b.0))
        .map(|terms| terms.reduce(|a, b| (a.0, a.1 + b.1)));
    let first = differences.find(|term| term.1 != 0);
    Ok(first.map(|(degree, count)| Deficit { degree, elements: count.to_usize().unwrap_or(usize::MAX) }))
}
