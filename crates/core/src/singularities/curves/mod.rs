//! Germs of plane curves in any characteristic, in the first two variables of a ring.
//!
//! Blowing up the origin again and again separates the branches and makes them smooth. The directions in which a
//! branch leaves its infinitely near points are the entries of its Hamburger–Noether expansion, and they determine
//! its parametrization and all its numerical invariants.
//!
//! Reference: Campillo, Algebroid Curves in Positive Characteristic, chapters 2 and 3.

mod blow_up;
mod branch;
mod equisingularity;
mod expansion;
mod resolution;
#[cfg(test)]
mod tests;

pub use branch::Branch;
pub use equisingularity::Equisingularity;
pub use expansion::{Conjugates, Expansion};
