//! Monomials, their orderings, and the combinatorics of monomial modules.

mod block;
mod corner;
mod dimension;
mod exponents;
mod hilbert;
mod ideal;
mod multiplicity;
mod order;
mod packing;
mod pivot;
mod sort_key;
mod staircase;

pub use block::{Block, BlockKind};
pub(crate) use corner::{has_finite_colength, highest_corner};
pub(crate) use dimension::{largest_independent_set, maximal_independent_sets};
pub use exponents::{MAX_EXPONENT, Monomial, MonomialBuf};
pub use hilbert::HilbertNumerator;
pub(crate) use hilbert::hilbert_numerator;
pub(crate) use ideal::minimal_monomials;
pub(crate) use multiplicity::{colength, multiplicity};
pub use order::MonomialOrder;
pub(crate) use sort_key::SortKey;
pub(crate) use staircase::standard_monomials;
