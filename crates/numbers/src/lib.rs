//! Coefficient domains for Ecart.
//!
//! A [`Number`] is plain data, and a [`Domain`] computes with it: `domain.mul(&a, &b)`.

mod domain;
mod error;
mod number;
mod prime_field;
pub mod primes;
mod rationals;

pub use domain::Domain;
pub use error::NumberError;
pub use number::Number;
pub use prime_field::PrimeField;
pub use rug::{Integer, Rational};
