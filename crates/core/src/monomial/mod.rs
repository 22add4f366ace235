//! Monomials, their orderings, and the combinatorics of monomial modules.

mod block;
mod cliques;
mod colon;
mod corner;
mod cover;
mod cover_kernel;
mod dimension;
mod dissection;
mod divisor_tree;
mod exponents;
mod graph;
mod hilbert;
mod ideal;
mod memo;
mod minimal;
mod minimal_covers;
mod multigraded;
mod multiplicity;
mod order;
mod packing;
mod pivot;
mod sieve;
mod sort_key;
mod sparse;
mod staircase;
#[cfg(test)]
mod tests;
mod vertex_cover;

pub use block::{Block, BlockKind};
pub(crate) use colon::{colon, intersection};
pub(crate) use corner::{has_finite_colength, highest_corner};
pub(crate) use dimension::{dimension, largest_independent_set, maximal_independent_sets};
pub use exponents::{MAX_EXPONENT, Monomial, MonomialBuf};
pub use hilbert::HilbertNumerator;
pub(crate) use hilbert::hilbert_numerator;
pub(crate) use minimal::minimal_monomials;
pub(crate) use multigraded::Slice;
pub(crate) use multiplicity::{colength, multiplicity};
pub(crate) use order::Form;
pub use order::MonomialOrder;
pub(crate) use packing::Packing;
pub(crate) use sort_key::SortKey;
pub(crate) use staircase::standard_monomials;
