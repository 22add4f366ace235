//! Interpolation

use ecart_core::{Context, Module, Number, Poly, Ring};
use ecart_macros::builtin;
use itertools::Itertools;

use super::generators::as_exponent;
use crate::error::{Result, bail};
use crate::value::{Ideal, List, Value};

/// The reduced standard basis of the polynomials that vanish to the given orders at some points, each of which is
/// given by its ideal.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > string(interpolation(list(ideal(x,y), ideal(x-1,y)), intvec(2,1)));
/// y2,xy,x3-x2
/// ~~~
#[builtin]
fn interpolation(ring: &Ring, cx: &Context, points: &List, orders: &[i64]) -> Result<Value> {
    if points.len() != orders.len() {
        bail!("{} points cannot have {} orders", points.len(), orders.len());
    }
    let power = |(point, &order): (&Value, &i64)| -> Result<Module> {
        Ok(ring.ideal_power(cx, point.get::<&Ideal>()?, as_exponent(order)?)?)
    };
    let powers: Vec<Module> = points.iter().zip(orders).map(power).try_collect()?;
    let basis = ring.intersect_all(cx, 1, &powers.iter().collect_vec())?;
    Ok(Value::from(Ideal(basis.into_module())).with_attribute("isSB", true))
}

/// The polynomial of at most this degree in each variable that takes the given values at the powers 0, 1, 2, ... of
/// a point. In n variables that needs (degree+1)^n values.
///
/// ~~~example
/// > ring r = 0, x, dp;
/// > vandermonde(ideal(2), ideal(2, 5, 17), 2);
/// x2+1
/// ~~~
#[builtin]
fn vandermonde(ring: &Ring, cx: &Context, point: &Ideal, values: &Ideal, degree: i64) -> Result<Poly> {
    Ok(ring.interpolate_at_powers(cx, &numbers(point)?, &numbers(values)?, as_exponent(degree)?)?)
}

fn numbers(ideal: &Ideal) -> Result<Vec<Number>> {
    if !ideal.generators().iter().all(Poly::is_constant) {
        bail!("the coordinates and the values must be numbers");
    }
    Ok(ideal.generators().iter().map(|f| f.leading_coefficient().cloned().unwrap_or_default()).collect())
}
