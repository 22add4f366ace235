//! Questions with the answer 1 or 0. No argument need be a standard basis.

use ecart_core::{Context, DecompositionMethod, Module, Poly, Ring};
use ecart_macros::builtin;

use crate::builtins::submodule::Generators;
use crate::error::{Result, bail};
use crate::value::{Ideal, Vector};

/// Whether a polynomial lies in an ideal, or a vector in a module.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > isMember(y3, ideal(x2, xy - y2)), isMember(y2, ideal(x2, xy - y2));
/// 1 0
/// ~~~
#[builtin(name = "isMember")]
fn is_member(ring: &Ring, cx: &Context, f: &Poly, ideal: Generators) -> Result<bool> {
    lies_in(ring, cx, &Module::spanned_by(vec![f.clone()], 1), ideal)
}

#[builtin(name = "isMember")]
fn is_member_of_module(ring: &Ring, cx: &Context, v: &Vector, module: Generators) -> Result<bool> {
    is_member(ring, cx, &v.0, module)
}

/// Whether the first ideal or module lies in the second.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > isSubset(ideal(x2, xy), ideal(x)), isSubset(ideal(x), ideal(x2, xy));
/// 1 0
/// ~~~
#[builtin(name = "isSubset")]
fn is_subset(ring: &Ring, cx: &Context, smaller: Generators, larger: Generators) -> Result<bool> {
    lies_in(ring, cx, &smaller, larger)
}

/// Whether two lists of generators give the same ideal or module.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > isEqual(ideal(x, y), ideal(x + y, x - y));
/// 1
/// ~~~
#[builtin(name = "isEqual")]
fn is_equal(ring: &Ring, cx: &Context, a: Generators, b: Generators) -> Result<bool> {
    Ok(lies_in(ring, cx, &a, b)? && lies_in(ring, cx, &b, a)?)
}

/// Whether a power of a polynomial, or of an ideal, lies in the second ideal.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > inRadical(x + y, ideal(x2, y3)), inRadical(y, ideal(x2, xy));
/// 1 0
/// ~~~
#[builtin(name = "inRadical")]
fn in_radical(ring: &Ring, cx: &Context, f: &Ideal, ideal: &Ideal) -> Result<bool> {
    Ok(ring.contains(cx, &ring.saturation(cx, ideal, f)?, &ring.free_module(1))?)
}

/// Whether an ideal is its own radical.
///
/// ~~~example
/// > ring r = 2, (x,y), dp;
/// > isRadical(ideal(x2 + y)), isRadical(ideal(x2 + y2));
/// 1 0
/// ~~~
#[builtin(name = "isRadical")]
fn is_radical(ring: &Ring, cx: &Context, ideal: &Ideal) -> Result<bool> {
    let radical = ring.radical(cx, ideal)?;
    Ok(ring.contains(cx, &ring.standard_basis(cx, ideal)?, &radical)?)
}

/// Whether an ideal or submodule has exactly one associated prime.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > isPrimary(ideal(x2, y)), isPrimary(ideal(x2, xy));
/// 1 0
/// ~~~
#[builtin(name = "isPrimary")]
fn is_primary(ring: &Ring, cx: &Context, module: Generators) -> Result<bool> {
    Ok(ring.primary_decomposition(cx, &module, DecompositionMethod::default())?.len() == 1)
}

/// Whether an ideal is prime.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > isPrime(ideal(x2 - 2, y2 - 3)), isPrime(ideal(x2 - 2, y2 - 8));
/// 1 0
/// ~~~
#[builtin(name = "isPrime")]
fn is_prime(ring: &Ring, cx: &Context, ideal: Generators) -> Result<bool> {
    if !ideal.is_ideal() {
        bail!("only an ideal can be prime; isPrimary takes a module");
    }
    match &ring.minimal_primes(cx, &ideal)?[..] {
        [prime] => lies_in(ring, cx, prime, ideal),
        _ => Ok(false),
    }
}

/// Whether an ideal is maximal.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > isMaximal(ideal(x2 + 1, y)), isMaximal(ideal(x2 + 1));
/// 1 0
/// ~~~
#[builtin(name = "isMaximal")]
fn is_maximal(ring: &Ring, cx: &Context, ideal: Generators) -> Result<bool> {
    if !ideal.is_ideal() {
        bail!("only an ideal can be maximal");
    }
    Ok(ring.is_maximal(cx, &ideal)?)
}

/// The product of the distinct irreducible factors of a polynomial.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > squarefreePart(x3 * (x + y)^2);
/// x2+xy
/// ~~~
#[builtin(name = "squarefreePart")]
fn squarefree_part(ring: &Ring, cx: &Context, f: &Poly) -> Result<Poly> {
    Ok(ring.squarefree_part(cx, f)?)
}

fn lies_in(ring: &Ring, cx: &Context, smaller: &Module, larger: Generators) -> Result<bool> {
    Ok(ring.contains(cx, &ring.standard_basis(cx, &larger)?, smaller)?)
}
