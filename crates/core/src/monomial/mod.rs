//! Monomials and their orderings.

mod block;
mod corner;
mod exponents;
mod order;

pub use block::{Block, BlockKind};
pub(crate) use corner::highest_corner;
pub use exponents::{MAX_EXPONENT, Monomial, MonomialBuf};
pub use order::MonomialOrder;
