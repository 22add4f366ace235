//! Radicals, minimal primes and primary decomposition.
//!
//! Every question is first moved to a polynomial ring under a degree ordering. There the variety is split by what is
//! cheap to see, and what remains is made zero-dimensional over a field of rational functions. Characteristic sets
//! compete with that search. Random choices only propose ways to split or to prove; no result rests on their luck.

mod binomial;
mod branch;
mod characteristic;
mod contest;
mod cost;
mod factors;
mod fibre;
mod flattening;
mod frobenius;
mod isolated;
mod lattice;
mod model;
mod points;
mod primary;
mod pseudo_primary;
mod questions;
mod rival;
mod search;
mod space;
mod support;
#[cfg(test)]
mod tests;

pub use primary::PrimaryComponent;
pub use questions::DecompositionMethod;
