//! Standard bases and normal forms, for ideals and modules under every ordering.

mod basis;
mod budget;
mod plain;
mod strategy;
mod strong;
#[cfg(test)]
mod tests;

pub use basis::StandardBasis;
