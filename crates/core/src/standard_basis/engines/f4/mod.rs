//! Faugère's F4 over a prime field: all pairs of one degree are reduced together, as the rows of one matrix.
//!
//! Reference: Faugère, A new efficient algorithm for computing Gröbner bases (F4), J. Pure Appl. Algebra 139
//! (1999).

mod completion;
mod divisors;
mod layout;
mod packing;
mod pairs;
mod store;
mod symbolic;
mod trace;

pub(super) use completion::run;
pub(in crate::standard_basis) use trace::Trace;
