//! From residues at many primes back to rational numbers.

mod fraction;
mod remainders;
mod vectors;

pub use vectors::Lift;
