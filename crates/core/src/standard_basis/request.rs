//! What is asked of a standard basis.

use super::grading::Grading;
use crate::monomial::{Monomial, MonomialBuf};

/// Says by its leading monomial whether an element of the basis is wanted. As in elimination, all monomials below a
/// wanted one must be wanted.
pub(crate) type Wanted<'a> = &'a (dyn Fn(&Monomial) -> bool + Sync);

#[derive(Clone)]
pub(crate) struct Request<'a> {
    pub(crate) wanted: Wanted<'a>,
    /// Whether the tails may be left out.
    pub(crate) leads_suffice: bool,
    /// One by which the pairs can be treated degree by degree, as the caller knows. The bound refers to it.
    pub(crate) grading: Option<Grading>,
    pub(crate) extent: Extent,
}

impl Request<'_> {
    pub(crate) const ALL: Request<'static> =
        Request { wanted: &|_| true, leads_suffice: false, grading: None, extent: Extent::WHOLE };
}

/// Where the completion may stop short.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Extent {
    pub(crate) bound: Option<DegreeBound>,
    /// Monomials below it count as zero.
    pub(crate) corner: Option<MonomialBuf>,
    /// No pair is treated once the leading monomials leave fewer than this many outside.
    pub(crate) colength: Option<i64>,
    /// Under an ordering that eliminates the components before this one, only generators are asked for of the part
    /// without them. By Schreyer's theorem those need no pairs among themselves.
    pub(crate) first_aside: Option<usize>,
}

impl Extent {
    pub(crate) const WHOLE: Extent = Extent { bound: None, corner: None, colength: None, first_aside: None };

    pub(crate) fn within(bound: DegreeBound) -> Extent {
        Extent { bound: Some(bound), ..Extent::WHOLE }
    }

    /// Whether it asks for no more than a degree bound, which every engine can obey.
    pub(super) fn is_by_degree(&self) -> bool {
        Extent { bound: None, ..self.clone() } == Extent::WHOLE
    }
}

/// Pairs above the degree are left untreated, once the part of the basis that leads in the first so many components
/// is complete. Every generator enters, whatever its degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DegreeBound {
    pub(crate) degree: i64,
    pub(crate) components: usize,
}

/// Where to stop short of a full standard basis.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cutoff {
    /// Pairs of greater degree are left untreated.
    pub degree: Option<i64>,
    /// Monomials below it count as zero.
    pub corner: Option<MonomialBuf>,
    /// No pair is treated once the leading monomials leave fewer than this many outside.
    pub colength: Option<i64>,
}

impl From<&Cutoff> for Extent {
    fn from(cutoff: &Cutoff) -> Extent {
        let bound = cutoff.degree.map(|degree| DegreeBound { degree, components: 0 });
        Extent { bound, corner: cutoff.corner.clone(), colength: cutoff.colength, first_aside: None }
    }
}
