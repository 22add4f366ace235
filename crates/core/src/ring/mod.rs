//! Polynomial rings, their localizations and their quotients.

mod calculus;
mod convolution;
mod definition;
mod dense_product;
mod division;
mod expansion;
mod flint;
mod format;
mod generators;
mod interpolation;
mod map;
mod parameter_map;
mod power;
mod product;
mod products;
mod redundancy;
mod residue_fields;
mod sum;
#[cfg(test)]
mod tests;

pub use definition::Ring;
pub(crate) use flint::Bridge;
pub(crate) use generators::check_count;
pub use map::RingMap;
pub(crate) use products::Products;
pub use redundancy::Redundancy;
pub(crate) use residue_fields::{random_primes, reduce_all, seeded_by};
