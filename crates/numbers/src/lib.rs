//! Coefficient domains for Ecart.
//!
//! A [`Number`] is plain data, and a [`Domain`] computes with it: `domain.mul(&a, &b)`.

mod congruences;
mod domain;
mod error;
mod extension;
pub mod flint;
mod floats;
mod lift;
pub mod limits;
mod number;
mod prime_factors;
mod prime_field;
pub mod primes;
mod rationals;
mod residues;
mod sums;

pub use congruences::{Moduli, farey};
pub use domain::{Domain, ParameterTerm};
pub use error::NumberError;
pub use extension::{AlgebraicField, FunctionField, GaloisField, Reduction};
pub use floats::Floats;
pub use lift::Lift;
pub use number::Number;
pub use prime_factors::prime_factors;
pub use prime_field::PrimeField;
pub use residues::Residues;
pub use rug::{Integer, Rational};
pub use sums::Sums;
