//! Curves: their singularities by Newton polygons in the plane, integral bases, and the genus.

mod genus;
mod integral_basis;
mod plane;
mod polygons;
mod projection;
mod valuation;

pub(super) use integral_basis::IntegralBasis;
pub use plane::PointInvariants;
pub(super) use projection::closure_by_projection;
