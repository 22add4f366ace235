//! Divisors and factors of polynomials.

use ecart_core::{Context, Factorization, Module, Number, Poly, Ring};
use ecart_macros::builtin;

use crate::error::{Result, bail};
use crate::value::{Ideal, List, Value, list};

/// The greatest common divisor. That of polynomials is normalized as by `cleardenom`.
///
/// ~~~example
/// > gcd(12, 18);
/// 6
/// > ring r = 0, (x,y), dp;
/// > gcd(x2 - y2, 2x2 + 2xy);
/// x+y
/// ~~~
#[builtin]
fn gcd(ring: &Ring, cx: &Context, f: &Poly, g: &Poly) -> Result<Poly> {
    Ok(ring.gcd(cx, f, g)?)
}

#[builtin(name = "gcd")]
fn gcd_of_numbers(ring: &Ring, a: &Number, b: &Number) -> Number {
    ring.domain().gcd(a, b)
}

/// A list of the gcd and of s and t with gcd = s·f + t·g, for integers or polynomials in one variable.
///
/// ~~~example
/// > ring r = 0, x, dp;
/// > string(extgcd(x2 - 1, x2 + x));
/// x+1,-1,1
/// ~~~
#[builtin]
fn extgcd(ring: &Ring, cx: &Context, f: &Poly, g: &Poly) -> Result<List> {
    Ok(ring.extended_gcd(cx, f, g)?.into_iter().collect())
}

#[builtin(name = "extgcd")]
fn extgcd_of_numbers(ring: &Ring, a: &Number, b: &Number) -> Result<List> {
    let domain = ring.domain();
    let [s, t] = match (a.is_zero(), b.is_zero()) {
        _ if !domain.is_field() => domain.bezout(a, b),
        (false, _) => [domain.inv(a)?, Number::ZERO],
        (true, false) => [Number::ZERO, domain.inv(b)?],
        (true, true) => [Number::ONE, Number::ZERO],
    };
    Ok(list![domain.add(&domain.mul(&s, a), &domain.mul(&t, b)), s, t])
}

/// The irreducible factors, over any exact field or the integers. The mode chooses the result:
///
/// - 0, the default: a list of an ideal and an intvec, with a constant and the factors and their multiplicities;
/// - 1: the ideal of the factors that are not constant;
/// - 2: the list without the constant;
/// - 3: the product of the factors that are not constant.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > factorize(2x3 - 2x2y - 2xy2 + 2y3);
/// [1]:
///    _[1]=2
///    _[2]=x+y
///    _[3]=x-y
/// [2]:
///    1,1,2
/// ~~~
#[builtin]
fn factorize(ring: &Ring, cx: &Context, f: &Poly, mode: Option<i64>) -> Result<Value> {
    in_mode(ring, cx, ring.factorize(cx, f)?, mode)
}

/// For each multiplicity, the product of the irreducible factors that have it. The modes are those of `factorize`,
/// so 3 gives the squarefree part.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > sqrfree((x2 - y2) * (x + 1)^3, 1);
/// _[1]=x2-y2
/// _[2]=x+1
/// ~~~
#[builtin]
fn sqrfree(ring: &Ring, cx: &Context, f: &Poly, mode: Option<i64>) -> Result<Value> {
    in_mode(ring, cx, ring.squarefree_factors(cx, f)?, mode)
}

fn in_mode(ring: &Ring, cx: &Context, factorization: Factorization, mode: Option<i64>) -> Result<Value> {
    let Factorization { constant, mut factors } = factorization;
    let mode = mode.unwrap_or(0);
    if mode == 0 || constant.is_zero() {
        factors.insert(0, (ring.constant(constant), 1));
    } else if factors.is_empty() {
        factors.push((ring.one(), 1));
    }
    let multiplicities: Vec<i64> = factors.iter().map(|factor| factor.1.into()).collect();
    let factors: Ideal = factors.into_iter().map(|factor| factor.0).collect();
    match mode {
        0 | 2 => Ok(list![factors, multiplicities].into()),
        1 => Ok(factors.into()),
        3 => Ok(ring.product(cx, factors.generators())?.into()),
        _ => bail!("the mode must be 0, 1, 2 or 3, not {mode}"),
    }
}

/// The resultant of two polynomials with respect to a variable.
///
/// ~~~example
/// > ring r = 0, (x,p,q), dp;
/// > resultant(x3 + px + q, 3x2 + p, x);
/// 4p3+27q2
/// ~~~
#[builtin]
fn resultant(ring: &Ring, cx: &Context, f: &Poly, g: &Poly, variable: &Poly) -> Result<Poly> {
    let Some(x) = (0..ring.variables()).find(|&x| ring.variable(x) == *variable) else {
        bail!("the third argument must be a variable of the ring")
    };
    Ok(ring.resultant(cx, f, g, x)?)
}

/// A list of standard bases of irreducible polynomials, whose varieties together are that of the ideal. Those
/// that contain one of the `nonzero` polynomials are left out.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > facstd(ideal(xy, x2 - x));
/// [1]:
///    _[1]=x
/// [2]:
///    _[1]=y
///    _[2]=x-1
/// ~~~
#[builtin]
fn facstd(ring: &Ring, cx: &Context, ideal: &Ideal, nonzero: Option<&Ideal>) -> Result<List> {
    let pieces =
        ring.factorizing_basis(cx, ideal, nonzero.map_or(&Module::ideal(Vec::new()), |nonzero| nonzero))?;
    let mut pieces: Vec<Ideal> = pieces.into_iter().map(|piece| Ideal(piece.into_module())).collect();
    if pieces.is_empty() {
        pieces.push(Ideal::from_iter([ring.one()]));
    }
    Ok(pieces.into_iter().map(|piece| Value::from(piece).with_attribute("isSB", true)).collect())
}
