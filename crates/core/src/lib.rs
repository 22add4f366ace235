//! Commutative algebra, algebraic geometry and singularities.
//!
//! A [`Ring`] is a value that computes with plain data: `ring.add(&f, &g)`. Whatever may take long also takes
//! a [`Context`], through which it can be stopped. Each folder uses only those listed before it.
//!
//! # Example
//!
//! The ideal (x², xy) of Q\[x, y\] is a line with an embedded point.
//!
//! ```
//! use ecart_core::{BlockKind, Context, Domain, Module, MonomialOrder, Ring};
//!
//! let cx = Context::default();
//! let order = MonomialOrder::simple(BlockKind::DegRevLex, 2)?;
//! let ring = Ring::new(Domain::Rationals, vec!["x".into(), "y".into()], order)?;
//! let (x, y) = (ring.variable(0), ring.variable(1));
//! let ideal = Module::ideal(vec![ring.mul(&cx, &x, &ring.add(&x, &y))?, ring.mul(&cx, &x, &y)?]);
//!
//! let basis = ring.standard_basis(&cx, &ideal)?;
//! let texts: Vec<String> = basis.generators().iter().map(|f| ring.format(f, false)).collect();
//! assert_eq!(texts, ["x*y", "x^2"]);
//! assert_eq!(ring.radical(&cx, &ideal)?.generators(), [x]);
//! # Ok::<(), ecart_core::Error>(())
//! ```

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
