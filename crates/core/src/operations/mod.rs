//! Operations on ideals and modules. Each is a standard basis under an ordering that eliminates something.

mod colon;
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

pub use lift::{Division, TrackedBasis};
pub use prune::Pruned;
