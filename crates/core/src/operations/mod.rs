//! Operations on ideals and modules. Each is a standard basis under an ordering that eliminates something.

pub(crate) mod buchsbaum_rim;
mod colon;
mod division;
mod elimination;
mod generators;
mod grading;
mod intersection;
mod kernel;
mod lift;
mod monomial;
mod prune;
mod reordering;
mod solved;
mod syzygies;
#[cfg(test)]
pub(crate) mod tests;
mod toric;
mod weights;

pub use division::Division;
pub(crate) use division::by_basis as division_by_basis;
pub(crate) use generators::{minimal_among, minimal_generators, minimal_presentation};
pub use lift::TrackedBasis;
pub use prune::Pruned;
pub(crate) use prune::{has_unit_entry, prune};
pub(crate) use reordering::revlex;
pub(crate) use syzygies::{kernel_through, syzygies_of};
