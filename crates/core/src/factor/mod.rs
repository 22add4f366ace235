//! Greatest common divisors, factors and resultants of polynomials, over every exact field.
//!
//! They are those of the polynomial ring: the ordering and the relations play no part.

mod extension;
mod factorization;
mod factorizing_basis;
mod gcd;
mod hensel;
mod modular;
mod norm;
mod resultant;
mod resultant_matrix;
#[cfg(test)]
mod tests;

pub(crate) use extension::Embedding;
pub use factorization::Factorization;

use crate::{Domain, Error, Result, Ring};

impl Ring {
    /// Refuses coefficients over which polynomials have no unique factors.
    fn require_unique_factors(&self, operation: &str) -> Result<()> {
        let reason = match self.domain() {
            Domain::Floats(_) => "floating-point numbers: it needs exact coefficients",
            Domain::Residues(_) => "Z/n: for a prime p, declare the ring with characteristic p",
            _ => return Ok(()),
        };
        Err(Error::InvalidArgument(format!("{operation} is not defined over {reason}")))
    }
}
