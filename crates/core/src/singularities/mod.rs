//! Invariants of singularities.

mod milnor;
