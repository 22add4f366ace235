//! Free resolutions and their Betti numbers.
//!
//! Each file uses only those before it.

mod bases;
mod betti;

mod driven;
mod iterated;
mod schreyer;

mod graded;
mod ungraded;

mod complex;
mod strategy;

#[cfg(test)]
mod tests;

pub use betti::BettiTable;
pub use complex::Resolution;
