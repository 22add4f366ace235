//! Matrices of polynomials.

mod arithmetic;
mod entries;

pub use entries::Matrix;
