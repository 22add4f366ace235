//! Facts about a ring

use ecart_core::{Domain, Integer, Poly, Ring};
use ecart_macros::builtin;
use ecart_syntax::{Expr, ExprKind};

use crate::Interpreter;
use crate::error::{Cause, Result, bail};
use crate::eval::position;
use crate::printing;
use crate::rings::RingRef;
use crate::value::{RingVariable, Value};

/// The number of variables.
///
/// ~~~example
/// > ring r = 0, (x(1..3),y), dp;
/// > nvars(r);
/// 4
/// ~~~
#[builtin]
fn nvars(ring: &RingRef) -> usize {
    ring.ring().variables()
}

/// The variable of the basering at a position.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > var(2)^3;
/// y3
/// ~~~
#[builtin]
fn var(ring: &Ring, index: i64) -> Result<Poly> {
    Ok(ring.variable(position(index, ring.variables())?))
}

/// The names of all variables, or the name of one. Without a ring, the basering is meant.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > varstr(r), varstr(2);
/// x,y y
/// ~~~
#[builtin]
fn varstr(ring: &RingRef, index: Option<i64>) -> Result<String> {
    let ring = ring.ring();
    index.map_or_else(|| Ok(ring.names().join(",")), |index| variable_name(&ring, index))
}

#[builtin(name = "varstr")]
fn variable_name(ring: &Ring, index: i64) -> Result<String> {
    Ok(ring.names()[position(index, ring.variables())?].clone())
}

/// The position of a variable of the basering, which may be given by its name in a string. Anything else gives 0.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > rvar(y), rvar("x"), rvar(x2), rvar(unknown);
/// 2 1 0 0
/// ~~~
#[builtin(usage = "rvar(name|poly|string variable) -> int")]
fn rvar(interpreter: &mut Interpreter, arguments: &[Expr]) -> Result<usize> {
    let [argument] = arguments else { bail!("`rvar` takes one argument") };
    let Ok(ring) = interpreter.ring() else { return Ok(0) };
    let is_name = matches!(argument.kind, ExprKind::Name(_) | ExprKind::Backticks(_) | ExprKind::Apply(..));
    let value = match interpreter.evaluate(argument) {
        Err(error) if is_name && matches!(error.cause(), Cause::Undefined(_)) => return Ok(0),
        outcome => outcome?,
    };
    let found = match value.plain() {
        Value::String(name) => ring.names().iter().position(|known| *known == **name),
        _ => value.get::<RingVariable>().ok().map(|variable| variable.0),
    };
    Ok(found.map_or(0, |position| position + 1))
}

/// The ordering, as it could be declared.
///
/// ~~~example
/// > ring r = 0, (x,y,z), (wp(2,3), ls);
/// > ordstr(r);
/// wp(2,3),ls(1),C
/// ~~~
#[builtin]
fn ordstr(ring: &RingRef) -> String {
    printing::ordering_text(ring.ring().order())
}

/// The characteristic of the coefficients.
///
/// ~~~example
/// > ring r = 7, x, dp;
/// > char(r);
/// 7
/// ~~~
#[builtin]
fn char(ring: &RingRef) -> Value {
    let ring = ring.ring();
    let domain = ring.domain();
    int_or_bigint(domain.modulus().cloned().unwrap_or(domain.characteristic().into()))
}

pub(super) fn int_or_bigint(n: Integer) -> Value {
    n.to_i64().map_or_else(|| n.into(), Value::Int)
}

/// A ring gives its domain of coefficients.
#[builtin(name = "coeffs")]
fn coefficient_domain(ring: &RingRef) -> Domain {
    ring.ring().domain().clone()
}
