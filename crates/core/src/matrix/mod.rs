//! Matrices of polynomials.

mod arithmetic;
mod bareiss;
mod cone;
mod determinant;
mod entries;
mod gauss;
mod lattice;
mod minors;
mod simplex;
#[cfg(test)]
mod tests;
mod wedge;

pub(crate) use cone::{Cone, widest_grading};
pub use entries::Matrix;
pub use gauss::LuDecomposition;
pub use lattice::reduce_lattice;
pub use simplex::{Constraint, LinearProgram, Optimum};
