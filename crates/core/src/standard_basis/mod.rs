//! Standard bases and normal forms, for ideals and modules under every ordering.

mod basis;
mod budget;
mod certified;
mod engines;
mod extension;
mod f4;
mod fast;
mod fglm;
mod grading;
mod janet;
mod modular;
mod oracle;
mod plain;
mod route;
mod series;
mod strategy;
mod strong;
#[cfg(test)]
mod tests;
mod truncation;

pub use basis::StandardBasis;
pub(crate) use engines::binomial;
pub(crate) use grading::Horizon;
pub use plain::Cutoff;
