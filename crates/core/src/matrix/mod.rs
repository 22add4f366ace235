//! Matrices of polynomials.

mod arithmetic;
mod bareiss;
mod determinant;
mod entries;
mod gauss;
mod minors;
#[cfg(test)]
mod tests;

pub use entries::Matrix;
pub use gauss::LuDecomposition;
