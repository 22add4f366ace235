//! Singularities
//!
//! Under a local ordering the invariants are those at the origin, and under a global one they are totals.

use ecart_core::{Context, Ring};
use ecart_macros::builtin;

use super::hilbert::count;
use crate::error::Result;
use crate::value::{Ideal, Value};

/// The Milnor number of a hypersurface or complete intersection, or -1 if its singularities are not isolated. The
/// equations need not be in general position. The total counts all critical points of the last equation, also
/// those where it does not vanish.
///
/// ~~~example
/// > ring r = 0, (x,y,z), ds;
/// > milnor(x3 + y4 + z5 + xyz), milnor(ideal(xy, x2 + y2 + z2)), milnor(xy);
/// 11 5 -1
/// ~~~
#[builtin]
fn milnor(ring: &Ring, cx: &Context, equations: &Ideal) -> Result<Value> {
    Ok(count(ring.milnor_number(cx, equations)?))
}

/// The Tjurina number of a hypersurface or complete intersection, or -1 if its singularities are not isolated.
///
/// ~~~example
/// > ring r = 0, (x,y,z), ds;
/// > tjurina(x3 + y4 + z5 + xyz);
/// 10
/// ~~~
#[builtin]
fn tjurina(ring: &Ring, cx: &Context, equations: &Ideal) -> Result<Value> {
    Ok(count(ring.tjurina_number(cx, equations)?))
}
