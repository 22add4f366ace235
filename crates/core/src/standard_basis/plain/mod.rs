//! The textbook algorithms of Buchberger and Mora. They work over every field, serve small inputs, and are
//! what the fast engines are tested against.

mod completion;
mod division;
mod geobucket;
mod mora;
mod pairs;

pub use completion::Cutoff;
pub(super) use completion::{complete, interreduce};
pub(super) use division::{Divisors, cost, ecart, surcharge};
pub(super) use geobucket::Geobucket;
