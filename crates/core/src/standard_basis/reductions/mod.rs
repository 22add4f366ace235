//! One problem as another, which suits the engines better.

mod conversion;
mod fglm;
mod flattening;
mod homogenizing;
mod minimal;
mod route;
mod truncation;

pub(super) use flattening::Flattening;
pub(crate) use homogenizing::Homogenization;
pub(super) use route::{Method, Portfolio, Route, Task};
pub(super) use truncation::first_bound;
