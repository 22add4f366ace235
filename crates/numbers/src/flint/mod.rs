//! The bridge to FLINT: polynomials over Z and Z/p, their gcds and their factors.
//!
//! Whatever may take long takes a flag that interrupts it, and reports an error where FLINT would abort.

#![allow(unsafe_code)]

mod bridge;
mod factors;
mod polynomial;

pub use factors::Splitting;
pub(crate) use factors::{conway_polynomial, smooth_factors};
pub use polynomial::{Polynomial, Polynomials};
