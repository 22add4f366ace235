//! Standard bases over extensions of Q and Z/p, led back to F4 over a prime field.

mod flattening;
mod function_field;
mod interpolation;
mod line;
mod number_field;
mod strategy;
#[cfg(test)]
mod tests;

use super::oracle;
pub(super) use strategy::standard_basis;
