//! What an engine can be asked.

use super::drive::{HilbertDrive, Target};
use crate::monomial::{MonomialBuf, MonomialOrder};
use crate::standard_basis::grading::Grading;
use crate::standard_basis::request::Extent;

#[derive(Clone, Copy)]
pub(in crate::standard_basis) enum Variant<'a> {
    /// F4 needs homogeneous input for it, or an ordering that compares degrees first.
    Plain,
    /// For homogeneous input with the Hilbert series of this basis. Skips the degrees that lack no element.
    HilbertDriven(&'a Target),
    /// For input made homogeneous by the last variable, by whose powers new elements may be divided. If the ordering
    /// extends this local degree ordering, terms of higher degree than the highest corner may count as zero.
    Saturating(Option<&'a MonomialOrder>),
    /// For F4 under a local degree ordering. Terms of this degree or more count as zero, and so do all of higher
    /// degree than the highest corner once there is one.
    Truncated(i64),
    /// For Buchberger's engine. So many inputs enter first, and the run declines if they are no standard basis.
    Checking(usize),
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

impl<'a> Problem<'a> {
    pub(super) fn drive(&self) -> Option<HilbertDrive<'a>> {
        let Variant::HilbertDriven(target) = self.variant else { return None };
        Some(HilbertDrive::new(target, self.grading))
    }

    /// Whether every division ends, as under a global ordering or on homogenized vectors.
    pub(super) fn is_well_ordered(&self) -> bool {
        self.order.is_global() || matches!(self.variant, Variant::Saturating(_))
    }
}
