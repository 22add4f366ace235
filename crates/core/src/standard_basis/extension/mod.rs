//! Standard bases over extensions of Q and Z/p, led back to F4 over a prime field.

mod flattening;
mod function_field;
mod interpolation;
mod line;
mod number_field;
mod oracle;
mod strategy;
#[cfg(test)]
mod tests;

pub(super) use strategy::standard_basis;
