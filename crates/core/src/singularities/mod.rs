//! Invariants of singularities.

mod milnor;
mod separation;
