//! Invariants of singularities.

mod curves;
mod milnor;
mod separation;

pub use curves::{Branch, Conjugates, Equisingularity, Expansion};
