//! Normalization: the integral closure of a reduced affine or local ring in its total ring of fractions.
//!
//! It is the product of the closures of the irreducible components, and each of those is kept as a module of
//! fractions. Curves and hypersurfaces get theirs from Newton polygons, and all else from the criterion of Grauert and
//! Remmert or from the Frobenius map.

mod algebra;
mod components;
mod curves;
mod fractions;
mod frobenius;
mod grauert_remmert;
mod hypersurface;
mod singular_locus;
#[cfg(test)]
mod tests;

pub use algebra::AffineAlgebra;
pub use components::{Assumption, Normalization, NormalizationMethod};
pub use curves::PointInvariants;
pub use grauert_remmert::Endomorphisms;
