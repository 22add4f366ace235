//! Arithmetic of numbers, polynomials and vectors

use std::cmp::Ordering;

use ecart_core::{Context, Domain, Integer, Number, NumberError, Poly, Ring};
use ecart_macros::builtin;
use rug::ops::RemRounding;

use crate::error::{Result, bail};
use crate::value::Vector;

#[builtin(name = "+")]
fn add_numbers(ring: &Ring, a: &Number, b: &Number) -> Number {
    ring.domain().add(a, b)
}

#[builtin(name = "+")]
fn add_polys(ring: &Ring, f: &Poly, g: &Poly) -> Poly {
    ring.add(f, g)
}

#[builtin(name = "+")]
fn add_vectors(ring: &Ring, v: &Vector, w: &Vector) -> Vector {
    Vector(ring.add(v, w))
}

#[builtin(name = "-")]
fn subtract_numbers(ring: &Ring, a: &Number, b: &Number) -> Number {
    ring.domain().sub(a, b)
}

#[builtin(name = "-")]
fn subtract_polys(ring: &Ring, f: &Poly, g: &Poly) -> Poly {
    ring.sub(f, g)
}

#[builtin(name = "-")]
fn subtract_vectors(ring: &Ring, v: &Vector, w: &Vector) -> Vector {
    Vector(ring.sub(v, w))
}

#[builtin(name = "-")]
fn negate_number(ring: &Ring, a: &Number) -> Number {
    ring.domain().neg(a)
}

#[builtin(name = "-")]
fn negate_poly(ring: &Ring, f: &Poly) -> Poly {
    ring.neg(f)
}

#[builtin(name = "-")]
fn negate_vector(ring: &Ring, v: &Vector) -> Vector {
    Vector(ring.neg(v))
}

#[builtin(name = "*")]
fn multiply_numbers(ring: &Ring, a: &Number, b: &Number) -> Number {
    ring.domain().mul(a, b)
}

#[builtin(name = "*")]
fn multiply_polys(ring: &Ring, cx: &Context, f: &Poly, g: &Poly) -> Result<Poly> {
    Ok(ring.mul(cx, f, g)?)
}

#[builtin(name = "*")]
fn poly_times_vector(ring: &Ring, cx: &Context, f: &Poly, v: &Vector) -> Result<Vector> {
    Ok(Vector(ring.mul(cx, f, v)?))
}

#[builtin(name = "*")]
fn vector_times_poly(ring: &Ring, cx: &Context, v: &Vector, f: &Poly) -> Result<Vector> {
    poly_times_vector(ring, cx, f, v)
}

/// Over Z the quotient is rounded towards zero.
#[builtin(name = "/", alias = "div")]
fn divide_numbers(ring: &Ring, a: &Number, b: &Number) -> Result<Number> {
    Ok(ring.domain().quotient(a, b)?)
}

/// Polynomials are divided with a remainder, which is dropped. The last variable is the main one, whatever the
/// ordering.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > (x2-y2) / (x+y), (x3+x+y) / x2, (x3+x+y) % x2;
/// x-y x x+y
/// ~~~
#[builtin(name = "/", alias = "div")]
fn divide_polys(ring: &Ring, cx: &Context, f: &Poly, divisor: &Poly) -> Result<Poly> {
    match divisor.coefficients() {
        [c] if ring.domain().modulus().is_some() && divisor.is_constant() => Ok(ring.div_number(f, c)?),
        _ => Ok(ring.divide(cx, f, divisor)?.0),
    }
}

#[builtin(name = "/", alias = "div")]
fn divide_vector(ring: &Ring, cx: &Context, v: &Vector, divisor: &Poly) -> Result<Vector> {
    divide_polys(ring, cx, v, divisor).map(Vector)
}

#[builtin(name = "mod")]
fn number_remainder(ring: &Ring, a: &Number, b: &Number) -> Result<Number> {
    let domain = ring.domain();
    Ok(match (integers(domain, a, b)?, domain.modulus()) {
        (Some((a, b)), Some(modulus)) => domain.of_integer(&a.rem_euc(b.gcd(modulus))),
        (Some((a, b)), None) => domain.of_integer(&(a % b)),
        (None, _) => Number::ZERO,
    })
}

#[builtin(name = "mod")]
fn poly_remainder(ring: &Ring, cx: &Context, f: &Poly, divisor: &Poly) -> Result<Poly> {
    Ok(ring.divide(cx, f, divisor)?.1)
}

/// The dividend and the divisor as integers if the domain is Z or Z/n.
fn integers(domain: &Domain, a: &Number, b: &Number) -> Result<Option<(Integer, Integer)>> {
    if b.is_zero() {
        return Err(NumberError::DivisionByZero.into());
    }
    let integer = |n| domain.to_rational(n).map(|q| q.into_numer_denom().0);
    Ok(if domain.is_field() { None } else { integer(a).zip(integer(b)) })
}

#[builtin(name = "^")]
fn number_power(ring: &Ring, base: &Number, exponent: i64) -> Result<Number> {
    Ok(ring.domain().pow(base, exponent)?)
}

#[builtin(name = "^")]
fn poly_power(ring: &Ring, cx: &Context, base: &Poly, exponent: i64) -> Result<Poly> {
    let Ok(exponent) = u64::try_from(exponent) else {
        bail!("a polynomial has no power with the negative exponent {exponent}");
    };
    Ok(ring.pow(cx, base, exponent)?)
}

#[builtin(name = "==")]
fn equal_numbers(ring: &Ring, a: &Number, b: &Number) -> bool {
    a == b || !ring.domain().is_exact() && ring.domain().sub(a, b).is_zero()
}

#[builtin(name = "==")]
fn equal_polys(ring: &Ring, f: &Poly, g: &Poly) -> bool {
    f == g || !ring.domain().is_exact() && ring.sub(f, g).is_zero()
}

#[builtin(name = "==")]
fn equal_vectors(ring: &Ring, v: &Vector, w: &Vector) -> bool {
    equal_polys(ring, v, w)
}

#[builtin(name = "<")]
fn less_number(ring: &Ring, a: &Number, b: &Number) -> bool {
    ring.domain().compare(a, b).is_lt()
}

/// Polynomials and vectors compare by their leading terms alone: first the monomials, then the coefficients.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > y < x, x < 2x, x < x+y;
/// 1 1 0
/// ~~~
#[builtin(name = "<")]
fn less_poly(ring: &Ring, f: &Poly, g: &Poly) -> bool {
    compare_leading_terms(ring, f, g).is_lt()
}

#[builtin(name = "<")]
fn less_vector(ring: &Ring, v: &Vector, w: &Vector) -> bool {
    less_poly(ring, v, w)
}

/// Zero counts as a constant among constants, and otherwise lies below all else.
pub(super) fn compare_leading_terms(ring: &Ring, f: &Poly, g: &Poly) -> Ordering {
    let coefficient = |f: &Poly| f.leading_coefficient().cloned().unwrap_or_default();
    let are_numbers = (f.is_zero() || g.is_zero()) && f.is_constant() && g.is_constant();
    let by_monomials = if are_numbers { Ordering::Equal } else { ring.compare_leading(f, g) };
    by_monomials.then_with(|| ring.domain().compare(&coefficient(f), &coefficient(g)))
}
