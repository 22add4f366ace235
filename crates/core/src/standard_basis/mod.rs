//! Standard bases and normal forms, for ideals and modules under every ordering.
//!
//! Each of these uses only those before it: `engines`, `reductions`, `lifting`, `planner`, and the doors on `Ring`.

mod grading;
mod request;
mod work;

mod engines;

mod reductions;

mod lifting;

mod planner;

mod basis;
mod doors;
mod janet;
mod normal_forms;
mod series;
mod transformation;

#[cfg(test)]
mod tests;
#[cfg(test)]
pub(crate) mod textbook;

pub use basis::StandardBasis;
pub(crate) use doors::{Question, first_answer, leading_terms, standard_basis};
pub(crate) use engines::binomial;
pub(crate) use engines::buchberger::{Depth, cost};
pub(crate) use grading::{Grading, best_grading, homogeneous_weights};
pub(crate) use lifting::{lift, reduces_to};
pub(crate) use normal_forms::normal_forms;
pub(crate) use planner::{Forced, shares};
pub(crate) use reductions::Homogenization;
pub use request::Cutoff;
pub(crate) use request::{DegreeBound, Extent, Request};
pub(crate) use transformation::{Derivation, derivation};
pub(crate) use work::{Attempt, Entrant, Meter, Share, Stop, race, unbounded, within};
