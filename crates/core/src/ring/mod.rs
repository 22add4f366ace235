//! Polynomial rings, their localizations and their quotients.

mod definition;
mod product;
mod sum;

pub use definition::Ring;
