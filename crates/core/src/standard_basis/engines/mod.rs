//! The algorithms that complete generators to a standard basis, each in the ring that it is handed.

pub(crate) mod binomial;
pub(super) mod buchberger;
mod drive;
mod engine;
mod f4;
mod problem;
mod table;

pub(super) use drive::Target;
pub(super) use engine::{Engine, Kind, Lineup, Tape, Trace};
pub(super) use problem::{Problem, Variant};
