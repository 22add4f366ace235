//! Buchberger's and Mora's algorithm, tuned, for every ordering and every domain.
//!
//! It treats one pair at a time, and so wins over F4 where the steps are many and each is small: short polynomials,
//! and degrees that are high and far apart.
//!
//! Reference: Roune and Stillman, Practical Gröbner basis computation (ISSAC 2012).

mod accumulator;
mod colon;
mod completion;
pub(crate) mod cost;
mod dividend;
mod division;
mod leads;
mod log;
mod normal_form;
mod packing;
mod pairs;
mod recorded;
mod reducers;
mod run;
mod vector;

pub(in crate::standard_basis) use log::Recipe;
pub(crate) use normal_form::Depth;
pub(in crate::standard_basis) use normal_form::{division_ends, interreduce, normal_forms};
pub(in crate::standard_basis) use recorded::record;
pub(in crate::standard_basis) use run::{Trace, replay, run};
