//! Free resolutions and their Betti numbers.

mod betti;
mod complex;
mod schreyer;
mod strategy;
#[cfg(test)]
mod tests;

pub use betti::BettiTable;
pub use complex::Resolution;
