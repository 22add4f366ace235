//! Vectorised linear algebra over prime fields.
//!
//! Entries are residues in `0..p`. A [`Solver`] holds the field, the instruction set and the threads, and no
//! result depends on the last two.

mod dense;
mod lanes;
mod simd;
mod solver;
mod sparse;
mod workers;

#[cfg(test)]
mod tests;

pub use dense::{DenseRow, Echelon};
pub use simd::Kernel;
pub use solver::Solver;
pub use sparse::{Matrix, Reduction, Row, Shape, SparseRow};
pub use workers::{Interrupted, Workers};
