//! Commutative algebra, algebraic geometry and singularities.
//!
//! A [`Ring`] is a value that computes with plain data: `ring.add(&f, &g)`. Whatever may take long also takes
//! a [`Context`], through which it can be stopped. Each folder uses only those listed before it.

mod context;
mod error;
mod progress;

mod monomial;

mod poly;
mod ring;

mod matrix;

mod standard_basis;

mod operations;

mod factor;

mod hilbert;

mod resolution;

mod decomposition;

mod solving;

mod normalization;

mod singularities;

mod picture;

#[cfg(test)]
mod testing;

pub use context::Context;
pub use decomposition::{DecompositionMethod, PrimaryComponent};
pub use ecart_numbers::{
    Domain, Floats, Integer, Moduli, Number, NumberError, ParameterTerm, PrimeField, Rational, farey, limits,
    prime_factors,
};
pub use error::{Error, Result};
pub use factor::Factorization;
pub use matrix::{Constraint, LinearProgram, LuDecomposition, Matrix, Optimum, reduce_lattice};
pub use monomial::{Block, BlockKind, HilbertNumerator, MAX_EXPONENT, Monomial, MonomialBuf, MonomialOrder};
pub use normalization::{
    AffineAlgebra, Assumption, Endomorphisms, Normalization, NormalizationMethod, PointInvariants,
};
pub use operations::{Division, Pruned, TrackedBasis};
pub use picture::{Drawing, Picture, View};
pub use poly::{Module, Poly};
pub use progress::Progress;
pub use resolution::{BettiTable, Resolution};
pub use ring::{Redundancy, Ring, RingMap};
pub use singularities::{Branch, Conjugates, Equisingularity, Expansion};
pub use solving::ComplexPoint;
pub use standard_basis::{Cutoff, StandardBasis};
